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

/** The orbitals that must stay frozen. `core` is what `freeze_core: true` stands for. */
export function frozenOf({ freezeCore }: HamiltonianSpec, size: ProblemSize, core: CoreOrbitals): CoreOrbitals {
  const count = Number(freezeCore?.value ?? 0);
  return freezeCore?.value === true ? core : { count, ranks: range(Math.min(count, size.orbitals)) };
}

/** The frozen and the active orbitals that the counts or the list in `active` name. */
export function windowOf(spec: HamiltonianSpec, size: ProblemSize, core: CoreOrbitals): ActiveWindow {
  const { active, freezeCore } = spec;
  const frozen = frozenOf(spec, size, core);
  return active
    ? locating(active.where, () => windowFor(size, active.value.kind === 'irreps' ? {} : active.value, frozen))
    : locating((freezeCore ?? spec).where, () => windowWithoutCore(size, frozen));
}

/** Refuses a window that is too large, at the key that chose it. */
export function checkActiveSize(
  spec: HamiltonianSpec,
  size: ProblemSize,
  window: ActiveWindow,
  coreOrbitals: number,
  limit?: SizeLimit,
): void {
  locating((spec.active ?? spec).where, () => checkWindowSize(size, window, coreOrbitals, limit));
}

/** The size of a structure, if it has only some of the orbitals of the `whole`. */
export function activeSpaceOf(structure: ElectronicStructure, whole: ProblemSize): Hamiltonian['activeSpace'] {
  const { alpha, beta, orbitals } = problemSizeOf(structure);
  return orbitals < whole.orbitals ? { electrons: alpha + beta, orbitals } : undefined;
}

/** Such as "6 electrons in 6 active orbitals", if the spec restricts them at all. */
export function describeActiveSpace({ alpha, beta, orbitals }: ProblemSize, spec: HamiltonianSpec): string | false {
  if (!spec.active && !spec.freezeCore?.value) return false;
  const labels = spec.active?.value.kind === 'avas' && spec.active.value.labels.map(({ value }) => value).join(' and ');
  const kind = spec.active?.value.kind === 'natural' ? 'active natural orbital' : 'active orbital';
  return `${counted(alpha + beta, 'electron')} in ${counted(orbitals, kind)}${labels ? ` from ${labels}` : ''}`;
}
