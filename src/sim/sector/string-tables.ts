// Sums of terms on one spin as the tables that kernels/sector/product.ts reads. kernels/sector/tables.ts fills them.
import type { Arena } from '../../wasm/arena.js';
import type { KernelContext, Listing } from './context.js';
import type { StringTerm } from './split-sum.js';
import type { Strings } from './strings.js';

const TERM_BYTES = 24;
const OWN_ENTRY_BYTES = 12;
const SHARED_ENTRY_BYTES = 8;
const LANE_BYTES = 16;

const DIAGONAL: StringTerm = { flips: 0, z: 0, filled: 0, coefficient: 0 };

/** Tables with a row for each string of one spin. They last as long as the `arena`. */
export class StringTables {
  private readonly record: number;
  private readonly patterns = new Map<string, number>();

  constructor(
    private readonly strings: Strings,
    private readonly context: KernelContext,
    private readonly arena: Arena,
  ) {
    const { all, places, halfWidth, lowRanks, highRanks, byRank } = strings;
    const arrays = [all, places, lowRanks, highRanks, byRank].map((array) => arena.storeWords(array));
    this.record = arena.storeWords([all.length, halfWidth, ...arrays]);
  }

  /** The address of a sum's sparse matrix, whose columns are counted within their block. */
  matrixOf(terms: readonly StringTerm[]): number {
    const { kernels } = this.context;
    const moving = terms.filter(({ flips }) => flips !== 0);
    const isSigned = ({ flips, filled }: StringTerm, k: number) => filled === 0 && flips !== moving[k + 1]?.flips;
    if (moving.length === 0 || !moving.every(isSigned))
      return this.arena.storeWords([this.rowsOf(terms, OWN_ENTRY_BYTES, kernels.listOwnRows), 0, 0]);

    // The fields of all pairs of orbitals hold the same hops, and differ only in their coefficients.
    const staying = terms.filter(({ flips }) => flips === 0);
    const pattern = staying.length > 0 ? [DIAGONAL, ...moving] : moving;
    const key = `${pattern.map(({ flips }) => flips)} ${pattern.map(({ z }) => z)}`;
    const rows = this.patterns.get(key) ?? this.rowsOf(pattern, SHARED_ENTRY_BYTES, kernels.listSharedRows);
    this.patterns.set(key, rows);
    const values = this.arena.zeros(2 * pattern.length + (staying.length > 0 ? this.strings.all.length : 0));
    pattern.forEach(({ coefficient }, k) => {
      values[2 * k] = coefficient;
      values[2 * k + 1] = -coefficient;
    });
    if (staying.length > 0) this.writeDiagonal(staying, values.subarray(2 * pattern.length));
    const floats = this.arena.store(new Float32Array(values));
    return this.arena.storeWords([rows, values.byteOffset, floats]);
  }

  /** The address at which each row's lanes begin, for one term. `offsets` lists where the rows lie. */
  lanesOf(term: StringTerm, offsets: number): Uint32Array {
    const starts = this.rowsOf([term], LANE_BYTES, (...args) => this.context.kernels.listLanes(...args, offsets));
    return this.context.heap.uint32(starts, this.strings.all.length + 1);
  }

  /** Writes what terms that flip nothing multiply each string by, into a view of the heap. */
  writeDiagonal(terms: readonly StringTerm[], values: Float64Array): void {
    this.withTerms(terms, (first, end) =>
      this.context.kernels.listDiagonal(this.record, first, end, values.byteOffset),
    );
  }

  /** The address of a list of where each row begins. */
  private rowsOf(terms: readonly StringTerm[], entryBytes: number, list: Listing): number {
    const { record, arena } = this;
    const starts = arena.allocate(4 * (this.strings.all.length + 1));
    this.withTerms(terms, (first, end) => {
      const entries = arena.allocate(entryBytes * this.context.kernels.countEntries(record, first, end));
      list(record, first, end, starts, entries);
    });
    return starts;
  }

  private withTerms(terms: readonly StringTerm[], use: (first: number, end: number) => void): void {
    const { heap } = this.context;
    const first = this.arena.scratch(TERM_BYTES * terms.length);
    const [words, doubles] = [heap.uint32(first, 6 * terms.length), heap.float64(first, 3 * terms.length)];
    for (let k = 0, run = 0; k < terms.length; k++) {
      const { flips, z, filled, coefficient } = terms[k];
      if (flips !== terms[run].flips) run = k;
      words[6 * k] = flips;
      words[6 * k + 1] = z;
      words[6 * k + 2] = filled;
      words[6 * run + 3] = first + TERM_BYTES * (k + 1);
      doubles[3 * k + 2] = coefficient;
    }
    use(first, first + TERM_BYTES * terms.length);
  }
}
