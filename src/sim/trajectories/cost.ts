import { noisyStepsOf } from '../../circuits/noise/noisy-steps.js';
import { operatorOf } from '../../hamiltonians/hamiltonian.js';
import { memoryBudget } from '../../runtime.js';
import { formatBytes } from '../../text/format.js';
import { HEAP_BYTES } from '../../wasm/heap.js';
import type { Refusal } from '../assessment.js';
import type { Job } from '../backend.js';
import { operatorCost } from '../operators/load.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';
import { type JobCost, SPARE_BYTES } from '../statevector/cost.js';
import { Unravelling } from './unravel.js';

const SECONDS_PER_DRAW = 2e-8;
const SECONDS_PER_STEP = 2e-7;
/** For a CNOT and the matrices on its two wires. */
const SECONDS_PER_AMPLITUDE = 1.5e-9;
const ENERGIES_PER_GRADIENT = 4;

/** The cost of a job whose energies are each the mean of `count` trajectories, or of one for each shot. */
export function trajectoryCost(job: Job, count: number): JobCost | Refusal {
  const { hamiltonian, circuit, needs, evaluations, shots: trajectories = count } = job;
  const { qubits, operations } = circuit;
  const sloped = needs.has('gradient');
  const vectors = (sloped ? 2 : 1) * AMPLITUDE_BYTES * 2 ** qubits;
  const room = Math.min(memoryBudget(), HEAP_BYTES - SPARE_BYTES);
  const operator = vectors <= room ? operatorCost(operatorOf(hamiltonian)) : { seconds: 0, bytes: 0 };
  const bytes = vectors + operator.bytes;
  if (bytes > room)
    return {
      refusal: `a trajectory of ${qubits} qubits takes ${formatBytes(bytes)}, and there is room for ${formatBytes(room)}`,
    };
  const steps = noisyStepsOf(operations);
  const sweeps = qubits + steps.filter(({ kind }) => kind === 'cnot').length;
  const once = SECONDS_PER_STEP * steps.length + SECONDS_PER_AMPLITUDE * sweeps * 2 ** qubits + operator.seconds;
  // Every trajectory is drawn, but all those without an error are run as one.
  const runs = (1 + trajectories * new Unravelling(steps).errorChance) * (sloped ? ENERGIES_PER_GRADIENT : 1);
  return { seconds: evaluations * (trajectories * SECONDS_PER_DRAW * steps.length + runs * once), bytes };
}
