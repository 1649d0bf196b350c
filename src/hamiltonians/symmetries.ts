// Z-type symmetries: sets of modes (or qubits) whose parity a Hamiltonian conserves.

import { type Integrals, SPINS } from '../chemistry/electronic-structure.js';
import { oddOrbitals } from '../chemistry/symmetry/orbital-irreps.js';
import { largestMagnitude, range } from '../linalg/vectors.js';
import { maskOf, parityOf } from '../pauli/bits.js';
import { NullSpace, nullSpace } from '../pauli/gf2.js';
import type { PauliSentence } from '../pauli/sentence.js';
import type { PauliWord } from '../pauli/word.js';
import type { Electrons, Encoding, Hamiltonian, Spin } from './hamiltonian.js';

/** Couplings this weak are the noise of a converged SCF. Leaving them out moves an energy by their square. */
const NOISE = 1e-8;

/** Whether flipping these modes leaves the parity of every symmetry as it is. */
export function keepsSymmetries(flipped: bigint, symmetries: readonly bigint[]): boolean {
  return symmetries.every((symmetry) => parityOf(symmetry & flipped) === 0);
}

/** The words that a symmetry must commute with: all but those too weak to be more than noise. */
export function couplings({ terms }: PauliSentence): PauliWord[] {
  const noise = NOISE * Math.min(1, largestMagnitude(terms.map(({ coefficient }) => coefficient)));
  return terms.filter(({ coefficient }) => Math.abs(coefficient) > noise).map(({ word }) => word);
}

/** Independent sets of qubits on which a product of Zs commutes with the sentence. */
export function sentenceSymmetries(sentence: PauliSentence): bigint[] {
  return nullSpace(new Set(couplings(sentence).map(({ x }) => x)), sentence.qubits);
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

/** The modes of these orbitals. */
const bothSpins = (orbitals: readonly number[], { mode }: Pick<Encoding, 'mode'>): bigint =>
  maskOf(orbitals.flatMap((orbital) => SPINS.map((spin) => mode(orbital, spin))));

/** The sets of modes whose parities fix the irrep that is sought. There are none if any irrep will do. */
export function irrepSymmetries({ encoding, irreps, sought }: Electrons): bigint[] {
  if (!irreps || sought?.irrep === undefined) return [];
  return oddOrbitals(irreps).map((orbitals) => bothSpins(orbitals, encoding));
}

/**
 * The symmetries of a Hamiltonian of electrons, as sets of modes. An excitation that breaks one is forbidden. Where a
 * total spin is sought, those that S^2 breaks are left out, such as the parity of a far atom's alpha electrons.
 */
export function modeSymmetries(hamiltonian: Hamiltonian, electrons: Electrons): bigint[] {
  const { encoding, integrals, sought } = electrons;
  const all = integrals ? integralSymmetries(integrals, encoding) : decodedSymmetries(hamiltonian.sentence(), encoding);
  if (!sought?.isSpinPure) return all;
  const exchanges = range(encoding.orbitals - 1).map((orbital) => bothSpins([orbital, orbital + 1], encoding));
  return nullSpace([...nullSpace(all, encoding.modes), ...exchanges], encoding.modes);
}

function decodedSymmetries(onQubits: PauliSentence, { modes, toModes }: Encoding): bigint[] {
  const terms = onQubits.terms.map(({ coefficient, word }) => ({ coefficient, word: toModes(word).word }));
  return sentenceSymmetries({ qubits: modes, terms });
}
