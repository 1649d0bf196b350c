// Restricted Hartree-Fock, closed or open shell: the lowest stable solution that has the symmetry of the nuclei.
import { InputError, RunError } from '../../errors.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import type { BasisSet } from '../basis/basis-set.js';
import { placeShells, type Shell } from '../basis/shells.js';
import { type BasisIntegrals, basisIntegrals } from '../integrals/basis-integrals.js';
import type { Atom, ElectronCounts } from '../molecule.js';
import { nuclearRepulsion } from '../molecule.js';
import { type AdaptedVectors, adaptedBasis, diagonaliseWithin, operateOnBasis } from '../symmetry/adapted-basis.js';
import { type Frame, symmetricFrames } from '../symmetry/point-group.js';
import { type CanonicalOrbitals, reproducibleOrbitals } from './canonical.js';
import { iterateDiis } from './diis.js';
import { guessFock } from './guess.js';
import { densityOf, MeanField, type State } from './mean-field.js';
import { descend, findInstability, minimise } from './newton.js';

export interface HartreeFock {
  readonly energy: number;
  readonly nuclearRepulsion: number;
  readonly orbitals: CanonicalOrbitals;
  readonly integrals: BasisIntegrals;
  /** The energy of a lower solution that breaks the symmetry, if one was found and passed over. */
  readonly brokenEnergy?: number;
}

/** A solution must be lower by this to count as another one. */
const LOWER = 1e-7;
/** Where a nearly dependent basis or a flat valley stops the descent early, a gradient this small will do. */
const GOOD_ENOUGH = 1e-6;

interface Search {
  readonly frame: Frame;
  readonly shells: readonly Shell[];
  readonly field: MeanField;
  readonly symmetric: State;
  readonly broken?: State;
}

export async function hartreeFock(
  atoms: readonly Atom[],
  basis: BasisSet,
  electrons: ElectronCounts,
  breakSymmetry = false,
): Promise<HartreeFock> {
  const chosen = (search: Search): State => (breakSymmetry && search.broken) || search.symmetric;
  const [first, ...others] = symmetricFrames(atoms);
  let best = await searchIn(first, basis, electrons);
  // What breaks one subgroup may keep another, as the bonds of a square H4 do.
  for (const frame of best.broken ? others : []) {
    const search = await searchIn(frame, basis, electrons);
    if (chosen(search).energy < chosen(best).energy - LOWER) best = search;
  }

  const state = chosen(best);
  const slope = largestMagnitude(state.gradient.data);
  if (!(slope < GOOD_ENOUGH)) {
    throw new RunError(
      `Hartree-Fock did not converge: the orbital gradient is still ${slope.toExponential(1)}; check the geometry and its unit, the charge and the multiplicity`,
    );
  }
  const repulsion = nuclearRepulsion(best.frame.atoms);
  return {
    energy: repulsion + state.energy,
    nuclearRepulsion: repulsion,
    orbitals: reproducibleOrbitals(best.field, state, best.shells),
    integrals: best.field.integrals,
    brokenEnergy: best.broken && !breakSymmetry ? repulsion + best.broken.energy : undefined,
  };
}

async function searchIn(frame: Frame, basis: BasisSet, electrons: ElectronCounts): Promise<Search> {
  const shells = placeShells(frame.atoms, basis);
  const operations = frame.operations.map((operation) => operateOnBasis(operation, shells));
  const integrals = await basisIntegrals(frame.atoms, shells, operations);
  const adapted = adaptedBasis(integrals.overlap, frame.operations, operations);
  if (adapted.irreps.length < electrons.alpha) {
    const functions = counted(adapted.irreps.length, 'independent function');
    throw new InputError(
      `${basis.name} has only ${functions} here, too few for the electrons; take a larger basis set`,
    );
  }
  const field = new MeanField(integrals, electrons);
  const guess = await guessFock(frame.atoms, basis, integrals);
  const start = diagonaliseWithin(guess.between(adapted.vectors), adapted);
  const solution = await descend(field, await iterateDiis(field, start));
  return { frame, shells, field, ...(await stabilise(field, solution, adapted)) };
}

const withoutSymmetry = (state: State): State => ({ ...state, irreps: state.irreps.map(() => 0) });

/**
 * Rotations within irreps cannot mend a wrong count of electrons in each. So an instability is followed with no regard
 * to symmetry, and the symmetric orbitals nearest to where that ends are tried as a new start.
 */
async function stabilise(
  field: MeanField,
  start: State,
  adapted: AdaptedVectors,
): Promise<{ symmetric: State; broken?: State }> {
  if (!(await findInstability(field, withoutSymmetry(start)))) return { symmetric: start };
  for (let symmetric = await minimise(field, start); ; ) {
    const broken = await minimise(field, withoutSymmetry(symmetric));
    if (broken.energy > symmetric.energy - LOWER) return { symmetric };
    const retry = await minimise(field, field.evaluate(nearestSymmetric(field, broken, adapted)));
    if (retry.energy > symmetric.energy - LOWER) return { symmetric, broken };
    symmetric = retry;
  }
}

/** The natural orbitals of a state's density once that is made symmetric, the fullest first. */
function nearestSymmetric(
  { electrons, integrals }: MeanField,
  { vectors }: State,
  adapted: AdaptedVectors,
): AdaptedVectors {
  const density = densityOf(vectors, electrons.alpha).plus(densityOf(vectors, electrons.beta));
  const negated = density.plus(density, -2);
  return diagonaliseWithin(negated.between(adapted.vectors.times(integrals.overlap)), adapted);
}
