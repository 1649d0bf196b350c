// The dynamical Lie algebra of Hermitian generators G: the real span of the iG and of all their nested brackets.
import { InputError } from '../errors.js';
import type { PauliSentence } from '../pauli/sentence.js';
import { keyOf, type PauliWord } from '../pauli/word.js';
import { formatCount } from '../text/format.js';
import { type Closure, type ClosureLimits, type ClosureStop, closeWords } from './closure/closure.js';
import { closeExactly } from './closure/exact.js';
import { closeRounded, hasFineDetail, looksRounded } from './closure/rounded.js';
import { type Span, spanOfWords, vectorIn } from './elements/span.js';
import { WordTable } from './elements/word-table.js';
import { idealsByMatrices } from './ideals/by-matrices.js';
import { centerDimensionOf, type Ideal, totalDimension, withCenter } from './ideals/ideal.js';
import { WordAlgebra } from './ideals/orbits.js';
import { type IdealDecomposition, MAX_SPLIT_DIMENSION, splitIntoIdeals } from './ideals/roots.js';
import { integerMultiple } from './sparse/rationals.js';
import { coefficientsOf, entriesOf } from './sparse/vector.js';
import { dimensionBound } from './states/dimension-bound.js';
import { MAX_MATRIX_QUBITS } from './states/irreducibles.js';

/** The limit on generators, since their anticommutation graph is walked once for each of them. */
const MAX_GENERATORS = 200_000;

/** The limit on the work of looking for an algebra that closes only to within rounding. */
const MAX_ROUNDED_WORK = 1e9;

/** The work of an exact closure after which the generators' matrices are the quicker way. */
const QUICK_WORK = 4e7;

/** A closure with a smaller limit on its work ends too soon to repay the search for a bound on its dimension. */
const MIN_BOUNDED_WORK = 1e9;

/** Coefficients in ratios of whole numbers up to this hide nothing in floating point's rounding. */
const MAX_PLAIN_COEFFICIENT = 100n;

/** What is known of a dynamical Lie algebra. */
export interface Algebra {
  readonly qubits: number;
  /**
   * How it was found: from the anticommutation graph, by exact elimination, or in floating point by closure or
   * roots.
   */
  readonly method: 'graph' | 'exact' | 'rounded' | 'roots';
  /** The generators that do not depend on earlier ones, as they were given. */
  readonly generators: readonly PauliSentence[];
  /** Its dimension, or a lower bound if the closure met a limit. */
  readonly dimension: bigint;
  readonly stop?: ClosureStop;
  readonly centerDimension?: number;
  readonly center?: readonly PauliSentence[];
  /** Its simple ideals, and its centre as copies of u(1). */
  readonly ideals?: readonly Ideal[];
  /** Its orbits of words, if words span it. */
  readonly ofWords?: WordAlgebra;
  /** Its basis, if sentences generate it and it was closed. For words see `listWords`. */
  readonly span?: Span;
  readonly split?: IdealDecomposition;
}

/**
 * The algebra of the generators: classified if they are words, and else closed within the limits. A caller that needs
 * no basis of it or of its centre allows a quicker way for a few qubits.
 */
export function algebraOf(
  given: readonly PauliSentence[],
  qubits: number,
  limits: ClosureLimits,
  needsBasis = true,
): Algebra {
  if (given.length > MAX_GENERATORS) {
    throw new InputError(
      `${formatCount(given.length)} generators are past the limit of ${formatCount(MAX_GENERATORS)}`,
    );
  }
  const generators = given.filter(({ terms }) => terms.length > 0);
  if (generators.some(({ terms }) => terms.length > 1)) {
    return needsBasis || qubits > MAX_MATRIX_QUBITS
      ? withIdeals(closedAlgebra(generators, qubits, limits), limits)
      : fewQubitAlgebra(generators, qubits, limits);
  }
  const firsts = new Map<string, PauliSentence>();
  for (const generator of generators) {
    const key = keyOf(generator.terms[0].word);
    if (!firsts.has(key)) firsts.set(key, generator);
  }
  const distinct = [...firsts.values()];
  return { qubits, method: 'graph', generators: distinct, ...classifyWords(wordsOf(distinct), qubits, limits) };
}

/** The words of an algebra that words generate: all of them, or the first `limits.dimension`. */
export function listWords({ generators, qubits }: Algebra, limits: Omit<ClosureLimits, 'work'>): WordTable {
  return closeWords(wordsOf(generators), qubits, limits);
}

/** A basis of the algebra. For words it is listed on demand, so check the dimension first. */
export function spanOf(algebra: Algebra): Span | undefined {
  return algebra.method === 'graph'
    ? spanOfWords(listWords(algebra, { dimension: Number(algebra.dimension) }))
    : algebra.span;
}

function wordsOf(generators: readonly PauliSentence[]): PauliWord[] {
  return generators.map(({ terms }) => terms[0].word);
}

type Classification = Pick<Algebra, 'dimension' | 'centerDimension' | 'center' | 'ideals' | 'ofWords'>;

