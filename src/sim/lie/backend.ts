import { formatCount } from '../../text/format.js';
import { untimed } from '../assessment.js';
import type { Backend, Job, Need } from '../backend.js';
import type { Alternative } from './engine.js';

const OFFERED: ReadonlySet<Need> = new Set<Need>(['energy', 'gradient', 'observables']);

/** The most qubits whose state vector fits in memory, and so is the baseline to beat. */
const MAX_STATE_QUBITS = 28;

/** Each gate is rewritten as a word on all the qubits, at two bits a qubit, so this is a gigabyte. */
const MAX_GATE_QUBITS = 4e9;

/** A state vector's time for one gate on one amplitude, with its share of a gradient. */
const AMPLITUDE_SECONDS = 5e-10;

/** The part of the baseline's time that may go into finding out whether this backend is faster. */
const TRIAL_SHARE = 0.01;

/** The times to rewrite a rotation, and a fixed gate on several wires, in terms of Pauli words. */
const ROTATION_SECONDS = 2e-5;
const ENTANGLER_SECONDS = 5e-4;

function rewritingSeconds({ circuit }: Job): number {
  const entanglers = circuit.operations.filter(({ wires, params }) => wires.length > 1 && params.length === 0);
  return ROTATION_SECONDS * circuit.operations.length + ENTANGLER_SECONDS * entanglers.length;
}

/**
 * What this backend must beat, or undefined where it is not worth looking for a small span of words. The job's threads
 * do not count, since the choice of backend decides the last bits of a result.
 */
function baselineOf(job: Job): Alternative | undefined {
  const { hamiltonian, circuit, evaluations, needs } = job;
  // Electrons interact, and a matrix has no words yet.
  if (hamiltonian.electrons || hamiltonian.matrix) return undefined;
  if (circuit.qubits > MAX_STATE_QUBITS) return { kind: 'none' };
  // An observable that is not known yet might spread too far.
  if (needs.has('observables')) return undefined;
  const seconds = AMPLITUDE_SECONDS * 2 ** circuit.qubits * circuit.operations.length * evaluations;
  const trialSeconds = TRIAL_SHARE * seconds;
  return trialSeconds > rewritingSeconds(job) ? { kind: 'statevector', seconds, trialSeconds } : undefined;
}

export const lieBackend: Backend = {
  name: 'lie',
  summary: 'Evolves expectation values in the span of Pauli words that the circuit keeps closed.',

  async assess(job) {
    const lacking = [...job.needs].find((need) => !OFFERED.has(need));
    if (lacking) return { refusal: `it gives only exact expectation values, and the job needs ${lacking}` };
    const { qubits, operations } = job.circuit;
    if (qubits * operations.length > MAX_GATE_QUBITS)
      return {
        refusal: `gates times qubits may be at most ${formatCount(MAX_GATE_QUBITS)}; take fewer gates or qubits`,
      };
    const baseline = baselineOf(job);
    return baseline ? (await import('./engine.js')).assessAgainst(job, baseline) : untimed();
  },

  open: async (job) => new (await import('./engine.js')).LieEngine(job),
};
