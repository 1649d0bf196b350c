import type { AnsatzFamily, Compaction } from '../ansatz.js';
import { circuitOf } from '../circuit.js';

/** `run` searches for the circuit, in src/vqe/compact. Until then it is the initial state alone. */
export const compactFamily: AnsatzFamily<Compaction> = {
  name: 'compact',
  summary: 'The fewest CNOTs that a search finds within a given error',
  options: {
    error: {
      type: 'number',
      exclusiveMinimum: 0,
      description:
        'How far above the exact energy the circuit may end. Default: chemical accuracy, 0.0015936 Ha, or for a model a hundredth of the energy scale.',
    },
    target: { type: 'number', description: 'The energy to measure the error from, in place of the exact one.' },
    effort: {
      type: 'number',
      exclusiveMinimum: 0,
      maximum: 10_000,
      default: 1,
      description: 'The work that the search may take, as a multiple of the usual.',
    },
  },
  initialState: ({ electrons, spinless }) => (electrons || spinless ? 'hartree-fock' : 'zero'),
  build: ({ hamiltonian, preparation }) => ({
    circuit: circuitOf(hamiltonian.qubits, preparation),
    start: new Float64Array(),
  }),
  gatesFollowHamiltonian: true,
  keepsSector: () => true,
  compaction: (settings) => settings,
};
