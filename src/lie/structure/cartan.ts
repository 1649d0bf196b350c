import { InputError } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { Adjoint } from '../elements/brackets.js';
import { type Span, tagged } from '../elements/span.js';
import type { WordTable } from '../elements/word-table.js';
import { Echelon } from '../sparse/echelon.js';
import { RealSum } from '../sparse/sum.js';
import { entriesOf, type SparseVector } from '../sparse/vector.js';
import type { Involution } from './involutions.js';

/** The split g = k + m with [k, k] and [m, m] in k, and [k, m] in m; a is a maximal commuting subspace of m. */
export interface CartanDecomposition {
  readonly k: readonly SparseVector[];
  readonly m: readonly SparseVector[];
  readonly a: readonly SparseVector[];
}

/** Brackets of elements of size 1 that are smaller than this are zero. */
const COMMUTING = 1e-9;

export function cartanDecomposition(
  { words, rows }: Span,
  involution: Involution,
  wire: number,
  progress?: ReportProgress,
): CartanDecomposition {
  const kept = Array.from({ length: words.size }, (_, index) => involution.keeps(words.word(index), wire));
  // The echelon form of a space that splits into two sets of columns has no row in both.
  if (rows.some(({ indices }) => indices.some((index) => kept[index] !== kept[indices[0]]))) {
    throw new InputError(`the involution ${involution.name} does not map this algebra to itself; try another`);
  }
  const m = rows.filter(({ indices }) => !kept[indices[0]]);
  return { k: rows.filter(({ indices }) => kept[indices[0]]), m, a: maximalCommuting(words, m, progress) };
}

/** A maximal commuting subspace. It takes the shortest element, keeps what commutes with that, and repeats. */
function maximalCommuting(words: WordTable, space: readonly SparseVector[], progress?: ReportProgress): SparseVector[] {
  const chosen: SparseVector[] = [];
  for (let rest = [...space]; rest.length > 0; ) {
    progress?.({ stage: 'Cartan subalgebra', done: space.length - rest.length, total: space.length });
    const [shortest, ...others] = rest.sort((a, b) => a.indices.length - b.indices.length);
    chosen.push(shortest);
    rest = centralizer(new Adjoint(words, shortest), others);
  }
  return chosen;
}

/** The combinations of the elements that commute with a given one, by elimination on their tagged brackets. */
function centralizer(adjoint: Adjoint, elements: readonly SparseVector[]): SparseVector[] {
  const sum = new RealSum(COMMUTING);
  const brackets = new Echelon(sum);
  const tags = elements.length;
  return elements.flatMap((element, position) => {
    const bracket = adjoint.of(element, sum, false);
    if (bracket.indices.length === 0) return element;
    const rest = brackets.reduce(tagged(bracket, tags, position));
    if (brackets.insert(rest, tags)) return [];
    for (const [other, factor] of entriesOf(rest)) sum.add(elements[other], factor);
    const combination = sum.take();
    return sum.add(combination, 1 / largestMagnitude(combination.values)).take();
  });
}
