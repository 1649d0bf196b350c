// A molecule's Hamiltonian: Hartree-Fock, the active space, and the mapping.

import {
  type ActiveWindow,
  activeSizeOf,
  checkWindowSize,
  type ProblemSize,
  type SizeLimit,
  warnOfSplitLevels,
} from '../../chemistry/active-space.js';
import { chargeOf, checkMovedAtoms, describeSpecialAtoms, formulaOf, type Molecule } from '../../chemistry/molecule.js';
import { canonicalSpace, checkedSize, withoutLargeIntegrals } from '../../chemistry/orbitals/canonical-space.js';
import { countCore, findCore } from '../../chemistry/orbitals/core.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { structureOf } from '../../chemistry/orbitals/structure.js';
import { genericRotation } from '../../chemistry/orbitals/transforms.js';
import { multiplicityOf } from '../../chemistry/spin.js';
import { symmetrized, warnOfNearSymmetry } from '../../chemistry/symmetry/near-symmetry.js';
import { InputError, locating } from '../../errors.js';
import { once } from '../../once.js';
import { fromIntegrals } from '../electronic.js';
import type { Electrons, Hamiltonian } from '../hamiltonian.js';
import { integralSentence } from '../integrals.js';
import type { BuildOptions, HamiltonianSpec, MoleculeSource } from '../spec.js';
import { activeSpaceOf, checkActiveSize, describeActiveSpace, windowOf } from './active-space.js';
import { electronLayoutOf } from './electrons.js';

export async function buildFromMolecule(
  source: MoleculeSource,
  spec: HamiltonianSpec,
  options: BuildOptions,
): Promise<Hamiltonian> {
  const { value: molecule, where } = source.molecule;
  const { orbitals, limit } = options;
  const space = await locating(where, async () => {
    if (orbitals) return givenSpace(molecule, orbitals, options);
    await checkMolecule(molecule, spec, limit);
    return hartreeFockSpace(molecule, spec, options);
  });
  checkActiveSize(spec, space.size, space.data.window, countCore(molecule.atoms), limit);
  const structure = await structureOf(space, options.progress);
  const hamiltonian = fromIntegrals(structure, electronLayoutOf(spec));
  return {
    ...hamiltonian,
    electrons: hamiltonian.electrons && { ...hamiltonian.electrons, formerHartreeFock: formerHartreeFock(space) },
    // Orbitals that are to be rotated need their integrals.
    orbitals: orbitals || spec.optimizeOrbitals || options.keepsIntegrals ? space : withoutLargeIntegrals(space),
    activeSpace: activeSpaceOf(structure, space.size),
    description: describe(source, spec, activeSizeOf(space.size, space.data.window)),
  };
}

/** The orbitals alone, however many are active. */
export async function orbitalsOfMolecule(
  source: MoleculeSource,
  spec: HamiltonianSpec,
  options: BuildOptions,
): Promise<{ space: OrbitalSpace; description: string }> {
  const { value: molecule, where } = source.molecule;
  const space = await locating(where, async () => {
    await plannedWindow(molecule, spec);
    return hartreeFockSpace(molecule, spec, options);
  });
  return { space, description: describe(source, spec, activeSizeOf(space.size, space.data.window)) };
}

/** The same Hamiltonian on the same qubits, over other orbitals of the same symmetries. */
export async function overOrbitals(hamiltonian: Hamiltonian, orbitals: OrbitalSpace): Promise<Hamiltonian> {
  const { integrals, nuclearRepulsion } = await structureOf(orbitals);
  const before = hamiltonian.electrons as Electrons;
  return {
    ...hamiltonian,
    sentence: once(() => integralSentence(integrals, before.encoding)),
    electrons: {
      ...before,
      integrals,
      nuclearRepulsion: nuclearRepulsion ?? undefined,
      formerHartreeFock: formerHartreeFock(orbitals),
    },
    orbitals,
  };
}

const formerHartreeFock = ({ data: { origin, hartreeFock } }: OrbitalSpace): number | undefined =>
  origin === 'optimized' || origin === 'rotated' ? hartreeFock : undefined;

