// The two-particle density over basis functions, which is never held whole: mean fields give it low-rank terms, and
// only the active orbitals a full tensor.

import { pairIndex } from '../../linalg/combinatorics.js';
import { addScaled, range } from '../../linalg/vectors.js';
import { Matrix } from '../matrix.js';

/** The energy Tr(A (coulomb J(B) + exchange K(B))) of two symmetric matrices over the basis functions. */
export interface FieldTerm {
  readonly a: Matrix;
  readonly b: Matrix;
  readonly coulomb: number;
  readonly exchange: number;
}

/** The Gamma for which the electrons' repulsion is half the sum of Gamma_ijkl (ij|kl). */
export class PairDensity {
  /** The active tensor with its first index over the basis functions. */
  private readonly quarter: Matrix;
  /** Each term's two matrices in both orders: the weights of the Coulomb fields, and those fields' packed densities. */
  private readonly weights: readonly Matrix[];
  private readonly packed: Matrix;
  /** For a fixed (i, j) the rest of Gamma is left * right, whose inner index is an active orbital or half a term. */
  private readonly left: Matrix;
  private readonly right: Matrix;

  /** `active` has a row for each orbital of `tensor`, which is laid out as the integrals (tu|vw). */
  constructor(
    private readonly terms: readonly FieldTerm[],
    private readonly active: Matrix,
    tensor: Float64Array,
  ) {
    const { rows: m, columns: n } = active;
    const symmetric = new Matrix(m, m ** 3);
    for (const t of range(m)) {
      for (const u of range(m)) {
        const target = symmetric.row(t).subarray(u * m * m, (u + 1) * m * m);
        for (const pair of [t * m + u, u * m + t]) addScaled(target, 0.5, tensor.subarray(pair * m * m));
      }
    }
    this.quarter = active.transposed().times(symmetric);
    this.weights = terms.flatMap(({ a, b }) => [a, b]);
    this.packed = new Matrix(2 * terms.length, pairIndex(n, 0));
    for (const [k, { a, b, coulomb }] of terms.entries()) {
      addFolded(this.packed.row(2 * k), coulomb, b);
      addFolded(this.packed.row(2 * k + 1), coulomb, a);
    }
    this.left = Matrix.build(n, m + 2 * terms.length, (k, t) => (t < m ? active.get(t, k) : 0));
    this.right = new Matrix(m + 2 * terms.length, n);
  }

  /**
   * For each (i, j), the weight of (ij|kl) for each k >= l, by `pairIndex`. It is summed over the integrals that are the
   * same by an exchange of i with j or of k with l.
   */
  rowsOf(products: readonly (readonly [number, number])[]): Matrix {
    const images = products.map(([i, j]) => (i === j ? 1 : 2));
    const fields = Matrix.build(products.length, this.weights.length, (k, field) => {
      return images[k] * this.weights[field].get(...products[k]);
    });
    const rows = fields.times(this.packed);
    for (const [k, [i, j]] of products.entries()) addFolded(rows.row(k), images[k], this.withoutCoulomb(i, j));
    return rows;
  }

  private withoutCoulomb(i: number, j: number): Matrix {
    const { terms, active, quarter, left, right } = this;
    const { rows: m, columns: n } = active;
    const within = Matrix.build(1, m, (_, u) => active.get(u, j)).times(new Matrix(m, m * m, quarter.row(i)));
    right.data.set(new Matrix(m, m, within.data).times(active).data);
    for (let term = 0, at = m; term < terms.length; term++, at += 2) {
      const { a, b, exchange } = terms[term];
      for (let k = 0; k < n; k++) {
        left.data[k * left.columns + at] = exchange * a.get(i, k);
        left.data[k * left.columns + at + 1] = exchange * a.get(j, k);
      }
      right.row(at).set(b.row(j));
      right.row(at + 1).set(b.row(i));
    }
    return left.times(right);
  }
}

/** Adds a square matrix to a packed triangle, in which (k, l) and (l, k) have one place. */
function addFolded(triangle: Float64Array, scale: number, { rows: n, data }: Matrix): void {
  for (let k = 0, at = 0; k < n; k++) {
    for (let l = 0; l < k; l++) triangle[at++] += scale * (data[k * n + l] + data[l * n + k]);
    triangle[at++] += scale * data[k * n + k];
  }
}
