import type { Choice } from '../catalog.js';
import type { Circuit } from '../circuits/circuit.js';
import { isChannel } from '../circuits/noise/channels.js';
import { decomposed } from '../circuits/synthesis/decompose.js';
import { InputError, type Located, locating } from '../errors.js';
import type { Random } from '../random.js';
import { withMemory } from '../runtime.js';
import type { Engine, Job, Need } from '../sim/backend.js';
import { isBackend, type Settled, settleBackend } from '../sim/backends.js';
import { formatSeconds } from '../text/format.js';
import { type GradientMethod, gradientMethods } from './gradients/methods.js';
import type { PlannedMitigation } from './mitigation/plan.js';
import { type MeasurementPlan, planMeasurement } from './plan.js';
import { type EstimationSettings, hasSparseShots } from './settings.js';
import type { ShotEstimator } from './shots/estimator.js';
import { SHOT_NEEDS, shotsOf } from './shots/settings.js';

/** An open backend, with the ways in which energies and gradients are taken on it. */
export interface Estimator {
  readonly engine: Engine;
  readonly hamiltonian: Job['hamiltonian'];
  readonly settings: EstimationSettings;
  readonly gradient: Choice<GradientMethod>;
  /** Absent where energies are exact. `shots` is the number for one circuit. */
  readonly sampling?: { readonly estimator: ShotEstimator; readonly shots: number };
  /** Present where `planEnergy` made the plan, and the settings have one. */
  readonly mitigation?: PlannedMitigation;
  readonly random: Random;
  /** What has done the work so far. */
  report(): BackendReport;
}

export interface BackendReport {
  readonly name: string;
  readonly kernel: string;
  readonly threads: number;
  readonly ranks?: number;
  /** The type of the amplitudes. It is absent in double precision, as `digits` is. */
  readonly dtype?: string;
  /** The decimals that hold in amplitudes and probabilities, and in energies as shares of the Hamiltonian's spread. */
  readonly digits?: number;
}

/** A job whose `needs` are those beyond the energy and its gradient, which follow from the settings. */
export interface EstimatorRequest extends Job {
  readonly differentiates: boolean;
  /** Ends the planning of measurements. */
  readonly signal?: AbortSignal;
  /** An earlier plan for the same Hamiltonian and settings, which saves making it again. */
  readonly measurement?: MeasurementPlan;
}

export interface EstimatorPlan extends Pick<Estimator, 'settings' | 'gradient' | 'mitigation'> {
  readonly job: Job;
  /** The job as the backend sees it: under a noise model, its circuit is decomposed and holds the channels. */
  readonly backendJob: Job;
  readonly backend: Located<Settled>;
  /** Present with shots. */
  readonly measurement?: MeasurementPlan;
}

/** Settles the backend and the gradient method, or says why none will do. Nothing large is allocated. */
export async function planEstimator(settings: EstimationSettings, request: EstimatorRequest): Promise<EstimatorPlan> {
  try {
    return await planWith(settings.gradient, settings, request);
  } catch (error) {
    // A backend that was named and has no adjoint method gets parameter shifts instead.
    const isNamed = isBackend(settings.backend.value.entry);
    const usesAdjoint = request.differentiates && settings.gradient.entry.kind === 'adjoint';
    if (!(error instanceof InputError && isNamed && usesAdjoint && settings.isGradientDefault)) throw error;
    const plan = await planWith(gradientMethods.choose('parameter-shift'), settings, request);
    request.warn(`gradients are by parameter-shift, since for the adjoint method ${error.problem}`);
    return plan;
  }
}

