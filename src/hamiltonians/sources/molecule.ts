// A molecule's Hamiltonian: Hartree-Fock, the active space, and the mapping.

import { checkWindowSize, type SizeLimit, warnOfSplitLevels } from '../../chemistry/active-space.js';
import type { ElectronicStructure } from '../../chemistry/electronic-structure.js';
import { checkMovedAtoms, countElectrons, formulaOf, type Molecule } from '../../chemistry/molecule.js';
import { canonicalSpace, checkedSize, withoutLargeIntegrals } from '../../chemistry/orbitals/canonical-space.js';
import { countCore, findCore } from '../../chemistry/orbitals/core.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { structureOf } from '../../chemistry/orbitals/structure.js';
import { symmetrized, warnOfNearSymmetry } from '../../chemistry/symmetry/near-symmetry.js';
import { InputError, locating } from '../../errors.js';
import { fromIntegrals } from '../electronic.js';
import type { Hamiltonian } from '../hamiltonian.js';
import type { BuildOptions, HamiltonianSpec, MoleculeSource } from '../spec.js';
import { activeSpaceOf, describeActiveSpace, windowOf } from './active-space.js';
import { electronLayoutOf } from './electrons.js';

export async function buildFromMolecule(
  source: MoleculeSource,
  spec: HamiltonianSpec,
  options: BuildOptions,
): Promise<Hamiltonian> {
  const { value: molecule, where } = source.molecule;
  const { orbitals } = options;
  const space = await locating(where, () =>
    orbitals ? givenSpace(molecule, orbitals, options) : hartreeFockSpace(molecule, spec, options),
  );
  const structure = await structureOf(space, options.progress);
  return {
    ...fromIntegrals(structure, electronLayoutOf(spec)),
    // A caller that brings orbitals is likely to go on rotating them, and so needs their integrals.
    orbitals: orbitals ? space : withoutLargeIntegrals(space),
    activeSpace: activeSpaceOf(structure, space.size),
    description: describe(source, spec, structure),
  };
}

/** Refuses all that can be refused before any integral: the size of the basis, and the active space. */
export function checkMolecule(molecule: Molecule, spec: HamiltonianSpec, limit?: SizeLimit): void {
  windowOf(spec, checkedSize(molecule), { count: countCore(molecule.atoms) }, limit);
}

async function hartreeFockSpace(
  molecule: Molecule,
  spec: HamiltonianSpec,
  options: BuildOptions,
): Promise<OrbitalSpace> {
  const { warn, progress, limit, geometry } = options;
  if (geometry) checkMovedAtoms(molecule.atoms, geometry);
  checkMolecule(molecule, spec, limit);
  const given = geometry ?? molecule.atoms;
  if (!molecule.symmetrize) warnOfNearSymmetry(given, warn);
  const space = await canonicalSpace(
    { ...molecule, atoms: molecule.symmetrize ? symmetrized(given) : given },
    warn,
    progress,
  );
  const ranks = spec.freezeCore?.value === true ? await findCore(space) : undefined;
  const window = windowOf(spec, space.size, { count: countCore(molecule.atoms), ranks }, limit);
  warnOfSplitLevels(space.size, window, space.data.energies ?? [], warn);
  return space.withWindow(window);
}

async function givenSpace(molecule: Molecule, space: OrbitalSpace, options: BuildOptions): Promise<OrbitalSpace> {
  const { frame, basis, electrons, window } = space.data;
  checkMovedAtoms(molecule.atoms, frame.atoms);
  const isSameBasis = basis.name === molecule.basis.name && basis.cartesian === molecule.basis.cartesian;
  if (!isSameBasis || electrons.alpha !== molecule.electrons.alpha || electrons.beta !== molecule.electrons.beta)
    throw new InputError("these orbitals have another basis set, charge or multiplicity than the molecule's");
  checkWindowSize(space.size, window, countCore(molecule.atoms), options.limit);
  return options.geometry ? space.movedTo(options.geometry) : space;
}

/** Such as "LiH, STO-3G, lengths in angstrom". */
function describe({ molecule, unit }: MoleculeSource, spec: HamiltonianSpec, structure: ElectronicStructure): string {
  const { atoms, basis, electrons } = molecule.value;
  const charge = countElectrons(atoms, 0) - electrons.alpha - electrons.beta;
  const multiplicity = electrons.alpha - electrons.beta + 1;
  const facts = [
    formulaOf(atoms),
    charge !== 0 && `charge ${charge > 0 ? '+' : ''}${charge}`,
    multiplicity > 1 && `multiplicity ${multiplicity}`,
    basis.name,
    describeActiveSpace(structure, spec),
    `lengths in ${unit}`,
  ];
  return facts.filter(Boolean).join(', ');
}
