import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { matrixBetween } from '../../linalg/complex-vectors.js';
import { lowestEigenpairs } from '../../linalg/davidson.js';
import { averageOf, largestMagnitude } from '../../linalg/vectors.js';

/** Where a sparse matrix has entries: row r has those from starts[r] to starts[r + 1]. */
export interface Pattern {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
}

/** An imaginary part this small beside the largest entry is rounding. */
const ROUNDING = 1e-12;

/** A Hermitian matrix of any size in compressed rows. Its values interleave real and imaginary parts. */
export class SparseOperator {
  readonly size: number;

  constructor(
    readonly pattern: Pattern,
    readonly values: Float64Array,
  ) {
    this.size = pattern.starts.length - 1;
  }

  static fromDense({ size, data }: ComplexMatrix): SparseOperator {
    const starts = new Int32Array(size + 1).map((_, row) => row * size);
    return new SparseOperator({ starts, columns: new Int32Array(size * size).map((_, at) => at % size) }, data);
  }

  get isReal(): boolean {
    const floor = ROUNDING * largestMagnitude(this.values);
    return this.values.every((value, at) => at % 2 === 0 || Math.abs(value) <= floor);
  }

  times(vector: Float64Array, image: Float64Array = new Float64Array(vector.length)): Float64Array {
    const { values, size } = this;
    const { starts, columns } = this.pattern;
    for (let row = 0; row < size; row++) {
      let re = 0;
      let im = 0;
      for (let at = starts[row], end = starts[row + 1]; at < end; at++) {
        const column = 2 * columns[at];
        re += values[2 * at] * vector[column] - values[2 * at + 1] * vector[column + 1];
        im += values[2 * at] * vector[column + 1] + values[2 * at + 1] * vector[column];
      }
      image[2 * row] = re;
      image[2 * row + 1] = im;
    }
    return image;
  }

  /** Its matrix on a subspace with an orthonormal basis, or without one on the whole space. */
  on(basis?: readonly Float64Array[]): ComplexMatrix {
    if (basis) {
      return matrixBetween(
        basis,
        basis.map((unit) => this.times(unit)),
      );
    }
    const matrix = new ComplexMatrix(this.size);
    this.forEach((row, column, re, im) => {
      matrix.data[2 * (row * this.size + column)] = re;
      matrix.data[2 * (row * this.size + column) + 1] = im;
    });
    return matrix;
  }

  /** Gershgorin's bound on the size of its eigenvalues. */
  bound(): number {
    const sums = new Float64Array(this.size);
    this.forEach((row, _, re, im) => {
      sums[row] += Math.sqrt(re * re + im * im);
    });
    return largestMagnitude(sums);
  }

  diagonal(): Float64Array {
    const diagonal = new Float64Array(this.size);
    this.forEach((row, column, re) => {
      if (row === column) diagonal[row] = re;
    });
    return diagonal;
  }

  /** The sums of squares of the real parts and of the imaginary parts, after the mean has left the diagonal. */
  spread(): { real: number; imaginary: number } {
    const diagonal = this.diagonal();
    const mean = averageOf(diagonal);
    const spread = { real: diagonal.reduce((sum, value) => sum + (value - mean) ** 2, 0), imaginary: 0 };
    this.forEach((row, column, re, im) => {
      if (row === column) return;
      spread.real += re * re;
      spread.imaginary += im * im;
    });
    return spread;
  }

  async lowestEigenvalue(): Promise<number> {
    const apply = async (vector: Float64Array, image: Float64Array): Promise<void> => void this.times(vector, image);
    const operator = { dimension: this.size, complex: true, diagonal: () => this.diagonal(), apply, close() {} };
    return (await lowestEigenpairs(operator, 1))[0].value;
  }

  private forEach(visit: (row: number, column: number, re: number, im: number) => void): void {
    const { starts, columns } = this.pattern;
    for (let row = 0; row < this.size; row++) {
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        visit(row, columns[at], this.values[2 * at], this.values[2 * at + 1]);
      }
    }
  }
}
