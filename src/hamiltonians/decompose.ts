// Between matrices and Pauli words. A word is i^|x & z| X^x Z^z, so the entries M[k ^ x, k] of one x are the
// Walsh-Hadamard transform over z of i^|x & z| times the coefficients. Each x costs n 2^n steps either way.

import { InputError } from '../errors.js';
import { largestMagnitude } from '../linalg/vectors.js';
import { walshHadamard } from '../linalg/walsh-hadamard.js';
import { once } from '../once.js';
import { indexMask, popcount32, qubitsOfIndex } from '../pauli/bits.js';
import { type PauliSentence, type PauliTerm, termsByFlips } from '../pauli/sentence.js';
import { counted, formatCount } from '../text/format.js';
import type { Hamiltonian, SparseMatrix } from './hamiltonian.js';
import { MatrixBuilder, sortedBy } from './sparse.js';

/** Patterns of X times the matrix's size: a few seconds of work. */
const MAX_TRANSFORMED = 2 ** 27;
const MAX_DECOMPOSED_TERMS = 2 ** 20;

/** What the transform leaves of values that cancel, relative to the largest. */
const ROUNDING = 1e-14;

function checkWork(patterns: number, qubits: number, task: string): void {
  if (patterns * 2 ** qubits <= MAX_TRANSFORMED) return;
  throw new InputError(
    `cannot ${task}: ${counted(patterns, 'pattern')} of flipped bits times 2^${qubits} rows ` +
      `is past the limit of ${formatCount(MAX_TRANSFORMED)}`,
  );
}

export function sentenceOfMatrix({ qubits, indptr, indices, real, imaginary }: SparseMatrix): PauliSentence {
  const size = 2 ** qubits;
  const flips = new Uint32Array(indices.length);
  for (let row = 0; row < size; row++)
    for (let at = indptr[row]; at < indptr[row + 1]; at++) flips[at] = row ^ indices[at];
  const order = sortedBy(
    flips,
    flips.map((_, at) => at),
    size,
  );
  const patterns = order.reduce((count, at, i) => count + Number(i === 0 || flips[at] !== flips[order[i - 1]]), 0);
  checkWork(patterns, qubits, 'split this matrix into Pauli words');

  const terms: PauliTerm[] = [];
  const values = new Float64Array(size);
  for (let next = 0; next < order.length; ) {
    const x = flips[order[next]];
    // In a Hermitian matrix the real parts go to the words with an even number of Ys, and the imaginary parts
    // to the others, so one transform of their sum serves both.
    values.fill(0);
    for (; next < order.length && flips[order[next]] === x; next++)
      values[indices[order[next]]] = (real[order[next]] + (imaginary?.[order[next]] ?? 0)) / size;
    const cutoff = ROUNDING * size * largestMagnitude(values);
    walshHadamard(values);
    for (let z = 0; z < size; z++) {
      if (Math.abs(values[z]) <= cutoff) continue;
      if (terms.length === MAX_DECOMPOSED_TERMS)
        throw new InputError(`this matrix is past the limit of ${formatCount(MAX_DECOMPOSED_TERMS)} Pauli words`);
      const word = { x: qubitsOfIndex(x, qubits), z: qubitsOfIndex(z, qubits) };
      terms.push({ coefficient: popcount32(x & z) & 2 ? -values[z] : values[z], word });
    }
  }
  return { qubits, terms };
}

/** A sentence's matrix. One of more than `maxEntries` entries that are not zero is refused. */
export function matrixOfSentence(sentence: PauliSentence, maxEntries: number): SparseMatrix {
  const { qubits } = sentence;
  const groups = [...termsByFlips(sentence.terms).values()];
  checkWork(Math.max(1, groups.length), qubits, 'make a matrix of this operator');

  const size = 2 ** qubits;
  const builder = new MatrixBuilder(size, size);
  const values = new Float64Array(size);
  let entries = 0;
  for (const group of groups) {
    const x = indexMask(group[0].word.x, qubits);
    values.fill(0);
    for (const { coefficient, word } of group) {
      const z = indexMask(word.z, qubits);
      values[z] = popcount32(x & z) & 2 ? -coefficient : coefficient;
    }
    const cutoff = ROUNDING * largestMagnitude(values);
    const significant = (value: number): number => (Math.abs(value) > cutoff ? value : 0);
    walshHadamard(values);
    for (let column = 0; column < size; column++) {
      // Mirror entries hold re + im and re - im.
      const re = significant((values[column] + values[column ^ x]) / 2);
      const im = significant((values[column] - values[column ^ x]) / 2);
      if (re === 0 && im === 0) continue;
      if (++entries > maxEntries)
        throw new InputError(`this operator's matrix is past the limit of ${formatCount(maxEntries)} entries`);
      builder.add(column ^ x, column, re, im);
    }
  }
  return builder.build();
}

/** The Hamiltonian of a matrix. Its words are made only if a command asks for them. */
export function hamiltonianOfMatrix(matrix: SparseMatrix): Hamiltonian {
  return { qubits: matrix.qubits, matrix, sentence: once(() => sentenceOfMatrix(matrix)) };
}
