import { norm, projectOut, range } from '../../linalg/vectors.js';
import { parity32 } from '../../pauli/bits.js';
import { cross } from '../geometry/points.js';
import { Matrix } from '../matrix.js';
import type { SymmetryFrame } from './point-group.js';

/**
 * The part in one irrep of a vector on each atom, such as a force. The vectors are rows, on the frame's axes. The irrep is
 * that of a product of coordinates, with a bit in `odd` for each, and so by default the totally symmetric one.
 */
export function symmetricPart(vectors: Matrix, { operations }: SymmetryFrame, odd = 0): Matrix {
  return Matrix.build(vectors.rows, 3, (i, axis) => {
    const images = operations.map(
      ({ flips, atoms }) => (parity32(flips & (odd ^ (1 << axis))) ? -1 : 1) * vectors.get(atoms[i], axis),
    );
    return images.reduce((sum, value) => sum + value) / operations.length;
  });
}

/** What is left of a vector that depends on the earlier ones is shorter than this. */
const DEPENDENT = 1e-3;

/**
 * The changes of shape that break the point group, as a matrix for each irrep that has some. Its rows are orthonormal,
 * have x, y and z for each atom in turn on the frame's axes, and neither shift nor turn the molecule.
 */
export function asymmetricMoves(frame: SymmetryFrame): Matrix[] {
  const { atoms } = frame;
  const size = 3 * atoms.length;
  const known: Float64Array[] = [];
  function newAmong(candidates: readonly Float64Array[]): Matrix {
    const first = known.length;
    for (const candidate of candidates) {
      projectOut(candidate, known);
      const length = norm(candidate);
      if (length > DEPENDENT) known.push(candidate.map((value) => value / length));
    }
    return Matrix.fromRows(known.slice(first), size);
  }

  const rigid = range(3)
    .map((axis) => [0, 0, 0].with(axis, 1))
    .flatMap((axis) => [atoms.flatMap(() => axis), atoms.flatMap(({ position }) => cross(axis, position))]);
  newAmong(rigid.map((motion) => Float64Array.from(motion)));
  const units = range(size).map((k) => Matrix.build(atoms.length, 3, (i, axis) => Number(3 * i + axis === k)));
  const [, ...asymmetric] = range(8).map((odd) => newAmong(units.map((unit) => symmetricPart(unit, frame, odd).data)));
  return asymmetric.filter(({ rows }) => rows > 0);
}
