import { InputError } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import type { PauliTerm } from '../../pauli/sentence.js';
import { commutes, isIdentity, type PauliWord, supportOf } from '../../pauli/word.js';
import type { AnsatzFamily } from '../ansatz.js';
import {
  type EvolutionSettings,
  evolutionAnsatz,
  evolutionOptions,
  isDiagonal,
  isFieldAlongX,
  largestCoefficient,
} from './evolution.js';

const TIME_STEP = 0.3;

/** Puts each term into the first part with all of whose words it commutes. */
function commutingParts(terms: readonly PauliTerm[]): PauliTerm[][] {
  const parts: { terms: PauliTerm[]; byQubit: PauliWord[][] }[] = [];
  for (const term of terms) {
    const support = supportOf(term.word);
    let part = parts.find(({ byQubit }) =>
      support.every((qubit) => (byQubit[qubit] ?? []).every((word) => commutes(word, term.word))),
    );
    if (!part) {
      part = { terms: [], byQubit: [] };
      parts.push(part);
    }
    part.terms.push(term);
    for (const qubit of support) {
      part.byQubit[qubit] ??= [];
      part.byQubit[qubit].push(term.word);
    }
  }
  return parts.map(({ terms }) => terms);
}

/** Each qubit along its field in Z where it has one, and otherwise alternating. */
function alignedBits(terms: readonly PauliTerm[], qubits: number): string {
  const bits = range(qubits).map((qubit) => qubit % 2);
  for (const { coefficient, word } of terms.filter(isDiagonal)) {
    const support = supportOf(word);
    if (support.length === 1) bits[support[0]] = Number(coefficient > 0);
  }
  return bits.join('');
}

/**
 * The Hamiltonian variational ansatz (Wecker, Hastings and Troyer, 2015): each layer evolves under the diagonal terms
 * and under each commuting part of the others. The part that leaves the default initial state alone comes last, and
 * the parameters start as a Trotterised anneal that turns the other parts on.
 */
export const hva: AnsatzFamily<EvolutionSettings> = {
  name: 'hva',
  aliases: ['hamiltonian-variational'],
  summary: 'Layers of evolution under commuting parts of the Hamiltonian.',
  options: evolutionOptions(3),

  initialState(hamiltonian) {
    if (hamiltonian.electrons) return 'hartree-fock';
    const { terms, qubits } = hamiltonian.sentence();
    return terms.some(isFieldAlongX) ? 'plus' : alignedBits(terms, qubits);
  },

  build(context, settings) {
    const terms = context.hamiltonian.sentence().terms.filter(({ word }) => !isIdentity(word));
    if (terms.length === 0) throw new InputError('the hva ansatz needs a Hamiltonian with more than a constant');
    const [diagonal, field] = [terms.filter(isDiagonal), terms.filter(isFieldAlongX)];
    const others = commutingParts(terms.filter((term) => !isDiagonal(term) && !isFieldAlongX(term)));
    const ordered = [...others, diagonal, field].filter((part) => part.length > 0);
    const step = TIME_STEP / largestCoefficient(terms);
    const parts = ordered.map((terms, index) => ({
      name: `t${index}`,
      terms,
      start: (progress: number) => (index === ordered.length - 1 ? step : step * progress),
    }));
    return evolutionAnsatz(context, parts, settings);
  },
};
