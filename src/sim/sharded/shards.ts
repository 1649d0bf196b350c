import type { Complex } from '../../linalg/complex-matrix.js';
import { addScaled, range } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { Heap } from '../../wasm/heap.js';
import type { Team } from '../../wasm/team.js';
import { StateSpace } from '../operators/space.js';
import { Runner } from '../statevector/runner.js';
import type { Vectors } from '../vector-engine.js';
import type { Communicator } from './communicator.js';
import type { ShardLayout } from './geometry.js';
import type { QubitLayout } from './schedule.js';

/** The amplitudes whose global bits read `index`, in a heap of their own. */
export interface Shard {
  readonly index: number;
  readonly space: StateSpace;
  readonly runner: Runner;
  /** Vectors of the size of a message, such as the two buffers. */
  readonly chunks: StateSpace;
  readonly outgoing: number;
  readonly incoming: number;
}

/** A long vector: its address in each shard of this process. */
export type ShardedVector = readonly number[];

/** The shards that this process holds, and their way to all the others. */
export class Shards implements Vectors<ShardedVector> {
  readonly hosted: readonly Shard[];

  constructor(
    readonly geometry: ShardLayout,
    readonly communicator: Communicator,
    readonly team: Team,
  ) {
    const count = 2 ** geometry.globalQubits / communicator.ranks;
    this.hosted = range(count).map((slot) => {
      const heap = new Heap();
      const chunks = new StateSpace(heap, team, geometry.chunkQubits, geometry.dtype);
      const space = new StateSpace(heap, team, geometry.localQubits, geometry.dtype);
      const index = communicator.rank * count + slot;
      return {
        index,
        space,
        runner: new Runner(heap, team, geometry.dtype),
        chunks,
        outgoing: chunks.allocate(),
        incoming: chunks.allocate(),
      };
    });
  }

  /** The layout in which a vector is in its usual order. Padding, which stays in the zero state, comes first. */
  get naturalLayout(): QubitLayout {
    const { qubits, globalQubits, localQubits } = this.geometry;
    const all = range(globalQubits + localQubits);
    return [...all.slice(qubits), ...all.slice(0, qubits)];
  }

  allocate(): ShardedVector {
    return this.hosted.map(({ space }) => space.allocate());
  }

  release(vector: ShardedVector): void {
    for (const [slot, { space }] of this.hosted.entries()) space.release(vector[slot]);
  }

  copy(target: ShardedVector, source: ShardedVector, factor?: number): void {
    for (const [slot, { space }] of this.hosted.entries()) space.copy(target[slot], source[slot], factor);
  }

  addScaled(target: ShardedVector, factor: Complex, source: ShardedVector): void {
    for (const [slot, { space }] of this.hosted.entries()) space.addScaled(target[slot], factor, source[slot]);
  }

  inner(a: ShardedVector, b: ShardedVector): Complex {
    const [re, im] = this.total(2, (sums, { space }, slot) => addScaled(sums, 1, space.inner(a[slot], b[slot])));
    return [re, im];
  }

  realInner(a: ShardedVector, b: ShardedVector): number {
    return this.total(1, (sums, { space }, slot) => {
      sums[0] += space.realInner(a[slot], b[slot]);
    })[0];
  }

  /** Adds up `length` numbers over all shards of all ranks. `contribute` adds one shard's share to `sums`. */
  total(length: number, contribute: (sums: Float64Array, shard: Shard, slot: number) => void): Float64Array {
    const sums = new Float64Array(length);
    for (const [slot, shard] of this.hosted.entries()) contribute(sums, shard, slot);
    this.communicator.sum(sums);
    return sums;
  }

  /** Every shard gets, in its `incoming` buffer, the bytes at `sources` in the shard whose index differs by `flip`. */
  exchange(flip: number, sources: ShardedVector, bytes: number): void {
    const { hosted, communicator } = this;
    const partner = communicator.rank ^ Math.floor(flip / hosted.length);
    for (const [slot, { space, incoming }] of hosted.entries()) {
      const from = slot ^ (flip % hosted.length);
      const message = hosted[from].space.heap.bytes(sources[from], bytes);
      if (partner === communicator.rank) space.heap.bytes(incoming, bytes).set(message);
      else communicator.exchange(partner, message, space.heap.bytes(incoming, bytes));
    }
  }

  /**
   * Swaps k global wires with k local ones, all at once. The local ones cut a shard into 2^k parts; one stays, and each
   * of the others is traded with a different shard.
   */
  async swap(vector: ShardedVector, from: QubitLayout, to: QubitLayout): Promise<void> {
    const { globalQubits } = this.geometry;
    const pairs = range(globalQubits)
      .filter((place) => from[place] !== to[place])
      .map((place) => ({
        shardBit: 1 << (globalQubits - 1 - place),
        offset: this.hosted[0].space.amplitudeBytes * 2 ** (from.length - 1 - from.indexOf(to[place])),
      }));
    const offsetOf = (index: number): number =>
      pairs.reduce((sum, { shardBit, offset }) => (index & shardBit ? sum + offset : sum), 0);
    for (let choice = 1; choice < 2 ** pairs.length; choice++) {
      const flip = pairs.reduce((bits, { shardBit }, j) => ((choice >> j) & 1 ? bits | shardBit : bits), 0);
      const parts = this.hosted.map(({ index }, slot) => vector[slot] + offsetOf(index ^ flip));
      this.trade(flip, parts, offsetOf(-1), this.hosted[0].space.bytes / 2 ** pairs.length);
      await yieldToEventLoop();
    }
  }

  async close(): Promise<void> {
    for (const { space } of this.hosted) space.heap.close();
    await this.team.close();
  }

  private trade(flip: number, parts: ShardedVector, mask: number, partBytes: number): void {
    const { hosted, team } = this;
    const bytes = Math.min(partBytes, hosted[0].chunks.bytes);
    const itemBytes = Math.min(bytes, hosted[0].space.blockBytes);
    const buffers = hosted.map(({ outgoing }) => outgoing);
    for (let start = 0; start < partBytes; start += bytes) {
      for (const [slot, { space, outgoing }] of hosted.entries())
        team.run(space.kernels.pack, bytes / itemBytes, itemBytes, outgoing, parts[slot], mask, start);
      this.exchange(flip, buffers, bytes);
      for (const [slot, { space, incoming }] of hosted.entries())
        team.run(space.kernels.unpack, bytes / itemBytes, itemBytes, incoming, parts[slot], mask, start);
    }
  }
}
