// The variance of a loss over circuits deep enough to be a 2-design of their group (Ragone et al., arXiv:2309.09342):
// the sum over simple ideals of the state's purity in the ideal, times the observable's, over the ideal's dimension.
import type { ReportProgress } from '../feedback.js';
import { dot, largestMagnitude } from '../linalg/vectors.js';
import { commutator, type PauliSentence, type PauliTerm } from '../pauli/sentence.js';
import {
  anticommutingBits,
  isIdentity,
  letterAt,
  multiplyWords,
  type PauliWord,
  supportOf,
  symplecticVector,
  wordOfVector,
} from '../pauli/word.js';
import { formatCount } from '../text/format.js';
import { type Algebra, spanOf } from './algebra.js';
import type { ProductState } from './circuit/product-state.js';
import { BitSetMap } from './elements/bit-set-map.js';
import type { Span } from './elements/span.js';
import { ABSENT } from './elements/word-table.js';
import { dimensionOf, totalDimension } from './ideals/ideal.js';
import type { Orbit, WordAlgebra } from './ideals/orbits.js';
import { type IdealDecomposition, MAX_SPLIT_DIMENSION, splitIntoIdeals } from './ideals/roots.js';
import { quotient } from './sparse/rationals.js';

/** A part of the observable this small beside the whole is rounding. */
const NEGLIGIBLE = 1e-9;

/** The variance, or why there is none. */
export type Prediction =
  { readonly kind: 'known'; readonly variance: number } | { readonly kind: 'unknown'; readonly reason: string };

export const OUTSIDE_ALGEBRA: Prediction = { kind: 'unknown', reason: 'the Hamiltonian does not lie in the algebra' };

export const ENTANGLED_START: Prediction = {
  kind: 'unknown',
  reason: 'the initial state is entangled, and its subspace is large',
};

export function predictVariance(
  algebra: Algebra,
  state: ProductState,
  observable: PauliSentence,
  progress?: ReportProgress,
): Prediction {
  const { ofWords, generators, dimension } = algebra;
  const { axes } = state;
  if (ofWords && axes) {
    const variance = varianceFromOrbits(ofWords, state, axes, observable);
    return variance === undefined ? OUTSIDE_ALGEBRA : { kind: 'known', variance };
  }
  if (dimension > MAX_SPLIT_DIMENSION && !algebra.stop) {
    return {
      kind: 'unknown',
      reason: `it needs a basis of each ideal, which is found up to dimension ${formatCount(MAX_SPLIT_DIMENSION)}`,
    };
  }
  const span = spanOf(algebra);
  const split = algebra.split ?? (span && ofWords && splitIntoIdeals(span, undefined, progress));
  if (!span || !split) return { kind: 'unknown', reason: 'the ideals are not known' };
  const variance = varianceFromIdeals(span, split, generators, state, observable);
  return variance === undefined ? OUTSIDE_ALGEBRA : { kind: 'known', variance };
}

const sizeOf = (terms: readonly PauliTerm[]): number => largestMagnitude(terms.map(({ coefficient }) => coefficient));

/** Whether the part of an observable outside the algebra, of the given `scale`, only shifts the loss. */
function isConserved(outside: PauliSentence, scale: number, generators: readonly PauliSentence[]): boolean {
  return generators.every(
    (generator) => sizeOf(commutator(generator, outside).terms) <= NEGLIGIBLE * scale * sizeOf(generator.terms),
  );
}

/** The variance by projection on each ideal. Undefined if the observable has a part outside that is not conserved. */
function varianceFromIdeals(
  { words }: Span,
  split: IdealDecomposition,
  generators: readonly PauliSentence[],
  state: ProductState,
  { terms }: PauliSentence,
): number | undefined {
  const { qubits } = state;
  const observable = new Float64Array(words.size);
  const indices = terms.map(({ word }) => words.find(word));
  for (const [at, index] of indices.entries()) if (index !== ABSENT) observable[index] = terms[at].coefficient;
  const scale = sizeOf(terms.filter(({ word }) => !isIdentity(word)));
  const nearest = split.nearest(observable);
  const outside = [
    ...terms.filter((_, at) => indices[at] === ABSENT),
    ...[...observable].flatMap((value, index) => {
      const coefficient = value - nearest[index];
      return Math.abs(coefficient) > 1e-4 * NEGLIGIBLE * scale ? { coefficient, word: words.word(index) } : [];
    }),
  ];
  if (!isConserved({ qubits, terms: outside }, scale, generators)) return undefined;
  const purities = split.weights(observable.map((_, index) => words.productOver(index, state.factors)));
  return dot(
    split.weights(observable),
    split.ideals.map((ideal, at) => purities[at] / Number(dimensionOf(ideal))),
  );
}

/**
 * The variance for an algebra of words and a state whose qubits lie along `axes`, without listing the algebra. In each
 * orbit the purity counts the words that stabilise the state. Terms that differ by a symmetry which stabilises the
 * state act alike on it, and so are added before they are squared.
 */
function varianceFromOrbits(
  algebra: WordAlgebra,
  state: ProductState,
  axes: PauliWord,
  { terms }: PauliSentence,
): number | undefined {
  const { qubits } = state;
  const offAxis = (vector: bigint): bigint => anticommutingBits(wordOfVector(vector, qubits), axes);
  const byOrbit = new Map(algebra.orbits.map((orbit): [Orbit, PauliTerm[]] => [orbit, []]));
  for (const term of terms) {
    const place = algebra.placeOf(term.word);
    if (place === 'outside') return undefined;
    if (place !== 'conserved') byOrbit.get(place)?.push(term);
  }
  let variance = 0;
  for (const [orbit, own] of byOrbit) {
    const stabilizers = orbit.symmetries.kernel(offAxis);
    const sums = new BitSetMap<number>();
    for (const term of own) {
      const vector = symplecticVector(term.word, qubits);
      const least = stabilizers.reduce(vector);
      const symmetry = wordOfVector(vector ^ least, qubits);
      const value = supportOf(symmetry).reduce((all, q) => all * state.expectation(q, letterAt(symmetry, q)), 1);
      const sign = isIdentity(symmetry) ? 1 : 1 - multiplyWords(wordOfVector(least, qubits), symmetry).power;
      sums.set(least, (sums.get(least) ?? 0) + sign * value * term.coefficient);
    }
    const squares = sums.values().reduce((total, sum) => total + sum ** 2, 0);
    if (squares > 0) variance += squares * quotient(orbit.countKernel(offAxis), totalDimension([orbit.ideal]));
  }
  return variance;
}
