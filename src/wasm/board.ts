// What the threads of a team share: the task in hand, and the barrier at which they meet.

/** Does one item of a task. `thread` counts from 0 and serves only to pick scratch space. */
export type Kernel<Args extends number[] = number[]> = (item: number, thread: number, ...args: Args) => unknown;

/** The most items posted at once. */
export const MAX_ITEMS = 2 ** 16;
const MAX_ARGUMENTS = 32;

/** About 50 microseconds. Spinning for longer is several times slower than one thread on a busy machine. */
const SPINS = 6000;

// Indices of 32-bit words. Those that threads fight over have a cache line each.
const LINE = 16;
const ROUND = 0;
const FAILED = 1;
const KERNEL = 2;
const FIRST_ITEM = 3;
const ITEM_COUNT = 4;
const ARGUMENT_COUNT = 5;
const GATE = LINE;
const CURSORS = 2 * LINE;

/** The gate counts the workers inside a task, and has this bit while more may enter. */
const OPEN = 1 << 30;

export interface Task {
  readonly kernel: number;
  readonly first: number;
  readonly count: number;
  readonly args: number[];
}

/**
 * Each thread has a fixed share of the items, so that it meets the same data in its cache again. One that has finished
 * helps with the other shares, so nobody waits for a worker that is still starting, asleep or off its core.
 */
export class Board {
  private readonly words: Int32Array;
  private readonly args: Float64Array;
  /** What the kernel returned for each item. */
  readonly results: Float64Array;

  constructor(
    readonly threads: number,
    readonly buffer = new SharedArrayBuffer(4 * (CURSORS + threads * LINE) + 8 * (MAX_ARGUMENTS + MAX_ITEMS)),
  ) {
    this.words = new Int32Array(buffer, 0, CURSORS + threads * LINE);
    this.args = new Float64Array(buffer, this.words.byteLength, MAX_ARGUMENTS);
    this.results = new Float64Array(buffer, this.words.byteLength + this.args.byteLength);
  }

  get failed(): boolean {
    return Atomics.load(this.words, FAILED) !== 0;
  }

  post({ kernel, first, count, args }: Task): void {
    const { words } = this;
    words.set([kernel, first, count, args.length], KERNEL);
    this.args.set(args);
    for (let share = 0; share < this.threads; share++) words[CURSORS + share * LINE] = this.shareStart(share);
    Atomics.or(words, GATE, OPEN);
    Atomics.add(words, ROUND, 1);
    Atomics.notify(words, ROUND);
  }

  /** Takes items until none is left. */
  work(kernel: Kernel, { first, args }: Task, thread: number): void {
    for (let step = 0; step < this.threads; step++) {
      const share = (thread + step) % this.threads;
      const [cursor, end] = [CURSORS + share * LINE, this.shareStart(share + 1)];
      for (let item = Atomics.add(this.words, cursor, 1); item < end; item = Atomics.add(this.words, cursor, 1)) {
        this.results[item] = Number(kernel(first + item, thread, ...args) ?? 0);
      }
    }
  }

  /** Lets no more workers in, and waits for those inside. */
  collect(): void {
    let inside = Atomics.and(this.words, GATE, ~OPEN) & ~OPEN;
    while (inside !== 0) inside = this.changeOf(GATE, inside);
  }

  /** A worker's life: hands each task to `perform`. What that throws is passed to `report` before anyone goes on. */
  serve(perform: (task: Task) => void, report: (error: unknown) => void): never {
    const { words } = this;
    for (let round = 0; ; ) {
      round = this.changeOf(ROUND, round);
      try {
        if (Atomics.add(words, GATE, 1) & OPEN) perform(this.task());
      } catch (error) {
        Atomics.store(words, FAILED, 1);
        report(error);
      } finally {
        Atomics.sub(words, GATE, 1);
        Atomics.notify(words, GATE);
      }
    }
  }

  private task(): Task {
    const { words } = this;
    const args: number[] = [];
    for (let i = 0; i < words[ARGUMENT_COUNT]; i++) args.push(this.args[i]);
    return { kernel: words[KERNEL], first: words[FIRST_ITEM], count: words[ITEM_COUNT], args };
  }

  private shareStart(share: number): number {
    return Math.ceil((share * this.words[ITEM_COUNT]) / this.threads);
  }

  /** Spins briefly, then sleeps, until a word differs from `value`. */
  private changeOf(index: number, value: number): number {
    for (let spins = 0; ; spins++) {
      const now = Atomics.load(this.words, index);
      if (now !== value) return now;
      if (spins >= SPINS) Atomics.wait(this.words, index, value);
    }
  }
}
