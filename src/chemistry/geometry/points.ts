// Vectors in three dimensions.
import { dot, norm } from '../../linalg/vectors.js';
import type { Position } from '../molecule.js';

/** The vector from `start` to `end`. */
export const between = (start: Position, end: Position): Position => end.map((value, axis) => value - start[axis]);

export const scaled = (vector: Position, factor: number): Position => vector.map((value) => factor * value);

/** x a + y b. */
export const combined = (x: number, a: Position, y: number, b: Position): Position =>
  a.map((value, axis) => x * value + y * b[axis]);

export const unit = (vector: Position): Position => scaled(vector, 1 / norm(vector));

export const cross = (a: ArrayLike<number>, b: ArrayLike<number>): Position => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The angle at `apex`, in radians. */
export function angleAt(first: Position, apex: Position, last: Position): number {
  const [u, v] = [between(apex, first), between(apex, last)];
  return Math.atan2(norm(cross(u, v)), dot(u, v));
}
