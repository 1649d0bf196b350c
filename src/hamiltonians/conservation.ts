// Whether an operator keeps the numbers of alpha and beta electrons, as it must if they are to name a sector.
import { SPINS } from '../chemistry/electronic-structure.js';
import { largestMagnitude, range } from '../linalg/vectors.js';
import { bit, hasBit, indexMask, maskOf, popcount32, positionsOf } from '../pauli/bits.js';
import { type PauliSentence, TermSum } from '../pauli/sentence.js';
import type { Encoding, Operator, SparseMatrix } from './hamiltonian.js';

/** Print-outs round their coefficients, and some leave out the small ones. */
const ROUNDING = 1e-6;

/** For an encoding that is not tapered. */
export function conservesElectrons(operator: Operator, encoding: Encoding): boolean {
  return SPINS.every((spin) => {
    const modes = maskOf(range(encoding.orbitals).map((orbital) => encoding.mode(orbital, spin)));
    return 'indptr' in operator ? matrixKeeps(operator, encoding, modes) : sentenceKeeps(operator, encoding, modes);
  });
}

/** The commutator with the sum of Z over the modes must vanish. Z_m turns an X on mode m into Y, and a Y into -X. */
function sentenceKeeps({ terms }: PauliSentence, encoding: Encoding, modes: bigint): boolean {
  const commutator = new TermSum();
  let scale = 0;
  for (const term of terms) {
    const { sign, word } = encoding.toModes(term.word);
    if (word.x === 0n && word.z === 0n) continue;
    scale = Math.max(scale, Math.abs(term.coefficient));
    if ((word.x & modes) === 0n) continue;
    for (const mode of positionsOf(word.x & modes))
      commutator.add({ x: word.x, z: word.z ^ bit(mode) }, (hasBit(word.z, mode) ? -sign : sign) * term.coefficient);
  }
  return commutator.terms.every(({ re }) => Math.abs(re) <= ROUNDING * scale);
}

function matrixKeeps(matrix: SparseMatrix, encoding: Encoding, modes: bigint): boolean {
  const { qubits, indptr, indices, real, imaginary } = matrix;
  const flippedBy = range(qubits).map((place) => indexMask(encoding.decode(bit(qubits - 1 - place)) & modes, qubits));
  const filled = new Uint32Array(2 ** qubits);
  for (let index = 1; index < filled.length; index++)
    filled[index] = filled[index & (index - 1)] ^ flippedBy[31 - Math.clz32(index & -index)];
  const noise = ROUNDING * Math.max(largestMagnitude(real), largestMagnitude(imaginary ?? []));
  for (let row = 0; row < filled.length; row++) {
    for (let at = indptr[row]; at < indptr[row + 1]; at++) {
      if (popcount32(filled[row]) === popcount32(filled[indices[at]])) continue;
      if (Math.hypot(real[at], imaginary?.[at] ?? 0) > noise) return false;
    }
  }
  return true;
}
