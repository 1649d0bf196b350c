import { InputError } from '../../errors.js';
import { commutingFragment } from '../../grouping/clifford.js';
import { mergedWord, qubitWiseFragment } from '../../grouping/fragment.js';
import { entryAt } from '../../hamiltonians/sparse.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { hermitianEigen } from '../../linalg/hermitian-eigen.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { sentenceMatrix } from '../../pauli/matrix.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { commutes, commutesQubitWise } from '../../pauli/word.js';
import { readingOfFragment, type SpectralReading } from '../shots/reading.js';
import { type Observable, rewired, wiresOfSentence } from './observable.js';

/** The most wires on which a dense matrix is diagonalised. */
export const MAX_DENSE_WIRES = 8;
/** The most words that are checked, pair by pair, for whether they commute. */
const MAX_PAIRED_TERMS = 2000;

/** The matrix of a sentence on the wires that it touches. */
export function denseOnWires(sentence: PauliSentence, wires: readonly number[]): ComplexMatrix {
  const places = new Int32Array(sentence.qubits);
  for (const [place, wire] of wires.entries()) places[wire] = place;
  return sentenceMatrix(rewired(sentence, places, wires.length));
}

/** The reading in a matrix's eigenbasis. Outcome k stands for the k-th eigenvalue from the lowest. */
function denseReading(matrix: ComplexMatrix, wires: readonly number[]): SpectralReading {
  const { values, basis } = hermitianEigen(matrix);
  return {
    wires,
    basis: [{ gate: 'QubitUnitary', wires, params: [], matrix: basis }],
    eigenvalue: (outcome) => values[outcome],
    scale: largestMagnitude(values),
  };
}

function matrixReading({ matrix, wires }: NonNullable<Observable['local']>): SpectralReading | undefined {
  const { indptr, indices, real } = matrix;
  if (wires.length <= MAX_DENSE_WIRES) {
    const dense = ComplexMatrix.build(2 ** wires.length, (row, column) => entryAt(matrix, row, column));
    return denseReading(dense, wires);
  }
  if (!indices.every((column, at) => indptr[column] === at && indptr[column + 1] === at + 1)) return undefined;
  const eigenvalue = (outcome: number): number => entryAt(matrix, outcome, outcome)[0];
  return { wires, basis: [], eigenvalue, scale: largestMagnitude(real) };
}

/** The one circuit by which hardware would measure the observable, unless it would measure it group by group. */
export function naturalReading(observable: Observable): SpectralReading | undefined {
  if (observable.reading) return observable.reading;
  if (observable.local) return matrixReading(observable.local);
  const { terms } = observable.sentence();
  const merged = mergedWord(terms);
  return terms.every(({ word }) => commutesQubitWise(word, merged))
    ? readingOfFragment(qubitWiseFragment(terms))
    : undefined;
}

/** A circuit that turns the observable's eigenstates into basis states. */
export function eigenbasisOf(observable: Observable): SpectralReading {
  const natural = naturalReading(observable);
  if (natural) return natural;
  const sentence = observable.sentence();
  const wires = wiresOfSentence(sentence);
  if (wires.length <= MAX_DENSE_WIRES) return denseReading(denseOnWires(sentence, wires), wires);
  const { terms } = sentence;
  if (terms.length <= MAX_PAIRED_TERMS && terms.every((a) => terms.every((b) => commutes(a.word, b.word)))) {
    return readingOfFragment(commutingFragment(terms));
  }
  throw new InputError(
    `cannot find the eigenbasis of this observable on ${wires.length} wires; the limit is ${MAX_DENSE_WIRES} wires, unless it has at most ${MAX_PAIRED_TERMS} words and they commute`,
  );
}
