import { largestMagnitude, range } from './vectors.js';

const MAX_ITERATIONS = 60;

/**
 * The normal form of a real antisymmetric matrix, whose eigenvalues are i times `frequencies`. Householder's
 * reflections make it tridiagonal; with the signs + + - - on its coordinates that has the spectrum of a symmetric
 * tridiagonal matrix, which the implicit QL method finds. Nothing is squared, so small frequencies stay accurate.
 * The change of basis is kept as its factors, since callers need it for only a few vectors. From 100 rows on it
 * measures seven to ten times as fast as ml-matrix's symmetric solver.
 */
export class AntisymmetricNormalForm {
  /** The frequencies, ascending. Coordinates k and size - 1 - k span the plane that turns at either's. */
  readonly frequencies: Float64Array;
  readonly pfaffianSign: number;
  private readonly order: number[];
  /** The rows below whose diagonals a reflection's vector is stored. */
  private readonly reflected: number[] = [];
  /** Each QL sweep turns neighbouring coordinates from `last` downwards, by a cosine and a sine each. */
  private readonly sweeps: { readonly last: number; readonly turns: Float64Array }[] = [];

  /** `matrix` is by rows, and is overwritten. Only its part above the diagonal is read. */
  constructor(
    private readonly matrix: Float64Array,
    private readonly size: number,
    private readonly keepBasis = true,
    private readonly onRow?: (row: number) => void,
  ) {
    const couplings = new Float64Array(size).map((_, row) => (row + 1 < size ? this.reflect(row) : 0));
    const paired = couplings.filter((_, row) => row % 2 === 0);
    this.pfaffianSign = paired.reduce((sign, value) => sign * Math.sign(value), (-1) ** this.reflected.length);
    const values = this.diagonalise(couplings);
    this.order = range(size).sort((a, b) => values[a] - values[b]);
    this.frequencies = Float64Array.from(this.order, (index) => values[index]);
  }

  /** A vector's coordinates in the basis of the normal form. */
  toNormal(given: Float64Array): Float64Array {
    const vector = given.slice();
    for (const row of this.reflected) this.mirror(row, vector);
    alternate(vector);
    for (const { last, turns } of this.sweeps) {
      for (let k = 0; 2 * k < turns.length; k++) rotatePair(vector, last - k, turns[2 * k], turns[2 * k + 1]);
    }
    return Float64Array.from(this.order, (index) => vector[index]);
  }

  /** The inverse of `toNormal`. */
  fromNormal(given: Float64Array): Float64Array {
    const vector = new Float64Array(this.size);
    for (const [at, index] of this.order.entries()) vector[index] = given[at];
    for (const { last, turns } of this.sweeps.toReversed()) {
      for (let k = turns.length / 2 - 1; k >= 0; k--) rotatePair(vector, last - k, turns[2 * k], -turns[2 * k + 1]);
    }
    alternate(vector);
    for (const row of this.reflected.toReversed()) this.mirror(row, vector);
    return vector;
  }

  /** Clears a row beyond its neighbour of the diagonal, which it returns, and stores the unit vector in its place. */
  private reflect(row: number): number {
    this.onRow?.(row);
    const { matrix, size } = this;
    const unit = matrix.subarray(row * size, (row + 1) * size).fill(0, 0, row + 1);
    const head = unit[row + 1];
    const tail = unit.subarray(row + 2).reduce((sum, value) => sum + value * value, 0);
    if (tail < 1e-280) return head;
    const coupling = (head > 0 ? -1 : 1) * Math.sqrt(head * head + tail);
    unit[row + 1] -= coupling;
    const length = Math.sqrt(unit[row + 1] ** 2 + tail);
    for (let i = row + 1; i < size; i++) unit[i] /= length;
    const image = new Float64Array(size);
    for (let i = row + 1; i < size; i++) {
      const own = 2 * unit[i];
      let sum = 0;
      for (let j = i + 1, at = i * size + j; j < size; j++, at++) {
        sum += matrix[at] * unit[j];
        image[j] -= matrix[at] * own;
      }
      image[i] += 2 * sum;
    }
    for (let i = row + 1; i < size; i++) {
      const u = unit[i];
      const w = image[i];
      for (let j = i + 1, at = i * size + j; j < size; j++, at++) matrix[at] += u * image[j] - w * unit[j];
    }
    this.reflected.push(row);
    return coupling;
  }

  private mirror(row: number, vector: Float64Array): void {
    const { matrix, size } = this;
    let overlap = 0;
    for (let i = row + 1; i < size; i++) overlap += matrix[row * size + i] * vector[i];
    for (let i = row + 1; i < size; i++) vector[i] -= 2 * overlap * matrix[row * size + i];
  }

  /** The eigenvalues of the symmetric matrix with these couplings beside a zero diagonal. */
  private diagonalise(couplings: Float64Array): Float64Array {
    const values = new Float64Array(this.size);
    const negligible = Number.EPSILON * largestMagnitude(couplings);
    for (let first = 0; first < this.size; first++) {
      for (let iteration = 0; Math.abs(couplings[first]) > negligible; iteration++) {
        if (iteration === MAX_ITERATIONS) throw new Error('the QL iteration did not converge');
        let end = first;
        while (Math.abs(couplings[end]) > negligible) end++;
        const turns = sweep(values, couplings, first, end);
        if (this.keepBasis) this.sweeps.push({ last: end - 1, turns });
      }
    }
    return values;
  }
}

/** One QL step with Wilkinson's shift on the block from `first` to `end`, both included. */
function sweep(values: Float64Array, couplings: Float64Array, first: number, end: number): Float64Array {
  const turns = new Float64Array(2 * (end - first));
  const gap = (values[first + 1] - values[first]) / (2 * couplings[first]);
  let pivot = values[end] - values[first] + couplings[first] / (gap + (gap < 0 ? -1 : 1) * Math.hypot(gap, 1));
  let [cos, sin, shift] = [1, 1, 0];
  for (let i = end - 1, at = 0; i >= first; i--) {
    const bulge = sin * couplings[i];
    const kept = cos * couplings[i];
    const radius = Math.sqrt(bulge * bulge + pivot * pivot);
    couplings[i + 1] = radius;
    sin = radius === 0 ? 0 : bulge / radius;
    cos = radius === 0 ? 1 : pivot / radius;
    const lower = values[i + 1] - shift;
    const mixed = (values[i] - lower) * sin + 2 * cos * kept;
    shift = sin * mixed;
    values[i + 1] = lower + shift;
    pivot = cos * mixed - kept;
    turns[at++] = cos;
    turns[at++] = sin;
  }
  values[first] -= shift;
  couplings[first] = pivot;
  couplings[end] = 0;
  return turns;
}

function rotatePair(vector: Float64Array, at: number, cos: number, sin: number): void {
  const next = vector[at + 1];
  vector[at + 1] = sin * vector[at] + cos * next;
  vector[at] = cos * vector[at] - sin * next;
}

function alternate(vector: Float64Array): void {
  for (let i = 0; i < vector.length; i++) if (i & 2) vector[i] = -vector[i];
}
