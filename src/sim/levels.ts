import { InputError, type Warn } from '../errors.js';
import { type Hamiltonian, operatorOf } from '../hamiltonians/hamiltonian.js';
import { davidsonBytes, lowestEigenvalues } from '../linalg/davidson.js';
import type { LinearOperator } from '../linalg/linear-operator.js';
import { hasOddYs } from '../pauli/word.js';
import { memoryBudget, withMemory } from '../runtime.js';
import { counted, formatBytes } from '../text/format.js';

/** How the lowest eigenvalues will be found, known before anything large is allocated. */
export interface LevelPlan {
  readonly method: 'davidson' | 'free-fermions';
  /** The electron counts that the search keeps to; null for the whole space. */
  readonly sector: { readonly alpha: number; readonly beta: number } | null;
  readonly dimension: number;
  readonly seconds: number;
  solve(threads?: number): Promise<number[]>;
}

interface Space extends Pick<LevelPlan, 'sector' | 'dimension'> {
  readonly complex: boolean;
  /** For one product with a vector. */
  readonly seconds: number;
  open(threads?: number): Promise<LinearOperator>;
}

const TYPICAL_PRODUCTS = 60;
const VECTOR_SECONDS = 40e-9;
const MAX_FULL_QUBITS = 26;

export async function planLevels(hamiltonian: Hamiltonian, wanted: number, warn: Warn): Promise<LevelPlan> {
  const closedForm = wanted === 1 ? await freeFermionPlan(hamiltonian) : undefined;
  if (closedForm) return closedForm;
  const { sector, dimension, complex, seconds, open } =
    (await sectorSpace(hamiltonian, warn)) ?? (await fullSpace(hamiltonian));
  const count = Math.min(wanted, dimension);
  if (count < wanted)
    warn(`the ${sector ? "electrons' sector" : 'Hamiltonian'} has only ${counted(dimension, 'level')}`);
  const bytes = davidsonBytes(dimension, complex, count);
  if (bytes > memoryBudget()) {
    const need = `${counted(count, 'exact level')} among ${counted(dimension, 'state')} would take ${formatBytes(bytes)}`;
    throw new InputError(
      `${need}, and ${formatBytes(memoryBudget())} are available; ask for fewer levels or a smaller system`,
    );
  }
  return {
    method: 'davidson',
    sector,
    dimension,
    seconds: count * Math.min(TYPICAL_PRODUCTS, dimension) * (seconds + VECTOR_SECONDS * dimension),
    solve: (threads) =>
      withMemory(bytes, async () => {
        const operator = await open(threads);
        return lowestEigenvalues(operator, count).finally(() => operator.close());
      }),
  };
}

/** Below this, a search is as quick as finding out whether there is a closed form. */
const FEWEST_FREE_SITES = 13;

async function freeFermionPlan(hamiltonian: Hamiltonian): Promise<LevelPlan | undefined> {
  const { qubits, electrons, matrix } = hamiltonian;
  if (electrons || matrix || qubits < FEWEST_FREE_SITES) return undefined;
  const energy = (await import('../lie/free-fermions.js')).freeFermionEnergy(hamiltonian.sentence());
  if (energy === undefined) return undefined;
  return { method: 'free-fermions', sector: null, dimension: 2 ** qubits, seconds: 0, solve: async () => [energy] };
}

async function sectorSpace(hamiltonian: Hamiltonian, warn: Warn): Promise<Space | undefined> {
  const { electrons } = hamiltonian;
  if (!electrons) return undefined;
  const plan = (await import('./sector/operator.js')).planSector(hamiltonian, electrons);
  if (plan.kind === 'too-large') throw new InputError(`the exact energy is out of reach: ${plan.reason}`);
  if (plan.kind === 'sector')
    return { ...plan, sector: { alpha: electrons.reference.alpha.length, beta: electrons.reference.beta.length } };
  warn(
    'the Hamiltonian does not conserve the alpha and beta electron counts, so exact energies are over all states; are mapping and spin_order right?',
  );
  return undefined;
}

async function fullSpace(hamiltonian: Hamiltonian): Promise<Space> {
  const { qubits } = hamiltonian;
  if (qubits > MAX_FULL_QUBITS) {
    throw new InputError(
      `exact energies of ${qubits} qubits are past the limit of ${MAX_FULL_QUBITS}; for a molecule, give hamiltonian.electrons to search their sector alone`,
    );
  }
  const operator = operatorOf(hamiltonian);
  const [{ fullSpaceOperator }, { operatorCost }] = await Promise.all([
    import('./operators/full-space.js'),
    import('./operators/operator.js'),
  ]);
  const complex =
    'terms' in operator ? operator.terms.some(({ word }) => hasOddYs(word)) : operator.imaginary !== undefined;
  return {
    sector: null,
    dimension: 2 ** qubits,
    complex,
    seconds: 2 * operatorCost(operator).seconds,
    open: (threads) => fullSpaceOperator(operator, threads),
  };
}
