import type { Warn } from '../../errors.js';
import type { EstimatorPlan } from '../../estimation/estimator.js';
import { diagnose } from '../../vqe/diagnostics/diagnose.js';
import type { FinishedRun } from '../../vqe/diagnostics/finished-run.js';
import { type NoiseFields, noiseText } from '../shared/noise.js';

/** Gives the warnings that a finished run calls for. Under noise they rest on its ideal state, whose fields it returns. */
export async function diagnoseRun(run: FinishedRun, plan: EstimatorPlan, warn: Warn): Promise<NoiseFields | undefined> {
  const noise = noiseText(plan);
  if (noise === undefined) {
    for (const warning of await diagnose(run)) warn(warning);
    return undefined;
  }
  const { diagnoseUnderNoise, idealStateOf } = await import('../../vqe/diagnostics/noise.js');
  const ideal = await idealStateOf(plan, run.solution.states[0]);
  for (const warning of diagnoseUnderNoise(run, ideal, plan)) warn(warning);
  return { noise, ideal_energy: ideal?.energy ?? null };
}
