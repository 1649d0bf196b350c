// The basis states among which exact levels are sought: a sector of electrons, a number of fermions, or all.
import { InputError, type Warn } from '../../errors.js';
import { conservesNumber } from '../../hamiltonians/conservation.js';
import { isTapered } from '../../hamiltonians/encoding.js';
import {
  type Hamiltonian,
  isSentence,
  type Operator,
  operatorOf,
  type SpinlessFermions,
} from '../../hamiltonians/hamiltonian.js';
import { choose } from '../../linalg/combinatorics.js';
import type { LinearOperator } from '../../linalg/linear-operator.js';
import { hasOddYs } from '../../pauli/word.js';
import type { Space } from '../sector/space.js';

export interface SearchSpace {
  /** The alpha and beta counts that the search keeps to, if it does. */
  readonly sector: { readonly alpha: number; readonly beta: number } | null;
  /** The total number of fermions that the search keeps to, where it has no counts for each spin. */
  readonly fermions?: number;
  readonly dimension: number;
  readonly complex: boolean;
  /** For one product with a vector. */
  readonly seconds: number;
  /** What a vector's entries stand for: determinants, or the basis states with these indices, which are by default all. */
  readonly basis:
    | { readonly kind: 'determinants'; readonly space: Space }
    | { readonly kind: 'qubits'; indices?(): Uint32Array };
  /** The block of an operator among these states. The operator is the Hamiltonian unless given. */
  open(threads?: number, operator?: Operator): Promise<LinearOperator>;
}

const MAX_FULL_QUBITS = 26;

export async function searchSpaceOf(hamiltonian: Hamiltonian, warn: Warn): Promise<SearchSpace> {
  return (await sectorSpace(hamiltonian, warn)) ?? fullSpace(hamiltonian);
}

async function sectorSpace(hamiltonian: Hamiltonian, warn: Warn): Promise<SearchSpace | undefined> {
  const { electrons, spinless } = hamiltonian;
  if (spinless) return numberSpace(hamiltonian, spinless);
  if (!electrons) return undefined;
  const plan = (await import('../sector/operator.js')).planSector(hamiltonian, electrons);
  if (plan.kind === 'too-large') throw new InputError(`the exact energy is out of reach: ${plan.reason}`);
  const { encoding, reference } = electrons;
  const [alpha, beta] = [reference.alpha.length, reference.beta.length];
  if (plan.kind === 'sector')
    return { ...plan, sector: { alpha, beta }, basis: { kind: 'determinants', space: plan.space } };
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
