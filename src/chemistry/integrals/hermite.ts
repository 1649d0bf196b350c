// Hermite Gaussians, on which McMurchie and Davidson (1978) build every integral. The one that is differentiated
// t, u and v times along x, y and z has an index that grows with its degree t + u + v.
import { range } from '../../linalg/vectors.js';
import { powersOfDegree } from '../basis/polynomials.js';
import { boys } from './boys.js';

/** How many have at most this degree. */
export const hermiteCount = (degree: number): number => ((degree + 1) * (degree + 2) * (degree + 3)) / 6;

export const hermiteIndex = (t: number, u: number, v: number): number =>
  hermiteCount(t + u + v - 1) + ((u + v) * (u + v + 1)) / 2 + v;

/**
 * E^ij_t along one axis: (x - A)^i (x - B)^j is the sum over t of E^ij_t times the t-th Hermite polynomial about P,
 * for i up to `maxI` and j up to `maxJ`.
 */
export class AxisExpansion {
  private readonly width: number;
  readonly values: Float64Array;

  constructor(
    private readonly maxI: number,
    private readonly maxJ: number,
  ) {
    this.width = maxI + maxJ + 2;
    this.values = new Float64Array((maxI + 1) * (maxJ + 1) * this.width);
  }

  /** Where E^ij_0 stands in `values`; the higher t follow it. */
  start(i: number, j: number): number {
    return (i * (this.maxJ + 1) + j) * this.width;
  }

  /** `p` is the sum of the exponents; `fromA` is P - A. */
  fill(p: number, fromA: number, fromB: number): void {
    const { values, width, maxI, maxJ } = this;
    values[0] = 1;
    for (let i = 0, to = 0; i <= maxI; i++) {
      for (let j = 0; j <= maxJ; j++, to += width) {
        if (to === 0) continue;
        const from = to - (j > 0 ? width : (maxJ + 1) * width);
        const shift = j > 0 ? fromB : fromA;
        values[to] = shift * values[from] + values[from + 1];
        for (let t = 1; t <= i + j; t++) {
          values[to + t] = values[from + t - 1] / (2 * p) + shift * values[from + t] + (t + 1) * values[from + t + 1];
        }
      }
    }
  }

  /** -1/2 d^2/dx^2 acting on x^j exp(-b x^2), as overlaps with x^i. It needs j + 2 to be in range. */
  kinetic(i: number, j: number, b: number): number {
    const { values } = this;
    const lowered = 0.5 * j * (j - 1) * values[this.start(i, Math.max(0, j - 2))];
    return b * (2 * j + 1) * values[this.start(i, j)] - 2 * b * b * values[this.start(i, j + 2)] - lowered;
  }
}

/** The Coulomb integrals R_tuv between Hermite Gaussians, for products of shells up to angular momentum `l`. */
export class HermiteCoulomb {
  /** R by Hermite index, after `compute`. */
  readonly values: Float64Array;
  /** How many Hermite Gaussians a product of two shells can have. */
  readonly perPair: number;
  /** At g * perPair + h, the index of the one with the derivatives of both g and h. */
  readonly combined: Int32Array;
  /** For each index: the axis to recur along, the indices one and two steps down it, and the factor of the latter. */
  readonly recurrence: Int32Array;
  /** The root of R between each Hermite Gaussian of exponent 1 and itself. It grows as the exponent^(degree / 2). */
  readonly norms: Float64Array;
  private readonly counts: Int32Array;
  private readonly boysValues: Float64Array;
  private readonly separation = new Float64Array(3);

  private static readonly made: HermiteCoulomb[] = [];

  /** Its tables are kept for the next molecule. */
  static upTo(l: number): HermiteCoulomb {
    HermiteCoulomb.made[l] ??= new HermiteCoulomb(l);
    return HermiteCoulomb.made[l];
  }

  private constructor(l: number) {
    const all = range(4 * l + 1).flatMap(powersOfDegree);
    const ofPair = all.slice(0, hermiteCount(2 * l));
    this.values = new Float64Array(all.length);
    this.perPair = ofPair.length;
    this.combined = Int32Array.from(
      ofPair.flatMap((g) => ofPair.map((h) => hermiteIndex(g[0] + h[0], g[1] + h[1], g[2] + h[2]))),
    );
    this.recurrence = Int32Array.from(all.flatMap(recurrenceOf));
    this.counts = Int32Array.from(range(4 * l + 1), hermiteCount);
    this.boysValues = new Float64Array(4 * l + 1);
    this.compute(4 * l, 1 / 2, 0, 0, 0, 1);
    this.norms = Float64Array.from(ofPair, (_, h) =>
      Math.sqrt(Math.abs(this.values[this.combined[h * this.perPair + h]])),
    );
  }

  /** `scale` times R up to `degree`, for the reduced exponent `alpha` and the separation (x, y, z). */
  compute(degree: number, alpha: number, x: number, y: number, z: number, scale: number): void {
    const { values, recurrence, counts, boysValues, separation } = this;
    boys(degree, alpha * (x * x + y * y + z * z), boysValues);
    for (let n = 0, factor = scale; n <= degree; n++, factor *= -2 * alpha) boysValues[n] *= factor;
    separation[0] = x;
    separation[1] = y;
    separation[2] = z;
    // R^n comes from lower indices of R^(n+1), so one array will do if it is overwritten from the top.
    for (let n = degree; n >= 0; n--) {
      for (let h = counts[degree - n] - 1, at = 4 * h; h > 0; h--, at -= 4) {
        values[h] =
          separation[recurrence[at]] * values[recurrence[at + 1]] + recurrence[at + 3] * values[recurrence[at + 2]];
      }
      values[0] = boysValues[n];
    }
  }
}

function recurrenceOf(powers: readonly number[]): number[] {
  const axis = powers.indexOf(Math.max(...powers));
  const below = (steps: number): number => {
    const [t, u, v] = powers.with(axis, Math.max(0, powers[axis] - steps));
    return hermiteIndex(t, u, v);
  };
  return [axis, below(1), below(2), powers[axis] - 1];
}