/** Refuses all that can be refused before any integral: the size of the basis, and the active space. */
export async function checkMolecule(molecule: Molecule, spec: HamiltonianSpec, limit?: SizeLimit): Promise<void> {
  const window = await plannedWindow(molecule, spec);
  if (window) checkActiveSize(spec, checkedSize(molecule), window, countCore(molecule.atoms), limit);
}

/** A window of the size that the active space will have, unless only the orbitals can tell that. */
async function plannedWindow(molecule: Molecule, spec: HamiltonianSpec): Promise<ActiveWindow | undefined> {
  const [size, core] = [checkedSize(molecule), { count: countCore(molecule.atoms) }];
  if (isChosenByEnergy(spec)) return windowOf(spec, size, core);
  return (await import('./orbital-choice.js')).checkChoice(molecule, spec, size, core);
}

const isChosenByEnergy = ({ active, orbitalsFrom }: HamiltonianSpec): boolean =>
  !orbitalsFrom && (active?.value.kind ?? 'canonical') === 'canonical';

/** In radians. */
const NUDGE = 2e-3;

async function hartreeFockSpace(
  molecule: Molecule,
  spec: HamiltonianSpec,
  options: BuildOptions,
): Promise<OrbitalSpace> {
  const { warn, geometry } = options;
  if (geometry) checkMovedAtoms(molecule.atoms, geometry);
  const given = geometry ?? molecule.atoms;
  if (!molecule.symmetrize) warnOfNearSymmetry(given, warn);
  const canonical = await canonicalSpace(
    { ...molecule, atoms: molecule.symmetrize ? symmetrized(given) : given },
    warn,
    options,
  );
  const ranks = spec.freezeCore?.value === true ? await findCore(canonical) : undefined;
  const core = { count: countCore(molecule.atoms), ranks };
  const space = isChosenByEnergy(spec)
    ? canonical.withWindow(windowOf(spec, canonical.size, core))
    : await (await import('./orbital-choice.js')).chosenSpace(canonical, spec, core, warn);
  const { origin, window, energies = [] } = space.data;
  if (origin === 'canonical') warnOfSplitLevels(space.size, window, energies, warn);
  // Orbitals that start with a symmetry would keep it, even on a saddle point.
  const isNudged = molecule.breakSymmetry && spec.optimizeOrbitals && origin !== 'optimized';
  return isNudged ? space.withoutSymmetry().rotated(genericRotation(space.size.orbitals, NUDGE)) : space;
}

async function givenSpace(molecule: Molecule, space: OrbitalSpace, options: BuildOptions): Promise<OrbitalSpace> {
  const { frame, basis, electrons, window } = space.data;
  checkMovedAtoms(molecule.atoms, frame.atoms);
  const isSameBasis = basis.name === molecule.basis.name && basis.cartesian === molecule.basis.cartesian;
  if (!isSameBasis || electrons.alpha !== molecule.electrons.alpha || electrons.beta !== molecule.electrons.beta)
    throw new InputError("these orbitals have another basis set, charge or multiplicity than the molecule's");
  checkWindowSize(space.size, window, countCore(molecule.atoms), options.limit);
  return options.geometry ? space.movedTo(options.geometry, options) : space;
}

/** Such as "LiH, STO-3G, lengths in angstrom". */
function describe({ molecule, unit }: MoleculeSource, spec: HamiltonianSpec, active: ProblemSize): string {
  const { atoms, basis, electrons } = molecule.value;
  const [charge, multiplicity] = [chargeOf(molecule.value), multiplicityOf(electrons)];
  const facts = [
    formulaOf(atoms),
    charge !== 0 && `charge ${charge > 0 ? '+' : ''}${charge}`,
    multiplicity > 1 && `multiplicity ${multiplicity}`,
    basis.name,
    ...describeSpecialAtoms(atoms),
    describeActiveSpace(active, spec),
    `lengths in ${unit}`,
  ];
  return facts.filter(Boolean).join(', ');
}
