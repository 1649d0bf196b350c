import { InputError, type Warn } from '../../errors.js';
import { conservesNumber } from '../../hamiltonians/conservation.js';
import { isTapered } from '../../hamiltonians/encoding.js';
import { type Hamiltonian, operatorOf, type SpinlessFermions } from '../../hamiltonians/hamiltonian.js';
import { choose } from '../../linalg/combinatorics.js';
import { davidsonBytes, lowestEigenvalues } from '../../linalg/davidson.js';
import type { LinearOperator } from '../../linalg/linear-operator.js';
import { hasOddYs } from '../../pauli/word.js';
import { memoryBudget, withMemory } from '../../runtime.js';
import { counted, formatBytes } from '../../text/format.js';

/** How the lowest eigenvalues will be found, known before anything large is allocated. */
export interface LevelPlan {
  readonly method: 'davidson' | 'free-fermions';
  /** The alpha and beta counts that the search keeps to, if it does. */
  readonly sector: { readonly alpha: number; readonly beta: number } | null;
  /** The total number of fermions that the search keeps to, where it has no counts for each spin. */
  readonly fermions?: number;
  readonly dimension: number;
  readonly seconds: number;
  solve(threads?: number): Promise<number[]>;
}

interface Space extends Pick<LevelPlan, 'sector' | 'fermions' | 'dimension'> {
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
  const { sector, fermions, dimension, complex, seconds, open } =
    (await sectorSpace(hamiltonian, warn)) ?? (await fullSpace(hamiltonian));
  const count = Math.min(wanted, dimension);
  if (count < wanted)
    warn(
      `the ${sector || fermions !== undefined ? "electrons' sector" : 'Hamiltonian'} has only ${counted(dimension, 'level')}`,
    );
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
    fermions,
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
  const { qubits, electrons, spinless, matrix } = hamiltonian;
  if (electrons || spinless || matrix || qubits < FEWEST_FREE_SITES) return undefined;
  const energy = (await import('../../lie/free-fermions.js')).freeFermionEnergy(hamiltonian.sentence());
  if (energy === undefined) return undefined;
  return { method: 'free-fermions', sector: null, dimension: 2 ** qubits, seconds: 0, solve: async () => [energy] };
}

async function sectorSpace(hamiltonian: Hamiltonian, warn: Warn): Promise<Space | undefined> {
  const { electrons, spinless } = hamiltonian;
  if (spinless) return numberSpace(hamiltonian, spinless);
  if (!electrons) return undefined;
  const plan = (await import('../sector/operator.js')).planSector(hamiltonian, electrons);
  if (plan.kind === 'too-large') throw new InputError(`the exact energy is out of reach: ${plan.reason}`);
  const { encoding, reference } = electrons;
  const [alpha, beta] = [reference.alpha.length, reference.beta.length];
  if (plan.kind === 'sector') return { ...plan, sector: { alpha, beta } };
  if (!isTapered(encoding) && conservesNumber(operatorOf(hamiltonian), encoding))
    return numberSpace(hamiltonian, { count: alpha + beta, encoding });
  warn(
    'the Hamiltonian does not conserve the alpha and beta electron counts, so exact energies are over all states; are mapping and spin_order right?',
  );
  return undefined;
}

/** The states with a given number of fermions, whatever their spins. */
async function numberSpace(hamiltonian: Hamiltonian, fermions: SpinlessFermions): Promise<Space> {
  const { qubits } = hamiltonian;
  if (qubits > MAX_FULL_QUBITS)
    throw new InputError(
      `exact energies of spinless fermions in ${qubits} modes are past the limit of ${MAX_FULL_QUBITS}`,
    );
  const [whole, { withinNumber }] = await Promise.all([
    fullSpace(hamiltonian),
    import('../operators/number-sector.js'),
  ]);
  return {
    ...whole,
    fermions: fermions.count,
    dimension: choose(qubits, fermions.count),
    open: async (threads) => withinNumber(await whole.open(threads), fermions),
  };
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
    import('../operators/full-space.js'),
    import('../operators/load.js'),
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
