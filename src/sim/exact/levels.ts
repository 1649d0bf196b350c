import { InputError, type Warn } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import type { Encoding, Hamiltonian, Operator, SoughtStates } from '../../hamiltonians/hamiltonian.js';
import { davidsonBytes } from '../../linalg/davidson.js';
import { totalOf } from '../../linalg/vectors.js';
import { memoised } from '../../once.js';
import { memoryBudget, withMemory } from '../../runtime.js';
import { counted, formatBytes } from '../../text/format.js';
import type { CiState } from '../determinants/ci-vector.js';
import { type FoundLevel, sameLevelWithin, searchBlocks, separateBlocks } from './block-search.js';
import { searchSpaceOf } from './search-space.js';
import type { SearchSpace } from './space.js';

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

export interface SolveOptions {
  readonly threads?: number;
  readonly progress?: ReportProgress;
  /** Spares the steps that only density matrices would feel. */
  readonly needsOnlyEnergies?: boolean;
}

/** How the lowest eigenvalues will be found, known before anything large is allocated. */
export interface LevelPlan extends Pick<SearchSpace, 'sector' | 'fermions' | 'dimension'> {
  readonly method: 'davidson' | 'free-fermions';
  /** How many there are of the kind that is sought. */
  readonly levels: number;
  readonly seconds: number;
  /** The levels, ascending. Their vectors last while `use` runs. */
  solve<Result>(options: SolveOptions, use: (levels: readonly Level[]) => Result | Promise<Result>): Promise<Result>;
}

const TYPICAL_PRODUCTS = 60;
const VECTOR_SECONDS = 40e-9;

export async function planLevels(
  hamiltonian: Hamiltonian,
  wanted: number,
  warn: Warn,
  sought: SoughtStates = hamiltonian.electrons?.sought ?? {},
): Promise<LevelPlan> {
  const closedForm = wanted === 1 ? await freeFermionPlan(hamiltonian, warn) : undefined;
  return closedForm ?? davidsonPlan(hamiltonian, wanted, warn, sought);
}

async function davidsonPlan(
  hamiltonian: Hamiltonian,
  wanted: number,
  warn: Warn,
  sought: SoughtStates = {},
): Promise<LevelPlan> {
  const space = await searchSpaceOf(hamiltonian, { ...sought, states: wanted }, warn);
  const { sector, fermions, dimension, complex, seconds } = space;
  const blocks = space.blocks ?? separateBlocks([space]);
  const { parts } = blocks;
  const levels = totalOf(parts.map((block) => block.levels));
  const count = Math.min(wanted, levels);
  if (count < wanted) {
    const where = sector || fermions !== undefined ? "electrons' sector" : 'Hamiltonian';
    const kinds = [sought.isSpinPure && 'total spin', sought.irrep && 'irrep'].filter(Boolean).join(' and ');
    warn(`the ${where} has only ${counted(levels, 'level')}${kinds && ` of this ${kinds}`}`);
  }
  const largest = Math.max(...parts.map((block) => block.dimension));
  const bytes = davidsonBytes(largest, complex, count, blocks.width) + (space.blocks ? 8 * count * dimension : 0);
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
    levels,
    seconds: count * Math.min(TYPICAL_PRODUCTS, dimension) * (seconds + VECTOR_SECONDS * dimension),
    solve: ({ threads, progress, needsOnlyEnergies }, use) =>
      withMemory(bytes, async () => {
        const total = count * parts.length;
        const found = await searchBlocks(blocks, count, {
          threads,
          needsOnlyValues: needsOnlyEnergies,
          onStep: (done, residual) =>
            progress?.({ stage: 'Exact levels', done, total, note: `residual ${residual.toExponential(0)}` }),
        });
        return use(found.slice(0, count).map((level) => levelOf(level, found, space, hamiltonian.qubits, threads)));
      }),
  };
}

/** `found` holds the level, and any that share its energy. */
function levelOf(
  level: FoundLevel,
  found: readonly FoundLevel[],
  space: SearchSpace,
  qubits: number,
  threads?: number,
): Level {
  const { energy } = level;
  const load = memoised(
    async (each: FoundLevel) => new (await import('./eigenvector.js')).Eigenvector(space, each, threads),
  );
  return {
    energy,
    expectation: async (operator) => (await load(level)).expectation(operator),
    determinants: async (encoding) => (await load(level)).determinants(encoding),
    amplitudes: async () => (await load(level)).amplitudes(qubits),
    async spins() {
      const spins = new Set<number>();
      for (const each of found.filter((other) => Math.abs(other.energy - energy) <= sameLevelWithin(energy)))
        for (const spin of await (await load(each)).spins()) spins.add(spin);
      return [...spins].sort((a, b) => a - b);
    },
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
    levels: 2 ** qubits,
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
