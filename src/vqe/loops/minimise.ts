import { type Descent, type Minimiser, type StopReason, startDescent, stepDescent } from '../../optimizers/descent.js';
import type { Objective, Vector } from '../../optimizers/optimizer.js';
import type { Random } from '../../random.js';
import type { Resumable } from './resumable.js';

/** Where a search ended, and why. */
export interface Minimum<Stop = StopReason> {
  readonly point: Vector;
  readonly value: number;
  readonly stop: Stop;
}

/** Takes an optimizer from `start` until it stops. Its first evaluation is a step too, at iteration 0. */
export async function minimise(
  minimiser: Minimiser,
  objective: Objective,
  start: Vector,
  random: Random,
  { resumed, onStep }: Resumable<Descent>,
): Promise<Minimum> {
  let descent = resumed ?? (await startDescent(minimiser, objective, start, random));
  if (!resumed) await onStep(descent);
  while (!descent.stop) {
    descent = await stepDescent(minimiser, objective, descent, random);
    await onStep(descent);
  }
  return { point: descent.iterate.point, value: descent.iterate.value, stop: descent.stop };
}
