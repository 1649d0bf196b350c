// Whether an operator keeps the number of its fermions, or those of each spin, as it must if they are to name a sector.

import { SPINS } from '../chemistry/electronic-structure.js';
import { largestMagnitude, range } from '../linalg/vectors.js';
import { bit, hasBit, indexMask, lowestPosition32, popcount32, positionsOf } from '../pauli/bits.js';
import { largestCoupling, type PauliSentence, TermSum, termsByFlips } from '../pauli/sentence.js';
import { decodeSentence, modesOfSpin } from './encoding.js';
import { type Encoding, isSentence, type ModeEncoding, type Operator, type SparseMatrix } from './hamiltonian.js';

/** The relative size of a violation that is forgiven. Print-outs round coefficients, and some drop the small ones. */
const ROUNDING = 1e-6;

/** Whether the alpha and the beta count are both kept. The encoding must not be tapered. */
export function conservesElectrons(operator: Operator, encoding: Encoding): boolean {
  const spins = SPINS.map((spin) => modesOfSpin(encoding, spin));
  return conservesCounts(operator, encoding, spins);
}

/** Whether the total number of fermions is kept. The encoding must not be tapered. */
export function conservesNumber(operator: Operator, encoding: ModeEncoding): boolean {
  return conservesCounts(operator, encoding, [bit(encoding.modes) - 1n]);
}

/** Whether the number of fermions in each of these sets of modes is kept. */
function conservesCounts(operator: Operator, encoding: ModeEncoding, sets: readonly bigint[]): boolean {
  if (!isSentence(operator)) return sets.every((modes) => matrixKeeps(operator, encoding, modes));
  const noise = ROUNDING * largestCoupling(operator);
  return [...termsByFlips(operator.terms).values()].every((terms) => {
    const onModes = decodeSentence({ qubits: operator.qubits, terms }, encoding);
    return sets.every((modes) => commutatorSize(onModes, modes) <= noise);
  });
}

/**
 * The largest term in the commutator of words that flip the same modes with the sum of Z over `modes`.
 * Z turns an X into Y, and a Y into -X.
 */
function commutatorSize({ terms }: PauliSentence, modes: bigint): number {
  const commutator = new TermSum();
  const flipped = positionsOf(terms[0].word.x & modes);
  for (const { coefficient, word } of terms) {
    for (const mode of flipped)
      commutator.add({ x: word.x, z: word.z ^ bit(mode) }, hasBit(word.z, mode) ? -coefficient : coefficient);
  }
  return largestMagnitude(commutator.terms.map(({ re }) => re));
}

function matrixKeeps(matrix: SparseMatrix, encoding: ModeEncoding, modes: bigint): boolean {
  const { qubits, indptr, indices, real, imaginary } = matrix;
  const flippedBy = range(qubits).map((place) => indexMask(encoding.decode(bit(qubits - 1 - place)) & modes, qubits));
  const filled = new Uint32Array(2 ** qubits);
  for (let index = 1; index < filled.length; index++)
    filled[index] = filled[index & (index - 1)] ^ flippedBy[lowestPosition32(index)];
  const noise = ROUNDING * Math.max(largestMagnitude(real), largestMagnitude(imaginary ?? []));
  for (let row = 0; row < filled.length; row++) {
    for (let at = indptr[row]; at < indptr[row + 1]; at++) {
      if (popcount32(filled[row]) === popcount32(filled[indices[at]])) continue;
      if (Math.hypot(real[at], imaginary?.[at] ?? 0) > noise) return false;
    }
  }
  return true;
}
