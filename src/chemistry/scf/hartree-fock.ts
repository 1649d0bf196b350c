// Restricted Hartree-Fock, closed or open shell: the lowest stable solution found that has the symmetry of the nuclei.

import { InputError, RunError } from '../../errors.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import type { BasisSet } from '../basis/basis-set.js';
import { placeShells, type Shell } from '../basis/shells.js';
import { hasOpenInnerShell } from '../elements.js';
import { type BasisIntegrals, basisIntegrals, type IntegralOptions } from '../integrals/basis-integrals.js';
import type { Atom, ElectronCounts } from '../molecule.js';
import { nuclearRepulsion } from '../molecule.js';
import { type AdaptedVectors, adaptedBasis, diagonaliseWithin, operateOnBasis } from '../symmetry/adapted-basis.js';
import { type SymmetryFrame, symmetricFrames } from '../symmetry/point-group.js';
import { type CanonicalOrbitals, reproducibleOrbitals } from './canonical.js';
import { iterateDiis } from './diis.js';
import { guessFock } from './guess.js';
import { MeanField, type ScfState } from './mean-field.js';
import { descend } from './newton.js';
import { hasIrreps, isLower, isSameState, type StableSolutions, stabilise } from './stability.js';

export interface HartreeFock {
  readonly energy: number;
  /** Where the basis functions stand, with the operations that the orbitals are adapted to. */
  readonly frame: SymmetryFrame;
  readonly orbitals: CanonicalOrbitals;
  readonly integrals: BasisIntegrals;
  /** The energy of a lower solution of less or of other symmetry, if one was found and passed over. */
  readonly brokenEnergy?: number;
}

/** Where a nearly dependent basis or a flat valley stops the descent early, a gradient this small will do. */
const MAX_FINAL_GRADIENT = 1e-6;

export function checkConverged(state: ScfState): void {
  const gradient = largestMagnitude(state.gradient.data);
  if (!(gradient < MAX_FINAL_GRADIENT))
    throw new RunError(`Hartree-Fock did not converge: the orbital gradient is still ${gradient.toExponential(1)}`);
}

/**
 * A guess with a smaller gap between its doubly filled and its empty orbitals, in hartree, may be filled wrongly.
 * Water at 2.4 times its bond length has 0.13, ozone 0.16 and naphthalene 0.22.
 */
const SMALL_GAP = { closedShell: 0.14, openShell: 0.25 };
/** How many further starts in a row must find nothing lower. */
const PATIENCE = { metal: 12, smallGap: 6 };

const PHASES = ['iterating', 'trying other starts', 'testing stability'];

interface FrameSolutions extends StableSolutions {
  readonly frame: SymmetryFrame;
  readonly shells: readonly Shell[];
  readonly field: MeanField;
}

export async function hartreeFock(
  atoms: readonly Atom[],
  basis: BasisSet,
  electrons: ElectronCounts,
  { breakSymmetry = false, ...options }: IntegralOptions & { breakSymmetry?: boolean } = {},
): Promise<HartreeFock> {
  const chosen = (solutions: FrameSolutions): ScfState => (breakSymmetry && solutions.broken) || solutions.symmetric;
  const [first, ...others] = symmetricFrames(atoms);
  let best = await solveInFrame(first, basis, electrons, options);
  // What breaks one subgroup may keep another, as the bonds of a square H4 do.
  for (const frame of best.broken ? others : []) {
    const solutions = await solveInFrame(frame, basis, electrons, options);
    if (isLower(chosen(solutions), chosen(best))) best = solutions;
  }

  const state = chosen(best);
  checkConverged(state);
  const keepsSymmetry = state === best.symmetric || hasIrreps(state);
  const repulsion = nuclearRepulsion(best.frame.atoms);
  return {
    energy: repulsion + state.energy,
    frame: keepsSymmetry ? best.frame : { ...best.frame, operations: best.frame.operations.slice(0, 1) },
    orbitals: reproducibleOrbitals(best.field, state, best.shells),
    integrals: best.field.integrals,
    brokenEnergy: best.broken && !breakSymmetry ? repulsion + best.broken.energy : undefined,
  };
}

async function solveInFrame(
  frame: SymmetryFrame,
  basis: BasisSet,
  electrons: ElectronCounts,
  options: IntegralOptions,
): Promise<FrameSolutions> {
  const shells = placeShells(frame.atoms, basis);
  const operations = frame.operations.map((operation) => operateOnBasis(operation, shells));
  const integrals = await basisIntegrals(frame.atoms, shells, operations, options);
  const adapted = adaptedBasis(integrals.overlap, frame.operations, operations);
  if (adapted.irreps.length < electrons.alpha) {
    const functions = counted(adapted.irreps.length, 'independent function');
    throw new InputError(
      `${basis.name} has only ${functions} here, too few for the electrons; take a larger basis set`,
    );
  }
  let [phase, matrices] = [0, 0];
  const field = new MeanField(integrals, electrons, () =>
    options.progress?.({
      stage: 'Hartree-Fock',
      done: phase,
      total: PHASES.length,
      note: `${PHASES[phase]}, Fock matrix ${++matrices}`,
    }),
  );
  const guess = await guessFock(frame.atoms, basis, integrals);
  const start = diagonaliseWithin(guess.between(adapted.vectors), adapted);
  const [solution, ...rivals] = await converge(field, start);
  phase++;
  const isOpenShell = electrons.alpha > electrons.beta;
  const isOpenShellMetal = isOpenShell && frame.atoms.some(isMetal);
  const gap = start.values[electrons.alpha] - start.values[electrons.beta - 1];
  if (isOpenShellMetal || gap < (isOpenShell ? SMALL_GAP.openShell : SMALL_GAP.closedShell)) {
    const { searchStarts } = await import('./starts.js');
    rivals.push(...(await searchStarts(field, solution, start, isOpenShellMetal ? PATIENCE.metal : PATIENCE.smallGap)));
  }
  phase++;
  // Which state of a metal the first start leads to is chance, so there is no reason to keep to it.
  return {
    frame,
    shells,
    field,
    ...(await stabilise(field, solution, adapted, { rivals, anyState: isOpenShellMetal })),
  };
}

const isMetal = ({ element, ghost }: Atom): boolean => !ghost && hasOpenInnerShell(element);

/**
 * The solution, and then any rival to it. At a stretched bond DIIS throws charge from atom to atom, and may end in a
 * high minimum or in another electronic state. Descent can do neither.
 */
async function converge(field: MeanField, start: AdaptedVectors): Promise<ScfState[]> {
  const { state, erratic } = await iterateDiis(field, start);
  const iterated = await descend(field, state);
  if (!erratic) return [iterated];
  const descended = await descend(field, field.evaluate(start));
  if (!isLower(iterated, descended)) return [descended];
  return isSameState(field, iterated, descended) ? [iterated] : [descended, iterated];
}
