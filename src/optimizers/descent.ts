// One optimizer taken from a start to a stop, a step at a time, so that the caller can save it in between.
import type { Choice } from '../catalog.js';
import { RunError } from '../errors.js';
import type { Random } from '../random.js';
import { counted } from '../text/format.js';
import type { Iterate, Objective, Optimizer, StepContext, Vector } from './optimizer.js';
import { type Course, earlyStop, type StopReason, type Tolerances } from './stopping.js';
import { extendTrend } from './trend.js';

/** An optimizer with the rules for when it stops. */
export interface Minimiser extends Tolerances {
  readonly optimizer: Choice<Optimizer>;
  readonly maxIterations: number;
}

/** The state of a minimisation between two steps. It is plain JSON data, which a checkpoint stores. */
export interface Descent extends Course {
  readonly stop?: StopReason;
}

/** What came before a descent. */
export interface Prelude {
  /** The steps that led here, for a descent that goes on from a saddle point. They count towards its limit. */
  readonly iterations?: number;
  /** Where a descent of the same objective ended, before that gained its last coordinates. */
  readonly earlier?: Iterate;
}

/** Evaluates the starting point. The descent may stop there. */
export async function startDescent(
  minimiser: Minimiser,
  objective: Objective,
  point: Vector,
  random: Random,
  { iterations = 0, earlier }: Prelude = {},
): Promise<Descent> {
  if (point.length === 0) return stoppedAt(point, await objective.value(point), 'no-parameters');
  const [{ entry }, context] = [minimiser.optimizer, contextOf(minimiser, objective, random, 0)];
  const iterate = await (earlier && entry.extend ? entry.extend(earlier, point, context) : entry.start(point, context));
  const first = { iterate: checkedIterate(iterate, point, minimiser), iterations, calmSteps: 0, recent: [] };
  return judged(first, minimiser, objective);
}

/** A descent that takes no step. */
export function stoppedAt(point: Vector, value: number, stop: StopReason): Descent {
  return { iterate: requireFinite({ point, value, memory: null }), iterations: 0, calmSteps: 0, recent: [], stop };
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
  return judged({ ...descent, iterate, iterations, calmSteps }, minimiser, objective);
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

/** Notes the latest iterate in what the stopping rules remember, and applies them. */
function judged(latest: Course, minimiser: Minimiser, objective: Objective): Descent {
  const { iterate, iterations, calmSteps, lowest } = latest;
  const { patience } = minimiser.optimizer.entry;
  const remembered = objective.noisy
    ? extendTrend(latest, patience, objective.takeStandardError?.())
    : {
        recent: [],
        lowest: lowest && lowest.value <= iterate.value ? lowest : { value: iterate.value, iteration: iterations },
      };
  const course = { iterate, iterations, calmSteps, ...remembered };
  const early = earlyStop(course, minimiser, patience, objective);
  return { ...course, stop: early ?? (iterations >= minimiser.maxIterations ? 'max-iterations' : undefined) };
}
