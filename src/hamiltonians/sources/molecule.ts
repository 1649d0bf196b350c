// A molecule's Hamiltonian: Hartree-Fock, the active space, and the mapping.
import type { ElectronicStructure } from '../../chemistry/electronic-structure.js';
import { coreOrbitalsOf } from '../../chemistry/elements.js';
import { molecularStructure } from '../../chemistry/molecular-structure.js';
import { countElectrons, formulaOf } from '../../chemistry/molecule.js';
import { locating } from '../../errors.js';
import { fromIntegrals } from '../electronic.js';
import type { Hamiltonian } from '../hamiltonian.js';
import type { BuildOptions, HamiltonianSpec, MoleculeSource } from '../spec.js';
import { describeActiveSpace, partitionOf } from './active-space.js';
import { layoutOf } from './electrons.js';

export async function buildFromMolecule(
  source: MoleculeSource,
  spec: HamiltonianSpec,
  { warn, limit, geometry }: BuildOptions,
): Promise<Hamiltonian> {
  const { value: molecule, where } = source.molecule;
  const atoms = geometry ?? molecule.atoms;
  const coreOrbitals = atoms.reduce((sum, { element }) => sum + coreOrbitalsOf(element), 0);
  const structure = await locating(where, () =>
    molecularStructure({ ...molecule, atoms }, (size) => partitionOf(spec, size, coreOrbitals, limit), warn),
  );
  return { ...fromIntegrals(structure, layoutOf(spec)), description: describe(source, spec, structure) };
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
