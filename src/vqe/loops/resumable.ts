/**
 * What makes a loop resumable. Its progress is plain data that holds all on which its later steps depend, so a loop
 * that is given that data goes on bit for bit. An outer loop's progress holds that of the loop inside it.
 */
export interface Resumable<Progress> {
  /** Where an earlier run of the loop stood. */
  readonly resumed?: Progress;
  /** Awaited after each step. It may throw, to end the loop there. */
  onStep(progress: Progress): void | Promise<void>;
}

/** For a loop inside `outer`. `wrap` gives the outer loop's progress from the inner one's. */
export function nested<Inner, Outer>(
  outer: Resumable<Outer>,
  resumed: Inner | undefined,
  wrap: (inner: Inner) => Outer,
): Resumable<Inner> {
  return { resumed, onStep: (inner) => outer.onStep(wrap(inner)) };
}
