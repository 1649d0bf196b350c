// Hermitian matrices as compressed sparse rows, built from entries in any order.
import { InputError } from '../errors.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { largestMagnitude } from '../linalg/vectors.js';
import { formatCount } from '../text/format.js';
import type { SparseMatrix } from './hamiltonian.js';

const MAX_MATRIX_QUBITS = 26;
export const MAX_ENTRIES = 2 ** 26;

/** A difference this small between mirror entries, relative to the largest entry, is another program's rounding. */
const HERMITIAN_TOLERANCE = 1e-10;

/** Collects entries; those in one place add up. Errors count rows and columns from `origin`, as the source does. */
export class MatrixBuilder {
  private readonly qubits: number;
  private count = 0;
  private rows = new Uint32Array(16);
  private columns = new Uint32Array(16);
  /** Real and imaginary parts, interleaved. */
  private values = new Float64Array(32);

  constructor(
    private readonly size: number,
    width: number,
    private readonly origin = 0,
  ) {
    this.qubits = Math.round(Math.log2(size));
    const shape = `the matrix is ${formatCount(size)} by ${formatCount(width)}`;
    if (size !== width) throw new InputError(`${shape}, but a Hamiltonian is square`);
    if (size < 2 || 2 ** this.qubits !== size)
      throw new InputError(`${shape}, but on qubits its size must be 2, 4, 8, 16, ...; pad it with a high diagonal`);
    if (this.qubits > MAX_MATRIX_QUBITS)
      throw new InputError(`${shape}: ${this.qubits} qubits, past the limit of ${MAX_MATRIX_QUBITS} for a matrix`);
  }

  /** Rows and columns count from 0. */
  add(row: number, column: number, re: number, im = 0): void {
    const { size, origin, count } = this;
    if (row >>> 0 !== row || column >>> 0 !== column || row >= size || column >= size) {
      const span = `${origin} to ${size - 1 + origin}`;
      throw new InputError(
        `the entry ${this.place(row, column)} lies outside the matrix, whose indices run from ${span}`,
      );
    }
    if (!Number.isFinite(re + im)) throw new InputError(`the entry ${this.place(row, column)} is not a finite number`);
    if (re === 0 && im === 0) return;
    if (count === this.rows.length) this.grow();
    this.rows[count] = row;
    this.columns[count] = column;
    this.values[2 * count] = re;
    this.values[2 * count + 1] = im;
    this.count++;
  }

  /** The matrix, which must be Hermitian. */
  build(): SparseMatrix {
    const { qubits, size, count, rows, columns, values } = this;
    const written = new Uint32Array(count).map((_, entry) => entry);
    const indptr = new Uint32Array(size + 1);
    const [indices, real, imaginary] = [new Uint32Array(count), new Float64Array(count), new Float64Array(count)];
    let [at, lastRow] = [-1, -1];
    for (const entry of sortedBy(rows, sortedBy(columns, written, size), size)) {
      if (rows[entry] !== lastRow || columns[entry] !== indices[at]) {
        lastRow = rows[entry];
        indices[++at] = columns[entry];
        indptr[lastRow + 1]++;
      }
      real[at] += values[2 * entry];
      imaginary[at] += values[2 * entry + 1];
    }
    for (let row = 0; row < size; row++) indptr[row + 1] += indptr[row];
    const matrix = {
      qubits,
      indptr,
      indices: indices.subarray(0, at + 1),
      real: real.subarray(0, at + 1),
      ...(imaginary.some((value) => value !== 0) && { imaginary: imaginary.subarray(0, at + 1) }),
    };
    this.checkHermitian(matrix);
    return matrix;
  }

