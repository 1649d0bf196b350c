import { type Descent, type Minimiser, startDescent, stepDescent } from '../../optimizers/descent.js';
import type { Objective, Vector } from '../../optimizers/optimizer.js';
import { isOvershooting, type StopReason } from '../../optimizers/stopping.js';
import type { Random } from '../../random.js';
import type { Resumable } from './resumable.js';

export interface Start {
  readonly point: Vector;
  /** The steps that led here, for a descent that goes on from a saddle point. They count towards its limit. */
  readonly iterations?: number;
}

/** Where a search ended, and why. */
export interface Minimum<Stop = StopReason> extends Start {
  readonly value: number;
  readonly gradient?: Vector;
  readonly stop: Stop;
  /** Whether the optimizer's steps were too long for it to settle. */
  readonly overshoots?: boolean;
}

/** Takes an optimizer from `start` until it stops. Its first evaluation is a step too. */
export async function minimise(
  minimiser: Minimiser,
  objective: Objective,
  start: Start,
  random: Random,
  { resumed, onStep }: Resumable<Descent>,
): Promise<Minimum> {
  let descent = resumed ?? (await startDescent(minimiser, objective, start.point, random, start.iterations));
  if (!resumed) await onStep(descent);
  while (!descent.stop) {
    descent = await stepDescent(minimiser, objective, descent, random);
    await onStep(descent);
  }
  const { iterate, iterations, stop } = descent;
  const overshoots = stop === 'energy-rose' || isOvershooting(descent, minimiser, objective);
  return { point: iterate.point, value: iterate.value, gradient: iterate.gradient, iterations, stop, overshoots };
}
