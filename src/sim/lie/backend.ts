import type { Backend, Job, Need } from '../backend.js';

const OFFERED: ReadonlySet<Need> = new Set<Need>(['energy', 'gradient', 'observables']);

/** Up to here a state vector fits in memory, and is the rival to beat. */
const STATE_QUBITS = 28;

/** A state vector's time for one gate on one amplitude, with its share of a gradient. */
const AMPLITUDE_SECONDS = 5e-10;

/** A job that a state vector does in less cannot repay loading this backend and trying it. */
const LEAST_SECONDS = 0.05;

/** The time of the job on a state vector, or none where it is not worth looking for a small span of words. */
function rivalSeconds({ hamiltonian, circuit, evaluations, needs, threads = 1 }: Job): number {
  // Electrons interact, and a matrix has no words yet.
  if (hamiltonian.electrons || hamiltonian.matrix) return 0;
  if (circuit.qubits > STATE_QUBITS) return Number.POSITIVE_INFINITY;
  // An observable that is not known yet might spread too far, and this backend has one thread.
  if (needs.has('observables') || threads > 1) return 0;
  return AMPLITUDE_SECONDS * 2 ** circuit.qubits * circuit.operations.length * evaluations;
}

export const lieBackend: Backend = {
  name: 'lie',
  summary: 'Evolves expectation values in the span of Pauli words that the circuit keeps closed.',

  /** An endless time means that it did not look far enough to know. Asked for by name, it is then still tried. */
  async assess(job) {
    const lacking = [...job.needs].find((need) => !OFFERED.has(need));
    if (lacking) return { refusal: `it gives only exact expectation values, and the job needs ${lacking}` };
    const rival = rivalSeconds(job);
    if (rival < LEAST_SECONDS) return { seconds: Number.POSITIVE_INFINITY };
    return (await import('./engine.js')).assessAgainst(job, rival);
  },

  open: async (job) => new (await import('./engine.js')).LieEngine(job),
};
