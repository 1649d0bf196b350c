// What is read from the Pauli coefficients of a density matrix. An expectation is a look-up for each word.
import { popcount32 } from '../../pauli/bits.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { spread } from './space.js';
import { IDENTITY_TRANSFER, type Transfer } from './transfer.js';

/** A variance takes a look-up for each pair of words. */
const MAX_VARIANCE_TERMS = 3000;

const LOWER_BITS = 0x55555555;

const xOf = (index: number): number => index & LOWER_BITS;
const zOf = (index: number): number => (index >> 1) & LOWER_BITS;
const countYs = (index: number): number => popcount32(xOf(index) & zOf(index));

/** A sum of words, each known by the index of its coefficient. */
export class IndexedSentence {
  private readonly indices: Int32Array;
  private readonly weights: Float64Array;

  constructor({ terms }: PauliSentence) {
    this.indices = Int32Array.from(terms, ({ word }) => spread(Number(word.x)) + 2 * spread(Number(word.z)));
    this.weights = Float64Array.from(terms, ({ coefficient }) => coefficient);
  }

  expectation(state: Float64Array): number {
    return this.indices.reduce((sum, index, k) => sum + this.weights[k] * state[index], 0);
  }

  /** Words that anticommute cancel in the square, and the product of two that commute is a word with a sign. */
  variance(state: Float64Array): number | null {
    const { indices, weights } = this;
    if (indices.length > MAX_VARIANCE_TERMS) return null;
    let [mean, square] = [0, 0];
    for (const [j, a] of indices.entries()) {
      // The constant changes no variance, and would only cost digits.
      if (a === 0) continue;
      mean += weights[j] * state[a];
      square += weights[j] ** 2;
      for (let k = 0; k < j; k++) {
        const b = indices[k];
        const power = countYs(a) + countYs(b) + 2 * popcount32(zOf(a) & xOf(b)) - countYs(a ^ b);
        if (b !== 0 && power % 2 === 0) square += 2 * (1 - (power & 2)) * weights[j] * weights[k] * state[a ^ b];
      }
    }
    return Math.max(0, square - mean ** 2);
  }

  /** Writes the vector whose dot product with a state is the expectation. */
  writeTo(costate: Float64Array): void {
    costate.fill(0);
    for (const [k, index] of this.indices.entries()) costate[index] += this.weights[k];
  }
}

/**
 * The probabilities of the outcomes on `wires`, after one more map on each. An outcome's projector is the product of
 * (I +- Z) / 2, and a map turns Z into the sum of letters that its row gives. So only those coefficients are read: for a
 * change to a Pauli basis, 2^n of the 4^n.
 */
export function probabilitiesOf(
  state: Float64Array,
  wires: readonly number[],
  maps: ReadonlyMap<number, Transfer>,
): Float64Array {
  const rows = wires.map((wire) => (maps.get(wire) ?? IDENTITY_TRANSFER).slice(8, 12));
  const levels = [...wires, 0].map((_, k) => new Float64Array(2 ** (wires.length - k)));

  /** Fills `levels[k]` with the distribution of the wires from the kth on, under the letters in `index`. */
  function fill(k: number, index: number): void {
    if (k === wires.length) {
      levels[k][0] = state[index];
      return;
    }
    const [own, below] = [levels[k].fill(0), levels[k + 1]];
    for (let letter = 0; letter < 4; letter++) {
      const [identity, z] = [Number(letter === 0) / 2, rows[k][letter] / 2];
      if (letter > 0 && Math.abs(z) < Number.EPSILON) continue;
      fill(k + 1, index + (letter << (2 * wires[k])));
      for (let i = 0; i < below.length; i++) {
        own[i] += (identity + z) * below[i];
        own[below.length + i] += (identity - z) * below[i];
      }
    }
  }
  fill(0, 0);
  return levels[0].map((probability) => Math.max(0, probability));
}