async function planWith(
  gradient: Choice<GradientMethod>,
  settings: EstimationSettings,
  request: EstimatorRequest,
): Promise<EstimatorPlan> {
  const { backend, sampling, noise } = settings;
  const shifts = request.differentiates && gradient.entry.kind === 'shifted';
  const forEnergy: readonly Need[] = sampling ? SHOT_NEEDS : ['energy'];
  const forGradient: readonly Need[] = request.differentiates && !shifts ? ['gradient'] : [];
  const job: Job = {
    ...request,
    needs: new Set([...request.needs, ...forEnergy, ...forGradient]),
    hasSparseShots: hasSparseShots(settings),
    evaluations: request.evaluations * (shifts ? 1 + gradient.entry.runs(circuitAsRun(request.circuit, settings)) : 1),
    seed: settings.seed,
  };
  const checks = noise && (await import('./noise/noisy-job.js'));
  let backendJob = noise && checks ? locating(noise.where, () => checks.noisyJob(job, noise.value)) : job;
  let settled = await locating(backend.where, () => settleBackend(backend.value, backendJob));
  const measurement =
    sampling && (request.measurement ?? (await planMeasurement(job.hamiltonian, settings.plan, request)));
  if (noise && measurement) locating(noise.where, () => checks?.checkMeasuringCircuits(measurement, noise.value));
  if (sampling && measurement && settled.entry.appliesChannels) {
    // Under noise a shot may need a run of its own, and only now is their number known.
    const { expectedShots } = await import('./shots/allocate.js');
    backendJob = { ...backendJob, shots: expectedShots(measurement, sampling) };
    settled = await settleBackend(settled, backendJob);
  }
  return { settings, job, backendJob, gradient, backend: { ...backend, value: settled }, measurement };
}

/** Whether there is a noise model, be it of readout errors alone, or the circuit has channels of its own. */
export function isNoisy({ operations }: Circuit, { noise }: Pick<EstimationSettings, 'noise'>): boolean {
  return noise !== undefined || operations.some(isChannel);
}

/** Whether the circuit's state is mixed, by a noise model or by channels of its own. */
export function isMixed({ operations }: Circuit, { noise }: EstimationSettings): boolean {
  return noise?.value.hasGateNoise === true || operations.some(isChannel);
}

/**
 * The circuit whose gates a shift rule may take as exact. Noise acts between the parts of a gate, after which the rule
 * of the whole gate no longer holds, so under a model it is decomposed.
 */
export function circuitAsRun(circuit: Circuit, { noise }: EstimationSettings): Circuit {
  return noise?.value.hasGateNoise ? { ...circuit, operations: decomposed(circuit.operations) } : circuit;
}

/** A plan's own job, with other needs. It may go to another backend, since it runs only once. */
export function planReading(
  { settings, job, measurement }: EstimatorPlan,
  needs: readonly Need[],
): Promise<EstimatorPlan> {
  return planEstimator(settings, {
    ...job,
    measurement,
    needs: new Set(needs),
    evaluations: 1,
    keptStates: 0,
    differentiates: false,
  });
}

const LONG_SECONDS = 1800;

/** Opens the backend for as long as `work` takes. `random` draws the shots, and may outlive it. */
export async function withEstimator<Result>(
  plan: EstimatorPlan,
  random: Random,
  work: (estimator: Estimator) => Promise<Result>,
): Promise<Result> {
  const { settings, job, backend, gradient, mitigation } = plan;
  const { entry, options, seconds, bytes = 0 } = backend.value;
  if (seconds > LONG_SECONDS && Number.isFinite(seconds)) {
    const { electrons } = job.hamiltonian;
    const advice =
      electrons?.integrals && !electrons.onSites
        ? '; a smaller active space (hamiltonian.active) would be quicker'
        : '';
    job.warn(`this may take about ${formatSeconds(seconds)}${advice}`);
  }
  const sampling = await samplingOf(plan);
  return withMemory(bytes, async () => {
    const engine = await underNoise(
      await locating(backend.where, () => entry.open(plan.backendJob, options)),
      settings,
    );
    const rounding = engine.precision && { dtype: engine.precision.dtype, digits: engine.precision.digits };
    const report = (): BackendReport => {
      const { kernel, threads, ranks } = engine;
      return { name: entry.name, kernel, threads, ranks, ...rounding };
    };
    try {
      return await work({
        engine,
        hamiltonian: job.hamiltonian,
        settings,
        gradient,
        sampling,
        mitigation,
        random,
        report,
      });
    } finally {
      await engine.close();
    }
  });
}

async function underNoise(engine: Engine, { noise, sampling }: EstimationSettings): Promise<Engine> {
  if (!noise) return engine;
  return (await import('./noise/noisy-engine.js')).noisyEngine(engine, noise.value, sampling !== undefined);
}

async function samplingOf({ measurement, settings: { sampling } }: EstimatorPlan): Promise<Estimator['sampling']> {
  if (!measurement || !sampling) return undefined;
  const { ShotEstimator } = await import('./shots/estimator.js');
  return { estimator: new ShotEstimator(measurement, sampling), shots: shotsOf(sampling) };
}
