// Runs fused circuits on vectors in a heap. One runner serves any number of both.
import { yieldToEventLoop } from '../../runtime.js';
import type { Heap } from '../../wasm/heap.js';
import type { Team } from '../../wasm/team.js';
import { type Dtype, moduleFor } from '../dtype.js';
import { amplitudesAt } from '../operators/space.js';
import { Binding, type GateKernels, LANES } from './binding.js';
import type { EncodedPass } from './encode.js';
import type { FusedCircuit, StartingState } from './fused-circuit.js';
import { combine } from './masks.js';

/** Each chunk of tiles adds up slopes of its own, which is what makes them the same on any number of threads. */
const MAX_CHUNKS = 64;
const MAX_SUM_BYTES = 2 ** 22;

/** Bytes after the code: a sweep ends by reading an unused step 32, which must still lie within the memory. */
const CODE_PADDING = 320;

/** The number of chunks: a power of two that depends on the pass alone. */
function chunksOf({ tiles, sumCount }: EncodedPass): number {
  if (sumCount === 0) return tiles;
  const affordable = 2 ** Math.floor(Math.log2(MAX_SUM_BYTES / (8 * sumCount)));
  return Math.min(tiles, MAX_CHUNKS, Math.max(8, Math.min(affordable, tiles / 4)));
}

/** A block of the heap that is replaced when it is too small. */
class ScratchBuffer {
  private address = 0;
  private bytes = 0;

  constructor(private readonly heap: Heap) {}

  /** The address of a block of at least this size. Successive alignments must not grow unless the sizes do. */
  reserve(bytes: number, alignment?: number): number {
    if (bytes > this.bytes) {
      if (this.bytes > 0) this.heap.release(this.address);
      this.address = this.heap.allocate(bytes, alignment);
      this.bytes = bytes;
    }
    return this.address;
  }
}

export class Runner {
  private readonly kernels: GateKernels;
  private readonly buffers: Readonly<Record<'code' | 'numbers' | 'sums' | 'tiles', ScratchBuffer>>;

  constructor(
    private readonly heap: Heap,
    private readonly team: Team,
    private readonly dtype: Dtype = 'float64',
  ) {
    this.kernels = heap.kernels(moduleFor('gates', dtype));
    const [code, numbers, sums, tiles] = Array.from({ length: 4 }, () => new ScratchBuffer(heap));
    this.buffers = { code, numbers, sums, tiles };
  }

  async forward(fused: FusedCircuit, values: ArrayLike<number>, state: number): Promise<void> {
    if (fused.start) this.begin(fused.start, state, fused.qubits);
    const { passes, angleMap } = fused.encoded('forward');
    const binding = new Binding(this.kernels, angleMap.angles(values), 'forward', this.dtype);
    for (const pass of passes) {
      this.run(pass, binding, state, 0);
      await yieldToEventLoop();
    }
  }

  /**
   * Takes the circuit's result and a co-state back to its start, and gives 2 Re <costate| d state> by each parameter.
   * If the circuit starts from zero, what the two vectors hold afterwards has no meaning.
   */
  async backward(
    fused: FusedCircuit,
    values: ArrayLike<number>,
    state: number,
    costate: number,
  ): Promise<Float64Array> {
    const { passes, angleMap } = fused.encoded('backward');
    const angles = angleMap.angles(values);
    const slopes = new Float64Array(angles.length);
    const binding = new Binding(this.kernels, angles, 'backward', this.dtype);
    for (const pass of passes) {
      const sums = this.run(pass, binding, state, costate);
      binding.read(pass, this.heap.float64(sums, LANES[this.dtype] * pass.sumCount), slopes);
      await yieldToEventLoop();
    }
    return angleMap.gradient(slopes);
  }

  private begin({ origin, factors, hasZeros }: StartingState, state: number, qubits: number): void {
    const numbers = amplitudesAt(this.heap, state, qubits, this.dtype);
    if (hasZeros) this.kernels.clear(state, numbers.byteLength);
    const spread = (depth: number, offset: number, re: number, im: number): void => {
      if (depth === factors.length) {
        numbers[offset / 8] = re;
        numbers[offset / 8 + 1] = im;
        return;
      }
      const { flips, amplitudes } = factors[depth];
      for (const [index, [x, y]] of amplitudes.entries())
        if (x !== 0 || y !== 0) spread(depth + 1, offset ^ combine(flips, index), re * x - im * y, re * y + im * x);
    };
    spread(0, origin, 1, 0);
  }

  /** Runs one pass, and gives the address of its sums. */
  private run(pass: EncodedPass, binding: Binding, state: number, costate: number): number {
    const { heap, team, kernels, buffers } = this;
    const lanes = LANES[this.dtype];
    const [chunks, sumBytes] = [chunksOf(pass), 8 * lanes * pass.sumCount];
    // Each thread has a tile, and after it the room that a dense matrix needs.
    const scratchBytes = 4 * pass.tileBytes;
    const scratch = buffers.tiles.reserve(team.threads * scratchBytes, Math.max(64, pass.tileBytes));
    const code = buffers.code.reserve(pass.code.byteLength + CODE_PADDING);
    const numbers = buffers.numbers.reserve(8 * lanes * pass.numberCount);
    const sums = buffers.sums.reserve(chunks * sumBytes);

    heap.int32(code, pass.code.length).set(pass.code);
    binding.write(pass, heap.float64(numbers, lanes * pass.numberCount));
    const tiles = pass.tiles / chunks;
    team.run(kernels.runChunk, chunks, tiles, code, scratch, scratchBytes, numbers, sums, sumBytes, state, costate);
    kernels.addChunks(sums, sumBytes, chunks);
    return sums;
  }
}
