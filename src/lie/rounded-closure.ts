// Coefficients such as a cosine and a sine obey relations that their 16 digits break. Exact arithmetic then finds the
// algebra of generic coefficients, while the one that was meant closes to within rounding.
import { largestMagnitude } from '../linalg/vectors.js';
import { type Closure, type ClosureLimits, Sweep } from './closure.js';
import { Echelon } from './echelon.js';
import { decimalOf } from './rationals.js';
import { Adjoint } from './span.js';
import { RealSum, type SparseVector } from './sparse.js';
import type { WordTable } from './word-table.js';

/** What is left of a bracket, with generators and rows of size 1: rounding, and surely not rounding. */
export const ROUNDING = 1e-11;
const DISTINCT = 1e-5;

/** A smaller rest would magnify rounding, so it waits in case a better one gives the same direction. */
const COMFORTABLE = 0.05;

/** Beyond this ratio between the terms of a generator, a true rest could be taken for rounding. */
const WIDEST_RATIO = 1e8;

const ROUNDED_DIGITS = 10n ** 13n;

/** Whether some ratio of coefficients looks rounded, and all are moderate. */
export function looksRounded(generators: readonly SparseVector[]): boolean {
  const mixed = generators.map(({ values }) => [...new Set(values.map(Math.abs))]).filter((sizes) => sizes.length > 1);
  return (
    mixed.some((sizes) => sizes.some((size) => decimalOf(size).digits >= ROUNDED_DIGITS)) &&
    mixed.every((sizes) => largestMagnitude(sizes) < WIDEST_RATIO * sizes.reduce((a, b) => Math.min(a, b)))
  );
}

/** Undefined unless every bracket was either clearly new or clearly rounding. */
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
  const sweep = new Sweep(words, adjoints, echelon, limits);
  let waiting: SparseVector[] = [];
  for (;;) {
    const stop = sweep.run((rest) => {
      if (sizeOf(rest) >= COMFORTABLE) echelon.insert(rest);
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
