// The observables that tell whether a state is still in its molecule's sector.

import { isRestricted } from '../chemistry/electronic-structure.js';
import { range } from '../linalg/vectors.js';
import { bit } from '../pauli/bits.js';
import { commutator, largestCoupling, multiplySentences, type PauliSentence, TermSum } from '../pauli/sentence.js';
import { IDENTITY } from '../pauli/word.js';
import { encodeSentence } from './encoding.js';
import { addLadders, annihilate, create } from './fermions.js';
import type { Electrons, Encoding, ModeEncoding } from './hamiltonian.js';

/** Half the sum of n_p,alpha - n_p,beta over the orbitals, on modes. */
function spinZOnModes({ orbitals, mode }: Encoding): PauliSentence {
  const sum = new TermSum();
  for (const orbital of range(orbitals)) {
    sum.add({ x: 0n, z: bit(mode(orbital, 'alpha')) }, -1 / 4);
    sum.add({ x: 0n, z: bit(mode(orbital, 'beta')) }, 1 / 4);
  }
  return sum.sentence(2 * orbitals);
}

/** The number of fermions, whatever their spins. */
export function fermionNumber(encoding: ModeEncoding): PauliSentence {
  const sum = new TermSum().add(IDENTITY, encoding.modes / 2);
  for (const mode of range(encoding.modes)) sum.add({ x: 0n, z: bit(mode) }, -1 / 2);
  return encodeSentence(sum.sentence(encoding.modes), encoding);
}

export function spinZ(encoding: Encoding): PauliSentence {
  return encodeSentence(spinZOnModes(encoding), encoding);
}

/** S^2 = S- S+ + Sz^2 + Sz. It is the total spin only where `sharesOrbitals` holds. */
export function spinSquaredOperator(encoding: Encoding): PauliSentence {
  const { orbitals, mode } = encoding;
  const sz = spinZOnModes(encoding);
  const sum = multiplySentences(sz, sz).addSentence(sz);
  for (const p of range(orbitals)) {
    const lower = [create(mode(p, 'beta')), annihilate(mode(p, 'alpha'))];
    for (const q of range(orbitals))
      addLadders(sum, [...lower, create(mode(q, 'alpha')), annihilate(mode(q, 'beta'))], [1, 0]);
  }
  return encodeSentence(sum.sentence(2 * orbitals), encoding);
}

/** What the rounding of a file's coefficients leaves of a commutator, relative to the largest. */
const ROUNDING = 1e-6;

/** Whether a sentence that is not tapered keeps the number of electrons, S_x and S_z, and so their total spin. */
export function conservesTotalSpin(sentence: PauliSentence, encoding: Encoding): boolean {
  const spinX = new TermSum();
  for (const p of range(encoding.orbitals)) {
    const [alpha, beta] = [encoding.mode(p, 'alpha'), encoding.mode(p, 'beta')];
    addLadders(spinX, [create(alpha), annihilate(beta)], [1 / 2, 0]);
    addLadders(spinX, [create(beta), annihilate(alpha)], [1 / 2, 0]);
  }
  return [encodeSentence(spinX.sentence(encoding.modes), encoding), spinZ(encoding), fermionNumber(encoding)].every(
    (component) => largestCoupling(commutator(sentence, component)) <= ROUNDING * largestCoupling(sentence),
  );
}

/** Whether both spins use the same orbitals. Unrestricted integrals lack the overlaps that S^2 would need. */
export function sharesOrbitals({ integrals }: Electrons): boolean {
  return !integrals || isRestricted(integrals);
}
