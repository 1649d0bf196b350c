// The groups that are offered to a pool. Their words come ascending.
import { dot } from '../../linalg/vectors.js';
import { fullSet, has, intersect, membersOf } from '../colouring/bitset.js';
import type { WordGraph } from '../colouring/graph.js';
import type { Covariance } from '../proxy/sparse-state.js';
import { MAX_CORRELATED_WORDS } from './splitting.js';

/** The group with every further word that fits it, taken from the largest size down. */
export function widened({ rows, size }: WordGraph, group: readonly number[], sizes: Float64Array): number[] {
  const admitted = fullSet(size);
  for (const word of group) intersect(admitted, rows[word]);
  const words = [...group];
  for (const word of membersOf(admitted).sort((a, b) => sizes[b] - sizes[a])) {
    if (!has(admitted, word)) continue;
    words.push(word);
    intersect(admitted, rows[word]);
  }
  return words.sort((a, b) => a - b);
}

/** The words from which groups are grown, with the matrix C of their covariances. */
export interface WordStatistics {
  readonly graph: WordGraph;
  readonly variances: Float64Array;
  /** Absent for uncorrelated words. */
  readonly covariance?: Covariance;
}

export interface GrownGroup {
  readonly words: number[];
  /** y^T C^-1 y, for the slopes y. The group would lower any cost that is below this. */
  readonly gain: number;
  /** About the number of multiplications that it took. */
  readonly work: number;
}

/**
 * Grows a group from one word by forward selection: it takes next the word that adds most to the gain, times that
 * word's `bias`. This is a pivoted Cholesky factorisation of C, which carries the slopes along.
 */
export function grown(
  { graph, variances, covariance }: WordStatistics,
  first: number,
  slopes: Float64Array,
  bias: (word: number) => number,
): GrownGroup {
  // A candidate's slope and variance are what the chosen words leave unexplained, and `row` is its row of the factor.
  const candidateOf = (word: number) => ({
    word,
    slope: slopes[word],
    variance: variances[word],
    bias: bias(word),
    row: [] as number[],
  });
  const meritOf = (each: ReturnType<typeof candidateOf>): number => (each.bias * each.slope ** 2) / each.variance;
  let candidates = membersOf(graph.rows[first]).map(candidateOf);
  const words: number[] = [];
  let [gain, work] = [0, 0];
  for (let chosen = candidateOf(first); ; chosen = candidates.reduce((a, b) => (meritOf(b) > meritOf(a) ? b : a))) {
    words.push(chosen.word);
    gain += chosen.slope ** 2 / chosen.variance;
    const fits = graph.rows[chosen.word];
    candidates = candidates.filter(({ word }) => has(fits, word));
    if (candidates.length === 0 || words.length === MAX_CORRELATED_WORDS) break;
    work += candidates.length * (20 + chosen.row.length);
    if (!covariance) continue;
    const pivot = Math.sqrt(chosen.variance);
    for (const each of candidates) {
      const entry = (covariance(chosen.word, each.word) - dot(chosen.row, each.row)) / pivot;
      each.row.push(entry);
      each.variance -= entry ** 2;
      each.slope -= (entry * chosen.slope) / pivot;
    }
  }
  return { words: words.sort((a, b) => a - b), gain, work };
}
