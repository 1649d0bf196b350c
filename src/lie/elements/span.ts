import { range } from '../../linalg/vectors.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { entriesOf, type SparseVector, sparseOf } from '../sparse/vector.js';
import type { WordTable } from './word-table.js';

/**
 * An algebra written out: a basis of vectors over words, in reduced echelon form and with no large entry. It is well
 * conditioned whatever the generators were, and an element's coordinates are its coefficients at the pivots.
 */
export interface Span {
  readonly words: WordTable;
  readonly rows: readonly SparseVector[];
  readonly pivots: readonly number[];
}

export function spanOfWords(words: WordTable): Span {
  const pivots = range(words.size);
  const [indices, values] = [Int32Array.from(pivots), Float64Array.of(1)];
  return { words, pivots, rows: pivots.map((word) => ({ indices: indices.subarray(word, word + 1), values })) };
}

/** A sentence as a vector over the words of a table, to which it adds any new ones. */
export function vectorIn(words: WordTable, { terms }: PauliSentence): SparseVector {
  return sparseOf(terms.map(({ word, coefficient }) => [words.add(word), coefficient]));
}

/** A vector behind `tags` columns of another meaning, of which the given one is 1. */
export function tagged(vector: SparseVector, tags: number, tag: number): SparseVector {
  return sparseOf([[tag, 1], ...entriesOf(vector).map(([index, value]) => [index + tags, value] as const)]);
}
