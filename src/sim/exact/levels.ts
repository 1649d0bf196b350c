import { InputError, type Warn } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import type { Encoding, Hamiltonian, Operator } from '../../hamiltonians/hamiltonian.js';
import { davidsonBytes, type Eigenpair, lowestEigenpairs } from '../../linalg/davidson.js';
import type { LinearOperator } from '../../linalg/linear-operator.js';
import { memoryBudget, withMemory } from '../../runtime.js';
import { counted, formatBytes } from '../../text/format.js';
import type { CiState } from '../determinants/ci-vector.js';
import { type SearchSpace, searchSpaceOf } from './search-space.js';

/** An eigenvalue, with what can be read from its eigenvector. */
export interface Level {
  readonly energy: number;
  expectation(operator: Operator): Promise<number>;
  determinants(encoding: Encoding): Promise<CiState>;
  /** Of all basis states, with real and imaginary parts interleaved. Electrons in a sector have `determinants` instead. */
  amplitudes(): Promise<Float64Array>;
  /** The total spins that have this energy, where the search keeps to alpha and beta counts. */
  spins(): Promise<number[]>;
}

interface SolveOptions {
  readonly threads?: number;
  readonly progress?: ReportProgress;
}

/** How the lowest eigenvalues will be found, known before anything large is allocated. */
export interface LevelPlan extends Pick<SearchSpace, 'sector' | 'fermions' | 'dimension'> {
  readonly method: 'davidson' | 'free-fermions';
  readonly seconds: number;
  /** The levels, ascending. Their vectors are the search's own memory, and last while `use` runs. */
  solve<Result>(options: SolveOptions, use: (levels: readonly Level[]) => Result | Promise<Result>): Promise<Result>;
}

const TYPICAL_PRODUCTS = 60;
const VECTOR_SECONDS = 40e-9;

export async function planLevels(hamiltonian: Hamiltonian, wanted: number, warn: Warn): Promise<LevelPlan> {
  const closedForm = wanted === 1 ? await freeFermionPlan(hamiltonian, warn) : undefined;
  return closedForm ?? davidsonPlan(hamiltonian, wanted, warn);
}

async function davidsonPlan(hamiltonian: Hamiltonian, wanted: number, warn: Warn): Promise<LevelPlan> {
  const space = await searchSpaceOf(hamiltonian, warn);
  const { sector, fermions, dimension, complex, seconds } = space;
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
    solve: ({ threads, progress }, use) =>
      withMemory(bytes, async () => {
        const operator = await space.open(threads);
        try {
          const pairs = await lowestEigenpairs(operator, count, (done, residual) =>
            progress?.({ stage: 'Exact levels', done, total: count, note: `residual ${residual.toExponential(0)}` }),
          );
          return await use(pairs.map((pair) => levelOf(pair, space, operator, hamiltonian.qubits, threads)));
        } finally {
          await operator.close();
        }
      }),
  };
}

function levelOf(
  { value, vector }: Eigenpair,
  space: SearchSpace,
  hamiltonian: LinearOperator,
  qubits: number,
  threads?: number,
): Level {
  const load = async () => new (await import('./eigenvector.js')).Eigenvector(space, hamiltonian, value, vector());
  return {
    energy: value,
    expectation: async (operator) => (await load()).expectation(operator, threads),
    determinants: async (encoding) => (await load()).determinants(encoding),
    amplitudes: async () => (await load()).amplitudes(qubits),
    spins: async () => (await load()).spins(),
  };
}

/** Below this, a search is as quick as finding out whether there is a closed form. */
const MIN_FREE_SITES = 13;

async function freeFermionPlan(hamiltonian: Hamiltonian, warn: Warn): Promise<LevelPlan | undefined> {
  const { qubits, electrons, spinless, matrix } = hamiltonian;
  if (electrons || spinless || matrix || qubits < MIN_FREE_SITES) return undefined;
  const energy = (await import('../../lie/free-fermions.js')).freeFermionEnergy(hamiltonian.sentence());
  if (energy === undefined) return undefined;
  return {
    method: 'free-fermions',
    sector: null,
    dimension: 2 ** qubits,
    seconds: 0,
    async solve(options, use) {
      // The closed form has no vector, so a reading must search for one.
      const searched = async <Value>(read: (level: Level) => Promise<Value>): Promise<Value> =>
        (await davidsonPlan(hamiltonian, 1, warn)).solve(options, ([level]) => read(level));
      const level: Level = {
        energy,
        expectation: (operator) => searched((found) => found.expectation(operator)),
        determinants: (encoding) => searched((found) => found.determinants(encoding)),
        amplitudes: () => searched((found) => found.amplitudes()),
        spins: async () => [],
      };
      return use([level]);
    },
  };
}
