import type { Heap } from './heap.js';

/** Blocks of a heap that are released together. */
export class Arena {
  private readonly addresses: number[] = [];
  private spare = { address: 0, bytes: 0 };

  constructor(readonly heap: Heap) {}

  allocate(bytes: number): number {
    return this.keep(this.heap.allocate(bytes));
  }

  zeros(length: number): Float64Array {
    return this.heap.float64(this.allocate(8 * length), length);
  }

  store(data: ArrayBufferView): number {
    return this.keep(this.heap.store(data));
  }

  /** A block that the next call may give again. */
  scratch(bytes: number): number {
    if (bytes > this.spare.bytes) this.spare = { address: this.allocate(2 * bytes), bytes: 2 * bytes };
    return this.spare.address;
  }

  release(): void {
    this.spare = { address: 0, bytes: 0 };
    for (const address of this.addresses.splice(0)) this.heap.release(address);
  }

  private keep(address: number): number {
    this.addresses.push(address);
    return address;
  }
}
