import type { PauliSentence } from '../../pauli/sentence.js';
import type { LoadedOperator, OperatorCost, Window, WindowedOperator } from './operator.js';
import { bandsOf } from './pauli-bands.js';
import { ENTRY_BYTES, PIECE_BYTES, tablesOf } from './pauli-tables.js';
import { AMPLITUDE_BYTES, BLOCK_QUBITS, type StateSpace } from './space.js';

const SECONDS_PER_VISIT = 1e-9;
const SECONDS_PER_TERM_AND_BLOCK = 5e-9;

/** The memory for tables. At worst each term brings its own, and smaller blocks keep even those within this. */
const MAX_TABLE_BYTES = 2 ** 28;

/** Block numbers must fit in a 32-bit integer. */
const MAX_HIGH_QUBITS = 30;
export const MAX_PAULI_QUBITS = MAX_HIGH_QUBITS + BLOCK_QUBITS;

export function blockQubitsFor({ terms }: PauliSentence, qubits: number): number {
  const affordable = Math.floor(Math.log2(MAX_TABLE_BYTES / (ENTRY_BYTES * terms.length)));
  return Math.min(qubits, BLOCK_QUBITS, Math.max(affordable, 4, qubits - MAX_HIGH_QUBITS));
}

export function pauliSumCost(sentence: PauliSentence): OperatorCost {
  const { qubits, terms } = sentence;
  const masks = new Set(terms.map(({ word }) => word.x)).size;
  // A lone word visits half of the rows; words that share an X mask mostly cancel.
  const visits = 2 + (masks * Math.sqrt(masks / Math.max(1, terms.length))) / 2;
  const places = 2 ** blockQubitsFor(sentence, qubits);
  const seconds = (SECONDS_PER_VISIT * visits + (SECONDS_PER_TERM_AND_BLOCK * terms.length) / places) * 2 ** qubits;
  return { seconds, bytes: terms.length * (4 * PIECE_BYTES + ENTRY_BYTES * places) };
}

interface StoredTables {
  readonly pieces: number;
  readonly entries: number;
  readonly flips: readonly number[];
  readonly visits: number;
}

function firstAtLeast(ascending: readonly number[], value: number): number {
  let [low, high] = [0, ascending.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A Pauli sum on `qubits` qubits. Where the space has fewer, only the methods that take a window apply. */
export class PauliSumOperator implements LoadedOperator, WindowedOperator {
  /** The tables, by whether they are halved. Each is made on first use. */
  private readonly stored = new Map<boolean, StoredTables>();
  private readonly blockBytes: number;
  private scratch = 0;

  constructor(
    private readonly space: StateSpace,
    private readonly sentence: PauliSentence,
    private readonly qubits = space.qubits,
    private readonly blockQubits = blockQubitsFor(sentence, qubits),
  ) {
    this.blockBytes = space.amplitudeBytes * 2 ** blockQubits;
  }

  expectation(state: number): Promise<number> {
    return this.product(this.whole, state, state);
  }

  apply(state: number, image: number, shift = 0): Promise<number> {
    return this.sweep('pauliImage', false, this.whole, [state, image], this.rows(), shift);
  }

  async variance(state: number, mean?: number): Promise<number> {
    return this.apply(state, 0, mean ?? (await this.expectation(state)));
  }

  product(window: Window, bra: number, ket: number): Promise<number> {
    return this.sweep('pauliProduct', window.row === window.column, window, [bra, ket]);
  }

  async add(window: Window, image: number, ket: number): Promise<void> {
    await this.sweep('pauliAdd', false, window, [image, ket], this.rows());
  }

  release(): void {
    for (const { pieces, entries } of this.stored.values()) {
      this.space.heap.release(pieces);
      this.space.heap.release(entries);
    }
    this.stored.clear();
    if (this.scratch) this.space.heap.release(this.scratch);
    this.scratch = 0;
  }

  private get whole(): Window {
    return { qubits: this.qubits, row: 0, column: 0 };
  }

  /** A block of rows in double precision for each thread. */
  private rows(): number {
    const bytes = AMPLITUDE_BYTES * 2 ** this.blockQubits;
    this.scratch ||= this.space.heap.allocate(this.space.team.threads * bytes, bytes);
    return this.scratch;
  }

  private tables(halved: boolean): StoredTables {
    const known = this.stored.get(halved);
    if (known) return known;
    const { heap } = this.space;
    const { pieces, entries, flips, visits } = tablesOf(bandsOf(this.sentence, this.qubits, halved), this.blockQubits);
    const stored = { pieces: heap.store(pieces), entries: heap.store(entries), flips, visits };
    this.stored.set(halved, stored);
    return stored;
  }

  private async sweep(
    kernel: 'pauliAdd' | 'pauliImage' | 'pauliProduct',
    halved: boolean,
    { qubits, row, column }: Window,
    vectors: readonly number[],
    ...rest: number[]
  ): Promise<number> {
    if (vectors.some((vector) => vector % this.blockBytes)) throw new Error('a vector must come from its StateSpace');
    const { pieces, entries, flips, visits } = this.tables(halved);
    const count = 2 ** (qubits - this.blockQubits);
    const [from, to] = [0, 1].map(
      (step) => pieces + PIECE_BYTES * firstAtLeast(flips, ((row ^ column) + step) * count),
    );
    const blocks = { first: row * count, count, seconds: SECONDS_PER_VISIT * visits };
    return this.space.sweep(kernel, blocks, count, this.blockBytes, entries, from, to, ...vectors, ...rest);
  }
}
