import { addScaled, dot, totalOf } from './vectors.js';

/** How many steps DIIS remembers, unless it is told otherwise. */
export const DIIS_STEPS = 10;
/** Keeps the equations solvable when the errors are linearly dependent, as they soon are in a small space. */
const RIDGE = 1e-12;

/** Pulay's direct inversion in the iterative subspace: Chem. Phys. Lett. 73, 393 (1980). */
export class Diis {
  /** The latest is first. `overlaps` are those of an error with itself, with the one before it, and so on back. */
  private history: { vector: Float64Array; error: Float64Array; overlaps: number[] }[] = [];

  constructor(private readonly steps = DIIS_STEPS) {}

  /** The combination of the last vectors, with weights that sum to 1, whose errors cancel best. */
  extrapolate(vector: Float64Array, error: Float64Array): Float64Array {
    const earlier = this.history.slice(0, this.steps - 1);
    const overlaps = [dot(error, error) * (1 + RIDGE), ...earlier.map((trial) => dot(error, trial.error))];
    const history = [{ vector, error, overlaps }, ...earlier];
    this.history = history;
    const matrix = history.map((_, p) => history.map((_, q) => history[Math.min(p, q)].overlaps[Math.abs(p - q)]));
    const weights = solveForOnes(matrix);
    const total = totalOf(weights);
    const combined = new Float64Array(vector.length);
    for (const [k, { vector }] of history.entries()) addScaled(combined, weights[k] / total, vector);
    return combined;
  }
}

/**
 * The x for which every entry of `matrix` x is 1, by Gauss-Jordan elimination. A positive definite matrix needs no
 * pivoting, and a pivot that rounding makes negative, which would end Cholesky's method, does no harm. Fifty solves of
 * eight rows, more than most molecules need, measure a third of the time that ml-matrix takes to load and do them.
 */
function solveForOnes(matrix: readonly (readonly number[])[]): number[] {
  const size = matrix.length;
  const rows = matrix.map((row) => row.concat(1));
  for (let k = 0; k < size; k++) {
    for (let i = 0; i < size; i++) {
      const factor = i === k ? 0 : rows[i][k] / rows[k][k];
      for (let j = k; j <= size; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, k) => row[size] / row[k]);
}
