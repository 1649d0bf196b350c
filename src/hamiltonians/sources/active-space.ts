// The keys `active` and `freeze_core`, for molecules and for integrals from a file.
import {
  type Core,
  checkSize,
  frozenCore,
  type Partition,
  type ProblemSize,
  partitionFor,
  type SizeLimit,
} from '../../chemistry/active-space.js';
import type { ElectronicStructure } from '../../chemistry/electronic-structure.js';
import { sizeOf } from '../../chemistry/restrict.js';
import { locating } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import type { HamiltonianSpec } from '../spec.js';

/** The frozen and the active orbitals. `core` is what `freeze_core: true` stands for. */
export function partitionOf(spec: HamiltonianSpec, size: ProblemSize, core: Core, limit?: SizeLimit): Partition {
  const { active, freezeCore } = spec;
  const count = Number(freezeCore?.value ?? 0);
  const frozen = freezeCore?.value === true ? core : { count, ranks: range(Math.min(count, size.orbitals)) };
  const partition = active
    ? locating(active.where, () => partitionFor(size, active.value, frozen))
    : locating((freezeCore ?? spec).where, () => frozenCore(size, frozen));
  locating((active ?? spec).where, () => checkSize(size, partition, core.count, limit));
  return partition;
}

/** Such as "6 electrons in 6 active orbitals", if the spec restricts them at all. */
export function describeActiveSpace(structure: ElectronicStructure, spec: HamiltonianSpec): string | false {
  if (!spec.active && !spec.freezeCore?.value) return false;
  const { alpha, beta, orbitals } = sizeOf(structure);
  return `${counted(alpha + beta, 'electron')} in ${counted(orbitals, 'active orbital')}`;
}
