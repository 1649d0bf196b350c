// Z-type symmetries: sets of modes (or qubits) whose parity a Hamiltonian conserves.
import { type Integrals, SPINS } from '../chemistry/electronic-structure.js';
import { largestMagnitude, range } from '../linalg/vectors.js';
import { parityOf } from '../pauli/bits.js';
import { NullSpace, nullSpace } from '../pauli/gf2.js';
import type { PauliSentence } from '../pauli/sentence.js';
import type { Electrons, Encoding, Hamiltonian, Spin } from './hamiltonian.js';

/** Couplings this weak are the noise of a converged SCF. Leaving them out moves an energy by their square. */
const NOISE = 1e-8;

/** Whether flipping these modes leaves the parity of every symmetry as it is. */
export function keepsSymmetries(flipped: bigint, symmetries: readonly bigint[]): boolean {
  return symmetries.every((symmetry) => parityOf(symmetry & flipped) === 0);
}

/** Independent sets of qubits on which a product of Zs commutes with the sentence. */
export function sentenceSymmetries({ qubits, terms }: PauliSentence): bigint[] {
  const noise = NOISE * Math.min(1, largestMagnitude(terms.map(({ coefficient }) => coefficient)));
  const flips = new Set(terms.filter(({ coefficient }) => Math.abs(coefficient) > noise).map(({ word }) => word.x));
  return nullSpace(flips, qubits);
}

/** Independent sets of modes whose parity the integrals conserve: each spin's, and the point group's. */
export function integralSymmetries(
  integrals: Integrals,
  { mode }: Pick<Encoding, 'mode'>,
  tolerance = NOISE,
): bigint[] {
  const { orbitals: n, alpha, beta, mixed } = integrals;
  const noise = tolerance * Math.min(1, Math.max(largestMagnitude(alpha.oneBody), largestMagnitude(mixed)));
  const symmetries = new NullSpace(2 * n);
  const pairs = range(n).flatMap((p) => range(p + 1).map((q) => ({ p, q, at: p * n + q })));
  for (const spin of SPINS) {
    for (const { p, q, at } of pairs)
      if (Math.abs(integrals[spin].oneBody[at]) > noise) symmetries.addRow([mode(p, spin), mode(q, spin)]);
  }
  const blocks: [Float64Array, Spin, Spin][] = [
    [alpha.twoBody, 'alpha', 'alpha'],
    [beta.twoBody, 'beta', 'beta'],
    [mixed, 'alpha', 'beta'],
  ];
  for (const [twoBody, first, second] of blocks) {
    for (const left of pairs) {
      for (const right of pairs) {
        if (Math.abs(twoBody[left.at * n * n + right.at]) > noise)
          symmetries.addRow([mode(left.p, first), mode(left.q, first), mode(right.p, second), mode(right.q, second)]);
      }
    }
  }
  return symmetries.basis;
}

/** The symmetries of a Hamiltonian of electrons, as sets of modes. An excitation that breaks one is forbidden. */
export function modeSymmetries(hamiltonian: Hamiltonian, { encoding, integrals }: Electrons): bigint[] {
  if (integrals) return integralSymmetries(integrals, encoding);
  const terms = hamiltonian
    .sentence()
    .terms.map(({ coefficient, word }) => ({ coefficient, word: encoding.toModes(word).word }));
  return sentenceSymmetries({ qubits: 2 * encoding.orbitals, terms });
}
