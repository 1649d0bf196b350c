import { InputError } from '../../errors.js';
import type { PauliTerm } from '../../pauli/sentence.js';
import { commutes, isIdentity, type PauliWord, supportOf } from '../../pauli/word.js';
import type { AnsatzFamily } from '../ansatz.js';
import { alongFieldX, pairedState, pairsOf } from './easy-state.js';
import {
  type EvolutionSettings,
  evolutionAnsatz,
  evolutionOptions,
  isDiagonal,
  isFieldAlongX,
  largestCoefficient,
} from './evolution.js';

const TIME_STEP = 0.3;

/** Terms that flip the same qubits next to each other, so that the XX and YY of a bond end up in one part. */
function byBond(terms: readonly PauliTerm[]): PauliTerm[] {
  const bonds = new Map(terms.map(({ word }): [string, PauliTerm[]] => [word.x.toString(32), []]));
  for (const term of terms) bonds.get(term.word.x.toString(32))?.push(term);
  return [...bonds.values()].flat();
}

/** Puts each term into the first part with all of whose words it commutes. */
function commutingParts(terms: readonly PauliTerm[]): PauliTerm[][] {
  const parts: { terms: PauliTerm[]; byQubit: PauliWord[][] }[] = [];
  for (const term of byBond(terms)) {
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

/** The parts in the order of a layer, and the pairs of qubits in which the last acts, if it is made of bonds. */
function layerOf(terms: readonly PauliTerm[]): { parts: PauliTerm[][]; pairs: number[][] } {
  const diagonal = terms.filter((term) => isDiagonal(term) && !isIdentity(term.word));
  const field = terms.filter(isFieldAlongX);
  const others = commutingParts(terms.filter((term) => !isDiagonal(term) && !isFieldAlongX(term)));
  const pairs = field.length === 0 ? pairsOf(others[0] ?? []) : [];
  const parts = pairs.length > 0 ? [...others.slice(1), diagonal, others[0]] : [...others, diagonal, field];
  return { parts: parts.filter((part) => part.length > 0), pairs };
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
    if (hamiltonian.electrons || hamiltonian.spinless) return 'hartree-fock';
    const { terms, qubits } = hamiltonian.sentence();
    return terms.some(isFieldAlongX) ? alongFieldX(terms, qubits) : pairedState(terms, qubits, layerOf(terms).pairs);
  },

  build(context, settings) {
    const { parts: ordered } = layerOf(context.hamiltonian.sentence().terms);
    if (ordered.length === 0) throw new InputError('the hva ansatz needs a Hamiltonian with more than a constant');
    const step = TIME_STEP / largestCoefficient(ordered.flat());
    const parts = ordered.map((terms, index) => ({
      name: `t${index}`,
      terms,
      start: (progress: number) => (index === ordered.length - 1 ? step : step * progress),
    }));
    return evolutionAnsatz(context, parts, settings);
  },
};
