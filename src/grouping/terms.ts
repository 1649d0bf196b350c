import type { PauliSentence, PauliTerm } from '../pauli/sentence.js';
import { isIdentity } from '../pauli/word.js';
import { WordGraph } from './colouring/graph.js';
import { RELATIONS } from './relations.js';

export type Group = readonly PauliTerm[];

/** The root of the sum of the squared coefficients. */
export function normOf(group: Group): number {
  return group.reduce((norm, { coefficient }) => Math.hypot(norm, coefficient), 0);
}

/** All terms but the identity. */
export function measuredTerms({ terms }: PauliSentence): PauliTerm[] {
  return terms.filter(({ word }) => !isIdentity(word));
}

export function graphOf(terms: readonly PauliTerm[], relation: string): WordGraph {
  const words = terms.map(({ word }) => word);
  return WordGraph.of(words, RELATIONS.get(relation).clashes);
}
