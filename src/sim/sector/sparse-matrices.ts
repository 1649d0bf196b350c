// Sums of moves as the sparse matrices that kernels/sector/panel.ts reads.
import { paritySign32 } from '../../pauli/bits.js';
import type { Heap } from '../../wasm/heap.js';
import type { StringMove } from './split-sum.js';
import { keepsCount, type Strings } from './strings.js';

export const PANEL_ROW_BYTES = 96;
const ENTRY_BYTES = 12;

/** The index of the string that a move takes to `string`, or -1. */
export function indexBefore(string: number, flips: number, strings: Strings): number {
  return keepsCount(string, flips) ? strings.indexOf(string ^ flips) : -1;
}

/** Matrices with a row for each string of one spin, and columns counted within their block. */
export class SparseMatrices {
  private readonly patterns = new Map<string, number>();
  private entries = new DataView(new ArrayBuffer(1024 * ENTRY_BYTES));

  constructor(
    private readonly strings: Strings,
    private readonly store: Heap['store'],
  ) {}

  /** The address of the matrix of a sum. */
  of(moves: readonly StringMove[]): number {
    const [staying, moving] = [moves.filter(({ flips }) => flips === 0), moves.filter(({ flips }) => flips !== 0)];
    const signed = moving.flatMap(({ flips, signed }) => (signed ? { flips, ...signed } : []));
    if (staying.length > 1 || signed.length < moving.length || signed.length === 0)
      return this.store(Uint32Array.of(this.ownRows(moves), 0, 0));

    // The fields of all pairs of orbitals hold the same hops, and differ only in their strengths.
    const key = `${staying.length} ${signed.map(({ flips, z }) => `${flips} ${z}`)}`;
    const rows = this.patterns.get(key) ?? this.sharedRows(signed, staying.length > 0);
    this.patterns.set(key, rows);
    const { all } = this.strings;
    const values = new Float64Array(2 * signed.length + staying.length * all.length);
    for (const [k, { strength }] of signed.entries()) values.set([strength, -strength], 2 * k);
    for (const { value } of staying)
      for (let row = 0; row < all.length; row++) values[2 * signed.length + row] = value(all[row]);
    return this.store(Uint32Array.of(rows, this.store(values), this.store(new Float32Array(values))));
  }

  private ownRows(moves: readonly StringMove[]): number {
    const { strings } = this;
    return this.rowsOf(moves.length * ENTRY_BYTES, (row, entries, start) => {
      let length = start;
      for (let k = 0; k < moves.length; k++) {
        const source = indexBefore(strings.all[row], moves[k].flips, strings);
        const value = source < 0 ? 0 : moves[k].value(strings.all[source]);
        if (value === 0) continue;
        entries.setUint32(length, strings.places[source] * PANEL_ROW_BYTES, true);
        entries.setFloat64(length + 4, value, true);
        length += ENTRY_BYTES;
      }
      return length;
    });
  }

  /** Entries that point into a table with each move's strength and its negative, and then the diagonal. */
  private sharedRows(moves: readonly { flips: number; z: number }[], hasDiagonal: boolean): number {
    const { strings } = this;
    return this.rowsOf((moves.length + 1) * ENTRY_BYTES, (row, entries, start) => {
      let length = start;
      const add = (source: number, slot: number): void => {
        entries.setUint32(length, strings.places[source] * PANEL_ROW_BYTES, true);
        entries.setUint32(length + 4, 4 * slot, true);
        length += 8;
      };
      if (hasDiagonal) add(row, 2 * moves.length + row);
      for (let k = 0; k < moves.length; k++) {
        const source = indexBefore(strings.all[row], moves[k].flips, strings);
        if (source >= 0) add(source, 2 * k + Number(paritySign32(strings.all[source] & moves[k].z) < 0));
      }
      return length;
    });
  }

  /** The address of a list of where each row begins. `write` adds at most `rowBytes`, and says where it ended. */
  private rowsOf(rowBytes: number, write: (row: number, entries: DataView, start: number) => number): number {
    const ends = new Uint32Array(this.strings.all.length + 1);
    for (let row = 0; row + 1 < ends.length; row++)
      ends[row + 1] = write(row, this.roomFor(ends[row] + rowBytes), ends[row]);
    const address = this.store(new Uint8Array(this.entries.buffer, 0, ends[ends.length - 1]));
    return this.store(ends.map((end) => address + end));
  }

  private roomFor(bytes: number): DataView {
    if (bytes > this.entries.byteLength) {
      const larger = new Uint8Array(2 * bytes);
      larger.set(new Uint8Array(this.entries.buffer));
      this.entries = new DataView(larger.buffer);
    }
    return this.entries;
  }
}
