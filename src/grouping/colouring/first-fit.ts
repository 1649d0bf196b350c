import { largestMagnitude, range } from '../../linalg/vectors.js';
import { firstMember, fullSet, remove } from './bitset.js';
import type { WordGraph } from './graph.js';

/** Groups of words, by their indices. */
export type Partition = number[][];

/**
 * Takes the words in order and puts each into the first group that admits it. Filling one group at a time gives
 * the same groups, and needs only the set of words that the open group still admits.
 */
export function firstFit(graph: WordGraph): Partition {
  const groups: Partition = [];
  const left = fullSet(graph.size);
  const admitted = left.slice();
  for (let first = firstMember(left); first !== -1; first = firstMember(left, first)) {
    const group: number[] = [];
    admitted.set(left);
    for (let word = first; word !== -1; word = firstMember(admitted, word)) {
      group.push(word);
      remove(left, word);
      graph.keepCompatible(admitted, word, word);
    }
    groups.push(group);
  }
  return groups;
}

/** The indices of `keys` from the smallest key up. Ties keep their order. */
export function ascending(keys: ArrayLike<number>): number[] {
  return range(keys.length).sort((a, b) => keys[a] - keys[b]);
}

function firstFitBy(graph: WordGraph, keys: ArrayLike<number>): Partition {
  const order = ascending(keys);
  return firstFit(graph.select(order)).map((group) => group.map((place) => order[place]));
}

/** Welsh and Powell (1967): the words with the most conflicts go first. */
export function largestFirst(graph: WordGraph): Partition {
  return firstFitBy(graph, graph.partners);
}

/** Crawford et al., Quantum 5, 385 (2021): the words with the largest coefficients go first. */
export function sortedInsertion(graph: WordGraph, coefficients: Float64Array): Partition {
  // Sizes that differ only by rounding count as equal, so that the last digits do not decide the groups.
  const largest = largestMagnitude(coefficients) || 1;
  const keys = coefficients.map((coefficient) => -Math.fround(Math.abs(coefficient) / largest));
  return firstFitBy(graph, keys);
}
