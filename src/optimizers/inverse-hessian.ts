// The inverse Hessian of BFGS as a whole matrix, for a descent that hands what it has learnt to the next one.
import { pairIndex } from '../linalg/combinatorics.js';
import { dot, range } from '../linalg/vectors.js';
import type { Vector } from './optimizer.js';

/** A step s and the change y that it made in the gradient. */
export interface Pair {
  readonly s: Vector;
  readonly y: Vector;
}

/** A symmetric matrix as its lower triangle, row after row. A coordinate is added by adding a row. */
export type InverseHessian = readonly number[];

export function inverseHessianTimes(matrix: InverseHessian, vector: Float64Array): Float64Array {
  const product = new Float64Array(vector.length);
  for (let i = 0, at = 0; i < vector.length; i++, at++) {
    const entry = vector[i];
    let sum = 0;
    for (let j = 0; j < i; j++, at++) {
      sum += matrix[at] * vector[j];
      product[j] += matrix[at] * entry;
    }
    product[i] = sum + matrix[at] * entry;
  }
  return product;
}

/** The update of BFGS, in place: H + (1 + y.Hy / s.y) s s^T / s.y - (s Hy^T + Hy s^T) / s.y, which is H + s w^T + w s^T. */
function update(matrix: number[], s: Float64Array, y: Float64Array): void {
  const w = inverseHessianTimes(matrix, y);
  const product = dot(s, y);
  const share = (1 + dot(y, w) / product) / 2;
  for (let i = 0; i < s.length; i++) w[i] = (share * s[i] - w[i]) / product;
  for (let i = 0; i < s.length; i++) addRow(matrix, i, s, w);
}

function addRow(matrix: number[], i: number, s: Float64Array, w: Float64Array): void {
  const first = pairIndex(i, 0);
  const si = s[i];
  const wi = w[i];
  for (let j = 0; j <= i; j++) matrix[first + j] += si * w[j] + wi * s[j];
}

export function scaledIdentity(size: number, scale: number): InverseHessian {
  return range(size).flatMap((row) => range(row + 1).map((column) => (column < row ? 0 : scale)));
}

/**
 * The matrix after an update with each pair, and with further coordinates up to `size`, which are coupled to no others.
 * They get its least diagonal entry, since the larger ones belong to coordinates that others can stand in for. It is one
 * function so that the matrix is copied once.
 */
export function updatedBy(start: InverseHessian, pairs: readonly Pair[], size: number): InverseHessian {
  const matrix = new Array<number>(pairIndex(size, 0));
  for (let at = 0; at < matrix.length; at++) matrix[at] = at < start.length ? start[at] : 0;
  for (const { s, y } of pairs) update(matrix, new Float64Array(s), new Float64Array(y));
  const rows = (Math.sqrt(8 * start.length + 1) - 1) / 2;
  const least = Math.min(...range(rows).map((row) => matrix[pairIndex(row, row)]));
  for (let row = rows; row < size; row++) matrix[pairIndex(row, row)] = least;
  return matrix;
}
