import type { Complex } from '../linalg/complex-matrix.js';
import { bit } from '../pauli/bits.js';
import { type ComplexTerm, multiplyTerms, type TermSum } from '../pauli/sentence.js';
import { IDENTITY, type PauliWord } from '../pauli/word.js';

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
    const halves = [
      { re: 0.5, im: 0, word: first },
      { re: 0, im: creates ? -0.5 : 0.5, word: second },
    ];
    product = product.flatMap((term) => [multiplyTerms(term, halves[0]), multiplyTerms(term, halves[1])]);
  }
  for (const term of product) sum.add(term.word, term.re, term.im);
}
