// Where the commands ask for properties. The code behind them is loaded only if some are wanted.
import type { EstimatorPlan } from '../../estimation/estimator.js';
import type { Experiment } from '../../vqe/experiment.js';
import type { Problem } from '../../vqe/target.js';
import type { PropertyReader } from './circuit-states.js';
import type { EigenstateReader } from './eigenstates.js';
import type { PropertyOptions } from './request.js';

const wantsProperties = ({ properties }: Experiment, { keepMolden }: PropertyOptions): boolean =>
  properties.value.length > 0 || keepMolden !== undefined;

/** For so many states of the circuit that `search` runs. */
export async function planProperties(
  experiment: Experiment,
  search: EstimatorPlan,
  states: number,
  options: PropertyOptions,
): Promise<PropertyReader | undefined> {
  if (!wantsProperties(experiment, options) && experiment.excited.value !== 'qeom') return undefined;
  return (await import('./circuit-states.js')).circuitReader(experiment, search, states, options);
}

export async function planExactProperties(
  experiment: Experiment,
  { hamiltonian, target }: Problem,
  options: PropertyOptions,
): Promise<EigenstateReader | undefined> {
  if (!wantsProperties(experiment, options)) return undefined;
  return (await import('./eigenstates.js')).eigenstateReader(experiment, hamiltonian, target.states, options);
}
