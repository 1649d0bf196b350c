import { nested, type Resumable } from './resumable.js';

export interface RestartProgress<Found, Inner> {
  /** How many attempts have ended, and the best of them. */
  readonly finished: number;
  readonly best?: Found;
  /** The attempt under way. */
  readonly attempt?: Inner;
}

/** The lowest result of `count` attempts, of which there is at least one. The earliest wins a tie. */
export async function bestOf<Found extends { readonly value: number }, Inner>(
  count: number,
  attempt: (index: number, resumable: Resumable<Inner>) => Promise<Found>,
  resumable: Resumable<RestartProgress<Found, Inner>>,
): Promise<Found> {
  let { finished = 0, best, attempt: resumed } = resumable.resumed ?? {};
  do {
    const before = { finished, best };
    const found = await attempt(
      finished,
      nested(resumable, resumed, (inner: Inner) => ({ ...before, attempt: inner })),
    );
    best = best && best.value <= found.value ? best : found;
    resumed = undefined;
  } while (++finished < count);
  return best;
}
