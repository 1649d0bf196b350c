import { determinantEnergy } from '../chemistry/determinant.js';
import { range } from '../linalg/vectors.js';
import { indexMask } from '../pauli/bits.js';
import { parityOf } from './bit-matrix.js';
import { hartreeFockBits, occupationOf } from './encoding.js';
import { type Electrons, type Hamiltonian, operatorOf } from './hamiltonian.js';
import { entryAt } from './sparse.js';

/** Trying every move of a pair costs the fourth power of the orbitals. */
const MOST_ORBITALS_SEARCHED = 32;
const CLEARLY_LOWER = 1e-6;

/** The function that gives the energy of a basis state, from the qubits that are 1 in it. */
function diagonalOf(hamiltonian: Hamiltonian): (ones: bigint) => number {
  const operator = operatorOf(hamiltonian);
  if ('indptr' in operator) {
    return (ones) => {
      const index = indexMask(ones, operator.qubits);
      return entryAt(operator, index, index)[0];
    };
  }
  const terms = operator.terms.filter(({ word }) => word.x === 0n);
  return (ones) =>
    terms.reduce((sum, { coefficient, word }) => sum + (1 - 2 * parityOf(word.z & ones)) * coefficient, 0);
}

/** Null where the electrons are unknown, or where their reference state is no mean-field solution. */
export function hartreeFockEnergy(hamiltonian: Hamiltonian): number | null {
  const { electrons } = hamiltonian;
  if (!electrons || electrons.onSites) return null;
  if (electrons.integrals) return determinantEnergy(electrons.integrals, electrons.reference);
  return diagonalOf(hamiltonian)(hartreeFockBits(electrons));
}

/** A move of two paired electrons that lowers the reference's energy, which shows that it is not Hartree-Fock. */
export function lowerPairMove(
  hamiltonian: Hamiltonian,
  electrons: Electrons,
): { from: number; to: number } | undefined {
  const { encoding, reference } = electrons;
  if (encoding.orbitals > MOST_ORBITALS_SEARCHED) return undefined;
  const energyOf = diagonalOf(hamiltonian);
  const energy = energyOf(hartreeFockBits(electrons));
  const empty = range(encoding.orbitals).filter((orbital) => !reference.alpha.includes(orbital));
  const moves = reference.beta.flatMap((from) => empty.map((to) => ({ from, to })));
  return moves.find(({ from, to }) => {
    const moved = occupationOf(encoding, { alpha: [from, to], beta: [from, to] });
    const ones = encoding.encode(occupationOf(encoding, reference) ^ moved);
    return ones !== undefined && energyOf(ones) < energy - CLEARLY_LOWER * Math.abs(energy);
  });
}
