import { InputError } from '../errors.js';
import { groupBy } from '../linalg/combinatorics.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { type BitsKey, keyOfBits } from './bits.js';
import { denseText, indexedText, isIdentity, keyOf, multiplyWords, type PauliWord } from './word.js';

export interface PauliTerm {
  readonly coefficient: number;
  readonly word: PauliWord;
}

/** A Hermitian operator: a real combination of distinct Pauli words. */
export interface PauliSentence {
  readonly qubits: number;
  readonly terms: readonly PauliTerm[];
}

/** A word times the complex number re + i im. */
export interface ComplexTerm {
  readonly re: number;
  readonly im: number;
  readonly word: PauliWord;
}

/** 1, i, -1 and -i. */
export const POWERS_OF_I: readonly Complex[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Imaginary parts this small, relative to the largest coefficient, are another program's rounding. */
const HERMITIAN_TOLERANCE = 1e-12;

/** Adds up terms with complex coefficients. Words keep the order in which they first came. */
export class TermSum {
  private readonly byWord = new Map<string, { re: number; im: number; word: PauliWord }>();

  get terms(): ComplexTerm[] {
    return [...this.byWord.values()];
  }

  add(word: PauliWord, re: number, im = 0): this {
    const key = keyOf(word);
    const term = this.byWord.get(key);
    if (term) {
      term.re += re;
      term.im += im;
    } else {
      this.byWord.set(key, { re, im, word });
    }
    return this;
  }

  addSentence({ terms }: PauliSentence, scale = 1): this {
    for (const { coefficient, word } of terms) this.add(word, scale * coefficient);
    return this;
  }

  /** The first term whose coefficient is not real. */
  imaginaryTerm(): ComplexTerm | undefined {
    const { terms } = this;
    const scale = terms.reduce((largest, { re, im }) => Math.max(largest, Math.abs(re), Math.abs(im)), 0);
    return terms.find(({ im }) => Math.abs(im) > HERMITIAN_TOLERANCE * scale);
  }

  /** The sum without its terms of size `cutoff` or less. A sum that is not finite and Hermitian is refused. */
  sentence(qubits: number, cutoff = 0): PauliSentence {
    const { terms } = this;
    const infinite = terms.find(({ re, im }) => !Number.isFinite(re + im));
    if (infinite) throw new InputError(`the coefficient of ${indexedText(infinite.word)} is not a finite number`);
    const imaginary = this.imaginaryTerm();
    if (imaginary) throw new InputError(notHermitian(imaginary));
    return {
      qubits,
      terms: terms.filter(({ re }) => Math.abs(re) > cutoff).map(({ re, word }) => ({ coefficient: re, word })),
    };
  }
}

/** The message that refuses a term with an imaginary coefficient. */
export function notHermitian({ word, im }: ComplexTerm): string {
  return `the operator is not Hermitian: the coefficient of ${indexedText(word)} has the imaginary part ${im}; Pauli words need real coefficients`;
}

/** A sentence's terms, with their coefficients as complex numbers. */
export function termsOf({ terms }: PauliSentence): ComplexTerm[] {
  return terms.map(({ coefficient, word }) => ({ re: coefficient, im: 0, word }));
}

/** The product a b of two terms. */
export function multiplyTerms(a: ComplexTerm, b: ComplexTerm): ComplexTerm {
  const { word, power } = multiplyWords(a.word, b.word);
  const re = a.re * b.re - a.im * b.im;
  const im = a.re * b.im + a.im * b.re;
  const phase = POWERS_OF_I[power];
  return { re: re * phase[0] - im * phase[1], im: re * phase[1] + im * phase[0], word };
}

/** The product of two sums of terms. */
export function multiplySums(left: readonly ComplexTerm[], right: readonly ComplexTerm[]): TermSum {
  const product = new TermSum();
  for (const a of left) {
    for (const b of right) {
      const { word, re, im } = multiplyTerms(a, b);
      product.add(word, re, im);
    }
  }
  return product;
}

/** The product a b, which is Hermitian only if they commute. */
export function multiplySentences(a: PauliSentence, b: PauliSentence): TermSum {
  return multiplySums(termsOf(a), termsOf(b));
}

/** The sentence C for which [iA, iB] = iC, that is i[A, B]. */
export function commutator(a: PauliSentence, b: PauliSentence): PauliSentence {
  const terms = multiplySentences(a, b).terms.filter(({ im }) => im !== 0);
  return { qubits: Math.max(a.qubits, b.qubits), terms: terms.map(({ im, word }) => ({ coefficient: -2 * im, word })) };
}

/** The coefficient of the identity. */
export function constantOf({ terms }: PauliSentence): number {
  return terms.find(({ word }) => isIdentity(word))?.coefficient ?? 0;
}

/** The size of the largest coefficient but the identity's. */
export function largestCoupling({ terms }: PauliSentence): number {
  return terms.reduce(
    (most, { coefficient, word }) => (isIdentity(word) ? most : Math.max(most, Math.abs(coefficient))),
    0,
  );
}

/** Terms as results hold them: each a coefficient, and a word with a letter for every qubit. */
export function denseTerms(terms: readonly PauliTerm[], qubits: number): [coefficient: number, word: string][] {
  return terms.map(({ coefficient, word }) => [coefficient, denseText(word, qubits)]);
}

/** The sentence as text, such as 0.5 X0 X1 - Z0, which reads back as the same sentence. */
export function sentenceText({ terms }: PauliSentence, labels?: readonly string[]): string {
  const parts = terms.map(({ coefficient, word }, i) => {
    const sign = coefficient < 0 ? (i === 0 ? '-' : ' - ') : i === 0 ? '' : ' + ';
    const size = Math.abs(coefficient);
    return `${sign}${size === 1 ? '' : `${size} `}${indexedText(word, labels)}`;
  });
  return parts.join('') || '0 I';
}

/** Terms by the `keyOfBits` of the qubits that they flip. Those of one group share the entries of their matrices. */
export function termsByFlips<Term extends Pick<PauliTerm, 'word'>>(terms: readonly Term[]): Map<BitsKey, Term[]> {
  return groupBy(terms, ({ word }) => keyOfBits(word.x));
}
