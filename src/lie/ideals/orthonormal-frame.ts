import type { ReportProgress } from '../../feedback.js';
import { addScaled, range } from '../../linalg/vectors.js';
import { BracketPairs } from '../elements/brackets.js';
import type { Span } from '../elements/span.js';
import {
  type Columns,
  columnsOf,
  entriesOf,
  type SparseVector,
  scatter,
  sparseDot,
  sparseOf,
} from '../sparse/vector.js';

/**
 * Coordinates on an algebra in which the sum over words of squared coefficients is the squared length. That product
 * is invariant, so each ad x is antisymmetric in them. They are U c, for c the span's coordinates and U'U its Gram matrix.
 */
export class OrthonormalFrame {
  readonly size: number;
  private readonly columns: Columns;
  /**
   * The rows of the triangular U, each beginning on the diagonal. U is sparse, so from 300 rows on finding it here
   * measures two to six times as fast as ml-matrix's dense Cholesky decomposition.
   */
  private readonly factor: SparseVector[] = [];

  constructor(
    private readonly span: Span,
    private readonly progress?: ReportProgress,
  ) {
    const size = span.rows.length;
    this.size = size;
    this.columns = columnsOf(span.rows, span.words.size);
    const gram = span.rows.map(({ indices, values }) => {
      const row = new Float64Array(size);
      for (let at = 0; at < indices.length; at++) this.addColumn(indices[at], values[at], row);
      return row;
    });
    for (const [i, row] of gram.entries()) {
      progress?.({ stage: 'Orthonormalising', done: i, total: size });
      const root = Math.sqrt(row[i]);
      this.factor.push(sparseOf(range(size - i).map((k) => [i + k, row[i + k] / root])));
      for (const [j, value] of entriesOf(this.factor[i])) if (j > i) scatter(this.factor[i], -value, gram[j]);
    }
  }

  /** The coordinates of the element nearest to a dense vector over words. */
  project(overWords: Float64Array): Float64Array {
    return this.solveTransposed(Float64Array.from(this.span.rows, (row) => sparseDot(row, overWords)));
  }

  /** The element with these coordinates, as a dense vector over words. */
  element(coordinates: Float64Array): Float64Array {
    const solved = new Float64Array(this.size);
    const overWords = new Float64Array(this.span.words.size);
    for (let i = this.size - 1; i >= 0; i--) {
      solved[i] = (coordinates[i] - sparseDot(this.factor[i], solved)) / this.factor[i].values[0];
      scatter(this.span.rows[i], solved[i], overWords);
    }
    return overWords;
  }

  /** The matrix of ad x / 2, by rows. */
  adjoint(coordinates: Float64Array): Float64Array {
    const { size, span } = this;
    const element = this.element(coordinates);
    const matrix = new Float64Array(size * size);
    const rows = range(size).map((i) => matrix.subarray(i * size, (i + 1) * size));
    const factors = new BracketPairs(span.words);
    const { pairs } = factors;
    for (const [i, row] of rows.entries()) {
      this.progress?.({ stage: 'Taking brackets', done: i, total: size });
      for (let at = factors.find(span.pivots[i]) - 2; at >= 0; at -= 2) {
        this.addColumn(pairs[at + 1], element[pairs[at]], row);
        this.addColumn(pairs[at], -element[pairs[at + 1]], row);
      }
      this.solveTransposed(row);
    }
    for (const [i, row] of rows.entries()) {
      const product = new Float64Array(size);
      for (const [j, value] of entriesOf(this.factor[i])) addScaled(product, value, rows[j]);
      row.set(product);
    }
    return matrix;
  }

  private addColumn(word: number, factor: number, target: Float64Array): void {
    const { starts, indices, values } = this.columns;
    for (let at = starts[word]; at < starts[word + 1]; at++) target[indices[at]] += factor * values[at];
  }

  /** Overwrites b with the y of U'y = b. */
  private solveTransposed(vector: Float64Array): Float64Array {
    for (let i = 0; i < this.size; i++) {
      const value = vector[i] / this.factor[i].values[0];
      if (value !== 0) scatter(this.factor[i], -value, vector);
      vector[i] = value;
    }
    return vector;
  }
}
