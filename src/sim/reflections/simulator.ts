import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import { dot, range } from '../../linalg/vectors.js';
import { highestPosition32 } from '../../pauli/bits.js';
import type { Heap } from '../../wasm/heap.js';
import type { Chain } from './chain.js';
import { type ReflectionKernels, reflectionKernels } from './kernels.js';

/** The numbers in the kernel's record of a reflection. */
const RECORD = 6;
/** The kernels take two amplitudes at a time, on each side of a wire. */
export const MIN_WIRES = 2;

/** The lowest wires, up to the highest one in use. The amplitudes past theirs are zero, and are not simulated. */
export const widthOf = (used: number): number => Math.max(MIN_WIRES, highestPosition32(used) + 1);

/** The energy of chains of reflections under a real matrix, with its gradient by the adjoint method. */
export class ChainSimulator {
  /** About the number of amplitudes and matrix entries that have been visited. */
  work = 0;
  readonly state: Float64Array;
  /** The matrix times the state, or whatever the caller carries back through the chain beside the state. */
  readonly image: Float64Array;
  private readonly kernels: ReflectionKernels;
  private readonly gap: number;
  private readonly records: Float64Array;
  private readonly strides: Uint32Array;
  private readonly slopes: Float64Array;
  private readonly overlaps: Float64Array;
  private readonly rows: { readonly starts: number; readonly columns: number; readonly values: number };
  /** For each width, where the rows of its block end, and how many entries that has. */
  private readonly blocks: readonly { readonly ends: number; readonly entries: number }[];
  private chain: Chain = { used: 0, start: [], reflections: [] };
  private width = MIN_WIRES;

  /** The matrix has at least two wires. The memory lasts as long as the heap. */
  constructor(heap: Heap, { qubits, indptr, indices, real }: SparseMatrix, maxReflections: number) {
    this.kernels = reflectionKernels(heap);
    [this.state, this.image, this.overlaps] = [heap.zeros(2 ** qubits), heap.zeros(2 ** qubits), heap.zeros(16)];
    this.gap = this.image.byteOffset - this.state.byteOffset;
    [this.records, this.slopes] = [heap.zeros(RECORD * maxReflections), heap.zeros(2 * maxReflections)];
    this.strides = heap.uint32(this.records.byteOffset, 2 * this.records.length);
    this.rows = { starts: heap.store(indptr), columns: heap.store(indices), values: heap.store(real) };
    this.blocks = range(qubits + 1).map((width) => {
      const ends = indptr.slice(1, 2 ** width + 1);
      let entries = 0;
      for (const row of ends.keys()) {
        while (ends[row] > indptr[row] && indices[ends[row] - 1] >= ends.length) ends[row]--;
        entries += ends[row] - indptr[row];
      }
      return { ends: heap.store(ends), entries };
    });
  }

  /** The number of amplitudes that are simulated. */
  get size(): number {
    return 1 << this.width;
  }

  /** Takes the wires of a chain, for the calls that follow. */
  load(chain: Chain, width = widthOf(chain.used)): void {
    this.chain = chain;
    this.width = width;
    for (const [at, { wires }] of chain.reflections.entries()) {
      this.strides[2 * RECORD * at + 8] = 8 << wires[0];
      this.strides[2 * RECORD * at + 9] = 8 << wires[1];
    }
  }

  /** Leaves the chain's state in `state`, and the matrix times it in `image`. */
  energy(angles: Float64Array): number {
    const { state, image, records, size, kernels, rows } = this;
    const { start, reflections } = this.chain;
    state[0] = 1;
    for (let wire = 0, half = 1; half < size; wire++, half *= 2) {
      const [c, s] = [Math.cos(angles[wire]), Math.sin(angles[wire])];
      for (let index = 0; index < half; index++) {
        state[half + index] = s * state[index];
        state[index] *= c;
      }
    }
    for (let at = 0; at < 2 * reflections.length; at++) {
      const to = RECORD * (at >> 1) + 2 * (at & 1);
      records[to] = Math.cos(angles[start.length + at]);
      records[to + 1] = Math.sin(angles[start.length + at]);
    }
    kernels.reflect(state.byteOffset, 8 * size, records.byteOffset, reflections.length);
    const { ends, entries } = this.blocks[this.width];
    kernels.multiplyRows(state.byteOffset, image.byteOffset, size, rows.starts, ends, rows.columns, rows.values);
    this.work += entries + (size / 2 + 64) * (reflections.length + this.width);
    return dot(state.subarray(0, size), image);
  }

  /** The gradient at the angles of the last `energy`. It is zero for the wires that are not in use. */
  gradient(angles: Float64Array, gradient: Float64Array): void {
    const { used, start, reflections } = this.chain;
    this.undo(0, reflections.length);
    this.undoStart(angles);
    for (let wire = 0; wire < start.length; wire++) gradient[wire] = (used >> wire) & 1 ? 2 * this.image[1 << wire] : 0;
    gradient.set(this.slopes.subarray(0, 2 * reflections.length), start.length);
  }

  /** Takes `state` and `image` back through `count` reflections, to the place before the one numbered `first`. */
  undo(first: number, count: number): void {
    const records = this.records.byteOffset + 8 * RECORD * first;
    this.kernels.reflectBack(this.state.byteOffset, this.gap, 8 * this.size, records, count, this.slopes.byteOffset);
    this.work += 1.25 * this.size * count;
  }

  /** Writes `image` in the basis whose first state is the product state. */
  undoStart(angles: Float64Array): void {
    for (let wire = 0; wire < this.width; wire++) {
      const angle = angles[wire];
      if (angle !== 0)
        this.kernels.turnWire(this.image.byteOffset, 8 * this.size, 8 << wire, Math.cos(angle), Math.sin(angle));
    }
    this.work += this.size * this.width;
  }

  /** Element 4 i + j sums image[i] state[j] over the other wires, with `low` as bit 0. The next call overwrites it. */
  overlapsOn(low: number, high: number): Float64Array {
    const { state, gap, size, overlaps } = this;
    this.kernels.overlapsOnPair(state.byteOffset, gap, 8 * size, 8 << low, 8 << high, overlaps.byteOffset);
    this.work += 2 * size + 400;
    return overlaps;
  }
}
