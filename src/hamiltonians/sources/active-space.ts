// The keys `active` and `freeze_core`, for molecules and for integrals from a file.

import {
  type ActiveWindow,
  type CoreOrbitals,
  checkWindowSize,
  type ProblemSize,
  type SizeLimit,
  windowFor,
  windowWithoutCore,
} from '../../chemistry/active-space.js';
import type { ElectronicStructure } from '../../chemistry/electronic-structure.js';
import { problemSizeOf } from '../../chemistry/orbitals/restrict.js';
import { locating } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { counted } from '../../text/format.js';
import type { Hamiltonian } from '../hamiltonian.js';
import type { HamiltonianSpec } from '../spec.js';

/** The frozen and the active orbitals. `core` is what `freeze_core: true` stands for. */
export function windowOf(
  spec: HamiltonianSpec,
  size: ProblemSize,
  core: CoreOrbitals,
  limit?: SizeLimit,
): ActiveWindow {
  const { active, freezeCore } = spec;
  const count = Number(freezeCore?.value ?? 0);
  const frozen = freezeCore?.value === true ? core : { count, ranks: range(Math.min(count, size.orbitals)) };
  const window = active
    ? locating(active.where, () => windowFor(size, active.value, frozen))
    : locating((freezeCore ?? spec).where, () => windowWithoutCore(size, frozen));
  locating((active ?? spec).where, () => checkWindowSize(size, window, core.count, limit));
  return window;
}

/** The size of a structure, if it has only some of the orbitals of the `whole`. */
export function activeSpaceOf(structure: ElectronicStructure, whole: ProblemSize): Hamiltonian['activeSpace'] {
  const { alpha, beta, orbitals } = problemSizeOf(structure);
  return orbitals < whole.orbitals ? { electrons: alpha + beta, orbitals } : undefined;
}

/** Such as "6 electrons in 6 active orbitals", if the spec restricts them at all. */
export function describeActiveSpace(structure: ElectronicStructure, spec: HamiltonianSpec): string | false {
  if (!spec.active && !spec.freezeCore?.value) return false;
  const { alpha, beta, orbitals } = problemSizeOf(structure);
  return `${counted(alpha + beta, 'electron')} in ${counted(orbitals, 'active orbital')}`;
}
