import type { Resumable } from './resumable.js';

export interface SaddleSteps<Start, Found, Inner> {
  descend(start: Start, resumable: Resumable<Inner>): Promise<Found>;
  /** A lower place to go on from, if `found` is a saddle point. */
  escape(found: Found): Promise<Start | undefined>;
}

/**
 * Descends until it stops at something other than a saddle point. Its progress is the descent's own: `escape` depends
 * on nothing but where that ended, so a resumed loop repeats it exactly.
 */
export async function leaveSaddles<Start, Found, Inner>(
  steps: SaddleSteps<Start, Found, Inner>,
  start: Start,
  { resumed, onStep }: Resumable<Inner>,
): Promise<Found> {
  let found = await steps.descend(start, { resumed, onStep });
  for (let lower = await steps.escape(found); lower; lower = await steps.escape(found))
    found = await steps.descend(lower, { onStep });
  return found;
}
