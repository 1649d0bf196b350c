// groups.json: the measurement plan that goes to a device with its circuits, and turns their counts into an energy.
// `groups` alone gives the unmitigated energy, so a program that knows nothing of mitigation can still read it.

import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { type DeviceJob, readJob } from '../../config/device/job.js';
import { InputError } from '../../errors.js';
import { type Recipe, variantsOf } from '../../estimation/mitigation/combine.js';
import { type MitigatedPlan, roleOf } from '../../estimation/mitigation/plan.js';
import { denseTerms } from '../../pauli/sentence.js';
import { FORMAT_VERSIONS, readStored } from '../folder/stored.js';

export const INDEX_FILE = 'groups.json';

export function indexOf({ plan, mitigated, files, unit }: DeviceJob, shots?: readonly number[]) {
  const checksOf = (group: number) =>
    mitigated?.groups[group].checks.map(({ value, terms }) => ({ value, terms: denseTerms(terms, plan.qubits) }));
  return {
    format_version: FORMAT_VERSIONS.groups,
    energy:
      'constant + the sum over all terms of coefficient * mean over shots of (-1)^(the sum of bit q for each q where letter q of the word is Z)',
    bit_order: "Letter 0 is the leftmost, and bit q is meas[q]. Qiskit's counts have bit 0 rightmost.",
    qubits: plan.qubits,
    unit,
    method: plan.method,
    relation: plan.relation,
    allocation: plan.allocation,
    constant: plan.constant,
    groups: plan.circuits.map(({ diagonal, share }, group) => ({
      file: files[group],
      share,
      shots: shots?.[group] ?? null,
      terms: denseTerms(diagonal, plan.qubits),
      ...(mitigated?.recipe.postSelection && { checks: checksOf(group) }),
    })),
    mitigation: mitigated ? storedRecipe(mitigated.recipe) : null,
    mitigation_circuits: files.slice(plan.circuits.length).map((file, i) => {
      const circuit = plan.circuits.length + i;
      return { file, shots: shots?.[circuit] ?? null, ...(mitigated && storedRole(mitigated, circuit)) };
    }),
  };
}

function storedRecipe({ readout, postSelection, zne, asymptote, reference, referenceEnergy }: Recipe) {
  return {
    readout,
    post_selection: postSelection,
    zne: zne ? { ...zne, ...(zne.fit === 'exponential' && { asymptote }) } : null,
    reference_energy: reference ? referenceEnergy : null,
  };
}

function storedRole(plan: MitigatedPlan, circuit: number) {
  const role = roleOf(plan, circuit);
  if (role.kind === 'calibration') return { prepared: role.prepared };
  const { scale, isReference } = variantsOf(plan.recipe)[role.variant];
  return { group: role.group, scale, reference: isReference };
}

/** `path` is the folder that `compile --groups` wrote, or its index. */
export function openJob(path: string): DeviceJob {
  const file = statSync(path, { throwIfNoEntry: false })?.isFile() ? path : join(path, INDEX_FILE);
  if (!existsSync(file))
    throw new InputError(`there is no ${file}; name the folder that \`ritz compile --groups\` wrote`);
  // This refuses the file of a later release, whose layout may be another.
  readStored(file, 'groups');
  return readJob(file);
}
