import { InputError } from '../../errors.js';
import type { PauliTerm } from '../../pauli/sentence.js';
import type { AnsatzFamily } from '../ansatz.js';
import { trialStates } from '../initial-states/choose.js';
import { freeElectronGates } from '../initial-states/slater.js';
import {
  type EvolutionSettings,
  evolutionAnsatz,
  evolutionOptions,
  isDiagonal,
  largestCoefficient,
} from './evolution.js';
import { hvaParts } from './hva-parts.js';

const TIME_STEP = 0.3;

/** The initial states that are eigenstates of the diagonal part, and those that are close to one of all the others. */
const OF_DIAGONAL = /^(ordered|cat-z)/;
const OF_HOPPING = /^(magnons|free-electrons)/;

/**
 * The Hamiltonian variational ansatz (Wecker, Hastings and Troyer, 2015): each layer evolves under the diagonal terms
 * and under each commuting part of the others. What leaves the initial state alone comes last, and the parameters
 * start as a Trotterised anneal that turns the other parts on.
 */
export const hva: AnsatzFamily<EvolutionSettings> = {
  name: 'hva',
  aliases: ['hamiltonian-variational'],
  summary: 'Layers of evolution under commuting parts of the Hamiltonian.',
  options: evolutionOptions(3),
  gatesFollowHamiltonian: true,

  initialState: (hamiltonian) =>
    hamiltonian.electrons || hamiltonian.spinless ? 'hartree-fock' : trialStates(hamiltonian).simplest.name,

  bestInitialState(hamiltonian) {
    const { electrons, spinless } = hamiltonian;
    if (electrons?.onSites && freeElectronGates(electrons)) return 'free-electrons';
    return electrons || spinless ? 'hartree-fock' : trialStates(hamiltonian).lowest.name;
  },

  build(context, settings) {
    const { parts } = hvaParts(context.hamiltonian.sentence().terms);
    if (parts.length === 0) throw new InputError('the hva ansatz needs a Hamiltonian with more than a constant');
    const step = TIME_STEP / largestCoefficient(parts.flat());
    const held = partsHolding(context.initialState ?? '', parts);
    const layer = [...parts.filter((part) => !held.includes(part)), ...held].map((terms, index) => ({
      name: `t${index}`,
      terms,
      start: (progress: number) => (held.includes(terms) ? step : step * progress),
    }));
    return evolutionAnsatz(context, layer, settings);
  },
};

/** The parts whose ground state the anneal begins in. */
function partsHolding(initialState: string, parts: readonly PauliTerm[][]): PauliTerm[][] {
  if (OF_DIAGONAL.test(initialState)) return parts.filter(([term]) => isDiagonal(term));
  if (OF_HOPPING.test(initialState)) return parts.filter(([term]) => !isDiagonal(term));
  return parts.slice(-1);
}
