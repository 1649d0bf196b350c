// From a converged solution to a stable one. Rotations within irreps cannot mend a wrong count of electrons in each,
// so an instability is followed with no regard to symmetry, and other symmetric fillings are then tried.
import { range } from '../../linalg/vectors.js';
import { type AdaptedVectors, degenerateLevels, diagonaliseWithin } from '../symmetry/adapted-basis.js';
import { canonicalise } from './canonical.js';
import { densityOf, type MeanField, type ScfState } from './mean-field.js';
import { minimiseByNewton } from './newton.js';

export interface StableSolutions {
  readonly symmetric: ScfState;
  /** A lower solution that breaks the symmetry of the nuclei, or is a state of another symmetry, if one was found. */
  readonly broken?: ScfState;
}

/** A solution must be lower by this to count as another one. */
const MIN_ENERGY_GAIN = 1e-7;
/** How many doubly filled orbitals, and as many empty ones, may change their filling. */
const FRONTIER = 4;
/** How many other fillings are tried. The first often only turns a radical's hole about its axis. */
const SWAPS_TRIED = 2;
/** How far a filling may relax, in hartree. One that starts higher above a stable one seldom relaxes below it. */
const MAX_RELAXATION = 0.15;

export const isLower = (state: ScfState, other: ScfState): boolean => state.energy < other.energy - MIN_ENERGY_GAIN;

const withoutSymmetry = (state: ScfState): ScfState => ({ ...state, irreps: state.irreps.map(() => 0) });

/** The stable solutions that `start` leads to. `rivals` are other solutions that were met on the way to it. */
export async function stabilise(
  field: MeanField,
  start: ScfState,
  basis: AdaptedVectors,
  rivals: readonly ScfState[] = [],
): Promise<StableSolutions> {
  const isOpenShell = field.electrons.alpha > field.electrons.beta;
  for (let symmetric = start; ; ) {
    const before = symmetric;
    let lowest = await minimiseByNewton(field, withoutSymmetry(before));
    const isSaddle = isLower(lowest, before);
    const swaps = isSaddle || isOpenShell ? bestSwaps(field, before) : [];
    // At a stretched bond, a stable open shell can still have a lower filling behind a barrier.
    const fillings = isSaddle
      ? [before, field.evaluate(nearestSymmetric(field, lowest, basis)), ...swaps]
      : swaps.filter(({ energy }) => energy < before.energy + MAX_RELAXATION);
    for (const filling of [...fillings, ...rivals]) {
      const retry = await minimiseByNewton(field, filling);
      const asSymmetric = isSameState(field, retry, before) && countLevels(field, retry) <= countLevels(field, before);
      if (asSymmetric && isLower(retry, symmetric)) symmetric = retry;
      else if (isLower(retry, lowest)) lowest = await minimiseByNewton(field, withoutSymmetry(retry));
    }
    if (symmetric === before) return { symmetric, broken: isLower(lowest, before) ? lowest : undefined };
  }
}

/**
 * Whether two solutions have the same total irrep. No symmetric circuit can turn one state into another that does not.
 * Stretched OH has a lower Sigma solution, though its ground state remains Pi.
 */
export function isSameState({ electrons }: MeanField, first: ScfState, second: ScfState): boolean {
  const irrepOf = ({ irreps }: ScfState): number =>
    irreps.slice(electrons.beta, electrons.alpha).reduce((a, b) => a ^ b, 0);
  return irrepOf(first) === irrepOf(second);
}

/**
 * The number of distinct orbital energies. Losing a symmetry beyond D2h, such as a linear molecule's, splits
 * levels.
 */
function countLevels(field: MeanField, state: ScfState): number {
  return degenerateLevels(canonicalise(field, state).energies.toSorted((a, b) => a - b)).length;
}

/** The natural orbitals of a state's density once that is made symmetric, the fullest first. */
function nearestSymmetric(
  { electrons, integrals }: MeanField,
  { vectors }: ScfState,
  basis: AdaptedVectors,
): AdaptedVectors {
  const density = densityOf(vectors, electrons.alpha).plus(densityOf(vectors, electrons.beta));
  const negated = density.plus(density, -2);
  return diagonaliseWithin(negated.between(basis.vectors.times(integrals.overlap)), basis);
}

/** The lowest states in which two frontier orbitals of different irreps have swapped fillings. */
function bestSwaps(field: MeanField, state: ScfState): ScfState[] {
  const { vectors, irreps } = canonicalise(field, state);
  const all = range(vectors.rows);
  const frontier = all.slice(Math.max(0, field.electrons.beta - FRONTIER), field.electrons.alpha + FRONTIER);
  const swaps = frontier.flatMap((p) =>
    frontier
      .filter((q) => field.occupation(q) < field.occupation(p) && irreps[q] !== irreps[p])
      .map((q) => all.with(p, q).with(q, p))
      .map((order) => field.evaluate({ vectors: vectors.pickRows(order), irreps: order.map((k) => irreps[k]) })),
  );
  // A swap within a degenerate level only turns the state.
  const others = swaps.filter(({ energy }) => Math.abs(energy - state.energy) > MIN_ENERGY_GAIN);
  return others.sort((a, b) => Math.round((a.energy - b.energy) / MIN_ENERGY_GAIN)).slice(0, SWAPS_TRIED);
}
