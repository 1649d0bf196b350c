// What first-order perturbation theory says of each excitation: where to start, and how steep the energy is.

import type { ClusterAmplitudes } from '../../chemistry/correlation/amplitudes.js';
import { mp2 } from '../../chemistry/correlation/mp2.js';
import { fockMatrix } from '../../chemistry/determinant.js';
import type { Determinant, Integrals } from '../../chemistry/electronic-structure.js';
import { decodeSentence, isTapered, occupationOf } from '../../hamiltonians/encoding.js';
import type { Electrons, Encoding, Hamiltonian } from '../../hamiltonians/hamiltonian.js';
import { range } from '../../linalg/vectors.js';
import { bit, keyOfBits, parityOf, popcount } from '../../pauli/bits.js';
import { type PauliSentence, termsByFlips } from '../../pauli/sentence.js';
import { type Excitation, excitationSign, flippedModes, modeOf, spinOrbital } from './excitations.js';

export interface Perturbation {
  /** The coefficient of T|reference> in the first-order state. */
  amplitude(excitation: Excitation): number;
  /** The excitation's cost in orbital energies. */
  gap(excitation: Excitation): number;
}

/** Undefined for a matrix, whose Pauli words would cost more than the start is worth. */
export function perturbationOf(hamiltonian: Hamiltonian, electrons: Electrons): Perturbation | undefined {
  const { integrals, reference, encoding } = electrons;
  if (integrals) return fromIntegrals(integrals, reference);
  if (hamiltonian.matrix) return undefined;
  return fromSentence(decodeSentence(hamiltonian.sentence(), encoding), occupationOf(encoding, reference), encoding);
}

function gapBetween(orbitalEnergies: readonly number[]): Perturbation['gap'] {
  const total = (indices: readonly number[]): number => indices.reduce((sum, index) => sum + orbitalEnergies[index], 0);
  return ({ from, to }) => total(to) - total(from);
}

export function excitationAmplitudes({ single, double }: ClusterAmplitudes): Perturbation['amplitude'] {
  return ({ from, to }) => {
    const [[i, j], [a, b]] = [from, to].map((side) => side.map(spinOrbital));
    return from.length === 1 ? single(i, a) : double(i, j, b, a);
  };
}

function fromIntegrals(integrals: Integrals, reference: Determinant): Perturbation {
  const fock = { alpha: fockMatrix(integrals, reference, 'alpha'), beta: fockMatrix(integrals, reference, 'beta') };
  const spinOrbitals = range(2 * integrals.orbitals).map(spinOrbital);
  return {
    amplitude: excitationAmplitudes(mp2({ integrals, reference })),
    gap: gapBetween(spinOrbitals.map(({ orbital, spin }) => fock[spin].get(orbital, orbital))),
  };
}

/**
 * Orbital energies follow from Koopmans' theorem, so for canonical orbitals this is MP2. A tapered sentence has
 * forgotten the states with an electron more or less, and there a gap is that between determinants (Epstein-Nesbet).
 */
function fromSentence({ terms }: PauliSentence, filled: bigint, encoding: Encoding): Perturbation {
  const byFlips = termsByFlips(terms);
  /** Re <state with these modes flipped|H|state>. */
  const element = (flips: bigint, state: bigint): number =>
    (byFlips.get(keyOfBits(flips)) ?? []).reduce((sum, { coefficient, word: { x, z } }) => {
      const power = popcount(x & z) + 2 * parityOf(z & state);
      return power % 2 ? sum : sum + (power & 2 ? -coefficient : coefficient);
    }, 0);

  const referenceEnergy = element(0n, filled);
  const costOf = (flips: bigint): number => element(0n, filled ^ flips) - referenceEnergy;
  const orbitalEnergy = (index: number): number => {
    const mode = bit(modeOf(index, encoding));
    return filled & mode ? -costOf(mode) : costOf(mode);
  };
  const gap = isTapered(encoding)
    ? (excitation: Excitation) => costOf(flippedModes(excitation, encoding))
    : gapBetween(range(2 * encoding.orbitals).map(orbitalEnergy));
  return {
    amplitude(excitation) {
      const coupling = element(flippedModes(excitation, encoding), filled);
      const amplitude = (-excitationSign(excitation, filled, encoding) * coupling) / gap(excitation);
      return Number.isFinite(amplitude) ? amplitude : 0;
    },
    gap,
  };
}
