import type { Choice } from '../catalog.js';
import type { Ansatz, AnsatzFamily } from '../circuits/ansatz.js';
import { freeze } from '../circuits/freeze.js';
import { readAnsatz, readFamily } from '../config/ansatz.js';
import { readHamiltonian } from '../config/hamiltonian.js';
import { readBackend, readFrozen } from '../config/run.js';
import type { Config } from '../config/schema/index.js';
import type { Warn } from '../errors.js';
import type { Hamiltonian } from '../hamiltonians/hamiltonian.js';
import { memoryBudget } from '../runtime.js';

export interface Problem {
  readonly hamiltonian: Hamiltonian;
  readonly family: Choice<AnsatzFamily>;
  readonly ansatz: Ansatz;
  /** The ansatz with its frozen parameters made constant. */
  readonly free: Ansatz;
}

function choose(n: number, k: number): number {
  return k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k;
}

/** A simulation holds at least a few real vectors over the determinants, in one WebAssembly memory. */
const mostInMemory = (): number => Math.min(memoryBudget(), 2 ** 32) / 40;

/** A search among more than this takes hours, which nobody should start by handing over a file. */
const MAX_SEARCHED_UNASKED = 5e6;

/** Whether a job runs its circuit or its Hamiltonian once, or over and over. */
type Effort = 'once' | 'search';

/** The Hamiltonian of a job that will simulate it. A molecule too large for that is refused before its integrals. */
export function loadSimulable(config: Config, warn: Warn, effort: Effort): Promise<Hamiltonian> {
  const unasked = effort === 'search' && !('open' in readBackend(config).entry);
  const most = Math.min(mostInMemory(), unasked ? MAX_SEARCHED_UNASKED : Number.POSITIVE_INFINITY);
  return readHamiltonian(config, warn, {
    task: unasked ? 'solve in minutes (with --set backend=sector, memory alone is the limit)' : 'simulate',
    fits: ({ orbitals, alpha, beta }) => choose(orbitals, alpha) * choose(orbitals, beta) <= most,
  });
}

export async function loadProblem(config: Config, warn: Warn, effort: Effort = 'once'): Promise<Problem> {
  const hamiltonian = await loadSimulable(config, warn, effort);
  const ansatz = await readAnsatz(config, hamiltonian, warn);
  return {
    hamiltonian,
    family: readFamily(config, hamiltonian),
    ansatz,
    free: freeze(ansatz, readFrozen(config, ansatz.circuit)),
  };
}
