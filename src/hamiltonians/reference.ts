import { departureFromHartreeFock, determinantEnergy } from '../chemistry/determinant.js';
import { indexMask, parityOf } from '../pauli/bits.js';
import { hartreeFockBits } from './encoding.js';
import { type Electrons, type Hamiltonian, isSentence, operatorOf } from './hamiltonian.js';
import { entryAt } from './sparse.js';

/** The function that gives the energy of a basis state, from the qubits that are 1 in it. */
export function basisEnergies(hamiltonian: Hamiltonian): (ones: bigint) => number {
  const operator = operatorOf(hamiltonian);
  if (!isSentence(operator)) {
    return (ones) => {
      const index = indexMask(ones, operator.qubits);
      return entryAt(operator, index, index)[0];
    };
  }
  const terms = operator.terms.filter(({ word }) => word.x === 0n);
  return (ones) =>
    terms.reduce((sum, { coefficient, word }) => sum + (1 - 2 * parityOf(word.z & ones)) * coefficient, 0);
}

/** Whether the reference is a mean-field solution, as far as can be told. Integrals from a file may be over any orbitals. */
export function hasHartreeFockReference(electrons: Electrons): boolean {
  const { onSites, isExcited, integrals, reference, nuclearRepulsion } = electrons;
  if (electrons.formerHartreeFock !== undefined) return false;
  const isFromFile = integrals && nuclearRepulsion === undefined;
  return !onSites && !isExcited && !(isFromFile && departureFromHartreeFock(integrals, reference));
}

/** Null where the electrons are unknown, or where no mean-field solution is. */
export function hartreeFockEnergy(hamiltonian: Hamiltonian): number | null {
  const { electrons } = hamiltonian;
  if (!electrons || !hasHartreeFockReference(electrons)) return electrons?.formerHartreeFock ?? null;
  if (electrons.integrals) return determinantEnergy(electrons.integrals, electrons.reference);
  return basisEnergies(hamiltonian)(hartreeFockBits(electrons));
}
