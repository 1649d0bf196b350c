import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import type { Kernel } from '../../wasm/board.js';
import { AMPLITUDE_BYTES, type StateSpace } from '../operators/space.js';

/** The most pairs of amplitudes in one thread's item. */
const ITEM_PAIRS = 2 ** 12;

const MATRIX_NUMBERS = 8;

/** Operations on single wires of a space's vectors, one sweep each. Qubit 0 is the most significant bit of an index. */
export class WireKernels {
  private readonly kernels: Readonly<Record<'applyMatrix' | 'cnot' | 'partialTrace', Kernel>>;
  private readonly items: number;
  private readonly pairs: number;
  /** The address of one matrix for each item, and a view of them. */
  private readonly matrices: number;
  private readonly numbers: Float64Array;

  constructor(readonly space: StateSpace) {
    const { heap, qubits } = space;
    this.kernels = heap.kernels('trajectories');
    this.pairs = Math.min(ITEM_PAIRS, 2 ** (qubits - 1));
    this.items = 2 ** (qubits - 1) / this.pairs;
    this.matrices = heap.allocate(8 * MATRIX_NUMBERS * this.items);
    this.numbers = heap.float64(this.matrices, MATRIX_NUMBERS * this.items);
  }

  apply(vector: number, wire: number, { data }: ComplexMatrix): void {
    this.numbers.set(data);
    this.space.team.run(this.kernels.applyMatrix, this.items, this.pairs, vector, this.bitOf(wire), this.matrices);
  }

  cnot(vector: number, control: number, target: number): void {
    this.space.team.run(this.kernels.cnot, this.items, this.pairs / 2, vector, this.bitOf(control), this.bitOf(target));
  }

  /** |ket><bra|, traced over every wire but this one. */
  partialTrace(ket: number, bra: number, wire: number): ComplexMatrix {
    this.space.team.run(this.kernels.partialTrace, this.items, this.pairs, ket, bra, this.bitOf(wire), this.matrices);
    const sum = new ComplexMatrix(2);
    for (let at = 0; at < this.numbers.length; at++) sum.data[at % MATRIX_NUMBERS] += this.numbers[at];
    return sum;
  }

  private bitOf(wire: number): number {
    return AMPLITUDE_BYTES * 2 ** (this.space.qubits - 1 - wire);
  }
}
