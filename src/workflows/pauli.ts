// Algebra on sums of Pauli words with complex coefficients, for `ritz pauli` and the library's `pauli`.
import { quote } from '../catalog.js';
import { InputError, type Warn } from '../errors.js';
import { checkProductSize, sumOfTerms, type Terms } from '../estimation/measurements/algebra.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { sentenceMatrix } from '../pauli/matrix.js';
import { PauliReader } from '../pauli/parse.js';
import type { Register } from '../pauli/register.js';
import { multiplyTerms, TermSum } from '../pauli/sentence.js';
import {
  commutes,
  commutesQubitWise,
  denseText,
  IDENTITY,
  indexedText,
  isIdentity,
  type PauliWord,
  widthOf,
} from '../pauli/word.js';
import { sourceOf } from '../text/source.js';

export type ComplexTermData = readonly [coefficient: Complex, word: string];

export interface ProductResult {
  /** Null unless the product is a single term. */
  readonly word: string | null;
  readonly phase: Complex | null;
  readonly terms: readonly ComplexTermData[];
}

export interface Commutation {
  readonly commutes: boolean;
  /** Whether every word of one commutes on every qubit with every word of the other. */
  readonly qubit_wise: boolean;
  /** AB - BA. */
  readonly commutator: readonly ComplexTermData[];
}

export interface PauliMatrix {
  readonly qubits: number;
  readonly matrix: readonly (readonly Complex[])[];
}

const MAX_DENSE_QUBITS = 10;
/** What is left of parts that cancel, relative to the sum of their sizes. */
const ROUNDING = 1e-14;

/** The terms that are not zero. A coefficient that has overflowed is refused. */
export function nonzeroTerms(terms: Terms): Terms {
  if (terms.some(({ re, im }) => !Number.isFinite(Math.hypot(re, im))))
    throw new InputError('a coefficient is too large for a number');
  return terms.filter(({ re, im }) => re !== 0 || im !== 0);
}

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

/** Words or sentences on one register. Their coefficients may be complex, as those of a product are. */
export function readOperands(
  texts: readonly string[],
  register?: Register,
  warn?: Warn,
): { operands: Terms[]; qubits: number } {
  const reader = new PauliReader(register, warn);
  const operands = texts.map((text) => nonzeroTerms(sumOfTerms([reader.read(sourceOf(text, quote(text)))])));
  return { operands, qubits: reader.qubits };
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

/** The product from left to right. */
export function multiply(factors: readonly string[], register?: Register, warn?: Warn): ProductResult {
  const { operands, qubits } = readOperands(factors, register, warn);
  const terms = termsData(operands.reduce(productTerms), qubits);
  const [phase, word] = terms.length === 1 ? terms[0] : [null, null];
  return { word, phase, terms };
}

export function commutation(left: string, right: string, register?: Register, warn?: Warn): Commutation {
  const { operands, qubits } = readOperands([left, right], register, warn);
  const [a, b] = operands;
  const commutator = termsData(commutatorTerms(a, b), qubits);
  return {
    commutes: commutator.length === 0,
    qubit_wise: a.every((one) => b.every((other) => commutesQubitWise(one.word, other.word))),
    commutator,
  };
}

export function pauliMatrixOf(text: string, register?: Register, warn?: Warn): PauliMatrix {
  const { operands, qubits } = readOperands([text], register, warn);
  return { qubits, matrix: denseMatrix(operands[0], qubits) };
}

const PHASES = ['', '1j ', '-', '-1j '];

/** The 4^qubits words in the order I, X, Y, Z, the last qubit changing fastest; with `phases`, each four times. */
export function* pauliGroup(qubits: number, phases = false): Generator<string> {
  const letters = Array<string>(qubits).fill('I');
  for (let qubit = 0; qubit >= 0; ) {
    const word = letters.join('');
    for (const phase of phases ? PHASES : ['']) yield phase + word;
    for (qubit = qubits - 1; letters[qubit] === 'Z'; qubit--) letters[qubit] = 'I';
    if (qubit >= 0) letters[qubit] = 'IXYZ'['IXYZ'.indexOf(letters[qubit]) + 1];
  }
}
