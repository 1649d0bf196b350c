// What `ritz pauli` computes from the texts of Pauli sums.
import { quote } from '../catalog.js';
import type { Warn } from '../errors.js';
import type { Complex } from '../linalg/complex-matrix.js';
import {
  commutatorTerms,
  denseMatrix,
  nonzeroTerms,
  productTerms,
  sumOfTerms,
  type Terms,
  termsData,
} from '../pauli/complex-sum.js';
import { PauliReader } from '../pauli/parse.js';
import type { Register } from '../pauli/register.js';
import { commutesQubitWise } from '../pauli/word.js';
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
