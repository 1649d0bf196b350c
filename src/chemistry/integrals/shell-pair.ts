// The products of the functions of two shells, as sums of Hermite Gaussians. Contraction coefficients and solid
// harmonics are folded into the weights, and zeros are left out, so that later loops are short and plain.
import type { Polynomial } from '../basis/polynomials.js';
import type { Shell } from '../basis/shells.js';
import { AxisExpansion, type HermiteCoulomb, hermiteCount, hermiteIndex } from './hermite.js';

/** Where the pair (i, j) stands in a packed lower triangle. */
export const pairIndex = (i: number, j: number): number =>
  i >= j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i;

/** The product of two primitives. Term k adds `weights[k]` of Hermite Gaussian `hermites[k]` to `products[k]`. */
export interface PrimitivePair {
  /** Which primitive of each shell it is made of. */
  readonly factors: readonly [number, number];
  readonly exponent: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly products: readonly number[];
  readonly hermites: readonly number[];
  readonly weights: readonly number[];
  /** No repulsion between two primitive pairs exceeds the product of their bounds (Schwarz's inequality). */
  readonly bound: number;
}

export interface ShellPair {
  readonly degree: number;
  /** The `pairIndex` of each product of two functions. */
  readonly indices: Int32Array;
  /** The largest bound first. */
  readonly primitives: readonly PrimitivePair[];
  readonly bound: number;
  /** The number of terms in all its primitives. */
  readonly terms: number;
  /** The kinetic energy between the functions of each product. */
  readonly kinetic: Float64Array;
}

/** exp(-80) is too small for any prefactor to bring back. */
const MAX_DECAY = 80;

export const COULOMB_FACTOR = 2 * Math.PI ** 2.5;

/** The products of two shells. `first` must not come before `second` in the molecule. */
export function pairShells(first: Shell, second: Shell, coulomb: HermiteCoulomb): ShellPair {
  const products = new Products(first, second);
  const primitives: PrimitivePair[] = [];
  for (let i = 0; i < first.exponents.length; i++) {
    for (let j = 0; j < (first === second ? i + 1 : second.exponents.length); j++) {
      const primitive = products.expand(i, j, coulomb);
      if (primitive) primitives.push(primitive);
    }
  }
  return {
    degree: first.l + second.l,
    indices: Int32Array.from(products.members, ({ a, b }) => pairIndex(first.offset + a, second.offset + b)),
    primitives: primitives.sort((a, b) => b.bound - a.bound),
    bound: primitives.reduce((sum, { bound }) => sum + bound, 0),
    terms: primitives.reduce((sum, { weights }) => sum + weights.length, 0),
    kinetic: products.kinetic,
  };
}

/** Expands the products of two shells, one pair of primitives at a time, and sums their kinetic energy on the way. */
class Products {
  /** The two functions of each product, counted within their shells. */
  readonly members: { readonly a: number; readonly b: number }[] = [];
  readonly kinetic: Float64Array;
  private readonly axes: readonly AxisExpansion[];
  private readonly hermites: number;
  /** The weights of one pair of primitives, by product and then Hermite index. */
  private readonly dense: Float64Array;

  constructor(
    private readonly first: Shell,
    private readonly second: Shell,
  ) {
    for (let a = 0; a < first.functions.length; a++) {
      for (let b = 0; b < (first === second ? a + 1 : second.functions.length); b++) this.members.push({ a, b });
    }
    this.kinetic = new Float64Array(this.members.length);
    // The Laplacian raises a power by two.
    this.axes = [0, 1, 2].map(() => new AxisExpansion(first.l, second.l + 2));
    this.hermites = hermiteCount(first.l + second.l);
    this.dense = new Float64Array(this.members.length * this.hermites);
  }

  expand(i: number, j: number, coulomb: HermiteCoulomb): PrimitivePair | undefined {
    const { first, second, axes } = this;
    const p = first.exponents[i] + second.exponents[j];
    const share = second.exponents[j] / p;
    const centre = [0.0, 0.0, 0.0];
    let decay = 0;
    for (let axis = 0; axis < 3; axis++) {
      const span = second.centre[axis] - first.centre[axis];
      centre[axis] = first.centre[axis] + share * span;
      decay += first.exponents[i] * share * span * span;
      axes[axis].fill(p, share * span, (share - 1) * span);
    }
    if (decay > MAX_DECAY) return undefined;
    this.dense.fill(0);
    this.addPrimitives(i, j, Math.exp(-decay));
    // Within one shell, (j, i) is the same Gaussian as (i, j).
    if (first === second && i !== j) this.addPrimitives(j, i, 1);
    return this.compress([i, j], p, centre, coulomb);
  }

