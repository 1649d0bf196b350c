// The inverse Hessian of BFGS as a whole matrix, for a descent that hands what it has learnt to the next one.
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

/**
 * The matrix after the update of BFGS with each pair: H + (1 + y.Hy / s.y) s s^T / s.y - (s Hy^T + Hy s^T) / s.y, which
 * is H + s w^T + w s^T.
 */
export function updatedBy(start: InverseHessian, pairs: readonly Pair[]): number[] {
  const matrix = start.slice();
  for (const pair of pairs) {
    const [s, y] = [new Float64Array(pair.s), new Float64Array(pair.y)];
    const image = inverseHessianTimes(matrix, y);
    const product = dot(s, y);
    const share = (1 + dot(y, image) / product) / 2;
    const w = s.map((entry, i) => (share * entry - image[i]) / product);
    for (let i = 0, at = 0; i < s.length; i++)
      for (let j = 0; j <= i; j++, at++) matrix[at] += s[i] * w[j] + w[i] * s[j];
  }
  return matrix;
}

/** Appends the rows `from` to `to` of a multiple of the identity. `concat` would box every number. */
function appendRows(matrix: number[], from: number, to: number, entry: number): InverseHessian {
  for (let i = from; i < to; i++) for (let j = 0; j <= i; j++) matrix.push(j < i ? 0 : entry);
  return matrix;
}

export const scaledIdentity = (size: number, scale: number): InverseHessian => appendRows([], 0, size, scale);

/**
 * The matrix with further coordinates, which are coupled to no others. They get its least diagonal entry, since the
 * larger ones belong to coordinates that others can stand in for.
 */
export function widened(matrix: InverseHessian, size: number): InverseHessian {
  const rows = (Math.sqrt(8 * matrix.length + 1) - 1) / 2;
  const least = Math.min(...range(rows).map((i) => matrix[(i * (i + 3)) / 2]));
  return appendRows(matrix.slice(), rows, size, least);
}
