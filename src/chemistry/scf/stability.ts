// From a converged solution to a stable one. Rotations within irreps cannot mend a wrong count of electrons in each,
// so an instability is followed with no regard to symmetry, and other symmetric fillings are then tried.
import { range } from '../../linalg/vectors.js';
import { type AdaptedVectors, degenerateLevels, diagonaliseWithin } from '../symmetry/adapted-basis.js';
import { canonicalise } from './canonical.js';
import { densityOf, type MeanField, type State } from './mean-field.js';
import { findInstability, minimise } from './newton.js';

export interface Solutions {
  readonly symmetric: State;
  /** Present if the symmetric solution is a saddle point, from which this one lies downhill. */
  readonly broken?: State;
}

/** A solution must be lower by this to count as another one. */
export const LOWER = 1e-7;
/** How many doubly filled orbitals, and as many empty ones, may change their filling. */
const FRONTIER = 4;

const withoutSymmetry = (state: State): State => ({ ...state, irreps: state.irreps.map(() => 0) });

export async function stabilise(field: MeanField, start: State, basis: AdaptedVectors): Promise<Solutions> {
  if (!(await findInstability(field, withoutSymmetry(start)))) return { symmetric: start };
  for (let symmetric = start; ; ) {
    const before = symmetric;
    const broken = await minimise(field, withoutSymmetry(before));
    if (broken.energy > before.energy - LOWER) return { symmetric };
    for (const filling of [
      before,
      field.evaluate(nearestSymmetric(field, broken, basis)),
      ...bestSwap(field, before),
    ]) {
      const retry = await minimise(field, filling);
      const asSymmetric = countLevels(field, retry) <= countLevels(field, before);
      if (asSymmetric && retry.energy < symmetric.energy - LOWER) symmetric = retry;
    }
    if (symmetric === before) return { symmetric, broken };
  }
}

/** Irreps know only a subgroup. A loss of the rest, such as a linear molecule's axis, shows as levels that split. */
function countLevels(field: MeanField, state: State): number {
  return degenerateLevels(canonicalise(field, state).energies.toSorted((a, b) => a - b)).length;
}

/** The natural orbitals of a state's density once that is made symmetric, the fullest first. */
function nearestSymmetric(
  { electrons, integrals }: MeanField,
  { vectors }: State,
  basis: AdaptedVectors,
): AdaptedVectors {
  const density = densityOf(vectors, electrons.alpha).plus(densityOf(vectors, electrons.beta));
  const negated = density.plus(density, -2);
  return diagonaliseWithin(negated.between(basis.vectors.times(integrals.overlap)), basis);
}

/** The lowest state in which two frontier orbitals of different irreps have swapped fillings, if any two can. */
function bestSwap(field: MeanField, state: State): State[] {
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
  const others = swaps.filter(({ energy }) => Math.abs(energy - state.energy) > LOWER);
  return others.sort((a, b) => Math.round((a.energy - b.energy) / LOWER)).slice(0, 1);
}
