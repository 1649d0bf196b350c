import { InputError } from '../errors.js';
import { ComplexMatrix } from '../linalg/complex-matrix.js';
import { indexMask, popcount, popcount32 } from './bits.js';
import { type PauliSentence, POWERS_OF_I } from './sentence.js';

const MAX_DENSE_QUBITS = 12;

/**
 * The dense matrix of a sentence, from word |k> = i^|x & z| (-1)^|k & z| |k ^ x>. Qubit 0 is the most significant
 * bit of k.
 */
export function sentenceMatrix({ qubits, terms }: PauliSentence): ComplexMatrix {
  if (qubits > MAX_DENSE_QUBITS) {
    throw new InputError(`a dense matrix on ${qubits} qubits is past the limit of ${MAX_DENSE_QUBITS} qubits`);
  }
  const matrix = new ComplexMatrix(2 ** qubits);
  for (const { coefficient, word } of terms) {
    const [x, z] = [indexMask(word.x, qubits), indexMask(word.z, qubits)];
    const ys = popcount(word.x & word.z);
    for (let column = 0; column < matrix.size; column++) {
      const [re, im] = POWERS_OF_I[(ys + 2 * popcount32(column & z)) & 3];
      const at = 2 * ((column ^ x) * matrix.size + column);
      matrix.data[at] += coefficient * re;
      matrix.data[at + 1] += coefficient * im;
    }
  }
  return matrix;
}
