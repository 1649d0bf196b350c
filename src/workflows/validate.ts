import { readHamiltonian } from '../config/hamiltonian.js';
import { readLie } from '../config/lie.js';
import { nameOf, resolveConfig } from '../config/load.js';
import { readMeasurements } from '../config/measurements.js';
import type { ConfigNode } from '../config/node.js';
import { readShots } from '../config/shots.js';
import { Sweep } from '../config/sweep.js';
import type { Warn } from '../errors.js';
import { planLevels } from '../sim/levels.js';
import { planBatch } from './batch/plan.js';
import { loadProblem, loadSimulable } from './problem.js';
import { planRun, readGoal } from './vqe/goal.js';

export interface Validation {
  readonly valid: true;
  readonly name: string;
  /** Of a sweep, every point has passed the schema, and the first has been built. */
  readonly points: number;
  readonly qubits: number;
  readonly parameters: number | null;
  /** The one that `run` would take. */
  readonly backend: string | null;
}

/** Builds all that the config's task needs, and simulates nothing. The first fault is thrown. */
export async function validateExperiment(template: ConfigNode, warn: Warn): Promise<Validation> {
  const sweep = await Sweep.read(template, warn);
  if (sweep.size > 1) await planBatch([template], warn);
  const config = await resolveConfig(sweep.at(0).template);
  const { lie, task = lie ? 'dla' : 'run' } = config.value;
  const valid = {
    valid: true,
    name: nameOf(config),
    points: sweep.size,
    qubits: 0,
    parameters: null,
    backend: null,
  } as const;
  readShots(config);
  if (task === 'dla') return { ...valid, qubits: (await readLie(config, warn)).qubits };
  if (task === 'group') return { ...valid, qubits: (await readHamiltonian(config, warn)).qubits };
  if (task === 'exact') {
    const hamiltonian = await loadSimulable(config, warn, 'search');
    await config.get('hamiltonian').locate(() => planLevels(hamiltonian, config.value.states ?? 1, warn));
    return { ...valid, qubits: hamiltonian.qubits };
  }
  const problem = await loadProblem(config, warn, 'search');
  const { hamiltonian, ansatz } = problem;
  readMeasurements(config, hamiltonian);
  const { backend } = await planRun(config, hamiltonian, readGoal(config, problem), { warn });
  return {
    ...valid,
    qubits: hamiltonian.qubits,
    parameters: ansatz.circuit.parameters.length,
    backend: backend.entry.name,
  };
}
