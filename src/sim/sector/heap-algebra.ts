import type { VectorAlgebra } from '../../linalg/vector-algebra.js';
import { range } from '../../linalg/vectors.js';
import type { KernelContext } from './context.js';

/** The doubles of each vector that a thread takes at a time. Sums are taken run by run, so threads change no bit. */
const MAX_RUN = 2048;

/** Vectors in a context's heap, each followed by zeros up to a whole number of runs. */
export class HeapAlgebra implements VectorAlgebra {
  private readonly runs: number;
  private readonly runBytes: number;
  private readonly owned: number[] = [];
  private scratch = { address: 0, bytes: 0 };

  constructor(
    private readonly context: KernelContext,
    private readonly length: number,
  ) {
    this.runs = Math.ceil(length / MAX_RUN);
    this.runBytes = 64 * Math.ceil(length / this.runs / 8);
  }

  vector(): Float64Array {
    const { heap } = this.context;
    const address = heap.allocate(this.runs * this.runBytes);
    this.owned.push(address);
    return heap.float64(address, this.length);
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

  precondition(vector: Float64Array, diagonal: Float64Array, level: number, floor: number): void {
    const { team, kernels } = this.context;
    team.run(kernels.preconditionRun, this.runs, this.runBytes, vector.byteOffset, diagonal.byteOffset, level, floor);
  }

  release(): void {
    for (const address of this.owned.splice(0)) this.context.heap.release(address);
  }

  /** Writes the vectors' addresses into the scratch space, with `spareBytes` free behind them. */
  private listOf(vectors: readonly Float64Array[], spareBytes: number): { list: number; free: number } {
    const { heap } = this.context;
    const listBytes = 64 * Math.ceil(vectors.length / 16);
    if (listBytes + spareBytes > this.scratch.bytes) {
      const bytes = 2 * (listBytes + spareBytes);
      this.scratch = { address: heap.allocate(bytes), bytes };
      this.owned.push(this.scratch.address);
    }
    const list = this.scratch.address;
    heap.uint32(list, vectors.length).set(vectors.map(({ byteOffset }) => byteOffset));
    return { list, free: list + listBytes };
  }
}
