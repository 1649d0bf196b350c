// An operator on a sharded vector in its natural layout, taken a window at a time.
import { isSentence, type Operator } from '../../hamiltonians/hamiltonian.js';
import { groupBy } from '../../linalg/combinatorics.js';
import { indexMask } from '../../pauli/bits.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { LoadedOperator, Window, WindowedOperator } from '../operators/operator.js';
import { blockQubitsFor, PauliSumOperator } from '../operators/pauli-sum.js';
import type { ShardedVector, Shards } from './shards.js';
import { SparseWindows, sparseFlips } from './sparse-windows.js';

type Visit = (part: WindowedOperator, window: Window, slot: number, rowOffset: number, ket: number) => Promise<void>;

export class ShardedOperator implements LoadedOperator<ShardedVector> {
  /** The operator as loaded in each shard of this process. */
  private readonly parts: readonly WindowedOperator[];
  /** The windows that are not empty: by the bits in which their shards differ, the bits in which their chunks do. */
  private readonly flips: readonly { shardFlip: number; chunkFlips: readonly number[] }[];
  private readonly chunkCount: number;
  private readonly chunkBytes: number;

  constructor(
    private readonly shards: Shards,
    operator: Operator,
  ) {
    const { qubits, localQubits, chunkQubits } = shards.geometry;
    const count = 2 ** (localQubits - chunkQubits);
    this.chunkCount = count;
    this.chunkBytes = shards.hosted[0].chunks.bytes;
    let flips: Set<number>;
    if (isSentence(operator)) {
      const blockQubits = Math.min(chunkQubits, blockQubitsFor(operator, qubits));
      this.parts = shards.hosted.map(({ space }) => new PauliSumOperator(space, operator, qubits, blockQubits));
      flips = new Set(operator.terms.map(({ word }) => Math.floor(indexMask(word.x, qubits) / 2 ** chunkQubits)));
    } else {
      this.parts = shards.hosted.map(({ space }) => new SparseWindows(space, operator));
      flips = sparseFlips(operator, chunkQubits);
    }
    this.flips = [...groupBy(flips, (flip) => Math.floor(flip / count))].map(([shardFlip, group]) => ({
      shardFlip,
      chunkFlips: group.map((flip) => flip % count),
    }));
  }

  async expectation(state: ShardedVector): Promise<number> {
    const sum = new Float64Array(1);
    await this.everyWindow(state, async (part, window, slot, rowOffset, ket) => {
      sum[0] += await part.product(window, state[slot] + rowOffset, ket);
    });
    this.shards.communicator.sum(sum);
    return sum[0];
  }

  async apply(state: ShardedVector, image: ShardedVector, shift = 0): Promise<number> {
    const { shards } = this;
    shards.copy(image, state, -shift);
    await this.everyWindow(state, (part, window, slot, rowOffset, ket) =>
      part.add(window, image[slot] + rowOffset, ket),
    );
    return shards.realInner(state, image);
  }

  /** Builds (H - <H>) state one chunk at a time, which sends more than `apply` but needs no second vector. */
  async variance(state: ShardedVector, known?: number): Promise<number> {
    const { hosted, communicator } = this.shards;
    const mean = known ?? (await this.expectation(state));
    const sum = new Float64Array(1);
    const add: Visit = (part, window, slot, _, ket) => part.add(window, hosted[slot].outgoing, ket);
    for (let row = 0; row < this.chunkCount; row++) {
      for (const [slot, { chunks, outgoing }] of hosted.entries())
        chunks.copy(outgoing, state[slot] + row * this.chunkBytes, -mean);
      for (const { shardFlip, chunkFlips } of this.flips)
        for (const flip of chunkFlips) await this.visitColumn(state, shardFlip, row ^ flip, [flip], add);
      for (const { chunks, outgoing } of hosted) sum[0] += chunks.realInner(outgoing, outgoing);
    }
    communicator.sum(sum);
    return sum[0];
  }

  release(): void {
    for (const part of this.parts) part.release();
  }

  /** A shard with itself is one window. With others it goes by chunks, of which each is fetched once. */
  private async everyWindow(state: ShardedVector, visit: Visit): Promise<void> {
    const { hosted, geometry } = this.shards;
    for (const [slot, { index }] of hosted.entries())
      await visit(this.parts[slot], { qubits: geometry.localQubits, row: index, column: index }, slot, 0, state[slot]);
    for (const { shardFlip, chunkFlips } of this.flips.filter(({ shardFlip }) => shardFlip !== 0))
      for (let column = 0; column < this.chunkCount; column++)
        await this.visitColumn(state, shardFlip, column, chunkFlips, visit);
  }

  private async visitColumn(
    state: ShardedVector,
    shardFlip: number,
    column: number,
    chunkFlips: readonly number[],
    visit: Visit,
  ): Promise<void> {
    const { shards, chunkCount, chunkBytes } = this;
    const chunk = state.map((address) => address + column * chunkBytes);
    if (shardFlip) shards.exchange(shardFlip, chunk, chunkBytes);
    for (const [slot, { index, incoming }] of shards.hosted.entries()) {
      for (const flip of chunkFlips) {
        const window = {
          qubits: shards.geometry.chunkQubits,
          row: index * chunkCount + (column ^ flip),
          column: (index ^ shardFlip) * chunkCount + column,
        };
        await visit(this.parts[slot], window, slot, (column ^ flip) * chunkBytes, shardFlip ? incoming : chunk[slot]);
      }
    }
    await yieldToEventLoop();
  }
}
