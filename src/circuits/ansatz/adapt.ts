import type { AnsatzFamily } from '../ansatz.js';
import { circuitOf } from '../circuit.js';
import { alongFieldX, classicalOrder, isPlusEigenstate, nameAlongX } from '../initial-states/ordered.js';
import { spinsOf } from '../initial-states/trial-state.js';
import { pools } from './pools.js';

type AdaptSettings = {
  readonly pool?: string;
  readonly threshold?: number;
  readonly max_operators: number;
  readonly symmetry: boolean;
};

/** ADAPT-VQE, which `run` grows from the initial state (Grimsley, Economou, Barnes and Mayhall, arXiv:1812.11173). */
export const adaptFamily: AnsatzFamily<AdaptSettings> = {
  name: 'adapt',
  aliases: ['adapt-vqe'],
  summary: 'Grown one operator at a time, each the steepest of a pool',
  options: {
    pool: {
      type: 'string',
      examples: pools.names,
      description: 'The operators to choose from. Default: fermionic, or qubit without electrons.',
    },
    threshold: {
      type: 'number',
      exclusiveMinimum: 0,
      description: 'Stop growing once no pool gradient is this large. Default: 1e-4 of the energy scale.',
    },
    max_operators: {
      type: 'integer',
      minimum: 1,
      maximum: 100_000,
      default: 500,
      description: 'Stop growing at this many operators.',
    },
    symmetry: {
      type: 'boolean',
      default: true,
      description: "Leave out the excitations that the Hamiltonian's symmetries forbid.",
    },
  },
  initialState: ({ electrons, spinless }) => (electrons || spinless ? 'hartree-fock' : 'plus'),
  bestInitialState(hamiltonian) {
    if (hamiltonian.electrons || hamiltonian.spinless) return 'hartree-fock';
    if (hamiltonian.matrix) return 'plus';
    const spins = spinsOf(hamiltonian.sentence());
    // No operator has a gradient in an eigenstate, and plus is the highest one of a Heisenberg antiferromagnet.
    return isPlusEigenstate(spins) ? nameAlongX(classicalOrder(spins, 'X')) : alongFieldX(spins).name;
  },
  build: ({ hamiltonian, preparation }) => ({
    circuit: circuitOf(hamiltonian.qubits, preparation),
    start: new Float64Array(),
  }),
  startsAtHartreeFock: true,
  keepsSector: ({ pool }) => pool === undefined || pools.get(pool).keepsSector,
  adaptation(hamiltonian, { pool, threshold, max_operators: maxOperators, symmetry }) {
    const usual = hamiltonian.electrons || hamiltonian.spinless ? 'fermionic' : 'qubit';
    return { pool: pools.get(pool ?? usual).operators(hamiltonian, { symmetry }), threshold, maxOperators };
  },
};
