import type { VectorAlgebra } from '../../linalg/vector-algebra.js';
import { range } from '../../linalg/vectors.js';
import { Arena } from '../../wasm/arena.js';
import type { KernelContext } from './context.js';

/** The doubles of each vector that a thread takes at a time. Sums are taken run by run, so threads change no bit. */
const MAX_RUN = 2048;

/** Vectors in a context's heap, each followed by zeros up to a whole number of runs. */
export class HeapAlgebra implements VectorAlgebra {
  private readonly runs: number;
  private readonly runBytes: number;
  private readonly arena: Arena;

  constructor(
    private readonly context: KernelContext,
    private readonly length: number,
  ) {
    this.arena = new Arena(context.heap);
    this.runs = Math.ceil(length / MAX_RUN);
    this.runBytes = 64 * Math.ceil(length / this.runs / 8);
  }

  vector(): Float64Array {
    return this.context.heap.float64(this.arena.allocate(this.runs * this.runBytes), this.length);
  }

  overlaps(others: readonly Float64Array[], vector: Float64Array): number[] {
    const { heap, team, kernels } = this.context;
    const { runs, runBytes } = this;
    const count = others.length;
    const { list, free } = this.listOf(others, 8 * runs * count);
    team.run(kernels.overlapRun, runs, runBytes, list, count, vector.byteOffset, free);
    const parts = heap.float64(free, runs * count);
    return range(count).map((k) => {
      let sum = 0;
      for (let at = k; at < parts.length; at += count) sum += parts[at];
      return sum;
    });
  }

  combine(...[targets, sources, shares]: Parameters<VectorAlgebra['combine']>): void {
    const { heap, team, kernels } = this.context;
    const sumBytes = 64 * team.threads * (targets.length + 2);
    const count = targets.length * sources.length;
    const { list, free } = this.listOf([...sources, ...targets], sumBytes + 8 * count);
    heap.float64(free + sumBytes, count).set(shares.flat());
    team.run(kernels.combineRun, this.runs, this.runBytes, list, sources.length, targets.length, free + sumBytes, free);
  }

  precondition(vector: Float64Array, diagonal: Float64Array, level: number, width: number): void {
    const { team, kernels } = this.context;
    team.run(kernels.preconditionRun, this.runs, this.runBytes, vector.byteOffset, diagonal.byteOffset, level, width);
  }

  fillWithNoise(vector: Float64Array, seed: number): void {
    this.context.kernels.fillWithNoise(vector.byteOffset, vector.length, seed);
  }

  summarise(diagonal: Float64Array): [number, number, number] {
    const summary = this.context.heap.float64(this.arena.scratch(24), 3);
    this.context.kernels.summarise(diagonal.byteOffset, diagonal.length, summary.byteOffset);
    return [summary[0], summary[1], summary[2]];
  }

  release(): void {
    this.arena.release();
  }

  /** Writes the vectors' addresses into the scratch space, with `spareBytes` free behind them. */
  private listOf(vectors: readonly Float64Array[], spareBytes: number): { list: number; free: number } {
    const { heap } = this.context;
    const listBytes = 64 * Math.ceil(vectors.length / 16);
    const list = this.arena.scratch(listBytes + spareBytes);
    heap.uint32(list, vectors.length).set(vectors.map(({ byteOffset }) => byteOffset));
    return { list, free: list + listBytes };
  }
}
