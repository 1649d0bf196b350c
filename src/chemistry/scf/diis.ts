// Roothaan's iteration with Pulay's extrapolation (DIIS): quick, but neither sure to converge nor to end in a minimum.
import { addScaled, dot, largestMagnitude, norm } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { Matrix } from '../matrix.js';
import { type AdaptedVectors, diagonaliseWithin } from '../symmetry/adapted-basis.js';
import type { MeanField, ScfState } from './mean-field.js';

/**
 * The orbital gradient at convergence. It is tight, so that integrals which symmetry forbids fall below the cut
 * for Pauli terms.
 */
export const GRADIENT_TOLERANCE = 1e-10;
const MAX_ITERATIONS = 50;
const HISTORY = 8;
/** In hartree. An iteration that climbs by more has jumped to other orbitals. */
const MAX_ENERGY_RISE = 1e-3;
/** Keeps the equations solvable when the errors are linearly dependent, as they soon are in a small basis. */
const RIDGE = 1e-12;

interface Trial {
  /** Over the basis functions. */
  readonly fock: Matrix;
  /** The gradient's direction in a fixed orthonormal basis, and its length. */
  readonly error: Float64Array;
  readonly length: number;
}

/** The solution, or else the lowest state on the way. If the way was `erratic`, rounding may have decided its end. */
export async function iterateDiis(
  field: MeanField,
  start: AdaptedVectors,
): Promise<{ state: ScfState; erratic: boolean }> {
  const { overlap } = field.integrals;
  const toStart = start.vectors.times(overlap);
  let history: Trial[] = [];
  let state = field.evaluate(start);
  let lowest = state;
  let erratic = false;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    if (largestMagnitude(state.gradient.data) < GRADIENT_TOLERANCE) {
      return { state: state.energy < lowest.energy + 1e-6 ? state : lowest, erratic };
    }
    const back = state.vectors.transposed();
    const { data } = state.gradient.between(toStart.times(back));
    const length = norm(data);
    const fock = field.effectiveFock(state).between(overlap.times(back));
    history = [...history.slice(1 - HISTORY), { fock, error: data.map((value) => value / length), length }];
    state = field.evaluate(diagonaliseWithin(extrapolate(history).between(state.vectors), state));
    if (state.energy < lowest.energy + 1e-10) lowest = state;
    erratic ||= state.energy > lowest.energy + MAX_ENERGY_RISE;
    await yieldToEventLoop();
  }
  return { state: lowest, erratic: true };
}

/** The combination of Fock matrices, with weights that sum to 1, whose errors cancel best. */
function extrapolate(history: readonly Trial[]): Matrix {
  const overlaps = history.map((a) => history.map((b) => (a === b ? 1 + RIDGE : dot(a.error, b.error))));
  const scales = history.map(({ length }) => 1 / length);
  const weights = solvePositive(overlaps, scales).map((value, i) => value * scales[i]);
  const total = weights.reduce((sum, weight) => sum + weight);
  const sum = new Matrix(history[0].fock.rows, history[0].fock.columns);
  for (let i = 0; i < history.length; i++) addScaled(sum.data, weights[i] / total, history[i].fock.data);
  return sum;
}

/**
 * Solves a positive definite system by Gauss-Jordan elimination, which then needs no pivoting. With at most eight
 * rows, all the solves of a molecule take less time than loading ml-matrix.
 */
export function solvePositive(matrix: readonly (readonly number[])[], right: readonly number[]): number[] {
  const size = right.length;
  const rows = matrix.map((row, i) => row.concat(right[i]));
  for (let k = 0; k < size; k++) {
    for (let i = 0; i < size; i++) {
      const factor = i === k ? 0 : rows[i][k] / rows[k][k];
      for (let j = k; j <= size; j++) rows[i][j] -= factor * rows[k][j];
    }
  }
  return rows.map((row, k) => row[size] / row[k]);
}
