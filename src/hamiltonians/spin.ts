// The observables that tell whether a state is still in its molecule's sector.
import { isRestricted } from '../chemistry/electronic-structure.js';
import { range } from '../linalg/vectors.js';
import { bit } from '../pauli/bits.js';
import { multiplySentences, type PauliSentence, TermSum } from '../pauli/sentence.js';
import { IDENTITY } from '../pauli/word.js';
import { encodeSentence } from './encoding.js';
import { addLadders, annihilate, create } from './fermions.js';
import type { Electrons, Encoding } from './hamiltonian.js';

/** The sum of alpha n_p,alpha + beta n_p,beta over the orbitals, on modes. */
function weightedCount({ orbitals, mode }: Encoding, alpha: number, beta: number): PauliSentence {
  const sum = new TermSum().add(IDENTITY, (orbitals * (alpha + beta)) / 2);
  for (const orbital of range(orbitals)) {
    sum.add({ x: 0n, z: bit(mode(orbital, 'alpha')) }, -alpha / 2);
    sum.add({ x: 0n, z: bit(mode(orbital, 'beta')) }, -beta / 2);
  }
  return sum.sentence(2 * orbitals);
}

export function electronNumber(encoding: Encoding): PauliSentence {
  return encodeSentence(weightedCount(encoding, 1, 1), encoding);
}

export function spinZ(encoding: Encoding): PauliSentence {
  return encodeSentence(weightedCount(encoding, 0.5, -0.5), encoding);
}

/** S^2 = S- S+ + Sz^2 + Sz. It is the total spin only where `sharesOrbitals` holds. */
export function spinSquared(encoding: Encoding): PauliSentence {
  const { orbitals, mode } = encoding;
  const sz = weightedCount(encoding, 0.5, -0.5);
  const sum = multiplySentences(sz, sz).addSentence(sz);
  for (const p of range(orbitals)) {
    const lower = [create(mode(p, 'beta')), annihilate(mode(p, 'alpha'))];
    for (const q of range(orbitals))
      addLadders(sum, [...lower, create(mode(q, 'alpha')), annihilate(mode(q, 'beta'))], [1, 0]);
  }
  return encodeSentence(sum.sentence(2 * orbitals), encoding);
}

/** Whether both spins use the same orbitals. Unrestricted integrals lack the overlaps that S^2 would need. */
export function sharesOrbitals({ integrals }: Electrons): boolean {
  return !integrals || isRestricted(integrals);
}