  private checkHermitian(matrix: SparseMatrix): void {
    const { indptr, indices, real, imaginary } = matrix;
    const tolerance = HERMITIAN_TOLERANCE * Math.max(largestMagnitude(real), largestMagnitude(imaginary ?? []));
    if (!Number.isFinite(tolerance)) throw new InputError('repeated entries add up to more than a finite number');
    for (let row = 0; row < this.size; row++) {
      for (let at = indptr[row]; at < indptr[row + 1]; at++) {
        const column = indices[at];
        const [re, im] = entryAt(matrix, column, row);
        if (Math.abs(re - real[at]) <= tolerance && Math.abs(im + (imaginary?.[at] ?? 0)) <= tolerance) continue;
        const fault = `the entry ${this.place(row, column)} is ${complexText(entryAt(matrix, row, column))}`;
        const mirror = `but ${this.place(column, row)} is ${complexText([re, im])}; give both triangles, each the other's conjugate`;
        throw new InputError(`the matrix is not Hermitian: ${fault}, ${row === column ? 'which is not real' : mirror}`);
      }
    }
  }

  private grow(): void {
    const { count, rows, columns, values } = this;
    if (count >= MAX_ENTRIES)
      throw new InputError(`the matrix is past the limit of ${formatCount(MAX_ENTRIES)} entries`);
    this.rows = new Uint32Array(2 * count);
    this.columns = new Uint32Array(2 * count);
    this.values = new Float64Array(4 * count);
    this.rows.set(rows);
    this.columns.set(columns);
    this.values.set(values);
  }

  private place(row: number, column: number): string {
    return `(${row + this.origin}, ${column + this.origin})`;
  }
}

const complexText = ([re, im]: Complex): string => (im === 0 ? `${re}` : `${re}${im < 0 ? '' : '+'}${im}j`);

/** A stable counting sort of `items` by their keys, which are below `size`. */
export function sortedBy(keys: Uint32Array, items: Uint32Array, size: number): Uint32Array {
  const next = new Uint32Array(size + 1);
  for (let i = 0; i < items.length; i++) next[keys[items[i]] + 1]++;
  for (let key = 0; key < size; key++) next[key + 1] += next[key];
  const sorted = new Uint32Array(items.length);
  for (let i = 0; i < items.length; i++) sorted[next[keys[items[i]]]++] = items[i];
  return sorted;
}

export function entryAt({ indptr, indices, real, imaginary }: SparseMatrix, row: number, column: number): Complex {
  let low = indptr[row];
  let high = indptr[row + 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (indices[middle] === column) return [real[middle], imaginary?.[middle] ?? 0];
    if (indices[middle] < column) low = middle + 1;
    else high = middle;
  }
  return [0, 0];
}

/** Calls `visit` with the row and the position of each of `count` entries, having checked the row pointers. */
export function walkRows(indptr: ArrayLike<number>, count: number, visit: (row: number, at: number) => void): void {
  const rows = indptr.length - 1;
  if (indptr[0] !== 0) throw new InputError(`indptr must begin with 0, not ${indptr[0]}`);
  if (indptr[rows] !== count)
    throw new InputError(`indptr must end with the number of entries, ${count}, not ${indptr[rows]}`);
  for (let row = 0; row < rows; row++) {
    if (!(indptr[row] <= indptr[row + 1]))
      throw new InputError(`indptr must not fall, but ${indptr[row + 1]} follows ${indptr[row]}`);
  }
  for (let row = 0; row < rows; row++) for (let at = indptr[row]; at < indptr[row + 1]; at++) visit(row, at);
}

export function diagonalOf(matrix: SparseMatrix): Float64Array {
  return new Float64Array(2 ** matrix.qubits).map((_, row) => entryAt(matrix, row, row)[0]);
}

/** The real part of the matrix times a real vector. A shorter vector meets the leading block alone. */
export function realProduct({ indptr, indices, real }: SparseMatrix, vector: Float64Array): Float64Array {
  const image = new Float64Array(vector.length);
  for (let row = 0; row < image.length; row++) {
    for (let at = indptr[row]; at < indptr[row + 1] && indices[at] < image.length; at++)
      image[row] += real[at] * vector[indices[at]];
  }
  return image;
}
