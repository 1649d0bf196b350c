import { blockBytes, type Heap } from './heap.js';

/** Small blocks are cut from chunks of this size, since the heap takes a microsecond or more to give or release one. */
const CHUNK_BYTES = 2 ** 14;

/** Blocks of a heap that are released together. */
export class Arena {
  private readonly addresses: number[] = [];
  /** What is left of the latest chunk. */
  private rest = { start: 0, end: 0 };
  private spare = { address: 0, bytes: 0 };

  constructor(readonly heap: Heap) {}

  /** The address of a block of zeros, which begins a cache line. */
  allocate(bytes: number): number {
    const size = blockBytes(bytes);
    if (size > CHUNK_BYTES / 4) return this.take(size);
    if (this.rest.start + size > this.rest.end) {
      const start = this.take(CHUNK_BYTES);
      this.rest = { start, end: start + CHUNK_BYTES };
    }
    this.rest.start += size;
    return this.rest.start - size;
  }

  zeros(length: number): Float64Array {
    return this.heap.float64(this.allocate(8 * length), length);
  }

  store(data: ArrayBufferView): number {
    return this.heap.copy(data, this.allocate(data.byteLength));
  }

  /** The address of these numbers as 32-bit words. */
  storeWords(words: ArrayLike<number>): number {
    const address = this.allocate(4 * words.length);
    this.heap.uint32(address, words.length).set(words);
    return address;
  }

  /** A block that the next call may give again. */
  scratch(bytes: number): number {
    if (bytes > this.spare.bytes) this.spare = { address: this.allocate(2 * bytes), bytes: 2 * bytes };
    return this.spare.address;
  }

  release(): void {
    this.rest = { start: 0, end: 0 };
    this.spare = { address: 0, bytes: 0 };
    for (const address of this.addresses.splice(0)) this.heap.release(address);
  }

  private take(bytes: number): number {
    const address = this.heap.allocate(bytes);
    this.addresses.push(address);
    return address;
  }
}
