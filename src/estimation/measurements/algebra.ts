// Products and exponentials of observables, on lists of Pauli terms. A part may be non-Hermitian if the whole is Hermitian.
import { InputError } from '../../errors.js';
import { sentenceOfMatrix } from '../../hamiltonians/decompose.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { hermitianEigen } from '../../linalg/hermitian-eigen.js';
import { checkProductSize, type Terms } from '../../pauli/complex-sum.js';
import { type ComplexTerm, multiplySums, type PauliSentence, termsOf } from '../../pauli/sentence.js';
import { commutes, IDENTITY, isIdentity } from '../../pauli/word.js';
import { denseOnWires, MAX_DENSE_WIRES } from './eigenbasis.js';
import { rewired, sparseMatrixOf, wiresOfSentence } from './observable.js';

const MAX_EXPONENTIAL_FACTORS = 1000;

export function productOf(factors: readonly Terms[]): Terms {
  return factors.reduce((left, right) => {
    checkProductSize(left, right);
    return multiplySums(left, right).terms.filter(({ re, im }) => re !== 0 || im !== 0);
  });
}

/** The square of a sentence, in which the products of words that anticommute cancel. */
export function squareOf(sentence: PauliSentence): PauliSentence {
  const square = productOf([termsOf(sentence), termsOf(sentence)]).filter(({ re }) => re !== 0);
  return { qubits: sentence.qubits, terms: square.map(({ re, word }) => ({ coefficient: re, word })) };
}

export function exponentialOf(exponent: PauliSentence): Terms {
  const { terms, qubits } = exponent;
  const wires = wiresOfSentence(exponent);
  if (wires.length > 0 && wires.length <= MAX_DENSE_WIRES) {
    const { values, basis } = hermitianEigen(denseOnWires(exponent, wires));
    const powers = ComplexMatrix.build(basis.size, (row, column) => (row === column ? exp(values[row]) : 0));
    return termsOf(
      rewired(sentenceOfMatrix(sparseMatrixOf(basis.adjoint().times(powers.times(basis)))), wires, qubits),
    );
  }
  if (terms.length > MAX_EXPONENTIAL_FACTORS || terms.some((a) => terms.some((b) => !commutes(a.word, b.word)))) {
    throw new InputError(
      `an exponential on ${wires.length} wires is past the limit of ${MAX_DENSE_WIRES}, which only a few commuting words may exceed`,
    );
  }
  // exp(c P) = cosh c + P sinh c, and commuting words factor.
  const real = (re: number, word = IDENTITY): ComplexTerm => ({ re, im: 0, word });
  const factors = terms.map(({ coefficient: c, word }) =>
    isIdentity(word) ? [real(exp(c))] : [real(Math.cosh(c)), real(Math.sinh(c), word)],
  );
  return productOf([[real(1)], ...factors]);
}

function exp(exponent: number): number {
  if (exponent > 700) throw new InputError(`the exponential of ${exponent} is too large for a number`);
  return Math.exp(exponent);
}
