// Roothaan's iteration with Pulay's extrapolation (DIIS): quick, but neither sure to converge nor to end in a minimum.
import { Diis } from '../../linalg/diis.js';
import { largestMagnitude } from '../../linalg/vectors.js';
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
/** Ethanol, acetamide and ozone need two more iterations with 8, and no fewer with 24. */
const HISTORY = 12;
/** The largest rise of a steady step, in hartree. An iteration that climbs by more has jumped to other orbitals. */
const MAX_ENERGY_RISE = 1e-3;

/** The solution, or else the lowest state on the way. If the way was `erratic`, rounding may have decided its end. */
export async function iterateDiis(
  field: MeanField,
  start: AdaptedVectors,
): Promise<{ state: ScfState; erratic: boolean }> {
  const { overlap } = field.integrals;
  const toStart = start.vectors.times(overlap);
  const diis = new Diis(HISTORY);
  let state = field.evaluate(start);
  let lowest = state;
  let erratic = false;
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    if (largestMagnitude(state.gradient.data) < GRADIENT_TOLERANCE) {
      return { state: state.energy < lowest.energy + 1e-6 ? state : lowest, erratic };
    }
    const back = state.vectors.transposed();
    // Trials are compared in fixed bases: the gradient over the first orbitals, the Fock matrix over the functions.
    const error = state.gradient.between(toStart.times(back));
    const { rows, data } = field.effectiveFock(state).between(overlap.times(back));
    const fock = new Matrix(rows, rows, diis.extrapolate(data, error.data));
    state = field.evaluate(diagonaliseWithin(fock.between(state.vectors), state));
    if (state.energy < lowest.energy + 1e-10) lowest = state;
    erratic ||= state.energy > lowest.energy + MAX_ENERGY_RISE;
    await yieldToEventLoop();
  }
  return { state: lowest, erratic: true };
}
