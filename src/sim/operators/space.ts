import type { Complex } from '../../linalg/complex-matrix.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { Kernel } from '../../wasm/board.js';
import type { Heap } from '../../wasm/heap.js';
import type { Team } from '../../wasm/team.js';
import { type Amplitudes, amplitudeBytesOf, type Dtype, moduleFor } from '../dtype.js';

/** In double precision. Plans and tables count offsets in this unit, whatever the state's precision. */
export const AMPLITUDE_BYTES = 16;

/** Kernels work on blocks of at most this many qubits. Two such blocks fill a first-level cache. */
export const BLOCK_QUBITS = 10;

/** The work between two chances to be interrupted, on one thread. */
const BATCH_SECONDS = 0.25;
const MIN_BATCH = 64;

type KernelName =
  | 'addScaled'
  | 'clear'
  | 'imaginaryProduct'
  | 'pack'
  | 'pauliAdd'
  | 'pauliImage'
  | 'pauliProduct'
  | 'realProduct'
  | 'scale'
  | 'sparseImage'
  | 'unpack';

/** A view of 2^qubits amplitudes in a heap. */
export function amplitudesAt(heap: Heap, address: number, qubits: number, dtype: Dtype): Amplitudes {
  const length = 2 * 2 ** qubits;
  return dtype === 'float64'
    ? heap.float64(address, length)
    : new Float32Array(heap.bytes(0, 0).buffer, address, length);
}

/** The vectors of 2^qubits complex numbers in one heap. A vector is its address, and comes from `allocate`. */
export class StateSpace {
  readonly bytes: number;
  readonly kernels: Readonly<Record<KernelName, Kernel>>;
  readonly amplitudeBytes: number;
  readonly blockBytes: number;

  constructor(
    readonly heap: Heap,
    readonly team: Team,
    readonly qubits: number,
    readonly dtype: Dtype = 'float64',
  ) {
    this.amplitudeBytes = amplitudeBytesOf(dtype);
    this.bytes = this.amplitudeBytes * 2 ** qubits;
    this.blockBytes = this.amplitudeBytes * 2 ** Math.min(qubits, BLOCK_QUBITS);
    this.kernels = heap.kernels(moduleFor('operators', dtype));
  }

  /** A zero vector whose blocks are aligned to their size, so that kernels can XOR offsets into addresses. */
  allocate(): number {
    return this.heap.allocate(this.bytes, this.blockBytes);
  }

  release(vector: number): void {
    this.heap.release(vector);
  }

  view(vector: number): Amplitudes {
    return amplitudesAt(this.heap, vector, this.qubits, this.dtype);
  }

  clear(vector: number): void {
    this.overBlocks('clear', vector);
  }

  copy(target: number, source: number, factor = 1): void {
    this.overBlocks('scale', target, source, factor);
  }

  /** target += factor source. */
  addScaled(target: number, factor: Complex, source: number): void {
    this.overBlocks('addScaled', target, source, ...factor);
  }

  /** <a|b>. */
  inner(a: number, b: number): Complex {
    return [this.realInner(a, b), this.overBlocks('imaginaryProduct', a, b)];
  }

  realInner(a: number, b: number): number {
    return this.overBlocks('realProduct', a, b);
  }

  /** Sums `kernel(item, thread, first, ...args)` over a range of blocks, each taking about `seconds`, in batches. */
  async sweep(
    name: KernelName,
    blocks: { first: number; count: number; seconds: number },
    ...args: number[]
  ): Promise<number> {
    const batch = Math.max(MIN_BATCH, Math.ceil(BATCH_SECONDS / blocks.seconds));
    let sum = 0;
    for (let done = 0; done < blocks.count; done += batch) {
      if (done > 0) await yieldToEventLoop();
      sum += this.team.run(this.kernels[name], Math.min(batch, blocks.count - done), blocks.first + done, ...args);
    }
    return sum;
  }

  private overBlocks(name: KernelName, ...args: number[]): number {
    return this.team.run(this.kernels[name], this.bytes / this.blockBytes, this.blockBytes, ...args);
  }
}
