// The keys `active` and `freeze_core`, for molecules and for integrals from a file.
import {
  type ActiveSpace,
  checkSize,
  frozenCore,
  type Partition,
  type ProblemSize,
  partitionFor,
  type SizeLimit,
} from '../chemistry/active-space.js';
import type { ElectronicStructure } from '../chemistry/electronic-structure.js';
import { CORE_THRESHOLD, countCoreOrbitals, restrict, sizeOf } from '../chemistry/restrict.js';
import type { Warn } from '../errors.js';
import { counted } from '../text/format.js';
import type { ConfigNode } from './node.js';

/** `section` is the `hamiltonian` section, and `coreOrbitals` what `freeze_core: true` stands for. */
export function readPartition(
  section: ConfigNode,
  size: ProblemSize,
  coreOrbitals: number,
  limit?: SizeLimit,
): Partition {
  const active = section.child('active').as<ActiveSpace | undefined>();
  const freeze = section.child('freeze_core').as<boolean | number | undefined>();
  const [space, frozen] = [active.value, freeze.value === true ? coreOrbitals : Number(freeze.value ?? 0)];
  const partition = space
    ? active.locate(() => partitionFor(size, space, frozen))
    : freeze.locate(() => frozenCore(size, frozen));
  active.locate(() => checkSize(size, partition, coreOrbitals, limit));
  return partition;
}

export function applyActiveSpace(
  structure: ElectronicStructure,
  section: ConfigNode,
  warn: Warn,
  limit?: SizeLimit,
): ElectronicStructure {
  const coreOrbitals = countCoreOrbitals(structure);
  if (section.child('freeze_core').value === true) {
    warn(
      `integrals name no atoms, so freeze_core takes the ${counted(coreOrbitals, 'orbital')} below ${CORE_THRESHOLD} hartree for the core; give it a count to choose`,
    );
  }
  return restrict(structure, readPartition(section, sizeOf(structure), coreOrbitals, limit), warn);
}

/** Such as "6 electrons in 6 active orbitals", if the section restricts them at all. */
export function describeActiveSpace(structure: ElectronicStructure, section: ConfigNode): string | false {
  if (!section.child('active').value && !section.child('freeze_core').value) return false;
  const { alpha, beta, orbitals } = sizeOf(structure);
  return `${counted(alpha + beta, 'electron')} in ${counted(orbitals, 'active orbital')}`;
}
