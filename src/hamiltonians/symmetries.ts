// Z-type symmetries: sets of modes (or qubits) whose parity a Hamiltonian conserves.
import { type Integrals, SPINS } from '../chemistry/electronic-structure.js';
import { largestMagnitude, range } from '../linalg/vectors.js';
import { bit, parityOf, positionsOf } from '../pauli/bits.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { transpose } from './bit-matrix.js';
import type { Electrons, Encoding, Hamiltonian, Spin } from './hamiltonian.js';

/** Couplings this weak are the noise of a converged SCF. Leaving them out moves an energy by their square. */
const NOISE = 1e-8;

/** Whether flipping these modes leaves the parity of every symmetry as it is. */
export function keepsSymmetries(flipped: bigint, symmetries: readonly bigint[]): boolean {
  return symmetries.every((symmetry) => parityOf(symmetry & flipped) === 0);
}

/** Starts from one symmetry a mode, and gives up one for each independent flip that it is shown. */
class SymmetrySieve {
  /** For each mode, the symmetries that it belongs to. */
  private readonly labels: bigint[];

  constructor(modes: number) {
    this.labels = range(modes).map(bit);
  }

  allow(flipped: readonly number[]): void {
    const { labels } = this;
    let broken = 0n;
    for (const mode of flipped) broken ^= labels[mode];
    if (broken === 0n) return;
    // The product of two broken symmetries survives, so all but one are mended by that one.
    const lost = broken & -broken;
    for (let mode = 0; mode < labels.length; mode++) if (labels[mode] & lost) labels[mode] ^= broken;
  }

  get symmetries(): bigint[] {
    return transpose(this.labels, this.labels.length).filter((modes) => modes !== 0n);
  }
}

/** A basis of the bit sets that share an even number of bits with every row. */
export function nullSpace(rows: Iterable<bigint>, width: number): bigint[] {
  const sieve = new SymmetrySieve(width);
  for (const row of rows) sieve.allow(positionsOf(row));
  return sieve.symmetries;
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
  const sieve = new SymmetrySieve(2 * n);
  const pairs = range(n).flatMap((p) => range(p + 1).map((q) => ({ p, q, at: p * n + q })));
  for (const spin of SPINS) {
    for (const { p, q, at } of pairs)
      if (Math.abs(integrals[spin].oneBody[at]) > noise) sieve.allow([mode(p, spin), mode(q, spin)]);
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
          sieve.allow([mode(left.p, first), mode(left.q, first), mode(right.p, second), mode(right.q, second)]);
      }
    }
  }
  return sieve.symmetries;
}

/** The symmetries of a Hamiltonian of electrons, as sets of modes. An excitation that breaks one is forbidden. */
export function modeSymmetries(hamiltonian: Hamiltonian, { encoding, integrals }: Electrons): bigint[] {
  if (integrals) return integralSymmetries(integrals, encoding);
  const terms = hamiltonian
    .sentence()
    .terms.map(({ coefficient, word }) => ({ coefficient, word: encoding.toModes(word).word }));
  return sentenceSymmetries({ qubits: 2 * encoding.orbitals, terms });
}
