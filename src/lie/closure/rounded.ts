// Coefficients such as a cosine and a sine obey relations that their 16 digits break. Exact arithmetic then finds the
// algebra of generic coefficients, while the one that was meant closes to within rounding.
import { largestMagnitude } from '../../linalg/vectors.js';
import { Adjoint } from '../elements/brackets.js';
import type { WordTable } from '../elements/word-table.js';
import { Echelon } from '../sparse/echelon.js';
import { decimalOf } from '../sparse/rationals.js';
import { RealSum } from '../sparse/sum.js';
import type { SparseVector } from '../sparse/vector.js';
import { BracketQueue, type Closure, type ClosureLimits } from './closure.js';

/** The size below which the rest of a bracket is rounding, for generators and rows of size 1. */
export const ROUNDING = 1e-11;
/** The size above which it is surely not rounding. */
const DISTINCT = 1e-5;

/** The size of a rest that is added at once. A smaller one would magnify rounding, so it waits for a better one. */
const WELL_CONDITIONED = 0.05;

/** The largest ratio between the terms of a generator. Beyond it, a true rest could be taken for rounding. */
const MAX_RATIO = 1e8;

const ROUNDED_DIGITS = 10n ** 13n;

/** Whether some ratio of coefficients looks rounded, and all are moderate. */
export function looksRounded(generators: readonly SparseVector[]): boolean {
  const mixed = generators.map(({ values }) => [...new Set(values.map(Math.abs))]).filter((sizes) => sizes.length > 1);
  return (
    mixed.some((sizes) => sizes.some((size) => decimalOf(size).digits >= ROUNDED_DIGITS)) &&
    mixed.every((sizes) => largestMagnitude(sizes) < MAX_RATIO * sizes.reduce((a, b) => Math.min(a, b)))
  );
}

/** The shares of a generator's size between which a difference is more than rounding, and yet may be taken for it. */
const FINE_DETAIL = { least: 1e-14, largest: 1e-6 };

/** Whether a generator has a coefficient so near to zero, or to another, that floating point may miss the difference. */
export function hasFineDetail(generators: readonly SparseVector[]): boolean {
  return generators.some(({ values }) => {
    const size = largestMagnitude(values);
    const shares = Float64Array.from(values, (value) => Math.abs(value) / size).sort();
    const gaps = shares.subarray(1).map((share, at) => share - shares[at]);
    return shares[0] < FINE_DETAIL.largest || gaps.some((gap) => gap > FINE_DETAIL.least && gap < FINE_DETAIL.largest);
  });
}

/** The closure in floating point. Undefined unless every bracket was either clearly new or clearly rounding. */
export function closeRounded(
  words: WordTable,
  given: readonly SparseVector[],
  limits: ClosureLimits,
): Closure | undefined {
  const sum = new RealSum(ROUNDING / 100);
  const echelon = new Echelon(sum);
  const sizeOf = ({ values }: SparseVector): number => largestMagnitude(values);
  const generators = given.map((vector) => sum.add(vector, 1 / sizeOf(vector)).take());
  const independent: number[] = [];
  for (const [position, generator] of generators.entries()) {
    const rest = echelon.reduce(generator);
    if (sizeOf(rest) < ROUNDING) continue;
    if (sizeOf(rest) < DISTINCT) return undefined;
    echelon.insert(rest);
    independent.push(position);
  }

  const adjoints = independent.map((position) => new Adjoint(words, generators[position]));
  const queue = new BracketQueue(words, adjoints, echelon, limits);
  let waiting: SparseVector[] = [];
  for (;;) {
    const stop = queue.run((rest) => {
      if (sizeOf(rest) >= WELL_CONDITIONED) echelon.insert(rest);
      else if (sizeOf(rest) >= ROUNDING) waiting.push(rest);
    });
    if (stop) return undefined;
    waiting = waiting.map((rest) => echelon.reduce(rest)).filter((rest) => sizeOf(rest) >= ROUNDING);
    if (waiting.length === 0) break;
    const largest = waiting.reduce((best, rest) => (sizeOf(rest) > sizeOf(best) ? rest : best));
    if (sizeOf(largest) < DISTINCT) return undefined;
    echelon.insert(largest);
  }
  const tidy = new RealSum(ROUNDING);
  const rows = echelon.rows.map((row) => tidy.add(row, 1).take());
  return { dimension: rows.length, independent, span: { words, rows, pivots: echelon.pivots } };
}
