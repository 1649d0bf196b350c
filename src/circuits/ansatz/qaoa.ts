import { InputError } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { isIdentity, wordOf } from '../../pauli/word.js';
import type { AnsatzFamily } from '../ansatz.js';
import {
  type EvolutionSettings,
  evolutionAnsatz,
  evolutionOptions,
  isDiagonal,
  isFieldAlongX,
  largestCoefficient,
} from './evolution.js';

const TIME_STEP = 0.5;

/**
 * Farhi, Goldstone and Gutmann's ansatz: each layer is exp(-i gamma C), then exp(-i beta sum X), with C the diagonal
 * part of the Hamiltonian. It starts as a Trotterised anneal from -sum X, whose ground state is the plus state, to C.
 */
export const qaoa: AnsatzFamily<EvolutionSettings> = {
  name: 'qaoa',
  summary: 'Layers of the diagonal cost and an X mixer.',
  options: evolutionOptions(2),
  gatesFollowHamiltonian: true,
  initialState: () => 'plus',

  build(context, settings) {
    const { terms, qubits } = context.hamiltonian.sentence();
    const cost = terms.filter((term) => isDiagonal(term) && !isIdentity(term.word));
    if (cost.length === 0) {
      throw new InputError('the qaoa ansatz needs a Hamiltonian with terms made of Z alone; try hva for this one');
    }
    if (!terms.every((term) => isDiagonal(term) || (isFieldAlongX(term) && term.coefficient < 0))) {
      context.warn(
        'the qaoa ansatz and its plus state suit only the diagonal terms of this Hamiltonian; hva uses them all',
      );
    }
    const mixer = range(qubits).map((qubit) => ({ coefficient: 1, word: wordOf('X', [qubit]) }));
    const costStep = TIME_STEP / largestCoefficient(cost);
    const parts = [
      { name: 'gamma', terms: cost, start: (progress: number) => costStep * progress },
      { name: 'beta', terms: mixer, start: (progress: number) => TIME_STEP * (progress - 1) },
    ];
    return evolutionAnsatz(context, parts, settings);
  },
};
