// The two-particle density over basis functions, which is never held whole: mean fields give it low-rank terms, and
// only the active orbitals a full tensor.
import { addScaled, range } from '../../linalg/vectors.js';
import { pairIndex } from '../integrals/shell-pair.js';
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
  /** A column for each active orbital. */
  private readonly columns: Matrix;

  /** `active` has a row for each orbital of `tensor`, which is laid out as the integrals (tu|vw). */
  constructor(
    private readonly terms: readonly FieldTerm[],
    private readonly active: Matrix,
    tensor: Float64Array,
  ) {
    const m = active.rows;
    const symmetric = new Matrix(m, m ** 3);
    for (const t of range(m)) {
      for (const u of range(m)) {
        const target = symmetric.row(t).subarray(u * m * m, (u + 1) * m * m);
        for (const pair of [t * m + u, u * m + t]) addScaled(target, 0.5, tensor.subarray(pair * m * m));
      }
    }
    this.columns = active.transposed();
    this.quarter = this.columns.times(symmetric);
  }

  /**
   * For each (i, j), the weight of (ij|kl) for each k >= l, by `pairIndex`. It is summed over the integrals that are the
   * same by an exchange of i with j or of k with l.
   */
  rowsOf(products: readonly (readonly [number, number])[]): Matrix {
    const rows = new Matrix(products.length, pairIndex(this.active.columns, 0));
    for (const [k, [i, j]] of products.entries()) this.addRow(i, j, rows.row(k));
    return rows;
  }

  private addRow(i: number, j: number, row: Float64Array): void {
    const { terms, active, columns, quarter } = this;
    const { rows: m, columns: n } = active;
    const within = columns.pickRows([j]).times(new Matrix(m, m * m, quarter.row(i)));
    const half = new Matrix(m, m, within.data).times(active);
    const left = range(m).map((t) => active.row(t));
    const right = range(m).map((t) => half.row(t));
    for (const { a, b, exchange } of terms) {
      left.push(a.row(i), a.row(j));
      right.push(...[b.row(j), b.row(i)].map((values) => values.map((value) => exchange * value)));
    }
    const { data } = Matrix.fromRows(left, n).transposed().times(Matrix.fromRows(right, n));
    const images = i === j ? 1 : 2;
    addFolded(row, images, data, n);
    for (const { a, b, coulomb } of terms) {
      if (coulomb === 0) continue;
      addFolded(row, images * coulomb * a.get(i, j), b.data, n);
      addFolded(row, images * coulomb * b.get(i, j), a.data, n);
    }
  }
}

/** Adds a square matrix to a packed triangle, in which (k, l) and (l, k) have one place. */
function addFolded(triangle: Float64Array, scale: number, square: Float64Array, n: number): void {
  for (let k = 0, at = 0; k < n; k++) {
    for (let l = 0; l < k; l++) triangle[at++] += scale * (square[k * n + l] + square[l * n + k]);
    triangle[at++] += scale * square[k * n + k];
  }
}
