// One optimizer taken from a start to a stop, a step at a time, so that the caller can save it in between.
import type { Choice } from '../catalog.js';
import { RunError } from '../errors.js';
import { largestMagnitude } from '../linalg/vectors.js';
import type { Random } from '../random.js';
import { counted } from '../text/format.js';
import type { Iterate, Objective, Optimizer, StepContext, Vector } from './optimizer.js';

export type StopReason =
  'energy-tolerance' | 'gradient-tolerance' | 'noise-floor' | 'no-parameters' | 'max-iterations' | 'no-progress';

/** An optimizer with the rules for when it stops. */
export interface Minimiser {
  readonly optimizer: Choice<Optimizer>;
  readonly maxIterations: number;
  /** The change in value that counts as converged; 0 never stops early. */
  readonly tolerance: number;
  /** The order of the objective's second derivatives, which turns the tolerance into one on gradients. */
  readonly scale: number;
}

/** The state of a minimisation between two steps. It is plain JSON data, which a checkpoint stores. */
export interface Descent {
  readonly iterate: Iterate;
  readonly iterations: number;
  /** The number of steps in a row that changed the value by less than the tolerance. */
  readonly calmSteps: number;
  /** The latest values, kept under noise. */
  readonly recent: readonly number[];
  readonly stop?: StopReason;
}

/** Evaluates the starting point. The descent may stop there. */
export async function startDescent(
  minimiser: Minimiser,
  objective: Objective,
  point: Vector,
  random: Random,
): Promise<Descent> {
  const fresh = { iterations: 0, calmSteps: 0, recent: [] };
  if (point.length === 0)
    return {
      ...fresh,
      iterate: requireFinite({ point, value: await objective.value(point), memory: null }),
      stop: 'no-parameters',
    };
  const iterate = await minimiser.optimizer.entry.start(point, contextOf(minimiser, objective, random, 0));
  return withStopReason({ ...fresh, iterate: checkedIterate(iterate, point, minimiser) }, minimiser, objective);
}

/** Takes one step, and decides whether to stop. */
export async function stepDescent(
  minimiser: Minimiser,
  objective: Objective,
  descent: Descent,
  random: Random,
): Promise<Descent> {
  const iterations = descent.iterations + 1;
  const context = contextOf(minimiser, objective, random, iterations);
  const iterate = checkedIterate(
    await minimiser.optimizer.entry.step(descent.iterate, context),
    descent.iterate.point,
    minimiser,
  );
  const change = iterate.spread ?? Math.abs(iterate.value - descent.iterate.value);
  const calmSteps = change <= minimiser.tolerance ? descent.calmSteps + 1 : 0;
  const recent = objective.noisy ? [...descent.recent, iterate.value].slice(-2 * MAX_WINDOW) : [];
  return withStopReason({ iterate, iterations, calmSteps, recent }, minimiser, objective);
}

function contextOf(
  { optimizer, maxIterations }: Minimiser,
  objective: Objective,
  random: Random,
  iteration: number,
): StepContext<typeof optimizer.options> {
  return { objective, settings: optimizer.options, random, iteration, maxIterations };
}

export class NonFiniteError extends RunError {}

/** An optimizer's iterate, checked because a plug-in may return anything, with plain arrays for the checkpoint. */
function checkedIterate(iterate: Iterate, { length }: Vector, { optimizer }: Minimiser): Iterate {
  if (iterate?.point?.length !== length || typeof iterate.value !== 'number') {
    throw new RunError(
      `the optimizer ${optimizer.entry.name} must return a "point" of ${counted(length, 'number')}, and the "value" there`,
    );
  }
  const { point, gradient } = iterate;
  return requireFinite({ ...iterate, point: Array.from(point), gradient: gradient && Array.from(gradient) });
}

function requireFinite(iterate: Iterate): Iterate {
  const { value, point, gradient = [] } = iterate;
  if (Number.isFinite(value) && point.every(Number.isFinite) && gradient.every(Number.isFinite)) return iterate;
  throw new NonFiniteError('the energy, its gradient or a parameter is no longer a finite number');
}

function withStopReason(descent: Descent, minimiser: Minimiser, { noisy }: Objective): Descent {
  const early =
    minimiser.tolerance === 0 ? undefined : noisy ? noisyStop(descent, minimiser) : exactStop(descent, minimiser);
  return { ...descent, stop: early ?? (descent.iterations >= minimiser.maxIterations ? 'max-iterations' : undefined) };
}

const ROUNDING = 4 * Number.EPSILON;

/**
 * The reason to stop on exact values, if there is one. A gradient g promises a gain of about g^2 / scale, so small
 * steps down a steep slope are not convergence.
 */
function exactStop(
  { iterate, calmSteps }: Descent,
  { optimizer, tolerance, scale }: Minimiser,
): StopReason | undefined {
  const slope = iterate.gradient && largestMagnitude(iterate.gradient);
  if (slope !== undefined && slope <= 0.1 * Math.sqrt(tolerance * scale)) return 'gradient-tolerance';
  // However fine the tolerance, no search can see a gain below the rounding of the value.
  const visible = Math.max(tolerance, ROUNDING * Math.max(scale, Math.abs(iterate.value)));
  const level = (slope ?? 0) <= 10 * Math.sqrt(visible * scale);
  if (iterate.stalled) return level ? 'energy-tolerance' : 'no-progress';
  return level && calmSteps >= optimizer.entry.patience ? 'energy-tolerance' : undefined;
}

const MIN_WINDOW = 30;
const MAX_WINDOW = 100;

/** Stops once the mean of the latest window of steps is no lower than that of the window before it. */
function noisyStop({ recent, iterations }: Descent, { tolerance }: Minimiser): StopReason | undefined {
  const window = Math.min(MAX_WINDOW, Math.max(MIN_WINDOW, Math.floor(iterations / 4)));
  if (recent.length < 2 * window) return undefined;
  const mean = (values: readonly number[]): number => values.reduce((sum, value) => sum + value) / values.length;
  const gain = mean(recent.slice(-2 * window, -window)) - mean(recent.slice(-window));
  return gain <= tolerance ? 'noise-floor' : undefined;
}
