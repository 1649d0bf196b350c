import { InputError } from '../../errors.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { type Span, tagged, vectorIn } from '../elements/span.js';
import type { WordTable } from '../elements/word-table.js';
import { Echelon } from '../sparse/echelon.js';
import { RealSum } from '../sparse/sum.js';
import { entriesOf, type SparseVector, sparseOf } from '../sparse/vector.js';

/** The limit on a generator's power of ten. A structure constant is two sizes over a third, and must fit a double. */
const MAX_EXPONENT = 100;

/** A basis that need be neither orthogonal nor normalised, with the linear forms that give coordinates in it. */
export interface Basis {
  readonly words: WordTable;
  readonly elements: readonly SparseVector[];
  /** The dual basis, over words as the elements are. Dual i is 1 on element i and zero on the others. */
  readonly duals: readonly SparseVector[];
}

/**
 * A basis that begins with the independent generators as they are, and ends with the rows of the span that they do
 * not replace.
 */
export function basisOf({ words, rows, pivots }: Span, generators: readonly PauliSentence[]): Basis {
  const vectors = generators.map((generator) => vectorIn(words, generator));
  const extreme = vectors.findIndex(({ values }) => Math.abs(Math.log10(largestMagnitude(values))) > MAX_EXPONENT);
  if (extreme !== -1) {
    throw new InputError(
      `a basis needs generators of size 1e-${MAX_EXPONENT} to 1e${MAX_EXPONENT}; rescale generator ${extreme + 1}`,
    );
  }
  const rowAt = new Map(pivots.map((pivot, row) => [pivot, row]));
  const tags = vectors.length;
  const exchange = new Echelon(new RealSum());
  for (const [position, vector] of vectors.entries()) {
    const coordinates = sparseOf(entriesOf(vector).filter(([word]) => rowAt.has(word)));
    if (!exchange.insert(exchange.reduce(tagged(coordinates, tags, position)), tags)) {
      throw new InputError(
        `generator ${position + 1} depends on earlier ones to within rounding, though not exactly, so no basis can begin with both; leave it out`,
      );
    }
  }
  // Each row of `exchange` writes a replaced row of the span as generators, less rows that stay.
  const duals = [
    ...vectors.map((): [number, number][] => []),
    ...pivots.map((pivot): [number, number][] => [[pivot, 1]]),
  ];
  for (const [at, row] of exchange.rows.entries()) {
    const replaced = exchange.pivots[at] - tags;
    for (const [column, value] of entriesOf(row)) {
      if (column < tags) duals[column].push([replaced, value]);
      else duals[tags + (rowAt.get(column - tags) as number)].push([replaced, -value]);
    }
  }
  const replaced = new Set(exchange.pivots.map((column) => column - tags));
  const stays = (_: unknown, at: number): boolean => at < tags || !replaced.has(pivots[at - tags]);
  return { words, elements: [...vectors, ...rows].filter(stays), duals: duals.filter(stays).map(sparseOf) };
}