  private addPrimitives(i: number, j: number, scale: number): void {
    const { first, second, members } = this;
    const volume = (Math.PI / (first.exponents[i] + second.exponents[j])) ** 1.5;
    for (let product = 0; product < members.length; product++) {
      const left = first.functions[members[product].a];
      const right = second.functions[members[product].b];
      const weight = scale * left.coefficients[i] * right.coefficients[j];
      if (weight === 0) continue;
      const kinetic = this.addPolynomials(product, left.polynomial, right.polynomial, weight, second.exponents[j]);
      this.kinetic[product] += volume * kinetic;
    }
  }

  /** Adds one product to `dense`, and returns its kinetic energy over (pi / p)^(3/2). `b` is the right exponent. */
  private addPolynomials(product: number, left: Polynomial, right: Polynomial, scale: number, b: number): number {
    const { axes, dense } = this;
    const [ex, ey, ez] = [axes[0].values, axes[1].values, axes[2].values];
    let kinetic = 0;
    for (let m = 0; m < left.length; m++) {
      for (let n = 0; n < right.length; n++) {
        const i = left[m].powers;
        const j = right[n].powers;
        const weight = scale * left[m].weight * right[n].weight;
        const x = axes[0].start(i[0], j[0]);
        const y = axes[1].start(i[1], j[1]);
        const z = axes[2].start(i[2], j[2]);
        for (let t = 0; t <= i[0] + j[0]; t++) {
          for (let u = 0; u <= i[1] + j[1]; u++) {
            for (let v = 0; v <= i[2] + j[2]; v++) {
              dense[product * this.hermites + hermiteIndex(t, u, v)] += weight * ex[x + t] * ey[y + u] * ez[z + v];
            }
          }
        }
        kinetic += weight * kineticAlong(axes[0], i[0], j[0], b) * ey[y] * ez[z];
        kinetic += weight * kineticAlong(axes[1], i[1], j[1], b) * ex[x] * ez[z];
        kinetic += weight * kineticAlong(axes[2], i[2], j[2], b) * ex[x] * ey[y];
      }
    }
    return kinetic;
  }

  private compress(
    factors: [number, number],
    exponent: number,
    centre: readonly number[],
    coulomb: HermiteCoulomb,
  ): PrimitivePair {
    const { dense } = this;
    // Plain arrays, since making this many typed ones would take longer than the integrals of a small molecule.
    const products: number[] = [];
    const hermites: number[] = [];
    const weights: number[] = [];
    // Each Hermite Gaussian's repulsion with itself.
    const scale = COULOMB_FACTOR / (exponent * exponent * Math.sqrt(2 * exponent));
    coulomb.compute(2 * (this.first.l + this.second.l), exponent / 2, 0, 0, 0, scale);
    let bound = 0;
    for (let at = 0, product = 0; at < dense.length; product++) {
      for (let h = 0; h < this.hermites; h++, at++) {
        if (dense[at] === 0) continue;
        products.push(product);
        hermites.push(h);
        weights.push(dense[at]);
        bound += Math.abs(dense[at]) * Math.sqrt(Math.abs(coulomb.values[coulomb.combined[h * coulomb.perPair + h]]));
      }
    }
    return { factors, exponent, x: centre[0], y: centre[1], z: centre[2], products, hermites, weights, bound };
  }
}

/** -1/2 d^2/dx^2 acting on x^j exp(-b x^2), as overlaps with x^i. */
export function kineticAlong(axis: AxisExpansion, i: number, j: number, b: number): number {
  const { values } = axis;
  const lowered = j > 1 ? 0.5 * j * (j - 1) * values[axis.start(i, j - 2)] : 0;
  return b * (2 * j + 1) * values[axis.start(i, j)] - 2 * b * b * values[axis.start(i, j + 2)] - lowered;
}
