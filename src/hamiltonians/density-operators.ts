// The elements of the density matrices as sums of Pauli words, for states that give no amplitudes.
import { SPINS } from '../chemistry/electronic-structure.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { range } from '../linalg/vectors.js';
import { TermSum } from '../pauli/sentence.js';
import { keyOf, type PauliWord } from '../pauli/word.js';
import { addLadders, annihilate, create, type Ladder } from './fermions.js';
import type { Encoding } from './hamiltonian.js';

/** Takes the means of the words to the elements of an array. */
export type Assembly = (means: Float64Array) => Float64Array;

/** The sum of each coefficient times the mean of the word with that index. */
type Combination = readonly { readonly index: number; readonly coefficient: number }[];

/** Lists each word once, whichever elements it serves. Words that leave a tapered sector have a mean of zero, and are left out. */
export class DensityOperators {
  /** The words that the assemblies made so far need. */
  readonly words: PauliWord[] = [];
  private readonly indices = new Map<string, number>();

  constructor(private readonly encoding: Encoding) {}

  /** The real or the imaginary part of <a+_q a_p>, summed over spin, at p n + q. */
  oneParticle(part: 'real' | 'imaginary'): Assembly {
    const { orbitals: n, mode } = this.encoding;
    const elements = range(n * n).map((pq) => {
      const [p, q] = [Math.floor(pq / n), pq % n];
      const products = SPINS.map((spin) => [create(mode(q, spin)), annihilate(mode(p, spin))]);
      return this.realPartOf(products, part === 'real' ? [1, 0] : [0, -1]);
    });
    return (means) => Float64Array.from(elements, (element) => meanOf(element, means));
  }

  /** The real part of <a+_p a+_r a_s a_q>, summed over spin, at ((p n + q) n + r) n + s. */
  twoParticle(): Assembly {
    const { orbitals: n, mode } = this.encoding;
    const at = (p: number, q: number, r: number, s: number): number => ((p * n + q) * n + r) * n + s;
    const distinct: { places: number[]; element: Combination }[] = [];
    for (let index = 0; index < n ** 4; index++) {
      const [p, q, r, s] = [3, 2, 1, 0].map((power) => Math.floor(index / n ** power) % n);
      const places = [index, at(r, s, p, q), at(q, p, s, r), at(s, r, q, p)];
      if (Math.min(...places) < index) continue;
      const products = SPINS.flatMap((first) =>
        SPINS.map((second) => [
          ...[mode(p, first), mode(r, second)].map(create),
          ...[mode(s, second), mode(q, first)].map(annihilate),
        ]),
      );
      distinct.push({ places, element: this.realPartOf(products, [1, 0]) });
    }
    return (means) => {
      const density = new Float64Array(n ** 4);
      for (const { places, element } of distinct) {
        const value = meanOf(element, means);
        for (const place of places) density[place] = value;
      }
      return density;
    };
  }

  /** Words are Hermitian, so the real part of a sum's expectation keeps the real parts of its coefficients. */
  private realPartOf(products: readonly (readonly Ladder[])[], factor: Complex): Combination {
    const sum = new TermSum();
    for (const ladders of products) addLadders(sum, ladders, factor);
    return sum.terms.flatMap(({ re, word }) => {
      const encoded = re === 0 ? undefined : this.encoding.toQubits(word);
      return encoded ? { index: this.indexOf(encoded.word), coefficient: encoded.sign * re } : [];
    });
  }

  private indexOf(word: PauliWord): number {
    const key = keyOf(word);
    const index = this.indices.get(key) ?? this.words.push(word) - 1;
    this.indices.set(key, index);
    return index;
  }
}

const meanOf = (element: Combination, means: Float64Array): number =>
  element.reduce((sum, { index, coefficient }) => sum + coefficient * means[index], 0);
