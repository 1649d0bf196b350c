import { kernelEigen, kernelProduct } from '../wasm/matrix-kernels.js';

/** A real matrix, by rows in one array, so that a tensor of integrals can be viewed as one without a copy. */
export class Matrix {
  constructor(
    readonly rows: number,
    readonly columns: number,
    readonly data: Float64Array = new Float64Array(rows * columns),
  ) {}

  static build(rows: number, columns: number, entry: (row: number, column: number) => number): Matrix {
    const data = new Float64Array(rows * columns);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) data[row * columns + column] = entry(row, column);
    }
    return new Matrix(rows, columns, data);
  }

  static fromRows(rows: readonly ArrayLike<number>[], columns: number): Matrix {
    const matrix = new Matrix(rows.length, columns);
    for (let row = 0; row < rows.length; row++) matrix.data.set(rows[row], row * columns);
    return matrix;
  }

  static identity(size: number): Matrix {
    return Matrix.build(size, size, (row, column) => Number(row === column));
  }

  get(row: number, column: number): number {
    return this.data[row * this.columns + column];
  }

  /** One row, as a view and not a copy. */
  row(row: number): Float64Array {
    return this.data.subarray(row * this.columns, (row + 1) * this.columns);
  }

  pickRows(rows: readonly number[]): Matrix {
    return Matrix.fromRows(
      rows.map((row) => this.row(row)),
      this.columns,
    );
  }

  /** The square block in these rows and columns. */
  block(indices: readonly number[]): Matrix {
    return Matrix.build(indices.length, indices.length, (row, column) => this.get(indices[row], indices[column]));
  }

  transposed(): Matrix {
    const { rows, columns, data } = this;
    const result = new Float64Array(data.length);
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) result[column * rows + row] = data[row * columns + column];
    }
    return new Matrix(columns, rows, result);
  }

  /** The sum this + scale * other. */
  plus(other: Matrix, scale = 1): Matrix {
    const sum = this.data.slice();
    for (let i = 0; i < sum.length; i++) sum[i] += scale * other.data[i];
    return new Matrix(this.rows, this.columns, sum);
  }

  /** The product this * right. */
  times({ columns, data }: Matrix): Matrix {
    const factors = [this.data, data, this.rows, this.columns, columns] as const;
    return new Matrix(this.rows, columns, kernelProduct(...factors) ?? plainProduct(...factors));
  }

  /** This operator between the rows of `left` and those of `right`: left * this * right^T. */
  between(left: Matrix, right = left): Matrix {
    return left.times(this).times(right.transposed());
  }
}

/** It skips zeros on the left, since symmetry makes many. */
function plainProduct(
  left: Float64Array,
  right: Float64Array,
  rows: number,
  inner: number,
  columns: number,
): Float64Array {
  const product = new Float64Array(rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let k = 0; k < inner; k++) {
      const factor = left[row * inner + k];
      if (factor === 0) continue;
      for (let from = k * columns, to = row * columns, end = to + columns; to < end; ) {
        product[to++] += factor * right[from++];
      }
    }
  }
  return product;
}

/** Takes each index of a tensor to the rows of its basis: T'_pq.. = sum over ab.. of U_pa V_qb .. T_ab.. */
export function transformTensor(tensor: Float64Array, bases: readonly Matrix[]): Float64Array {
  if (bases.some(({ rows }) => rows === 0)) return new Float64Array(0);
  // Each step transforms the first index and moves it to the end.
  return bases.reduce(
    (data, basis) => basis.times(new Matrix(basis.columns, data.length / basis.columns, data)).transposed().data,
    tensor,
  );
}

/** The eigenvalues of a symmetric matrix, ascending, and its eigenvectors as rows. */
export interface Diagonalisation {
  readonly values: Float64Array;
  readonly vectors: Matrix;
}

/**
 * The spectrum of a symmetric matrix. Jacobi's method keeps degenerate orbitals within their symmetry. Where the
 * choice among degenerate vectors does not matter, `symmetricEigen` is the quicker solver for a full matrix.
 */
export function diagonalise({ rows, data }: Matrix, solver = kernelEigen): Diagonalisation {
  const { values, vectors } = solver(data, rows);
  return { values, vectors: new Matrix(rows, rows, vectors) };
}

/** A power of the positive semidefinite matrix with this spectrum. */
export function matrixPower({ values, vectors }: Diagonalisation, exponent: number): Matrix {
  const powers = values.map((value) => Math.max(0, value) ** exponent);
  return vectors
    .transposed()
    .times(Matrix.build(vectors.rows, vectors.columns, (k, p) => powers[k] * vectors.get(k, p)));
}
