import type { Complex } from '../linalg/complex-matrix.js';
import { bit } from '../pauli/bits.js';
import { type ComplexTerm, POWERS_OF_I, type TermSum } from '../pauli/sentence.js';
import { IDENTITY, multiplyWords, type PauliWord } from '../pauli/word.js';

/** A creation or annihilation operator. */
export interface Ladder {
  readonly mode: number;
  readonly creates: boolean;
}

export const create = (mode: number): Ladder => ({ mode, creates: true });
export const annihilate = (mode: number): Ladder => ({ mode, creates: false });

/** The Majorana operators of a mode under Jordan-Wigner, Z...ZX and Z...ZY. Then a = (first + i second) / 2. */
export function majoranasOf(mode: number): readonly [PauliWord, PauliWord] {
  const x = bit(mode);
  return [
    { x, z: x - 1n },
    { x, z: 2n * x - 1n },
  ];
}

/** Adds a multiple of a product of ladder operators to a sum of words on modes. */
export function addLadders(sum: TermSum, ladders: readonly Ladder[], [re, im]: Complex): void {
  let product: ComplexTerm[] = [{ re, im, word: IDENTITY }];
  for (const { mode, creates } of ladders) {
    const [first, second] = majoranasOf(mode);
    product = product.flatMap((term) => [halfProduct(term, first, 0), halfProduct(term, second, creates ? 3 : 1)]);
  }
  for (const term of product) sum.add(term.word, term.re, term.im);
}

/** term times i^turns factor / 2. */
function halfProduct({ re, im, word: left }: ComplexTerm, factor: PauliWord, turns: number): ComplexTerm {
  const { word, power } = multiplyWords(left, factor);
  const [cos, sin] = POWERS_OF_I[(power + turns) & 3];
  return { re: (re * cos - im * sin) / 2, im: (re * sin + im * cos) / 2, word };
}
