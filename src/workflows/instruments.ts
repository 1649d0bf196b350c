import { readBackend, readGradient } from '../config/run.js';
import type { Config } from '../config/schema/index.js';
import { readShots } from '../config/shots.js';
import { InputError } from '../errors.js';
import { gradientMethods } from '../estimation/gradients/methods.js';
import { type Instruments, nothingSpent } from '../estimation/landscape.js';
import { planMeasurement } from '../estimation/plan.js';
import { SHOT_NEEDS, shotsOf } from '../estimation/shots/settings.js';
import { Random } from '../random.js';
import { withMemory } from '../runtime.js';
import type { Job, Need } from '../sim/backend.js';
import { type Settled, settleBackend } from '../sim/backends.js';
import { formatSeconds } from '../text/format.js';

/** A job whose `needs` are those beyond the energy and its gradient, which follow from the config. */
export interface Request extends Job {
  readonly differentiates: boolean;
}

export interface Plan {
  readonly job: Job;
  readonly backend: Settled;
  readonly gradient: Instruments['gradient'];
}

/** Settles the backend and the gradient method, or says why none will do. Nothing large is allocated. */
export async function planInstruments(config: Config, request: Request): Promise<Plan> {
  async function planWith(gradient: Plan['gradient']): Promise<Plan> {
    const shifts = request.differentiates && gradient.entry.kind === 'shifted';
    const reading: readonly Need[] = config.value.shots === undefined ? ['energy'] : SHOT_NEEDS;
    const job: Job = {
      ...request,
      needs: new Set([
        ...request.needs,
        ...reading,
        ...(request.differentiates && !shifts ? ['gradient' as const] : []),
      ]),
      evaluations: request.evaluations * (shifts ? 1 + gradient.entry.runs(request.circuit) : 1),
    };
    return {
      job,
      gradient,
      backend: await config.get('backend').locate(() => settleBackend(readBackend(config), job)),
    };
  }

  const preferred = readGradient(config);
  try {
    return await planWith(preferred);
  } catch (error) {
    // A backend that was named and has no adjoint method gets parameter shifts instead.
    const named = 'open' in readBackend(config).entry;
    if (
      !(error instanceof InputError) ||
      !named ||
      !request.differentiates ||
      config.value.gradient ||
      preferred.entry.kind === 'shifted'
    )
      throw error;
    const plan = await planWith(gradientMethods.choose('parameter-shift'));
    request.warn(`gradients are by parameter-shift, since for the adjoint method ${error.problem}`);
    return plan;
  }
}

export interface BackendReport {
  readonly name: string;
  readonly kernel: string;
  readonly threads: number;
  readonly ranks?: number;
}

const LONG_SECONDS = 1800;

/** Opens the backend for as long as `work` takes. */
export async function withInstruments<Result>(
  config: Config,
  { job, backend, gradient }: Plan,
  work: (instruments: Instruments, report: () => BackendReport) => Promise<Result>,
): Promise<Result> {
  if (backend.seconds > LONG_SECONDS && Number.isFinite(backend.seconds)) {
    const advice = job.hamiltonian.electrons?.integrals
      ? '; a smaller active space (hamiltonian.active) would be quicker'
      : '';
    job.warn(`this may take about ${formatSeconds(backend.seconds)}${advice}`);
  }
  const settings = readShots(config);
  const sampling = settings && {
    estimator: new (await import('../estimation/shots/estimator.js')).ShotEstimator(
      planMeasurement(job.hamiltonian, settings),
      settings,
    ),
    shots: shotsOf(settings),
  };
  return withMemory(backend.bytes ?? 0, async () => {
    const engine = await config.get('backend').locate(() => backend.entry.open(job, backend.options));
    const instruments = {
      engine,
      gradient,
      sampling,
      random: new Random(config.value.seed ?? 0, 'shots'),
      spending: nothingSpent(),
    };
    try {
      return await work(instruments, () => ({
        name: backend.entry.name,
        kernel: engine.kernel,
        threads: engine.threads,
        ranks: engine.ranks,
      }));
    } finally {
      await engine.close();
    }
  });
}
