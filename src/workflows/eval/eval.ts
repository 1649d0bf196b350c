import type { Ansatz } from '../../circuits/ansatz.js';
import { byParameter } from '../../circuits/parameters.js';
import { locating, refuse, type Warn } from '../../errors.js';
import { termFigures } from '../../estimation/compression.js';
import { CostFunction } from '../../estimation/cost-function.js';
import { mitigatedCost, planEnergy } from '../../estimation/energy.js';
import { type Estimator, type EstimatorPlan, isMixed, withEstimator } from '../../estimation/estimator.js';
import { prepareWithEnergy } from '../../estimation/measurements/energy.js';
import { findReferences, isSimulated, type Measurement, needsOf } from '../../estimation/measurements/measurement.js';
import { leavesOf } from '../../estimation/measurements/spec.js';
import { hardwareCircuits, ResourceTally } from '../../estimation/resources.js';
import { isSampled, settleEstimation, shotsPerCircuit } from '../../estimation/settings.js';
import type { Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { Random } from '../../random.js';
import { buildAnsatz, warnIfUnsearched } from '../../vqe/ansatz.js';
import type { Experiment } from '../../vqe/experiment.js';
import { buildProblem, sizeLimit } from '../../vqe/problem.js';
import { checkReach } from '../../vqe/reach.js';
import { planProperties } from '../properties/plan.js';
import type { PropertyOptions } from '../properties/request.js';
import { checkMitigation, mitigationFields, warnOfUnmitigated } from '../shared/mitigation.js';
import { noiseFields } from '../shared/noise.js';
import type { WorkOptions } from '../shared/options.js';
import { subjectOf } from '../shared/subject.js';
import { type EvalResult, type Evaluation, measurementFields } from './result.js';

export interface EvalOptions extends WorkOptions, PropertyOptions {
  /** Also differentiate the energy. */
  readonly gradient?: boolean;
  /** Also differentiate the measurements. */
  readonly jacobian?: boolean;
  /** Also take the Fubini-Study metric, or the Hessian of the energy. */
  readonly metric?: boolean;
  readonly hessian?: boolean;
}

const NOTHING_TO_DIFFERENTIATE =
  'a Jacobian is that of "measurements", and the config lists none; --gradient gives that of the energy';

interface EvalPlan {
  readonly ansatz: Ansatz;
  readonly measurements: readonly Measurement[];
  readonly plan: EstimatorPlan;
  readonly readProperties: Awaited<ReturnType<typeof planProperties>>;
}

/** Builds and checks all that an evaluation needs, and simulates nothing. */
export async function planEval(experiment: Experiment, options: EvalOptions): Promise<EvalPlan> {
  const { warn, progress, threads } = options;
  const settings = settleEstimation(experiment.estimation);
  const { hamiltonian } = await buildProblem(experiment, {
    warn,
    progress,
    threads,
    limit: sizeLimit(experiment, 'once'),
  });
  await checkReach(hamiltonian, settings, warn);
  warnIfUnsearched(experiment, hamiltonian, warn);
  const { free } = await buildAnsatz(experiment, hamiltonian, warn);
  const { parameters } = free.circuit;
  const measurements = await measurementsOf(experiment, hamiltonian, warn, options.jacobian ? parameters.length : 0);
  if (options.jacobian && measurements.length === 0) refuse(experiment, NOTHING_TO_DIFFERENTIATE);

  // The adjoint method differentiates only expectation values, so anything else takes shifted runs as well.
  const shiftsToo = options.jacobian && measurements.some(({ kind }) => kind === 'var' || kind === 'probs');
  const plan = await planEnergy(settings, {
    hamiltonian,
    circuit: free.circuit,
    needs: new Set(
      measurements.flatMap((measurement) =>
        needsOf(measurement, settings.sampling !== undefined, isMixed(free.circuit, settings)),
      ),
    ),
    evaluations: 1 + (shiftsToo && settings.gradient.entry.kind === 'adjoint' ? 2 * parameters.length : 0),
    threads,
    warn,
    progress,
    differentiates: differentiates(options),
  });
  checkMitigation(experiment, plan, warn);
  if (options.hessian) warnOfUnmitigated(experiment, 'second derivatives', warn);
  return { ansatz: free, measurements, plan, readProperties: await planProperties(experiment, plan, 1, options) };
}

const differentiates = ({ gradient, jacobian }: EvalOptions): boolean => Boolean(gradient || jacobian);

/** Measures the circuit at its starting parameters. */
export async function evaluateCircuit(experiment: Experiment, options: EvalOptions): Promise<EvalResult> {
  const { progress, threads } = options;
  const { ansatz, measurements, plan, readProperties } = await planEval(experiment, options);
  const { parameters } = ansatz.circuit;
  const tensorsAt =
    options.metric || options.hessian ? await (await import('./tensors.js')).planTensors(plan, options) : undefined;
  await findReferences(measurements, threads);
  const evaluation = await withEstimator(plan, new Random(experiment.seed, 'shots'), (estimator) =>
    locating(experiment.measurements.where, () => measureAll(estimator, ansatz, measurements, options)),
  );
  const { energies, variance, gradient, backend } = evaluation;
  const tally = new ResourceTally();
  tally.add(evaluation.resources);
  const tensors = tensorsAt && tally.take(await tensorsAt(ansatz.start));
  const state = {
    energy: energies[0].value,
    circuit: ansatz.circuit,
    parameters: byParameter(parameters, ansatz.start),
  };
  const properties = await readProperties?.([state], false, tally);
  const resources = tally.total;
  const { groups } = await termFigures(plan, experiment.estimation.grouping.isGiven, { progress });
  return {
    ...subjectOf(experiment, plan.job.hamiltonian),
    energy: energies[0].value,
    variance,
    standard_error: energies[0].standardError,
    ...(await noiseFields(plan, ansatz.circuit, ansatz.start)),
    ...mitigationFields(plan.mitigation?.recipe, evaluation.mitigated, options.warn),
    groups: groups ?? null,
    circuits: hardwareCircuits(resources, groups),
    total_shots: isSampled(experiment.estimation) ? resources.shots : null,
    gradient: gradient && byParameter(parameters, gradient),
    gradient_method: differentiates(options) ? plan.gradient.entry.name : undefined,
    ...measurementFields(experiment, parameters, evaluation),
    ...properties?.[0],
    ...tensors,
    backend,
  };
}

/** `derivatives` is how many a Jacobian will add for each number. */
export async function measurementsOf(
  experiment: Experiment,
  hamiltonian: Hamiltonian,
  warn: Warn,
  derivatives = 0,
): Promise<Measurement[]> {
  const specs = leavesOf(experiment.measurements.value());
  if (specs.length === 0) return [];
  const { buildMeasurements } = await import('../../estimation/measurements/build.js');
  const measurements = buildMeasurements(specs, hamiltonian, shotsPerCircuit(experiment.estimation), derivatives, warn);
  for (const { reference } of measurements.filter(isSimulated)) await reference?.plan();
  return measurements;
}

async function measureAll(
  estimator: Estimator,
  { circuit, start }: Ansatz,
  measurements: readonly Measurement[],
  options: EvalOptions,
): Promise<Evaluation> {
  const tally = new ResourceTally();
  const mitigating = await mitigatedCost(estimator, circuit);
  const mitigated = mitigating && tally.take(await mitigating.estimate(start));
  const cost = mitigating ?? (await CostFunction.compile(estimator, circuit));
  const [state, energy] = await prepareWithEnergy(estimator, cost.program, start, tally);
  const energies = mitigated ? [mitigated, ...mitigated.bins] : await energy();
  const variance = estimator.sampling ? null : ((await state.variance?.()) ?? null);
  let results: Evaluation['results'] = [];
  if (measurements.length > 0) {
    const { observerOf } = await import('../../estimation/measurements/observer.js');
    results = tally.take(await observerOf(measurements, estimator)(state, energy));
  }
  // Derivatives run the circuit again, which spoils the state, so they come last.
  const gradient = options.gradient ? tally.take(await cost.gradient(start)) : undefined;
  let jacobian: Evaluation['jacobian'];
  if (options.jacobian) {
    const { jacobianOf } = await import('../../estimation/measurements/jacobian.js');
    const centres = results.map(([centre]) => centre);
    jacobian = tally.take(await jacobianOf(measurements, centres, estimator, cost, start));
  }
  return {
    energies,
    mitigated,
    variance,
    results,
    gradient,
    jacobian,
    resources: tally.total,
    backend: estimator.report(),
  };
}
