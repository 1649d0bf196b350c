import type { Heap } from './heap.js';

/** Blocks of a heap that are released together. */
export class Arena {
  private readonly addresses: number[] = [];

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

  release(): void {
    for (const address of this.addresses.splice(0)) this.heap.release(address);
  }

  private keep(address: number): number {
    this.addresses.push(address);
    return address;
  }
}
