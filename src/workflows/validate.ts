import { nameOf } from '../config/load.js';
import { readMeasurements } from '../config/measurements.js';
import type { Config } from '../config/schema/index.js';
import { readShots } from '../config/shots.js';
import type { Warn } from '../errors.js';
import { loadProblem } from './problem.js';
import { planRun, readGoal } from './vqe/goal.js';

export interface Validation {
  readonly valid: true;
  readonly name: string;
  readonly qubits: number;
  readonly parameters: number | null;
  /** The one that `run` would take. */
  readonly backend: string | null;
}

/** Builds all that the config describes, and simulates nothing. The first fault is thrown. */
export async function validateExperiment(config: Config, warn: Warn): Promise<Validation> {
  readShots(config);
  const problem = await loadProblem(config, warn);
  const { hamiltonian, ansatz } = problem;
  readMeasurements(config, hamiltonian);
  const plan = await planRun(config, hamiltonian, readGoal(config, problem), { warn });
  return {
    valid: true,
    name: nameOf(config),
    qubits: hamiltonian.qubits,
    parameters: ansatz.circuit.parameters.length,
    backend: plan.backend.entry.name,
  };
}
