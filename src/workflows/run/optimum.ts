// What a run reads from its states once they are found: the config's `measurements`.
import { InputError, locating, RunError, type Warn } from '../../errors.js';
import { type Estimator, type EstimatorPlan, isMixed, planReading, withEstimator } from '../../estimation/estimator.js';
import { prepareWithEnergy } from '../../estimation/measurements/energy.js';
import { findReferences, type Measurement, needsOf } from '../../estimation/measurements/measurement.js';
import { observerOf } from '../../estimation/measurements/observer.js';
import { leavesOf } from '../../estimation/measurements/spec.js';
import type { ResourceTally } from '../../estimation/resources.js';
import { Random } from '../../random.js';
import type { Experiment } from '../../vqe/experiment.js';
import { type FoundState, optimumOf } from '../../vqe/states.js';
import { measurementsOf } from '../eval/eval.js';
import { type MeasuredFields, measuredFields } from '../eval/result.js';

/** Measures each state, and adds what that used to `tally`. Undefined, with a warning, if the backend could not. */
export type OptimumMeasurer = (
  states: readonly FoundState[],
  tally: ResourceTally,
) => Promise<MeasuredFields[] | undefined>;

/**
 * Refuses bad measurements before the search. Configs list measurements for `eval` that a run has no shots or no
 * backend for, so those only draw a warning, unless the list has a figure of the kind that is meant for an optimum.
 */
export async function planMeasurements(
  experiment: Experiment,
  search: EstimatorPlan,
  warn: Warn,
): Promise<OptimumMeasurer | undefined> {
  const { hamiltonian, threads } = search.job;
  const isSampled = search.settings.sampling !== undefined;
  const kinds = leavesOf(experiment.measurements.value()).map(({ value }) => value.kind);
  const isForRun = kinds.includes('fidelity') || kinds.includes('entropy');
  function leaveOut(reason: string): undefined {
    warn(`the run takes no measurements: ${reason}`);
  }
  const ofShots = kinds.find((kind) => kind === 'counts' || kind === 'sample');
  if (ofShots && !isSampled && !isForRun) return leaveOut(`${ofShots} needs shots`);

  const measurements = await measurementsOf(experiment, hamiltonian, warn);
  try {
    const plan = await planReading(
      search,
      measurements.flatMap((each) => needsOf(each, isSampled, isMixed(search.job.circuit, search.settings))),
    );
    return async (states, tally) => {
      await findReferences(measurements, threads);
      // Draws of their own make the results the same whether or not the run was resumed.
      return withEstimator(plan, new Random(experiment.seed, 'measurements'), (estimator) =>
        locating(experiment.measurements.where, () => measureEach(experiment, measurements, estimator, states, tally)),
      ).catch((error: unknown) => {
        // A plug-in may accept a need that it does not know. That must not cost the result of the search.
        if (isForRun || !(error instanceof RunError)) throw error;
        return leaveOut(error.message);
      });
    };
  } catch (error) {
    if (isForRun || !(error instanceof InputError)) throw error;
    return leaveOut(error.problem);
  }
}

async function measureEach(
  experiment: Experiment,
  measurements: readonly Measurement[],
  estimator: Estimator,
  states: readonly FoundState[],
  tally: ResourceTally,
): Promise<MeasuredFields[]> {
  const observe = observerOf(measurements, estimator);
  const fields: MeasuredFields[] = [];
  for (const state of states) {
    const program = await estimator.engine.compile(state.circuit);
    const results = tally.take(
      await observe(...(await prepareWithEnergy(estimator, program, optimumOf(state), tally))),
    );
    fields.push(measuredFields(experiment, results));
  }
  return fields;
}
