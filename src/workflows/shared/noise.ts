import type { Circuit } from '../../circuits/circuit.js';
import { isChannel } from '../../circuits/noise/channels.js';
import type { Warn } from '../../errors.js';
import type { EstimatorPlan } from '../../estimation/estimator.js';
import { required } from '../../sim/required.js';
import { counted } from '../../text/format.js';
import type { Experiment } from '../../vqe/experiment.js';

/** What a result gains under noise. */
export interface NoiseFields {
  /** The noise in a line. */
  readonly noise: string;
  /** At the same parameters, with no noise of any kind. Null if no simulator holds that state. */
  readonly ideal_energy: number | null;
}

/** The noise of a plan in a line, or undefined if it has none. */
export function noiseText({ settings: { noise }, job }: EstimatorPlan): string | undefined {
  const { length } = job.circuit.operations.filter(isChannel);
  const parts = [noise?.value.description, length > 0 && `${counted(length, 'channel')} in the circuit`];
  return parts.filter(Boolean).join('; ') || undefined;
}

export async function noiseFields(
  plan: EstimatorPlan,
  circuit: Circuit,
  parameters: Float64Array,
): Promise<NoiseFields | undefined> {
  const noise = noiseText(plan);
  if (noise === undefined) return undefined;
  const { readIdealState } = await import('../../estimation/noise/ideal.js');
  const energy = await readIdealState(plan, circuit, parameters, (state) => required(state, 'expectation')());
  return { noise, ideal_energy: energy ?? null };
}

/** Tells the user that a command's result owes nothing to the config's noise. `reason` says what the result is of. */
export function warnOfUnusedNoise({ estimation }: Experiment, reason: string, warn: Warn): void {
  if (estimation.noise) warn(`the noise section plays no part here: ${reason}`);
}
