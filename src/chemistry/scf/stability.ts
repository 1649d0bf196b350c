// From a converged solution to a stable one. Rotations within irreps cannot mend a wrong count of electrons in each,
// so an instability is followed with no regard to symmetry, and other symmetric fillings are then tried.
import { range } from '../../linalg/vectors.js';
import { type AdaptedVectors, degenerateLevels, diagonaliseWithin, subset } from '../symmetry/adapted-basis.js';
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

export function withoutSymmetry<Orbitals extends AdaptedVectors>(orbitals: Orbitals): Orbitals {
  return { ...orbitals, irreps: orbitals.irreps.map(() => 0) };
}

/** Orbitals that were found without symmetry are all in one irrep. */
export const hasIrreps = ({ irreps }: AdaptedVectors): boolean => irreps.some((irrep) => irrep !== 0);

interface Alternatives {
  /** Other solutions that were met on the way. */
  readonly rivals?: readonly ScfState[];
  /** Whether a lower solution counts as symmetric whichever irrep it has. */
  readonly anyState?: boolean;
}

/** The stable solutions that `start` leads to. */
export async function stabilise(
  field: MeanField,
  start: ScfState,
  basis: AdaptedVectors,
  { rivals = [], anyState = false }: Alternatives = {},
): Promise<StableSolutions> {
  const canReplace = (state: ScfState, before: ScfState): boolean =>
    hasIrreps(state) === hasIrreps(before) &&
    (anyState || (isSameState(field, state, before) && countLevels(field, state) <= countLevels(field, before)));
  const minima = await minimiseEach(field, rivals);
  let symmetric = minima.reduce(
    (best, rival) => (isLower(rival, best) && canReplace(rival, start) ? rival : best),
    start,
  );
  for (;;) {
    const before = symmetric;
    let lowest = await minimiseByNewton(field, withoutSymmetry(before));
    for (const retry of [...(await minimiseEach(field, otherFillings(field, before, lowest, basis))), ...minima]) {
      if (isLower(retry, symmetric) && canReplace(retry, before)) symmetric = retry;
      else if (isLower(retry, lowest)) lowest = await minimiseByNewton(field, withoutSymmetry(retry));
    }
    if (symmetric === before) return { symmetric, broken: isLower(lowest, before) ? lowest : undefined };
  }
}

async function minimiseEach(field: MeanField, starts: readonly ScfState[]): Promise<ScfState[]> {
  const minima: ScfState[] = [];
  for (const start of starts) minima.push(await minimiseByNewton(field, start));
  return minima;
}

/** The symmetric states to try after `state`, which leads to `unrestrained` once it need not keep its symmetry. */
function otherFillings(field: MeanField, state: ScfState, unrestrained: ScfState, basis: AdaptedVectors): ScfState[] {
  if (isLower(unrestrained, state))
    return [state, field.evaluate(nearestSymmetric(field, unrestrained, basis)), ...bestSwaps(field, state)];
  if (field.electrons.alpha === field.electrons.beta) return [];
  // At a stretched bond, a stable open shell can still have a lower filling behind a barrier.
  return bestSwaps(field, state).filter(({ energy }) => energy < state.energy + MAX_RELAXATION);
}

/**
 * Whether two solutions have the same total irrep. No symmetric circuit can turn one state into another that does not.
 * Stretched OH has a lower Sigma solution, though its ground state remains Pi.
 */
export function isSameState({ electrons }: MeanField, first: ScfState, second: ScfState): boolean {
  const totalIrrep = ({ irreps }: ScfState): number =>
    irreps.slice(electrons.beta, electrons.alpha).reduce((a, b) => a ^ b, 0);
  return totalIrrep(first) === totalIrrep(second);
}

/**
 * The number of distinct orbital energies. Losing a symmetry beyond D2h, such as a linear molecule's, splits
 * levels.
 */
function countLevels(field: MeanField, state: ScfState): number {
  return degenerateLevels(canonicalise(field, state).energies.toSorted((a, b) => a - b)).length;
}

/** The natural orbitals of a state's density once that is made symmetric, the fullest first. `values` are negated. */
export function nearestSymmetric(
  { electrons, integrals }: MeanField,
  { vectors }: ScfState,
  basis: AdaptedVectors,
): AdaptedVectors & { values: number[] } {
  const density = densityOf(vectors, electrons.alpha).plus(densityOf(vectors, electrons.beta));
  const negated = density.plus(density, -2);
  return diagonaliseWithin(negated.between(basis.vectors.times(integrals.overlap)), basis);
}

/** The lowest states in which two frontier orbitals of different irreps have swapped fillings. */
function bestSwaps(field: MeanField, state: ScfState): ScfState[] {
  const orbitals = canonicalise(field, state);
  const { irreps } = orbitals;
  const all = range(irreps.length);
  const frontier = all.slice(Math.max(0, field.electrons.beta - FRONTIER), field.electrons.alpha + FRONTIER);
  const swaps = frontier.flatMap((p) =>
    frontier
      .filter((q) => field.occupation(q) < field.occupation(p) && irreps[q] !== irreps[p])
      .map((q) => field.evaluate(subset(orbitals, all.with(p, q).with(q, p)))),
  );
  // A swap within a degenerate level only turns the state.
  const others = swaps.filter(({ energy }) => Math.abs(energy - state.energy) > MIN_ENERGY_GAIN);
  return others.sort((a, b) => Math.round((a.energy - b.energy) / MIN_ENERGY_GAIN)).slice(0, SWAPS_TRIED);
}
