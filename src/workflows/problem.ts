import type { Choice } from '../catalog.js';
import type { Ansatz, AnsatzFamily } from '../circuits/ansatz.js';
import { freeze } from '../circuits/freeze.js';
import { readAnsatz, readFamily } from '../config/ansatz.js';
import { readHamiltonian } from '../config/hamiltonian.js';
import { readFrozen } from '../config/run.js';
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

/** A simulation holds at least a few real vectors over the determinants. */
const BYTES_A_DETERMINANT = 40;

/** The Hamiltonian of a job that will simulate it. A molecule too large for that is refused before its integrals. */
export function loadSimulable(config: Config, warn: Warn): Promise<Hamiltonian> {
  return readHamiltonian(config, warn, {
    task: 'simulate',
    fits: ({ orbitals, alpha, beta }) =>
      BYTES_A_DETERMINANT * choose(orbitals, alpha) * choose(orbitals, beta) <= Math.min(memoryBudget(), 2 ** 32),
  });
}

export async function loadProblem(config: Config, warn: Warn): Promise<Problem> {
  const hamiltonian = await loadSimulable(config, warn);
  const ansatz = await readAnsatz(config, hamiltonian, warn);
  return {
    hamiltonian,
    family: readFamily(config, hamiltonian),
    ansatz,
    free: freeze(ansatz, readFrozen(config, ansatz.circuit)),
  };
}
