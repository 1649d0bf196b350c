// What a job takes on full states, roughly, found without planning it.
import { lower } from '../../circuits/lower.js';
import type { Step } from '../../circuits/steps.js';
import { operatorOf } from '../../hamiltonians/hamiltonian.js';
import type { Job } from '../backend.js';
import { operatorCost } from '../operators/operator.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';

/** Up to this size a change of basis is made on a copy. A larger state is changed in place, and changed back. */
export const MOST_COPIED_QUBITS = 20;

/** A backward sweep takes this many forward ones. */
const BACKWARD_FACTOR = 2.5;

const SECONDS_PER_STEP = 2e-7;
const SECONDS_PER_SWEPT_AMPLITUDE = 1e-9;
/** The share of a sweep that a step takes if it fuses with others. */
const FUSED = 0.15;

function sweepsFor(step: Step): number {
  if (step.kind === 'rotation') return step.parities.length === 0 ? FUSED : 2 ** -step.parities.length;
  if (step.kind !== 'unitary' || step.targets.length === 1) return FUSED;
  return 2 ** (step.targets.length - step.controls.length);
}

/** One forward run on one thread. */
export function stepSeconds(steps: readonly Step[], qubits: number): number {
  const sweeps = steps.reduce((sum, step) => sum + sweepsFor(step), 1);
  return steps.length * SECONDS_PER_STEP + sweeps * 2 ** qubits * SECONDS_PER_SWEPT_AMPLITUDE;
}

/** The time on one thread, and the most bytes in use at once. */
export function jobCost({ hamiltonian, circuit, needs, evaluations, keptStates = 0 }: Job): {
  seconds: number;
  bytes: number;
} {
  const { qubits } = circuit;
  const sloped = needs.has('gradient');
  const operator = sloped || needs.has('energy') ? operatorCost(operatorOf(hamiltonian)) : { seconds: 0, bytes: 0 };
  const forward = stepSeconds(lower(circuit.operations), qubits);
  const once = sloped ? (1 + BACKWARD_FACTOR) * forward + 2 * operator.seconds : forward + operator.seconds;
  const second = sloped || (needs.has('bases') && qubits <= MOST_COPIED_QUBITS);
  const vectors = 1 + Number(second) + keptStates;
  return { seconds: evaluations * once, bytes: vectors * AMPLITUDE_BYTES * 2 ** qubits + operator.bytes };
}
