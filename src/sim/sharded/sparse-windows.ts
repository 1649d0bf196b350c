import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import type { Window, WindowedOperator } from '../operators/operator.js';
import type { Shard } from './shards.js';

/** The differences, by XOR, between the chunk of a row and the chunks of its columns. */
export function sparseFlips({ indptr, indices }: SparseMatrix, chunkQubits: number): Set<number> {
  const flips = new Set<number>();
  for (let row = 0; row + 1 < indptr.length; row++)
    for (let entry = indptr[row]; entry < indptr[row + 1]; entry++) flips.add((row ^ indices[entry]) >>> chunkQubits);
  return flips;
}

/** The rows of a matrix that belong to one shard. The matrix stays outside the heap, so it may be of any size. */
export class SparseWindows implements WindowedOperator {
  /** For each chunk of rows, by chunk of columns: the row and the position of each entry. */
  private readonly entries = new Map<number, Map<number, Uint32Array>>();

  constructor(
    private readonly shard: Shard,
    private readonly matrix: SparseMatrix,
  ) {}

  async product(window: Window, bra: number, ket: number): Promise<number> {
    const { chunks, outgoing } = this.shard;
    chunks.clear(outgoing);
    await this.add(window, outgoing, ket);
    return chunks.inner(bra, outgoing)[0];
  }

  async add(window: Window, image: number, ket: number): Promise<void> {
    const { indices, real, imaginary } = this.matrix;
    const [target, source] = [image, ket].map((vector) => this.shard.chunks.view(vector));
    const places = 2 ** window.qubits - 1;
    const list = this.entriesOf(window);
    for (let at = 0; at < list.length; at += 2) {
      const entry = list[at + 1];
      const row = 2 * (list[at] & places);
      const column = 2 * (indices[entry] & places);
      const im = imaginary ? imaginary[entry] : 0;
      target[row] += real[entry] * source[column] - im * source[column + 1];
      target[row + 1] += real[entry] * source[column + 1] + im * source[column];
    }
  }

  release(): void {
    this.entries.clear();
  }

  private entriesOf({ qubits, row, column }: Window): ArrayLike<number> {
    const lists = this.entries.get(row) ?? this.sortByChunk(row * 2 ** qubits, qubits);
    this.entries.set(row, lists);
    return lists.get(column) ?? [];
  }

  private sortByChunk(firstRow: number, qubits: number): Map<number, Uint32Array> {
    const { indptr, indices } = this.matrix;
    const lists = new Map<number, number[]>();
    for (let row = firstRow; row < Math.min(firstRow + 2 ** qubits, indptr.length - 1); row++) {
      for (let entry = indptr[row]; entry < indptr[row + 1]; entry++) {
        const list = lists.get(indices[entry] >>> qubits);
        if (list) list.push(row, entry);
        else lists.set(indices[entry] >>> qubits, [row, entry]);
      }
    }
    return new Map([...lists].map(([column, list]) => [column, Uint32Array.from(list)]));
  }
}
