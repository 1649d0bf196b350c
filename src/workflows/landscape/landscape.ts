import type { Circuit } from '../../circuits/circuit.js';
import { refuse, unlessRefused } from '../../errors.js';
import { CostFunction } from '../../estimation/cost-function.js';
import { type BackendReport, type EstimatorPlan, planEstimator, withEstimator } from '../../estimation/estimator.js';
import { parameterShift } from '../../estimation/gradients/methods.js';
import { METRIC_NEEDS } from '../../estimation/gradients/metric.js';
import { MAX_TENSOR_PARAMETERS } from '../../estimation/gradients/second-derivatives.js';
import { isSampled, settleEstimation, withoutShots } from '../../estimation/settings.js';
import type { ReportProgress } from '../../feedback.js';
import { Random } from '../../random.js';
import { formatCount } from '../../text/format.js';
import { buildAnsatz } from '../../vqe/ansatz.js';
import type { Experiment } from '../../vqe/experiment.js';
import { fisherRank, LANDSCAPE_SAMPLES, sampleLandscape } from '../../vqe/landscape.js';
import { buildProblem, sizeLimit } from '../../vqe/problem.js';
import { warnOfUnmitigated } from '../shared/mitigation.js';
import { type NoiseFields, noiseText } from '../shared/noise.js';
import type { WorkOptions } from '../shared/options.js';
import { type Subject, subjectOf } from '../shared/subject.js';
import { type AlgebraPrediction, predictionFor } from './prediction.js';

/** The result of `ritz landscape`, under the names that `--json` prints. Each `_error` is a standard error. */
export interface LandscapeResult extends Subject, AlgebraPrediction, Partial<Pick<NoiseFields, 'noise'>> {
  readonly ansatz: string;
  readonly parameter_count: number;
  readonly samples: number;
  readonly energy_mean: number;
  readonly energy_mean_error: number | null;
  readonly energy_variance: number;
  readonly energy_variance_error: number | null;
  /** The mean over the parameters. */
  readonly gradient_variance: number;
  readonly gradient_variance_error: number | null;
  /** The number of directions in which the parameters move the state. */
  readonly fisher_rank: number | null;
  /** Why there is no rank. */
  readonly fisher_rank_note: string | null;
  readonly backend: BackendReport;
}

export interface LandscapeOptions extends WorkOptions {
  /** Default: the experiment's. */
  readonly samples?: number;
}

const NO_PARAMETERS =
  'the circuit has no free parameters, and so no landscape; for one that ADAPT grew, set "parameters" to the folder of its run';

const NO_PREDICTION = {
  predicted_variance: null,
  predicted_variance_note: 'the algebra predicts the landscape of perfect gates, which noise flattens further',
};

/** Builds the circuit and settles its backend, and simulates nothing. */
export async function planLandscape(experiment: Experiment, options: LandscapeOptions) {
  const { warn, progress, threads, samples = experiment.landscapeSamples ?? LANDSCAPE_SAMPLES.default } = options;
  if (isSampled(experiment.estimation)) warn('the landscape is that of exact energies, so it takes no shots');
  warnOfUnmitigated(experiment, "a landscape's energies", warn);
  const settings = settleEstimation(withoutShots(experiment.estimation));
  const { hamiltonian } = await buildProblem(experiment, {
    warn,
    progress,
    threads,
    limit: sizeLimit(experiment, 'search'),
  });
  const { family, free } = await buildAnsatz(experiment, hamiltonian, warn);
  const { circuit } = free;
  if (circuit.parameters.length === 0) refuse(experiment.ansatz, NO_PARAMETERS);
  const request = {
    hamiltonian,
    circuit,
    needs: new Set([]),
    evaluations: samples,
    differentiates: true,
    threads,
    warn,
  };
  return { family, samples, plan: await planEstimator(settings, request) };
}

/** Samples the energy and its gradient at random angles, and sets their variances beside what the algebra predicts. */
export async function measureLandscape(experiment: Experiment, options: LandscapeOptions): Promise<LandscapeResult> {
  const { family, samples, plan } = await planLandscape(experiment, options);
  const { hamiltonian, circuit } = plan.job;
  const noise = noiseText(plan);
  const random = new Random(experiment.seed, 'landscape');
  const { energyMean, energyVariance, gradientVariance, backend } = await withEstimator(
    plan,
    random,
    async (estimator) => ({
      ...(await sampleLandscape(await CostFunction.compile(estimator, circuit), samples, random, options.progress)),
      backend: estimator.report(),
    }),
  );
  return {
    ...subjectOf(experiment, hamiltonian),
    ansatz: family.name,
    parameter_count: circuit.parameters.length,
    samples,
    energy_mean: energyMean.value,
    energy_mean_error: energyMean.standardError,
    energy_variance: energyVariance.value,
    energy_variance_error: energyVariance.standardError,
    gradient_variance: gradientVariance.value,
    gradient_variance_error: gradientVariance.standardError,
    ...(await rankOf(circuit, plan, options.progress)),
    ...(await predictionFor(experiment, hamiltonian, options.progress)),
    ...(noise !== undefined && { noise, ...NO_PREDICTION }),
    backend,
  };
}

/** The rank needs overlaps of states, and so perhaps another backend than the energies did. */
async function rankOf(
  circuit: Circuit,
  { settings, job, measurement }: EstimatorPlan,
  progress?: ReportProgress,
): Promise<Pick<LandscapeResult, 'fisher_rank' | 'fisher_rank_note'>> {
  const none = (note: string) => ({ fisher_rank: null, fisher_rank_note: note });
  if (circuit.parameters.length > MAX_TENSOR_PARAMETERS)
    return none(`it is found for at most ${formatCount(MAX_TENSOR_PARAMETERS)} parameters`);
  const request = { ...job, needs: new Set(METRIC_NEEDS), keptStates: 1, evaluations: parameterShift.runs(circuit) };
  const plan = await unlessRefused(() => planEstimator(settings, { ...request, measurement, differentiates: false }));
  if (!plan) return none('it needs a backend that can hold the state and take overlaps');
  const random = new Random(settings.seed, 'fisher');
  const rank = await withEstimator(plan, random, ({ engine }) => fisherRank(engine, circuit, random, progress));
  return { fisher_rank: rank, fisher_rank_note: null };
}
