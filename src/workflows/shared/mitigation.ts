import { refuse, type Warn } from '../../errors.js';
import type { EstimatorPlan } from '../../estimation/estimator.js';
import { isNoisy } from '../../estimation/estimator.js';
import type { MitigatedEnergy, Recipe } from '../../estimation/mitigation/combine.js';
import { type Fit, mitigationText } from '../../estimation/mitigation/methods.js';
import { counted } from '../../text/format.js';
import type { Experiment } from '../../vqe/experiment.js';

/** The energy of the circuit when it is folded to one scale of the noise. */
export interface ScaledEnergy {
  readonly scale: number;
  readonly energy: number;
  readonly standard_error: number | null;
}

/** What zero-noise extrapolation rests on. */
export interface Extrapolation {
  /** `linear` where an exponential was asked for, and none fits. */
  readonly fit: Fit;
  /** What an exponential decays to: the energy of the maximally mixed state. */
  readonly asymptote?: number;
  /** After readout correction and post-selection, and before the reference's shift. */
  readonly points: readonly ScaledEnergy[];
}

/** What a result gains under a mitigation. Its `energy` and `standard_error` are then the mitigated ones. */
export interface MitigationFields {
  /** The methods in a line. */
  readonly mitigation: string;
  /** From the same shots, with no correction of any kind. */
  readonly unmitigated_energy: number;
  readonly unmitigated_standard_error: number | null;
  /** With `post-selection`: the share of the shots that passed, in the unfolded circuits that can check a symmetry. */
  readonly kept_share?: number;
  /** With `zne`. */
  readonly extrapolation?: Extrapolation;
  /** With `reference`: what it added to the energy. */
  readonly reference_shift?: number;
}

/** Undefined without a mitigation. It warns where a method had to give way. */
export function mitigationFields(
  recipe: Recipe | undefined,
  energy: MitigatedEnergy | undefined,
  warn: Warn,
): MitigationFields | undefined {
  if (!recipe || !energy) return undefined;
  const { unmitigated, variants, kept, unchecked, shift, fit } = energy;
  const { zne, asymptote } = recipe;
  if (unchecked)
    warn(`post-selection kept all the shots of ${counted(unchecked, 'circuit')} in which fewer than two passed`);
  if (zne && fit !== zne.fit)
    warn('the folded energies are too near the mixed state for an exponential, so the extrapolation is linear');
  const points = zne?.scales.map((scale, i) => ({
    scale,
    energy: variants[i].value,
    standard_error: variants[i].standardError,
  }));
  return {
    mitigation: mitigationText(recipe),
    unmitigated_energy: unmitigated.value,
    unmitigated_standard_error: unmitigated.standardError,
    kept_share: kept,
    extrapolation: fit && points && { fit, ...(fit === 'exponential' && { asymptote }), points },
    reference_shift: shift,
  };
}

/** Refuses what a mitigation cannot be combined with, and warns where it does less than the user may think. */
export function checkMitigation(experiment: Experiment, plan: EstimatorPlan, warn: Warn): void {
  const { mitigation, noise, sampling } = plan.settings;
  if (!mitigation) return;
  const { readout, zne, reference } = mitigation.value;
  if (experiment.states.value > 1)
    refuse(experiment.states, 'mitigation corrects the energy of one state; leave out states, or mitigation');
  if (!isNoisy(plan.job.circuit, plan.settings))
    warn('the config has no noise, so there is nothing to mitigate unless the backend has noise of its own');
  else if (readout && !sampling) warn('the mitigation readout plays no part without shots; set shots or precision');
  if (zne && !readout && !reference && sampling && noise?.value.hasReadoutError)
    warn('zne does not undo readout errors, since folding does not multiply them; add readout to mitigation');
  if (experiment.measurements.value().length > 0) warnOfUnmitigated(experiment, 'measurements', warn);
  if (experiment.properties.value.length > 0) warnOfUnmitigated(experiment, 'properties', warn);
}

/** Tells the user that some results owe nothing to the config's mitigation. `what` names them, in the plural. */
export function warnOfUnmitigated({ estimation }: Experiment, what: string, warn: Warn): void {
  if (estimation.mitigation?.value.length)
    warn(`${what} are not mitigated: mitigation corrects only the energy of eval and run`);
}
