import { nameOf } from '../config/load.js';
import type { Config } from '../config/schema/index.js';
import { InputError, type Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { hartreeFockEnergy } from '../hamiltonians/reference.js';
import { type LevelPlan, planLevels } from '../sim/levels.js';
import { loadSimulable } from './problem.js';

export interface ExactResult extends Pick<LevelPlan, 'method' | 'sector' | 'fermions'> {
  readonly name: string;
  readonly description: string | null;
  readonly unit: 'hartree' | null;
  readonly qubits: number;
  /** The states searched; null where none were listed. */
  readonly dimension: number | null;
  readonly hartree_fock: number | null;
  /** Ascending, with multiplicity. */
  readonly energies: readonly number[];
}

export interface ExactOptions {
  readonly warn: Warn;
  readonly threads?: number;
  /** Default: the config's `states`. */
  readonly states?: number;
}

export async function exactLevels(
  config: Config,
  { warn, threads, states = config.value.states ?? 1 }: ExactOptions,
): Promise<ExactResult> {
  const hamiltonian = await loadSimulable(config, warn, 'search');
  const { method, sector, fermions, dimension, solve } = await config
    .get('hamiltonian')
    .locate(() => planLevels(hamiltonian, states, warn));
  return {
    name: nameOf(config),
    description: hamiltonian.description ?? null,
    unit: hamiltonian.unit ?? null,
    qubits: hamiltonian.qubits,
    method,
    sector,
    fermions,
    dimension: method === 'davidson' ? dimension : null,
    hartree_fock: hartreeFockEnergy(hamiltonian),
    energies: await solve(threads),
  };
}

/** An estimate from sizes alone, so that every machine makes the same choice. */
const CHEAP_SECONDS = 3;

/** How a run will get the exact energies that its config asks for. What is asked for and out of reach is refused now. */
export async function planComparison(
  config: Config,
  hamiltonian: Hamiltonian,
  states: number,
  { warn, threads }: ExactOptions,
): Promise<() => Promise<number[] | null>> {
  const node = config.get('exact');
  const none = async (): Promise<null> => null;
  if (node.value === false) return none;
  try {
    const plan = await node.locate(() => planLevels(hamiltonian, states, warn));
    return node.value === true || plan.seconds <= CHEAP_SECONDS ? () => plan.solve(threads) : none;
  } catch (error) {
    if (node.value === true || !(error instanceof InputError)) throw error;
    return none;
  }
}
