import { InputError } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { lowestPosition32 } from '../../pauli/bits.js';
import type { PauliWord } from '../../pauli/word.js';
import { counted, formatBytes } from '../../text/format.js';
import { type Bitset, blocksFor, countCommon, fullSet, remove } from './bitset.js';

/** On how many qubits two compatible words may have letters that anticommute. */
export type Clashes = 'none' | 'even' | 'odd';

/** The most words for which a table of all pairs is made. */
export const MAX_TABULATED = 20_000;
const MAX_SLICE_BYTES = 2 ** 30;

/** A word's letters other than I, each as 3 * qubit + (0 for X, 1 for Z, 2 for Y). */
type Letters = readonly number[];

function lettersOf({ x, z }: PauliWord): Letters {
  const letters: number[] = [];
  for (let first = 0; x !== 0n || z !== 0n; first += 32, x >>= 32n, z >>= 32n) {
    const xs = Number(BigInt.asIntN(32, x));
    const zs = Number(BigInt.asIntN(32, z));
    for (let rest = xs | zs; rest !== 0; rest &= rest - 1) {
      const at = lowestPosition32(rest);
      letters.push(3 * (first + at) + ((xs >>> at) & 1) + 2 * ((zs >>> at) & 1) - 1);
    }
  }
  return letters;
}

/** The next of the three letters on the same qubit. */
const turned = (letter: number): number => (letter % 3 === 2 ? letter - 2 : letter + 1);

/**
 * Which words may share a group. Words are known by their index. They are stored sliced: for each block of 32
 * words and each letter, the bits of the words that anticommute with that letter. One word is thus compared with
 * 32 others in an operation per letter, and no table of pairs is needed.
 */
export class WordGraph {
  readonly size: number;
  private readonly slices: Int32Array;
  private readonly stride: number;
  private table?: Bitset[];
  private counts?: Int32Array;

  private constructor(
    private readonly words: readonly Letters[],
    readonly clashes: Clashes,
  ) {
    this.size = words.length;
    const qubits = words.reduce((most, letters) => Math.max(most, Math.floor((letters.at(-1) ?? 0) / 3) + 1), 0);
    this.stride = 3 * qubits;
    const length = this.stride * blocksFor(this.size);
    if (4 * length > MAX_SLICE_BYTES) {
      throw new InputError(
        `grouping ${counted(this.size, 'term')} on ${counted(qubits, 'qubit')} takes ${formatBytes(4 * length)}, above the limit of ${formatBytes(MAX_SLICE_BYTES)}`,
      );
    }
    this.slices = new Int32Array(length);
    for (let word = 0; word < this.size; word++) {
      const base = (word >>> 5) * this.stride;
      for (const letter of words[word]) {
        this.slices[base + turned(letter)] |= 1 << word;
        this.slices[base + turned(turned(letter))] |= 1 << word;
      }
    }
  }

  static of(words: readonly PauliWord[], clashes: Clashes): WordGraph {
    return new WordGraph(words.map(lettersOf), clashes);
  }

  /** The graph of these words, numbered in this order. */
  select(words: readonly number[]): WordGraph {
    return new WordGraph(
      words.map((word) => this.words[word]),
      this.clashes,
    );
  }

  /** The number of qubits on which the word is not I. */
  weightOf(word: number): number {
    return this.words[word].length;
  }

  /** Leaves in `set` the other words that are compatible with `word`. Blocks before that of `from` are skipped. */
  keepCompatible(set: Bitset, word: number, from = 0): Bitset {
    const { slices, stride } = this;
    const letters = this.words[word];
    const qubitWise = this.clashes === 'none';
    const parity = this.clashes === 'odd' ? 0 : -1;
    for (let block = from >>> 5; block < set.length; block++) {
      let bits = set[block];
      if (bits === 0) continue;
      const base = block * stride;
      if (qubitWise) {
        // Four letters to a test, since the branch costs more than the reading.
        let i = 0;
        for (; i + 3 < letters.length && bits !== 0; i += 4) {
          bits &= ~(slices[base + letters[i]] | slices[base + letters[i + 1]]);
          bits &= ~(slices[base + letters[i + 2]] | slices[base + letters[i + 3]]);
        }
        for (; i < letters.length && bits !== 0; i++) bits &= ~slices[base + letters[i]];
      } else {
        let fits = parity;
        for (let i = 0; i < letters.length; i++) fits ^= slices[base + letters[i]];
        bits &= fits;
      }
      set[block] = bits;
    }
    remove(set, word);
    return set;
  }

  /** For each word, the others that are compatible with it. This is a table of all pairs: size^2 / 8 bytes. */
  get rows(): readonly Bitset[] {
    if (!this.table) {
      const all = fullSet(this.size);
      const bits = new Int32Array(this.size * all.length);
      this.table = range(this.size).map((word) => {
        const row = bits.subarray(word * all.length, (word + 1) * all.length);
        row.set(all);
        return this.keepCompatible(row, word);
      });
    }
    return this.table;
  }

  /** For each word, how many others are compatible with it. */
  get partners(): Int32Array {
    if (!this.counts) {
      const all = fullSet(this.size);
      const row = all.slice();
      this.counts = new Int32Array(this.size).map((_, word) => {
        row.set(all);
        return countCommon(this.table?.[word] ?? this.keepCompatible(row, word), all);
      });
    }
    return this.counts;
  }
}
