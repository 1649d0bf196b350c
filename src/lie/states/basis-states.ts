// Generators as sparse matrices on the basis states that they connect. A state is held as the X word of its ones, so
// there is no limit on the qubits.
import type { ReportProgress } from '../../feedback.js';
import { groupBy } from '../../linalg/combinatorics.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { paritySign32, popcount } from '../../pauli/bits.js';
import { type PauliSentence, termsByFlips } from '../../pauli/sentence.js';
import type { PauliWord } from '../../pauli/word.js';
import type { Random } from '../../random.js';
import { ABSENT, type PackedWord, WordTable } from '../elements/word-table.js';
import { integerMultiple } from '../sparse/rationals.js';
import { CANCELLED } from '../sparse/sum.js';
import { coefficientsOf } from '../sparse/vector.js';
import { IMAGINARY_UNIT, modulo, PRIME } from './polynomials.js';
import { type Pattern, SparseOperator } from './sparse-operator.js';

/** The limit on the entries of all generators together. */
const MAX_ENTRIES = 6_000_000;

/** The rows that are searched for basis states that lie in the subspace. The first few show most of them. */
const MAX_SPANNING_ROWS = 1000;

/** The terms of one sentence that flip the same qubits, and so make one entry in each row. */
interface Band {
  readonly sentence: number;
  /** The size below which the entry has cancelled. */
  readonly floor: number;
  readonly terms: readonly { signs: PackedWord; imaginary: boolean; value: number; residue: number }[];
}

/** Sentences, by the qubits that their words flip. */
export interface Bands {
  readonly qubits: number;
  readonly sentences: number;
  readonly byFlips: readonly { readonly flips: PackedWord; readonly bands: readonly Band[] }[];
}

/** The generators' bands, each generator scaled to size 1. */
export function generatorBands(generators: readonly PauliSentence[], qubits: number): Bands {
  const terms = generators.flatMap((generator, sentence) => {
    const vector = coefficientsOf(generator);
    const [whole, size] = [integerMultiple(vector), largestMagnitude(vector.values)];
    const residueAt = (at: number): number => Number((whole.get(at) ?? 0n) % BigInt(PRIME));
    return generator.terms.map(({ word, coefficient }, at) => ({
      sentence,
      word,
      value: coefficient / size,
      residue: residueAt(at),
    }));
  });
  return bandsOf(terms, generators.length, qubits);
}

interface BandTerm {
  readonly sentence: number;
  readonly word: PauliWord;
  readonly value: number;
  readonly residue: number;
}

function bandsOf(terms: readonly BandTerm[], sentences: number, qubits: number): Bands {
  const table = new WordTable(qubits);
  const bandOf = ([sentence, own]: [number, BandTerm[]]): Band => ({
    sentence,
    floor: CANCELLED * own.reduce((sum, { value }) => sum + Math.abs(value), 0),
    terms: own.map(({ word: { x, z }, value, residue }) => {
      // In row j a word has (-i)^Ys (-1)^(j . z).
      const ys = popcount(x & z);
      const sign = (ys + 1) & 2 ? -1 : 1;
      return { signs: table.pack({ x: 0n, z }), imaginary: ys % 2 === 1, value: sign * value, residue: sign * residue };
    }),
  });
  const byFlips = [...termsByFlips(terms).values()].map((group) => ({
    flips: table.pack({ x: group[0].word.x, z: 0n }),
    bands: [...groupBy(group, ({ sentence }) => sentence)].map(bandOf),
  }));
  return { qubits, sentences, byFlips };
}

/** The value of a word of Zs on a basis state. */
export function signOn(ones: Int32Array, { limbs, from, to }: PackedWord): number {
  let shared = 0;
  for (let at = from; at < to; at += 2) shared ^= ones[at] & limbs[at + 1];
  return paritySign32(shared);
}

/** The entries of several matrices that share a pattern. Each has its matrix, its place and its exact residue. */
class Entries {
  readonly starts = [0];
  readonly columns: number[] = [];
  readonly sentences: number[] = [];
  readonly places: number[] = [];
  readonly values: number[] = [];
  readonly residues: number[] = [];

  get pattern(): Pattern {
    return { starts: Int32Array.from(this.starts), columns: Int32Array.from(this.columns) };
  }

  /** Among the entries from this one on, the columns of those that are their matrix's only one. */
  loneColumns(from: number): number[] {
    const columnOf = new Map<number, number>();
    for (let at = from; at < this.places.length; at++) {
      const sentence = this.sentences[at];
      columnOf.set(sentence, columnOf.has(sentence) ? ABSENT : this.columns[this.places[at]]);
    }
    return [...columnOf.values()].filter((column) => column !== ABSENT);
  }

  combined(weights: ArrayLike<number>): Float64Array {
    const { sentences, places, values } = this;
    const sum = new Float64Array(2 * this.columns.length);
    for (let at = 0; at < places.length; at++) {
      sum[2 * places[at]] += weights[sentences[at]] * values[2 * at];
      sum[2 * places[at] + 1] += weights[sentences[at]] * values[2 * at + 1];
    }
    return sum;
  }
}

