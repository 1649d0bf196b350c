import { type Descent, type Minimiser, type Prelude, startDescent, stepDescent } from '../../optimizers/descent.js';
import type { Objective, Vector } from '../../optimizers/optimizer.js';
import { isOvershooting, type StopReason } from '../../optimizers/stopping.js';
import type { Random } from '../../random.js';
import { withinBudget } from '../budget.js';
import type { Resumable } from './resumable.js';

export interface Start extends Prelude {
  readonly point: Vector;
}

/** Where a search ended, and why. */
export interface Minimum<Stop = StopReason> extends Omit<Start, 'earlier'> {
  readonly value: number;
  readonly gradient?: Vector;
  readonly stop: Stop;
  /** Whether the optimizer's steps were too long for it to settle. */
  readonly overshoots?: boolean;
}

/**
 * Takes an optimizer from `start` until it stops. Its first evaluation is a step too. If the shots run out it ends at
 * its last whole step, and throws `BudgetSpent` if there is none.
 */
export async function minimise(
  minimiser: Minimiser,
  objective: Objective,
  start: Start,
  random: Random,
  { resumed, onStep }: Resumable<Descent>,
): Promise<Minimum> {
  let descent = resumed ?? (await startDescent(minimiser, objective, start.point, random, start));
  if (!resumed) await onStep(descent);
  while (!descent.stop) {
    const next = await withinBudget(() => stepDescent(minimiser, objective, descent, random));
    if (!next) break;
    descent = next;
    await onStep(descent);
  }
  const { iterate, iterations, stop = 'max-shots' } = descent;
  const overshoots = stop === 'energy-rose' || isOvershooting(descent, minimiser, objective);
  return { point: iterate.point, value: iterate.value, gradient: iterate.gradient, iterations, stop, overshoots };
}
