import { diagonalise, Matrix } from '../../chemistry/matrix.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { dot, range } from '../../linalg/vectors.js';
import { keepLowestSpin } from '../exact/symmetry-blocks.js';
import type { TransformedHamiltonian } from './transformed-hamiltonian.js';

export interface BlockLevel {
  readonly energy: number;
  readonly amplitudes: Float64Array;
}

/** A direction that keeps less of its weight under the projection is mostly of another spin. */
const MIN_WEIGHT = 0.5;

/**
 * The levels of the least total spin among orthonormal states. A circuit need not conserve the spin, so each state is
 * projected on it. Their metric is then nearly singular, with an eigenvalue near 0 for each level of another spin. H is
 * diagonalised in its other eigenvectors alone (Lowdin's canonical orthogonalisation), so no small number is divided by.
 */
export async function levelsOfLowestSpin(
  levels: readonly BlockLevel[],
  operator: TransformedHamiltonian,
): Promise<BlockLevel[]> {
  const { space } = operator;
  const projected = Matrix.fromRows(
    levels.map(({ amplitudes }) => amplitudes),
    space.dimension,
  );
  for (const k of levels.keys()) keepLowestSpin(projected.row(k), space, 1);
  const metric = diagonalise(projected.times(projected.transposed()), symmetricEigen);
  const kept = range(levels.length).filter((k) => metric.values[k] > MIN_WEIGHT);
  const basis = Matrix.build(
    kept.length,
    levels.length,
    (row, column) => metric.vectors.get(kept[row], column) / Math.sqrt(metric.values[kept[row]]),
  ).times(projected);

  const images: Float64Array[] = [];
  for (const k of kept.keys()) images.push(await operator.hamiltonianTimes(basis.row(k)));
  const block = Matrix.build(kept.length, kept.length, (i, j) =>
    dot(basis.row(Math.min(i, j)), images[Math.max(i, j)]),
  );
  const { values, vectors } = diagonalise(block, symmetricEigen);
  const states = vectors.times(basis);
  return Array.from(values, (energy, k) => ({ energy, amplitudes: states.row(k) }));
}