/**
 * The basis states that the generators connect to some first ones. A state is taken times i where that makes the entry
 * that led to it imaginary. If such phases can make all the rotations real, they then are real.
 */
export class BasisStates {
  /** False if it stopped at a limit, with `size` states found. */
  readonly isComplete: boolean;
  readonly pattern: Pattern;
  private readonly table: WordTable;
  private readonly phases: number[];
  private readonly entries = new Entries();

  /** `spanned` is a lower bound on the dimension of the subspace that the generators make from the first states. */
  constructor(
    private readonly generators: Bands,
    first: readonly bigint[],
    isPastLimit: (size: number, spanned: number, entries: number) => boolean,
    progress?: ReportProgress,
  ) {
    this.table = new WordTable(generators.qubits);
    for (const x of first) this.table.add({ x, z: 0n });
    this.phases = first.map(() => 0);
    const { entries } = this;
    const spanned = new Set(first.length === 1 ? [0] : []);
    let done = 0;
    for (; done < this.size && entries.places.length <= MAX_ENTRIES; done++) {
      if (isPastLimit(this.size, spanned.size, entries.columns.length)) break;
      if (done % 64 === 0) progress?.({ stage: 'Finding basis states', done, total: this.size });
      const from = entries.places.length;
      this.addRow(done, generators, entries, true);
      // A generator that takes a basis state of the subspace to just one other puts that one in the subspace too.
      if (spanned.has(done) && done < MAX_SPANNING_ROWS)
        for (const column of entries.loneColumns(from)) spanned.add(column);
    }
    this.isComplete = done === this.size;
    this.pattern = this.entries.pattern;
  }

  get size(): number {
    return this.table.size;
  }

  /** Whether every rotation exp(-i t G) is a real matrix. */
  get areRotationsReal(): boolean {
    return this.entries.values.every((value, at) => at % 2 === 1 || value === 0);
  }

  /** The qubits that are 1 in a state. */
  ones(index: number): bigint {
    return this.table.word(index).x;
  }

  /** Random weights for the generators. They keep clear of zero, so that each generator counts. */
  randomWeights(random: Random): Float64Array {
    return new Float64Array(this.generators.sentences).map(() => random.uniform(0.3, 1) * (2 * random.integer(2) - 1));
  }

  combination(weights: Float64Array): SparseOperator {
    return new SparseOperator(this.pattern, this.entries.combined(weights));
  }

  /** The values of a random combination of the generators, exactly but modulo the prime. */
  randomResidues(random: Random): Float64Array {
    const { sentences, places, residues } = this.entries;
    const weights = new Float64Array(this.generators.sentences).map(() => 1 + random.integer(PRIME - 1));
    const sum = new Float64Array(this.pattern.columns.length);
    for (let at = 0; at < places.length; at++) sum[places[at]] += weights[sentences[at]] * residues[at];
    return sum.map(modulo);
  }

  /** The part of an operator that stays among these states. */
  project({ terms }: PauliSentence): SparseOperator {
    const own = terms.map(({ word, coefficient }) => ({ sentence: 0, word, value: coefficient, residue: 0 }));
    const [bands, entries] = [bandsOf(own, 1, this.generators.qubits), new Entries()];
    for (let row = 0; row < this.size; row++) this.addRow(row, bands, entries, false);
    return new SparseOperator(entries.pattern, entries.combined([1]));
  }

  private addRow(row: number, { byFlips }: Bands, entries: Entries, grow: boolean): void {
    const { table, phases } = this;
    const ones = table.packed(row).limbs;
    for (const { flips, bands } of byFlips) {
      if (!grow && table.findProduct(flips, row) === ABSENT) continue;
      let column = ABSENT;
      for (const { sentence, floor, terms } of bands) {
        let re = 0;
        let im = 0;
        for (let at = 0; at < terms.length; at++) {
          const value = signOn(ones, terms[at].signs) * terms[at].value;
          if (terms[at].imaginary) im += value;
          else re += value;
        }
        if (Math.abs(re) <= floor) re = 0;
        if (Math.abs(im) <= floor) im = 0;
        if (re === 0 && im === 0) continue;
        if (column === ABSENT) {
          column = table.addProduct(flips, row);
          entries.columns.push(column);
          phases[column] ??= im === 0 ? 1 - phases[row] : phases[row];
        }
        let residue = 0;
        for (const term of terms)
          residue += signOn(ones, term.signs) * term.residue * (term.imaginary ? IMAGINARY_UNIT : 1);
        const turn = phases[column] - phases[row];
        entries.sentences.push(sentence);
        entries.places.push(entries.columns.length - 1);
        entries.values.push(turn === 0 ? re : -turn * im, turn === 0 ? im : turn * re);
        entries.residues.push(modulo(turn === 0 ? residue : turn * IMAGINARY_UNIT * residue));
      }
    }
    entries.starts.push(entries.columns.length);
  }
}
