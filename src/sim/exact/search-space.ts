// The basis states among which exact levels are sought: a sector of electrons, a number of fermions, or all.
import { InputError, type Warn } from '../../errors.js';
import { conservesNumber } from '../../hamiltonians/conservation.js';
import { isTapered } from '../../hamiltonians/encoding.js';
import { type Hamiltonian, isSentence, operatorOf, type SpinlessFermions } from '../../hamiltonians/hamiltonian.js';
import { choose } from '../../linalg/combinatorics.js';
import { hasOddYs } from '../../pauli/word.js';
import type { SearchSpace, SoughtLevels } from './space.js';

const MAX_FULL_QUBITS = 26;

export async function searchSpaceOf(hamiltonian: Hamiltonian, sought: SoughtLevels, warn: Warn): Promise<SearchSpace> {
  return (await sectorSpace(hamiltonian, sought, warn)) ?? fullSpace(hamiltonian);
}

async function sectorSpace(
  hamiltonian: Hamiltonian,
  sought: SoughtLevels,
  warn: Warn,
): Promise<SearchSpace | undefined> {
  const { electrons, spinless } = hamiltonian;
  if (spinless) return numberSpace(hamiltonian, spinless);
  if (!electrons) return undefined;
  const space = (await import('./determinant-space.js')).determinantSpace(hamiltonian, electrons, sought);
  if (space) return space;
  const { encoding, reference } = electrons;
  const [alpha, beta] = [reference.alpha.length, reference.beta.length];
  if (!isTapered(encoding) && conservesNumber(operatorOf(hamiltonian), encoding))
    return numberSpace(hamiltonian, { count: alpha + beta, encoding });
  warn(
    'the Hamiltonian does not conserve the alpha and beta electron counts, so exact energies are over all states; are mapping and spin_order right?',
  );
  return undefined;
}

/** The states with a given number of fermions, whatever their spins. */
async function numberSpace(hamiltonian: Hamiltonian, fermions: SpinlessFermions): Promise<SearchSpace> {
  const { qubits } = hamiltonian;
  if (qubits > MAX_FULL_QUBITS)
    throw new InputError(
      `exact energies of spinless fermions in ${qubits} modes are past the limit of ${MAX_FULL_QUBITS}`,
    );
  const [whole, { sectorIndices, withinNumber }] = await Promise.all([
    fullSpace(hamiltonian),
    import('../operators/number-sector.js'),
  ]);
  return {
    ...whole,
    fermions: fermions.count,
    dimension: choose(qubits, fermions.count),
    basis: { kind: 'qubits', indices: () => sectorIndices(fermions) },
    open: async (threads, operator) => withinNumber(await whole.open(threads, operator), fermions),
  };
}

async function fullSpace(hamiltonian: Hamiltonian): Promise<SearchSpace> {
  const { qubits } = hamiltonian;
  if (qubits > MAX_FULL_QUBITS) {
    throw new InputError(
      `exact energies of ${qubits} qubits are past the limit of ${MAX_FULL_QUBITS}; for a molecule, give hamiltonian.electrons to search their sector alone`,
    );
  }
  const operator = operatorOf(hamiltonian);
  const [{ fullSpaceOperator }, { operatorCost }] = await Promise.all([
    import('../operators/full-space.js'),
    import('../operators/load.js'),
  ]);
  const complex = isSentence(operator)
    ? operator.terms.some(({ word }) => hasOddYs(word))
    : operator.imaginary !== undefined;
  return {
    sector: null,
    dimension: 2 ** qubits,
    complex,
    seconds: 2 * operatorCost(operator).seconds,
    basis: { kind: 'qubits' },
    open: (threads, other = operator) => fullSpaceOperator(other, threads),
  };
}
