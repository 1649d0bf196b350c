// Sums of Pauli words with complex coefficients, which need not be Hermitian.
import { InputError } from '../errors.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { formatCount } from '../text/format.js';
import { sentenceMatrix } from './matrix.js';
import { type ComplexTerm, multiplyTerms, type PauliSentence, TermSum } from './sentence.js';
import { commutes, denseText, IDENTITY, indexedText, isIdentity, type PauliWord, widthOf } from './word.js';

export type Terms = readonly ComplexTerm[];

const MAX_PRODUCTS = 2_000_000;
const MAX_DENSE_QUBITS = 10;
/** What is left of parts that cancel, relative to the sum of their sizes. */
const ROUNDING = 1e-14;

function collect(terms: Terms): TermSum {
  return terms.reduce((sum, { word, re, im }) => sum.add(word, re, im), new TermSum());
}

/** The sum as a sentence. One that is not Hermitian is refused. */
export function hermitianSentence(terms: Terms, qubits: number): PauliSentence {
  return collect(terms).sentence(qubits);
}

export function sumOfTerms(parts: readonly Terms[]): Terms {
  return collect(parts.flat()).terms;
}

/** Refuses a product of too many pairs of terms. */
export function checkProductSize(left: Terms, right: Terms): void {
  if (left.length * right.length > MAX_PRODUCTS) {
    throw new InputError(
      `a product of ${formatCount(left.length)} by ${formatCount(right.length)} Pauli words is past the limit of ${formatCount(MAX_PRODUCTS)} pairs`,
    );
  }
}

/** The terms that are not zero. A coefficient that has overflowed is refused. */
export function nonzeroTerms(terms: Terms): Terms {
  if (terms.some(({ re, im }) => !Number.isFinite(Math.hypot(re, im))))
    throw new InputError('a coefficient is too large for a number');
  return terms.filter(({ re, im }) => re !== 0 || im !== 0);
}

/** Terms as results hold them: each a coefficient, and a word with a letter for every qubit. */
export function termsData(terms: Terms, qubits: number): [Complex, string][] {
  return terms.map(({ re, im, word }) => [[re + 0, im + 0], denseText(word, qubits)]);
}

/** Text that reads back as the same terms on as many qubits. An idle last qubit is named, as in Z0 I3. */
export function termsText(terms: Terms, qubits: number): string {
  const isLastIdle = qubits > 1 && terms.every(({ word }) => widthOf(word) < qubits);
  const written = terms.length > 0 ? terms : [{ re: 0, im: 0, word: IDENTITY }];
  const parts = written.map(({ re, im, word }, i) => {
    const factors = [
      ...(isIdentity(word) ? [] : [indexedText(word)]),
      ...(isLastIdle && i === 0 ? [`I${qubits - 1}`] : []),
    ];
    const [isNegative, size] = coefficientText(re, im);
    const sign = i === 0 ? (isNegative ? '-' : '') : isNegative ? ' - ' : ' + ';
    return `${sign}${size === '1' ? '' : `${size} `}${factors.join(' ') || 'I'}`;
  });
  return parts.join('');
}

function coefficientText(re: number, im: number): [isNegative: boolean, size: string] {
  if (im === 0) return [re < 0, String(Math.abs(re))];
  if (re === 0) return [im < 0, `${Math.abs(im)}j`];
  return [false, `(${re}${im < 0 ? '-' : '+'}${Math.abs(im)}j)`];
}

/**
 * The sum of weight(a, b) a b over all pairs of terms. Rounding is judged for each word by the products that fell on
 * it, so what cancels goes, and a term that is merely small stays.
 */
function weightedProduct(left: Terms, right: Terms, weight: (a: PauliWord, b: PauliWord) => number): Terms {
  checkProductSize(left, right);
  const [sum, noise] = [new TermSum(), new TermSum()];
  for (const a of left) {
    for (const b of right) {
      const factor = weight(a.word, b.word);
      if (factor === 0) continue;
      const { word, re, im } = multiplyTerms(a, b);
      sum.add(word, factor * re, factor * im);
      noise.add(word, ROUNDING * factor * Math.abs(re), ROUNDING * factor * Math.abs(im));
    }
  }
  const floors = noise.terms;
  const above = (part: number, floor: number): number => (Math.abs(part) < floor ? 0 : part);
  return nonzeroTerms(
    sum.terms.map(({ word, re, im }, i) => ({ word, re: above(re, floors[i].re), im: above(im, floors[i].im) })),
  );
}

export function productTerms(left: Terms, right: Terms): Terms {
  return weightedProduct(left, right, () => 1);
}

/** AB - BA. For two words that is 2AB if they anticommute, and else zero. */
export function commutatorTerms(left: Terms, right: Terms): Terms {
  return weightedProduct(left, right, (a, b) => (commutes(a, b) ? 0 : 2));
}

/** The matrix by rows. Qubit 0 is the most significant bit of an index. */
export function denseMatrix(terms: Terms, qubits: number): Complex[][] {
  if (qubits > MAX_DENSE_QUBITS) {
    throw new InputError(
      `a matrix on ${qubits} qubits is past the limit of ${MAX_DENSE_QUBITS}; \`ritz hamiltonian --to mtx\` writes a sparse one`,
    );
  }
  // The sum is A + iB, for Hermitian A and B.
  const [a, b] = (['re', 'im'] as const).map((part) =>
    sentenceMatrix({ qubits, terms: terms.map((term) => ({ coefficient: term[part], word: term.word })) }).toRows(),
  );
  return a.map((row, i) => row.map(([re, im], j) => [re - b[i][j][1], im + b[i][j][0]]));
}
