import { quote } from '../catalog.js';
import { InputError, type Warn } from '../errors.js';
import { productOf, sumOf, type Terms } from '../estimation/measurements/algebra.js';
import type { Complex } from '../linalg/complex-matrix.js';
import { sentenceMatrix } from '../pauli/matrix.js';
import { PauliReader } from '../pauli/parse.js';
import type { Register } from '../pauli/register.js';
import { commutesQubitWise, denseText } from '../pauli/word.js';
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

const MAX_PRINTED_QUBITS = 10;
/** What is left of terms that cancel, relative to the product of the factors' largest coefficients. */
const ROUNDING = 1e-14;
const TOO_LARGE = 'a coefficient is too large for a number';

const largestOf = (terms: Terms): number => terms.reduce((most, { re, im }) => Math.max(most, Math.hypot(re, im)), 0);

function termsData(terms: Terms, qubits: number, negligible = 0): ComplexTermData[] {
  if (!Number.isFinite(largestOf(terms))) throw new InputError(TOO_LARGE);
  return terms
    .filter(({ re, im }) => Math.hypot(re, im) > negligible)
    .map(({ re, im, word }) => [[re + 0, im + 0], denseText(word, qubits)]);
}

/** Words or sentences on one register. Their coefficients may be complex, as those of a product are. */
function readOperands(
  texts: readonly string[],
  register?: Register,
  warn?: Warn,
): { operands: Terms[]; qubits: number } {
  const reader = new PauliReader(register, warn);
  const operands = texts.map((text) =>
    sumOf([reader.read(sourceOf(text, quote(text)))]).filter(({ re, im }) => re !== 0 || im !== 0),
  );
  if (!Number.isFinite(largestOf(operands.flat()))) throw new InputError(TOO_LARGE);
  return { operands, qubits: reader.qubits };
}

/** The product from left to right. */
export function multiply(factors: readonly string[], register?: Register, warn?: Warn): Product {
  const { operands, qubits } = readOperands(factors, register, warn);
  const terms = termsData(productOf(operands), qubits);
  const [phase, word] = terms.length === 1 ? terms[0] : [null, null];
  return { word, phase, terms };
}

export function commutation(left: string, right: string, register?: Register, warn?: Warn): Commutation {
  const { operands, qubits } = readOperands([left, right], register, warn);
  const [a, b] = operands;
  const reversed = productOf([b, a]).map(({ re, im, word }) => ({ re: -re, im: -im, word }));
  const negligible = ROUNDING * largestOf(a) * largestOf(b);
  const commutator = termsData(sumOf([productOf([a, b]), reversed]), qubits, negligible);
  return {
    commutes: commutator.length === 0,
    qubit_wise: a.every((one) => b.every((other) => commutesQubitWise(one.word, other.word))),
    commutator,
  };
}

export function matrixOf(text: string, register?: Register, warn?: Warn): PauliMatrix {
  const { operands, qubits } = readOperands([text], register, warn);
  if (qubits > MAX_PRINTED_QUBITS) {
    throw new InputError(
      `a matrix on ${qubits} qubits is past the limit of ${MAX_PRINTED_QUBITS}; \`ritz hamiltonian --to mtx\` writes a sparse one`,
    );
  }
  // The sentence is A + iB, for Hermitian A and B.
  const [a, b] = (['re', 'im'] as const).map((part) =>
    sentenceMatrix({
      qubits,
      terms: operands[0].map((term) => ({ coefficient: term[part], word: term.word })),
    }).toRows(),
  );
  return { qubits, matrix: a.map((row, i) => row.map(([re, im], j) => [re - b[i][j][1], im + b[i][j][0]])) };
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