function classifyWords(words: readonly PauliWord[], qubits: number, { progress }: ClosureLimits): Classification {
  const ofWords = new WordAlgebra(words, qubits, progress);
  const { center, orbits } = ofWords;
  const ideals = withCenter(
    orbits.map(({ ideal }) => ideal),
    center.length,
  );
  return {
    dimension: totalDimension(ideals),
    centerDimension: center.length,
    center: center.map((word) => ({ qubits, terms: [{ coefficient: 1, word }] })),
    ideals,
    ofWords,
  };
}

/** The exact closure, unless the coefficients look rounded and a smaller algebra closes to within their rounding. */
export function closeSentences(
  generators: readonly PauliSentence[],
  qubits: number,
  limits: ClosureLimits,
): Closure & { readonly method: 'exact' | 'rounded' } {
  const tabulate = () => {
    const words = new WordTable(qubits);
    return [words, generators.map((generator) => vectorIn(words, generator))] as const;
  };
  const [words, vectors] = tabulate();
  const roundedLimits = {
    ...limits,
    dimension: Math.min(limits.dimension, MAX_SPLIT_DIMENSION),
    work: MAX_ROUNDED_WORK,
  };
  const rounded = looksRounded(vectors) ? closeRounded(...tabulate(), roundedLimits) : undefined;
  const exact = closeExactly(words, vectors, { ...limits, dimension: rounded?.dimension ?? limits.dimension });
  const smaller =
    rounded && (exact.dimension - rounded.dimension || exact.independent.length - rounded.independent.length) > 0;
  return smaller ? { ...rounded, method: 'rounded' } : { ...exact, method: 'exact' };
}

function closedAlgebra(generators: readonly PauliSentence[], qubits: number, limits: ClosureLimits): Algebra {
  let bound: number | undefined;
  const findBound = (): number => {
    bound ??= dimensionBound(generators, qubits, limits.progress);
    return bound;
  };
  const leastDimension = limits.work >= MIN_BOUNDED_WORK && Number.isFinite(limits.work) ? findBound : undefined;
  const { independent, dimension, ...closure } = closeSentences(generators, qubits, { ...limits, leastDimension });
  return {
    ...closure,
    qubits,
    dimension: BigInt(closure.stop ? Math.max(dimension, bound ?? 0) : dimension),
    generators: independent.map((i) => generators[i]),
  };
}

function hasPlainCoefficients(generator: PauliSentence): boolean {
  const whole = [...integerMultiple(coefficientsOf(generator)).values()];
  return whole.every((value) => value * value <= MAX_PLAIN_COEFFICIENT ** 2n);
}

/** On a few qubits the matrices are smaller than a large algebra. They name it, and stand in for a long closure. */
function fewQubitAlgebra(generators: readonly PauliSentence[], qubits: number, limits: ClosureLimits): Algebra {
  const work = generators.every(hasPlainCoefficients) ? Math.min(limits.work, QUICK_WORK) : limits.work;
  const algebra = closedAlgebra(generators, qubits, { ...limits, work });
  const { stop, span, dimension, centerDimension } = algebra;
  const isQuicklySplit =
    span && (isSpannedByWords(span) || dimension <= Math.min(2 * 2 ** qubits, MAX_SPLIT_DIMENSION));
  if (stop === 'dimension' || isQuicklySplit) return withIdeals(algebra, limits);
  const ideals = idealsByMatrices(algebra.generators, qubits, limits.progress);
  if (ideals) {
    const [total, center] = [totalDimension(ideals), centerDimensionOf(ideals)];
    if (!stop && total === dimension && center === (centerDimension ?? center))
      return { ...algebra, ideals, centerDimension: center };
    if (stop && total >= dimension && total <= limits.dimension && !hasFineDetail(generators.map(coefficientsOf))) {
      return {
        qubits,
        method: 'roots',
        generators: algebra.generators,
        dimension: total,
        centerDimension: center,
        ideals,
      };
    }
  }
  return withIdeals(span || work === limits.work ? algebra : closedAlgebra(generators, qubits, limits), limits);
}

const isSpannedByWords = ({ rows }: Span): boolean => rows.every(({ indices }) => indices.length === 1);

/** A closed algebra with its ideals and centre, where they can be found from its basis. */
function withIdeals(algebra: Algebra, limits: ClosureLimits): Algebra {
  const { span, qubits, dimension } = algebra;
  if (span && isSpannedByWords(span)) {
    const words = span.pivots.map((pivot) => span.words.word(pivot));
    return { ...algebra, ...classifyWords(words, qubits, limits) };
  }
  const split =
    span && dimension <= MAX_SPLIT_DIMENSION && splitIntoIdeals(span, algebra.centerDimension, limits.progress);
  if (!split) return algebra;
  const center = split.center.map((element) => ({
    qubits,
    terms: entriesOf(element).map(([index, coefficient]) => ({ coefficient, word: span.words.word(index) })),
  }));
  return { ...algebra, split, center, centerDimension: center.length, ideals: withCenter(split.ideals, center.length) };
}
