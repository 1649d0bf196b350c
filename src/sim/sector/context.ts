import { range } from '../../linalg/vectors.js';
import type { Kernel } from '../../wasm/board.js';
import { Heap } from '../../wasm/heap.js';
import { Team } from '../../wasm/team.js';

/** Writes the entries that a list of terms makes, and where each row's begin. */
export type Listing = (strings: number, terms: number, end: number, starts: number, entries: number) => void;

/** The functions of sim/kernels/sector, which say what their arguments mean. */
interface Kernels {
  rotate(tile: number, thread: number, bounds: number, cosSin: number, state: number): void;
  unrotate(
    tile: number,
    thread: number,
    bounds: number,
    cosSin: number,
    pairs: number,
    slopes: number,
    rotations: number,
  ): void;
  interleave(item: number, thread: number, bytes: number, state: number, costate: number, pairs: number): void;
  realProduct(item: number, thread: number, bytes: number, a: number, b: number): number;
  applyBand(
    item: number,
    thread: number,
    bands: number,
    source: number,
    target: number,
    scratch: number,
    panelBytes: number,
    isRough: number,
  ): void;
  countEntries(strings: number, terms: number, end: number): number;
  readonly listOwnRows: Listing;
  readonly listSharedRows: Listing;
  listLanes(...args: [...Parameters<Listing>, offsets: number]): void;
  listDiagonal(strings: number, terms: number, end: number, values: number): void;
  addOuterProduct(block: number, stride: number, left: number, rows: number, right: number, columns: number): void;
  readonly sweepPanel: Kernel<[record: number]>;
  readonly unpackRow: Kernel<[rows: number, parity: number, vector: number, matrix: number, isRough: number]>;
  readonly packRow: Kernel<
    [rows: number, parity: number, matrix: number, diagonal: number, vector: number, image: number, isRough: number]
  >;
  readonly overlapRun: Kernel<[bytes: number, list: number, count: number, vector: number, parts: number]>;
  readonly preconditionRun: Kernel<[bytes: number, vector: number, diagonal: number, level: number, width: number]>;
  fillWithNoise(vector: number, length: number, seed: number): void;
  summarise(vector: number, length: number, summary: number): void;
  readonly combineRun: Kernel<
    [bytes: number, list: number, sources: number, targets: number, shares: number, scratch: number]
  >;
}

/** Doubles in the heap, followed by zeros up to a whole number of runs, which threads can share out. */
export interface HeapVector {
  readonly address: number;
  readonly values: Float64Array;
  readonly runs: number;
  readonly runBytes: number;
}

const MAX_RUN_LENGTH = 4096;

/** The memory, threads and kernels of one engine or operator. */
export class KernelContext {
  readonly heap = new Heap();
  readonly kernels = this.heap.kernels<Kernels>('sector');

  private constructor(readonly team: Team) {}

  /** A context with exactly `threads`, or else as many as pay for work that would take one thread about `seconds`. */
  static async start(threads: number | undefined, seconds: number): Promise<KernelContext> {
    return new KernelContext(await Team.start({ threads, seconds }));
  }

  vector(length: number): HeapVector {
    return this.vectors(length, 1)[0];
  }

  /** They lie one after another, in one block. */
  vectors(length: number, count: number): HeapVector[] {
    const run = Math.min(length, MAX_RUN_LENGTH);
    const runs = Math.ceil(length / run);
    const first = this.heap.allocate(8 * run * runs * count);
    return range(count).map((k) => {
      const address = first + 8 * run * runs * k;
      return { address, values: this.heap.float64(address, length), runs, runBytes: 8 * run };
    });
  }

  dot(a: HeapVector, b: HeapVector): number {
    return this.team.run(this.kernels.realProduct, a.runs, a.runBytes, a.address, b.address);
  }

  async close(): Promise<void> {
    await this.team.close();
    this.heap.close();
  }
}
