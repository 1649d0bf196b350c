// Variational deflation (Higgott, Wang and Brierley, Quantum 3, 156): state k minimises the energy plus
// penalty * |<state j|psi>|^2 for each lower state j.
import type { Cost, KeptState, State } from '../../sim/backend.js';
import { required } from '../../sim/required.js';
import { nested, type Resumable } from './resumable.js';

export interface DeflationSettings {
  readonly states: number;
  /** The weight of an overlap with a lower state, and how far it may be raised. */
  readonly penalty: { readonly initial: number; readonly highest: number };
}

export interface DeflationProgress<Found, Inner> {
  readonly found: readonly Found[];
  readonly penalty: number;
  /** The search for the next state. */
  readonly next?: Inner;
}

export type Penalties = NonNullable<Cost['penalties']>;

export interface DeflationSteps<Found, Inner> {
  /** Finds the lowest state under these penalties, one for each lower state. */
  search(penalties: Penalties, resumable: Resumable<Inner>): Promise<Found>;
  prepare(found: Found): Promise<State>;
  /** Whether the means are left to seek state number `index` once more. */
  canRepeat(lowest: Found, index: number): boolean;
}

/** A state that overlaps the lower ones by more than this is sought again, under a higher penalty. */
export const ORTHOGONAL = 1e-3;
const PENALTY_GROWTH = 4;

/** The sum of |<lower|state>|^2. */
export async function overlapWith(lower: readonly KeptState[], state: State): Promise<number> {
  let sum = 0;
  for (const kept of lower) sum += await required(state, 'overlap')(kept);
  return sum;
}

/** The states in the order in which they were found, with a copy on the backend of each but the last. */
export async function deflate<Found, Inner>(
  { states, penalty: { initial, highest } }: DeflationSettings,
  { search, prepare, canRepeat }: DeflationSteps<Found, Inner>,
  resumable: Resumable<DeflationProgress<Found, Inner>>,
): Promise<{ found: readonly Found[]; kept: readonly KeptState[] }> {
  let progress = resumable.resumed ?? { found: [], penalty: initial };
  const kept: KeptState[] = [];
  for (;;) {
    const { found, penalty } = progress;
    for (const lower of found.slice(kept.length, states - 1)) kept.push(await required(await prepare(lower), 'keep')());
    if (found.length === states) return { found, kept };

    const lowest = await search(
      kept.map((state) => ({ state, weight: penalty })),
      nested(resumable, progress.next, (inner: Inner) => ({ found, penalty, next: inner })),
    );
    const raised = PENALTY_GROWTH * penalty;
    const again =
      kept.length > 0 &&
      raised <= highest &&
      canRepeat(lowest, found.length) &&
      (await overlapWith(kept, await prepare(lowest))) > ORTHOGONAL;
    progress = again ? { found, penalty: raised } : { found: [...found, lowest], penalty };
    await resumable.onStep(progress);
  }
}
