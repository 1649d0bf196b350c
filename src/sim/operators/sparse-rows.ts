import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import type { LoadedOperator, OperatorCost } from './operator.js';
import type { StateSpace } from './space.js';

const SECONDS_PER_ENTRY = 1e-9;
const BLOCK_ROWS = 256;

export function sparseRowsCost({ indptr, indices, real, imaginary }: SparseMatrix): OperatorCost {
  const entries = 2 * indptr.length + real.length + (imaginary?.length ?? 0);
  const bytes = indptr.byteLength + indices.byteLength + real.byteLength + (imaginary?.byteLength ?? 0);
  return { seconds: SECONDS_PER_ENTRY * entries, bytes };
}

/** A matrix in compressed sparse rows, copied into the heap. */
export class SparseRows implements LoadedOperator {
  private readonly arrays: readonly number[];
  private readonly seconds: number;

  constructor(
    private readonly space: StateSpace,
    matrix: SparseMatrix,
  ) {
    const { indptr, indices, real, imaginary } = matrix;
    this.arrays = [indptr, indices, real, imaginary].map((array) => (array ? space.heap.store(array) : 0));
    this.seconds = sparseRowsCost(matrix).seconds;
  }

  expectation(state: number): Promise<number> {
    return this.sweep(state, 0, 0, false);
  }

  apply(state: number, image: number, shift = 0): Promise<number> {
    return this.sweep(state, image, shift, false);
  }

  async variance(state: number, mean?: number): Promise<number> {
    return this.sweep(state, 0, mean ?? (await this.expectation(state)), true);
  }

  release(): void {
    for (const address of this.arrays) if (address) this.space.heap.release(address);
  }

  private sweep(state: number, image: number, mean: number, squared: boolean): Promise<number> {
    const rows = Math.min(BLOCK_ROWS, 2 ** this.space.qubits);
    const count = 2 ** this.space.qubits / rows;
    const blocks = { first: 0, count, seconds: this.seconds / count };
    return this.space.sweep('sparseImage', blocks, rows, ...this.arrays, state, image, mean, Number(squared));
  }
}
