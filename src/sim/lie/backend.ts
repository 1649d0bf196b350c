import type { Backend, Job, Need } from '../backend.js';

const OFFERED: ReadonlySet<Need> = new Set<Need>(['energy', 'gradient', 'observables']);

/** Up to here a state vector fits in memory, and is the rival to beat. */
const STATE_QUBITS = 28;

/** A state vector's time for one gate on one amplitude, with its share of a gradient. */
const AMPLITUDE_SECONDS = 5e-10;

/** The part of the rival's time that may go into finding out whether this backend is faster. */
const TRIAL_SHARE = 0.01;

/** The times to rewrite a rotation, and a fixed gate on several wires, in terms of Pauli words. */
const ROTATION_SECONDS = 2e-5;
const ENTANGLER_SECONDS = 5e-4;

function rewritingSeconds({ circuit }: Job): number {
  const entanglers = circuit.operations.filter(({ wires, params }) => wires.length > 1 && params.length === 0);
  return ROTATION_SECONDS * circuit.operations.length + ENTANGLER_SECONDS * entanglers.length;
}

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
    const trial = TRIAL_SHARE * rival;
    if (trial <= rewritingSeconds(job)) return { seconds: Number.POSITIVE_INFINITY };
    return (await import('./engine.js')).assessAgainst(job, rival, trial);
  },

  open: async (job) => new (await import('./engine.js')).LieEngine(job),
};
