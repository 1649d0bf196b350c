// Lays bands out for kernels/operators/pauli.ts. A row is a block number and a place in the block, and a band is a sum
// of pieces weight(block) x table(place). Most pieces share their table with others, so the tables stay in the cache.

import { groupBy } from '../../linalg/combinatorics.js';
import { lowestBit, paritySign32 } from '../../pauli/bits.js';
import type { Band } from './pauli-bands.js';
import { AMPLITUDE_BYTES } from './space.js';

export const PIECE_BYTES = 64;
export const ENTRY_BYTES = 16;
const PIECE_WORDS = PIECE_BYTES / 4;
const IMAGINARY = 1;
const RUNS = 2;
/** The table is 1 at every place. */
const UNIFORM = 4;
const NO_ROWS = 1 << 24;

/** How many neighbouring rows one entry stands for, with RUNS. */
const RUN = 4;

/** A coefficient, with an offset or a mask of Zs. */
type Entry = readonly [coefficient: number, key: number];

interface Product {
  readonly high: readonly Entry[];
  readonly low: readonly Entry[];
}

export interface PauliTables {
  readonly pieces: Uint32Array;
  readonly entries: Float64Array;
  /** For each piece, ascending: the bits of the block number that it flips. */
  readonly flips: readonly number[];
  /** The entries of the matrix that an average block visits. */
  readonly visits: number;
}

class EntryList {
  private numbers = new Float64Array(2 ** 10);
  private words = new Uint32Array(this.numbers.buffer);
  bytes = 0;

  push(coefficient: number, key: number): void {
    if (this.bytes === this.numbers.byteLength) {
      const longer = new Float64Array(2 * this.numbers.length);
      longer.set(this.numbers);
      this.numbers = longer;
      this.words = new Uint32Array(longer.buffer);
    }
    this.numbers[this.bytes / 8] = coefficient;
    this.words[this.bytes / 4 + 2] = key;
    this.bytes += ENTRY_BYTES;
  }

  contents(): Float64Array {
    return this.numbers.subarray(0, this.bytes / 8);
  }
}

function isEvenUnder(masks: readonly number[], place: number): boolean {
  for (let i = 0; i < masks.length; i++) if (paritySign32(masks[i] & place) < 0) return false;
  return true;
}

function sumAt(terms: readonly Entry[], place: number): number {
  let sum = 0;
  for (let i = 0; i < terms.length; i++) sum += terms[i][0] * paritySign32(terms[i][1] & place);
  return sum;
}

class TableWriter {
  private readonly pieces: number[] = [];
  private readonly flips: number[] = [];
  private readonly entries = new EntryList();
  private readonly tables = new Map<string, readonly [start: number, end: number]>();
  private readonly size: number;
  private visits = 0;

  constructor(blockQubits: number) {
    this.size = 2 ** blockQubits;
  }

  add(band: Band): void {
    const masks = band.conditions.map(({ mask }) => this.low(mask)).filter(Boolean);
    const conditions: number[] = [];
    let shift = 0;
    for (const [index, { mask, value }] of band.conditions.entries()) {
      const move = AMPLITUDE_BYTES * this.low(lowestBit(mask)) || NO_ROWS << index;
      conditions.push(this.high(mask), move);
      shift ^= value * move;
    }
    const [flipHigh, flipLow] = [this.high(band.x), this.low(band.x)];
    for (const { high, low } of this.products(band)) {
      const involved = [...masks, ...low.map(([, z]) => z)].reduce((bits, mask) => bits | mask, flipLow);
      const runs = involved % RUN === 0 && this.size >= RUN;
      const uniform = !band.imaginary && masks.length === 0 && low.length === 1 && low[0][1] === 0;
      const kind = (band.imaginary ? IMAGINARY : 0) | (runs ? RUNS : 0) | (uniform ? UNIFORM : 0);
      const table = this.table(masks, low, runs ? RUN : 1);
      const piece = [flipHigh, AMPLITUDE_BYTES * flipLow, kind, shift, ...table, ...this.weights(high), ...conditions];
      for (let word = 0; word < PIECE_WORDS; word++) this.pieces.push(piece[word] ?? 0);
      this.flips.push(flipHigh);
      this.visits += this.size / 2 ** band.conditions.length;
    }
  }

  finish(): PauliTables {
    const entries = this.entries.contents();
    return { pieces: Uint32Array.from(this.pieces), entries, flips: this.flips, visits: this.visits };
  }

  /** Terms with the same high Zs share a table; of the others, those with the same low Zs share a weight. */
  private products({ terms }: Band): Product[] {
    const products: Product[] = [];
    const alone = [];
    for (const [high, group] of groupBy(terms, ({ z }) => this.high(z))) {
      if (group.length === 1) alone.push(group[0]);
      else products.push({ high: [[1, high]], low: group.map(({ coefficient, z }) => [coefficient, this.low(z)]) });
    }
    for (const [low, group] of groupBy(alone, ({ z }) => this.low(z)))
      products.push({ high: group.map(({ coefficient, z }) => [coefficient, this.high(z)]), low: [[1, low]] });
    return products;
  }

  /** The sum of `terms` at each place where all `masks` have even parity, in an even number of entries. */
  private table(masks: readonly number[], terms: readonly Entry[], stride: number): readonly [number, number] {
    const key = `${stride} ${masks} ${terms}`;
    const known = this.tables.get(key);
    if (known) return known;
    const { entries } = this;
    const start = entries.bytes;
    for (let place = 0; place < this.size; place += stride) {
      const sum = isEvenUnder(masks, place) ? sumAt(terms, place) : 0;
      if (sum !== 0) entries.push(sum, AMPLITUDE_BYTES * place);
    }
    while (entries.bytes === start || (entries.bytes - start) % (2 * ENTRY_BYTES)) entries.push(0, 0);
    this.tables.set(key, [start, entries.bytes]);
    return [start, entries.bytes];
  }

  private weights(terms: readonly Entry[]): readonly [start: number, end: number] {
    const start = this.entries.bytes;
    for (const [coefficient, z] of terms) this.entries.push(coefficient, z);
    return [start, this.entries.bytes];
  }

  private high(mask: bigint): number {
    return Math.floor(Number(mask) / this.size);
  }

  private low(mask: bigint): number {
    return Number(mask) % this.size;
  }
}

export function tablesOf(bands: Iterable<Band>, blockQubits: number): PauliTables {
  const writer = new TableWriter(blockQubits);
  for (const band of bands) writer.add(band);
  return writer.finish();
}
