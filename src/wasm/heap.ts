import { RunError } from '../errors.js';
import { once } from '../once.js';
import { formatBytes } from '../text/format.js';
import { exportsOf } from './modules.js';
import { memoryFailure } from './support.js';

const PAGE_BYTES = 2 ** 16;
const MAX_PAGES = 2 ** 16;
const CACHE_LINE = 64;
/** Address 0 can stand for "none", and the address just past any block still fits in 32 bits. */
const FIRST_ADDRESS = 4096;
const LAST_ADDRESS = MAX_PAGES * PAGE_BYTES - 4096;

/** The most that one heap can hand out: just under WebAssembly's 4 GiB. */
export const HEAP_BYTES = LAST_ADDRESS - FIRST_ADDRESS;

/** The garbage collector does not weigh shared memory and lets it pile up, so memories are used again. */
const spares: WeakRef<WebAssembly.Memory>[] = [];

const roundUp = (value: number, unit: number): number => Math.ceil(value / unit) * unit;

/** The room that a block of so many bytes takes: whole cache lines. */
export const blockBytes = (bytes: number): number => roundUp(Math.max(1, bytes), CACHE_LINE);

function takeMemory(): WebAssembly.Memory {
  while (spares.length > 0) {
    const spare = spares.pop()?.deref();
    if (spare) return spare;
  }
  return newMemory();
}

function newMemory(): WebAssembly.Memory {
  try {
    return new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
  } catch (error) {
    throw memoryFailure(error);
  }
}

/**
 * One WebAssembly memory that threads can share, and the blocks handed out from it. An address is a plain number up to
 * 2^32: never shift or mask one in TypeScript, and take it as a `usize` in a kernel. Views stay good as the heap grows.
 */
export class Heap {
  private readonly sizes = new Map<number, number>();
  /** The free stretches, ascending. */
  private gaps = [{ start: FIRST_ADDRESS, end: LAST_ADDRESS }];
  /** From here on the memory is still zero, and costs nothing until it is written. */
  private untouched: number;
  private buffer: ArrayBufferLike;

  constructor(private readonly memory = takeMemory()) {
    this.buffer = memory.buffer;
    this.untouched = this.buffer.byteLength;
  }

  /** A heap that may live long, and so must not hold on to a large memory that a simulation could use again. */
  static fresh(): Heap {
    return new Heap(newMemory());
  }

  /** The functions of dist/MODULE.wasm, working on this heap. */
  kernels<Exports>(module: string): Exports {
    return exportsOf(module, this.memory) as Exports;
  }

  /** The address of a block of zeros, at a multiple of `alignment`. */
  allocate(bytes: number, alignment = CACHE_LINE): number {
    const size = blockBytes(bytes);
    const index = this.gaps.findIndex(({ start, end }) => roundUp(start, alignment) + size <= end);
    if (index < 0) throw new RunError(`no room for ${formatBytes(size)} more in WebAssembly's 4 GiB of memory`);
    const gap = this.gaps[index];
    const address = roundUp(gap.start, alignment);
    const end = address + size;
    this.growTo(end);
    if (address > gap.start) this.gaps.splice(index, 0, { start: gap.start, end: address });
    gap.start = end;
    // V8 fills shared memory an element at a time, so doubles go faster than bytes.
    if (address < this.untouched) this.float64(address, (Math.min(end, this.untouched) - address) / 8).fill(0);
    this.untouched = Math.max(this.untouched, end);
    this.sizes.set(address, size);
    return address;
  }

  /** A new block, as numbers. Its address is their `byteOffset`. */
  zeros(length: number): Float64Array {
    return this.float64(this.allocate(8 * length), length);
  }

  /** Grows at once to hold so much. Each growth may set off the garbage collector, and unused memory costs nothing. */
  reserve(bytes: number): void {
    this.growTo(Math.min(FIRST_ADDRESS + bytes, LAST_ADDRESS));
  }

  /** The address of a new block that holds a copy of `data`. */
  store(data: ArrayBufferView): number {
    return this.copy(data, this.allocate(data.byteLength));
  }

  /** Writes `data` at an address, and returns that. */
  copy(data: ArrayBufferView, address: number): number {
    this.bytes(address, data.byteLength).set(new Uint8Array(data.buffer, data.byteOffset, data.byteLength));
    return address;
  }

  release(address: number): void {
    const size = this.sizes.get(address);
    if (size === undefined) throw new Error(`no block begins at address ${address}`);
    this.sizes.delete(address);
    const freed = { start: address, end: address + size };
    const gaps = this.gaps.filter(({ start, end }) => start < end);
    const before = gaps.filter(({ end }) => end <= freed.start);
    const after = gaps.slice(before.length);
    if (before.at(-1)?.end === freed.start) freed.start = before.splice(-1)[0].start;
    if (after[0]?.start === freed.end) freed.end = after.splice(0, 1)[0].end;
    this.gaps = [...before, freed, ...after];
  }

  float64(address: number, length: number): Float64Array {
    return new Float64Array(this.buffer, address, length);
  }

  uint32(address: number, length: number): Uint32Array {
    return new Uint32Array(this.buffer, address, length);
  }

  int32(address: number, length: number): Int32Array {
    return new Int32Array(this.buffer, address, length);
  }

  bytes(address: number, length: number): Uint8Array {
    return new Uint8Array(this.buffer, address, length);
  }

  /** Ends the life of every block and view: a later heap may write over them. */
  close(): void {
    if (this.gaps.length > 0) spares.push(new WeakRef(this.memory));
    this.gaps = [];
  }

  private growTo(end: number): void {
    const pages = this.buffer.byteLength / PAGE_BYTES;
    if (end <= pages * PAGE_BYTES) return;
    const wanted = Math.min(MAX_PAGES, Math.ceil(end / PAGE_BYTES) + 16);
    try {
      this.memory.grow(wanted - pages);
    } catch {
      throw new RunError(`the system refused ${formatBytes(wanted * PAGE_BYTES)} of memory`);
    }
    this.buffer = this.memory.buffer;
  }
}

/** One heap for small work, which a memory of its own would not repay. Its memory is never given back. */
export const sharedHeap = once(() => Heap.fresh());
