// The energy that a config asks for, which is mitigated if it says so. Whatever is planned or compiled by another way,
// such as a penalty or a property, is measured as it is.
import type { Circuit } from '../circuits/circuit.js';
import type { Cost } from '../sim/backend.js';
import { CostFunction, type EnergyCost } from './cost-function.js';
import { type Estimator, type EstimatorPlan, type EstimatorRequest, planEstimator } from './estimator.js';
import type { MitigatedCost } from './mitigation/cost.js';
import type { EstimationSettings } from './settings.js';

export async function planEnergy(settings: EstimationSettings, request: EstimatorRequest): Promise<EstimatorPlan> {
  if (!settings.mitigation) return planEstimator(settings, request);
  return (await import('./mitigation/prepare.js')).planMitigated(settings, request, settings.mitigation);
}

/** Undefined without a mitigation. */
export async function mitigatedCost(estimator: Estimator, circuit: Circuit): Promise<MitigatedCost | undefined> {
  const { mitigation } = estimator;
  return mitigation && (await import('./mitigation/cost.js')).compileMitigated(estimator, circuit, mitigation);
}

/** A mitigated search is for one state, and so has no `penalties`. */
export async function compileEnergy(
  estimator: Estimator,
  circuit: Circuit,
  penalties?: Cost['penalties'],
): Promise<EnergyCost> {
  return (await mitigatedCost(estimator, circuit)) ?? CostFunction.compile(estimator, circuit, penalties);
}
