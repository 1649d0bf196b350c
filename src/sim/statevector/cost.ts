// What a job takes on full states, roughly, found without planning it.
import { lower } from '../../circuits/lower.js';
import type { Step } from '../../circuits/steps.js';
import { type Hamiltonian, isSentence, operatorOf } from '../../hamiltonians/hamiltonian.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { memoryBudget } from '../../runtime.js';
import { HEAP_BYTES } from '../../wasm/heap.js';
import type { Job } from '../backend.js';
import { amplitudeBytesOf, type Dtype } from '../dtype.js';
import { operatorCost } from '../operators/load.js';
import type { OperatorCost } from '../operators/operator.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';
import { MAX_MASK_QUBITS } from './masks.js';

export interface JobCost {
  /** The time on one thread. */
  readonly seconds: number;
  /** The most memory in use at once. */
  readonly bytes: number;
}

/** The bytes left free in a heap, for tiles, tables and observables. */
export const SPARE_BYTES = 2 ** 27;

/** Up to this size a change of basis is made on a copy. A larger state is changed in place, and changed back. */
export const MAX_COPIED_QUBITS = 20;

/** On fewer qubits, a dense gate takes less time to apply a few times than to factor. */
export const MIN_CANONICAL_QUBITS = 16;

/** A backward sweep takes this many forward ones. */
const BACKWARD_FACTOR = 2.5;

/** The cost of a molecule's Pauli sum for each two-electron integral; the time is for each amplitude too. */
const SECONDS_PER_INTEGRAL = 2e-11;
const BYTES_PER_INTEGRAL = 4096;

const SECONDS_PER_STEP = 2e-7;
const SECONDS_PER_SWEPT_AMPLITUDE = 1e-9;
/** To find the amplitudes that are not zero. */
const SECONDS_PER_SCANNED_AMPLITUDE = 2e-9;
/** The share of a sweep that a step takes if it fuses with others. */
const FUSED = 0.15;

function sweepsFor(step: Step): number {
  if (step.kind === 'rotation') return step.parities.length === 0 ? FUSED : 2 ** -step.parities.length;
  if (step.kind !== 'unitary' || step.targets.length === 1) return FUSED;
  return (step.targets.length === 2 ? 2 : 2 ** step.targets.length) / 2 ** step.controls.length;
}

/** The time of one forward run on one thread. */
function stepSeconds(steps: readonly Step[], qubits: number): number {
  const sweeps = steps.reduce((sum, step) => sum + sweepsFor(step), 1);
  return steps.length * SECONDS_PER_STEP + sweeps * 2 ** qubits * SECONDS_PER_SWEPT_AMPLITUDE;
}

/**
 * The Hamiltonian's cost. Integrals are not mapped to Pauli words for this, since another backend may not need them.
 */
function hamiltonianCost(hamiltonian: Hamiltonian): OperatorCost {
  const { electrons, qubits } = hamiltonian;
  if (!electrons?.integrals) return operatorCost(operatorOf(hamiltonian));
  const integrals = electrons.encoding.orbitals ** 4;
  return { seconds: SECONDS_PER_INTEGRAL * integrals * 2 ** qubits, bytes: BYTES_PER_INTEGRAL * integrals };
}

export function jobCost(job: Job, dtype: Dtype): JobCost {
  const { hamiltonian, circuit, needs, evaluations, keptStates = 0, hasSparseShots } = job;
  const { qubits } = circuit;
  const sloped = needs.has('gradient');
  const operator = sloped || needs.has('energy') ? hamiltonianCost(hamiltonian) : { seconds: 0, bytes: 0 };
  const forward = stepSeconds(lower(circuit.operations), qubits);
  const listing = hasSparseShots ? SECONDS_PER_SCANNED_AMPLITUDE * 2 ** qubits : 0;
  const once = sloped ? (1 + BACKWARD_FACTOR) * forward + 2 * operator.seconds : forward + operator.seconds + listing;
  const second = sloped || (needs.has('bases') && qubits <= MAX_COPIED_QUBITS);
  const vectors = 1 + Number(second) + keptStates;
  return { seconds: evaluations * once, bytes: vectors * amplitudeBytesOf(dtype) * 2 ** qubits + operator.bytes };
}

/** The job's cost in one WebAssembly memory, or undefined if it does not fit there. */
export function costInHeap(job: Job, dtype: Dtype): JobCost | undefined {
  const { qubits } = job.circuit;
  const cost = qubits <= MAX_MASK_QUBITS ? jobCost(job, dtype) : undefined;
  if (!cost || cost.bytes > HEAP_BYTES - SPARE_BYTES) return undefined;
  // Amplitudes are handed out in double precision, which takes a copy.
  const copy = dtype === 'float32' && job.needs.has('amplitudes') ? AMPLITUDE_BYTES * 2 ** qubits : 0;
  return cost.bytes + copy <= memoryBudget() ? { ...cost, bytes: cost.bytes + copy } : undefined;
}

/** H times the state must lie well inside the range of single precision, which is 1e-38 to 1e38. */
const SINGLE_RANGE = { min: 1e-24, max: 1e24 };

/** Why single precision cannot do a job, if it cannot. A molecule's integrals are always in range. */
export function refusalInSingle({ hamiltonian }: Job): string | undefined {
  if (hamiltonian.electrons?.integrals && hamiltonian.unit === 'hartree') return undefined;
  const operator = operatorOf(hamiltonian);
  const largest = isSentence(operator)
    ? largestMagnitude(operator.terms.map(({ coefficient }) => coefficient))
    : Math.max(largestMagnitude(operator.real), largestMagnitude(operator.imaginary ?? []));
  if (largest === 0 || (largest >= SINGLE_RANGE.min && largest <= SINGLE_RANGE.max)) return undefined;
  return `float32 needs a largest coefficient between ${SINGLE_RANGE.min} and ${SINGLE_RANGE.max}, not ${largest}; use dtype: float64`;
}
