import type { SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import type { Amplitudes } from '../dtype.js';
import type { Window, WindowedOperator } from '../operators/operator.js';
import { amplitudesAt, type StateSpace } from '../operators/space.js';

/** The differences, by XOR, between the chunk of a row and the chunks of its columns. */
export function sparseFlips({ indptr, indices }: SparseMatrix, chunkQubits: number): Set<number> {
  const flips = new Set<number>();
  for (let row = 0; row + 1 < indptr.length; row++)
    for (let entry = indptr[row]; entry < indptr[row + 1]; entry++) flips.add((row ^ indices[entry]) >>> chunkQubits);
  return flips;
}

/** A matrix for one shard. It stays outside the heap, so it may be of any size. */
export class SparseWindows implements WindowedOperator {
  /** By size and row of window, then by column: the row and the position of each entry. */
  private readonly entries = new Map<string, Map<number, Uint32Array>>();

  constructor(
    private readonly space: StateSpace,
    private readonly matrix: SparseMatrix,
  ) {}

  async product(window: Window, bra: number, ket: number): Promise<number> {
    const left = this.view(bra, window);
    let sum = 0;
    this.forEachProduct(window, ket, (at, re, im) => {
      sum += left[at] * re + left[at + 1] * im;
    });
    return sum;
  }

  async add(window: Window, image: number, ket: number): Promise<void> {
    const target = this.view(image, window);
    this.forEachProduct(window, ket, (at, re, im) => {
      target[at] += re;
      target[at + 1] += im;
    });
  }

  release(): void {
    this.entries.clear();
  }

  private view(vector: number, { qubits }: Window): Amplitudes {
    return amplitudesAt(this.space.heap, vector, qubits, this.space.dtype);
  }

  /** Gives each entry times its amplitude of `ket`, with the position of its row among a vector's numbers. */
  private forEachProduct(window: Window, ket: number, take: (at: number, re: number, im: number) => void): void {
    const { indices, real, imaginary } = this.matrix;
    const places = 2 ** window.qubits - 1;
    const source = this.view(ket, window);
    const list = this.entriesOf(window);
    for (let at = 0; at < list.length; at += 2) {
      const entry = list[at + 1];
      const column = 2 * (indices[entry] & places);
      const re = real[entry];
      const im = imaginary ? imaginary[entry] : 0;
      take(
        2 * (list[at] & places),
        re * source[column] - im * source[column + 1],
        re * source[column + 1] + im * source[column],
      );
    }
  }

  private entriesOf({ qubits, row, column }: Window): ArrayLike<number> {
    const key = `${qubits} ${row}`;
    const lists = this.entries.get(key) ?? this.sortByWindow(row * 2 ** qubits, qubits);
    this.entries.set(key, lists);
    return lists.get(column) ?? [];
  }

  private sortByWindow(firstRow: number, qubits: number): Map<number, Uint32Array> {
    const { indptr, indices } = this.matrix;
    const endRow = Math.min(firstRow + 2 ** qubits, indptr.length - 1);
    const lengths = new Uint32Array(Math.ceil(indptr.length / 2 ** qubits));
    for (let entry = indptr[firstRow]; entry < indptr[endRow]; entry++) lengths[indices[entry] >>> qubits] += 2;
    const lists = new Map<number, Uint32Array>();
    for (let row = firstRow; row < endRow; row++) {
      for (let entry = indptr[row]; entry < indptr[row + 1]; entry++) {
        const column = indices[entry] >>> qubits;
        const list = lists.get(column) ?? new Uint32Array(lengths[column]);
        lists.set(column, list);
        list[list.length - lengths[column]--] = row;
        list[list.length - lengths[column]--] = entry;
      }
    }
    return lists;
  }
}
