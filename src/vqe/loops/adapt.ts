// ADAPT-VQE (Grimsley, Economou, Barnes and Mayhall, arXiv:1812.11173): minimise, add an operator, and minimise again.

import type { Vector } from '../../optimizers/optimizer.js';
import type { StopReason } from '../../optimizers/stopping.js';
import type { Minimum, Start } from './minimise.js';
import { nested, type Resumable } from './resumable.js';

/** An operator that joined the circuit, with its gradient and the energy at that moment. */
export interface Addition {
  /** Its place in the pool. */
  readonly index: number;
  /** Null for an operator that the search started from. */
  readonly gradient: number | null;
  readonly energy: number | null;
  /** The part of `energy` that is a penalty on the spin or the irrep. */
  readonly penalty?: number;
}

export type AdaptStop = 'pool-gradient' | 'max-operators' | 'no-progress' | 'gate-noise';

/** A state of the ansatz: the operators added to its circuit, if any, and the values of all free parameters. */
export interface AnsatzPoint {
  readonly additions: readonly Addition[];
  readonly point: Vector;
}

export type AnsatzMinimum = AnsatzPoint & Minimum<StopReason | AdaptStop> & Pick<Addition, 'penalty'>;

export interface AdaptProgress<Inner> {
  readonly additions: readonly Addition[];
  readonly minimisation: Inner;
}

export interface AdaptSteps<Inner> {
  /** What the end of one minimisation tells the next. */
  handOn(ended: Inner): Start['earlier'];
  minimise(start: AnsatzPoint & Start, resumable: Resumable<Inner>): Promise<Minimum>;
  /** The next operator, or the reason to stop. */
  select(reached: AnsatzMinimum): Promise<Addition | AnsatzMinimum['stop']>;
}

/** Grows the circuit from `start`. Each new operator begins at angle zero, where it changes nothing. */
export async function adapt<Inner>(
  { minimise, select, handOn }: AdaptSteps<Inner>,
  start: AnsatzPoint & Start,
  resumable: Resumable<AdaptProgress<Inner>>,
): Promise<AnsatzMinimum> {
  let [from, resumed] = [start, resumable.resumed?.minimisation];
  for (;;) {
    const { additions } = from;
    let latest = resumed;
    const inner = nested(resumable, resumed, (minimisation: Inner) => {
      latest = minimisation;
      return { additions, minimisation };
    });
    const reached = { additions, ...(await minimise(from, inner)) };
    const next = await select(reached);
    if (typeof next === 'string') return { ...reached, stop: next };
    from = { additions: [...additions, next], point: [...reached.point, 0], earlier: latest && handOn(latest) };
    resumed = undefined;
  }
}
