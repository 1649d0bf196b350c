import { Matrix } from '../matrix.js';
import type { SymmetryFrame } from './point-group.js';

/** The totally symmetric part of a vector on each atom, such as a force. The vectors are rows, on the frame's axes. */
export function symmetricPart(vectors: Matrix, { operations }: SymmetryFrame): Matrix {
  return Matrix.build(vectors.rows, 3, (i, axis) => {
    const images = operations.map(({ flips, atoms }) => (flips & (1 << axis) ? -1 : 1) * vectors.get(atoms[i], axis));
    return images.reduce((sum, value) => sum + value) / operations.length;
  });
}
