// A Hamiltonian from integrals over orbitals that another program made.
import { departureFromHartreeFock, lowestDeterminant } from '../../chemistry/determinant.js';
import type { ElectronicStructure } from '../../chemistry/electronic-structure.js';
import { CORE_THRESHOLD, countCoreOrbitals, problemSizeOf, restrict } from '../../chemistry/orbitals/restrict.js';
import type { Warn } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import { fromIntegrals } from '../electronic.js';
import type { Hamiltonian } from '../hamiltonian.js';
import type { BuildOptions, HamiltonianSpec, IntegralsSource } from '../spec.js';
import { activeSpaceOf, checkActiveSize, describeActiveSpace, windowOf } from './active-space.js';
import { electronLayoutOf, spinCountsOf } from './electrons.js';

export function buildFromIntegrals(source: IntegralsSource, spec: HamiltonianSpec, options: BuildOptions): Hamiltonian {
  const { warn, limit } = options;
  const whole = refilled(source.structure, spec, warn);
  const coreOrbitals = countCoreOrbitals(whole);
  if (spec.freezeCore?.value === true) {
    warn(
      `integrals name no atoms, so freeze_core takes the ${counted(coreOrbitals, 'orbital')} below ${CORE_THRESHOLD} hartree for the core; give it a count to choose`,
    );
  }
  const core = { count: coreOrbitals, ranks: range(coreOrbitals) };
  const window = windowOf(spec, problemSizeOf(whole), core);
  checkActiveSize(spec, problemSizeOf(whole), window, coreOrbitals, limit);
  const structure = restrict(whole, window, warn);
  const facts = [source.description, describeActiveSpace(problemSizeOf(structure), spec)];
  return {
    ...fromIntegrals(structure, electronLayoutOf(spec)),
    activeSpace: activeSpaceOf(structure, problemSizeOf(whole)),
    description: facts.filter(Boolean).join(', '),
  };
}

/** The same orbitals, with the spec's electrons in place of the file's. */
function refilled(structure: ElectronicStructure, spec: HamiltonianSpec, warn: Warn): ElectronicStructure {
  if (!spec.electrons && !spec.multiplicity) return structure;
  const { orbitals, alpha, beta } = problemSizeOf(structure);
  const counts = spinCountsOf(spec, orbitals, { count: alpha + beta, multiplicity: alpha - beta + 1 });
  const { integrals } = structure;
  const reference = lowestDeterminant(integrals, counts.alpha, counts.beta);
  if (departureFromHartreeFock(integrals, reference) && !departureFromHartreeFock(integrals, structure.reference)) {
    warn(
      `the file's orbitals are Hartree-Fock orbitals for ${alpha} alpha and ${beta} beta electrons, but not for ${counts.alpha} and ${counts.beta}, ` +
        'so no Hartree-Fock or MP2 energy is reported; exact energies are not affected',
    );
  }
  return { ...structure, reference };
}
