import { quote } from '../catalog.js';
import { InputError } from '../errors.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { sentenceMatrix } from '../pauli/matrix.js';
import { PauliReader, parseSentence, parseSentences } from '../pauli/parse.js';
import type { Register } from '../pauli/register.js';
import { commutesQubitWise, denseText } from '../pauli/word.js';
import { productOf, sumOf, type Terms, termsOf } from '../sim/measurements/algebra.js';
import { sourceOf } from '../text/source.js';

export type ComplexTermData = readonly [coefficient: Complex, word: string];

export interface Product {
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

const MOST_PRINTED_QUBITS = 10;
/** What is left of terms that cancel, relative to the product of the factors' largest coefficients. */
const ROUNDING = 1e-14;

const largestOf = (terms: Terms): number => terms.reduce((most, { re, im }) => Math.max(most, Math.hypot(re, im)), 0);

function termsData(terms: Terms, qubits: number, negligible = 0): ComplexTermData[] {
  if (!Number.isFinite(largestOf(terms))) throw new InputError('a coefficient is too large for a number');
  return terms
    .filter(({ re, im }) => Math.hypot(re, im) > negligible)
    .map(({ re, im, word }) => [[re + 0, im + 0], denseText(word, qubits)]);
}

/** The product of words or sentences, from left to right. Their coefficients may be complex. */
export function multiply(factors: readonly string[], register?: Register): Product {
  const reader = new PauliReader(register);
  const product = productOf(factors.map((text) => reader.read(sourceOf(text, quote(text)))));
  const terms = termsData(product, reader.qubits);
  const [phase, word] = terms.length === 1 ? terms[0] : [null, null];
  return { word, phase, terms };
}

export function commutation(left: string, right: string, register?: Register): Commutation {
  const sentences = parseSentences([left, right], register);
  const [a, b] = sentences.map(termsOf);
  const reversed = productOf([b, a]).map(({ re, im, word }) => ({ re: -re, im: -im, word }));
  const negligible = ROUNDING * largestOf(a) * largestOf(b);
  const commutator = termsData(sumOf([productOf([a, b]), reversed]), sentences[0].qubits, negligible);
  return {
    commutes: commutator.length === 0,
    qubit_wise: a.every((one) => b.every((other) => commutesQubitWise(one.word, other.word))),
    commutator,
  };
}

export function matrixOf(text: string, register?: Register): PauliMatrix {
  const sentence = parseSentence(text, register);
  const { qubits } = sentence;
  if (qubits > MOST_PRINTED_QUBITS) {
    throw new InputError(
      `a matrix on ${qubits} qubits is past the limit of ${MOST_PRINTED_QUBITS}; \`ritz hamiltonian --to mtx\` writes a sparse one`,
    );
  }
  return { qubits, matrix: sentenceMatrix(sentence).toRows() };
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
