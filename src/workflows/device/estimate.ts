import { BIT_ORDERS, type BitOrder, readCounts } from '../../config/device/counts.js';
import { unlessRefused, type Warn } from '../../errors.js';
import type { MitigatedEnergy } from '../../estimation/mitigation/combine.js';
import { reduceMitigated } from '../../estimation/mitigation/reduce.js';
import { type Mean, reduce } from '../../estimation/shots/reduce.js';
import { totalOf } from '../../linalg/vectors.js';
import { type MitigationFields, mitigationFields } from '../shared/mitigation.js';
import { openJob } from './index-file.js';

/** The result of `ritz estimate`, under the names that `--json` prints. */
export interface EstimateResult extends Partial<MitigationFields> {
  readonly energy: number;
  /** Null where a circuit had a single shot, which shows no spread. */
  readonly standard_error: number | null;
  /** The same as `energy` where the circuits were compiled with no mitigation. */
  readonly unmitigated_energy: number;
  readonly unit: string | null;
  readonly qubits: number;
  readonly circuits: number;
  readonly total_shots: number;
}

/** The energy that a device's counts give. They are a path, or what such a file would hold. */
export function estimateEnergy(
  folder: string,
  saved: string | object,
  { bitOrder, warn }: { readonly bitOrder?: BitOrder; readonly warn: Warn },
): EstimateResult {
  const job = openJob(folder);
  const { plan, mitigated, files, unit } = job;
  const counts = readCounts(saved, job, bitOrder, warn);

  function resultOf({ value, standardError }: Mean, fields?: MitigationFields): EstimateResult {
    if (standardError === null)
      warn('a circuit has a single shot, which shows no spread, so there is no standard error');
    return {
      energy: value,
      standard_error: standardError,
      unmitigated_energy: value,
      ...fields,
      unit,
      qubits: plan.qubits,
      circuits: files.length,
      total_shots: totalOf(counts.map((each) => totalOf(each.counts))),
    };
  }
  if (!mitigated) return resultOf(reduce(plan, counts));
  const energy = reduceMitigated(mitigated, counts);
  const other = BIT_ORDERS.find((order) => order !== bitOrder);
  if (bitOrder && (mitigated.recipe.reference || mitigated.recipe.postSelection)) {
    const mirrored = unlessRefused(() =>
      reduceMitigated(
        mitigated,
        readCounts(saved, job, other, () => {}),
      ),
    );
    if (mirrored && fitsBetter(mirrored, energy))
      warn(`the counts agree far better with what is known of their circuits under --bit-order ${other}; check it`);
  }
  return resultOf(energy, mitigationFields(mitigated.recipe, energy, warn));
}

/**
 * The wrong bit order mostly breaks the symmetries, or puts the reference far from its known energy. It needs a warning,
 * since the reference's shift then makes the result look sound.
 */
function fitsBetter(other: MitigatedEnergy, given: MitigatedEnergy): boolean {
  const [shift, otherShift] = [given, other].map(({ shift = 0 }) => Math.abs(shift));
  const margin = 5 * (given.standardError ?? 0);
  return shift > 4 * otherShift + margin || (other.kept ?? 0) > 2 * (given.kept ?? 1);
}
