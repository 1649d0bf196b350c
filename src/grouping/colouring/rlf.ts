import { range } from '../../linalg/vectors.js';
import { countCommon, countDown, fullSet, has, remove } from './bitset.js';
import type { Partition } from './first-fit.js';
import type { WordGraph } from './graph.js';

/**
 * Recursive largest first (Leighton, 1979). A group begins with the word that has the most conflicts left. It then
 * takes the candidate that conflicts with the most words already shut out, and among those the one that shuts out
 * the fewest others.
 */
export function recursiveLargestFirst(graph: WordGraph): Partition {
  const { rows, size } = graph;
  const groups: Partition = [];
  const left = fullSet(size);
  const partnersLeft = graph.partners.slice();
  /** For a candidate, its partners among the other candidates. */
  const partnersOpen = new Int32Array(size);
  const open = left.slice();

  for (let waiting = range(size); waiting.length > 0; waiting = waiting.filter((word) => has(left, word))) {
    const group: number[] = [];
    open.set(left);
    partnersOpen.set(partnersLeft);
    let word = waiting.reduce((best, other) => (partnersLeft[other] < partnersLeft[best] ? other : best));
    for (let candidates = waiting; word !== -1; word = bestCandidate(candidates, partnersLeft, partnersOpen)) {
      const row = rows[word];
      group.push(word);
      remove(left, word);
      countDown(partnersLeft, row, left);

      const [kept, dropped]: number[][] = [[], []];
      for (const other of candidates) (has(row, other) ? kept : dropped).push(other);
      for (let block = 0; block < open.length; block++) open[block] &= row[block];
      // Count afresh or by difference, whichever reads less.
      if (kept.length < 8 * dropped.length)
        for (const other of kept) partnersOpen[other] = countCommon(rows[other], open);
      else for (const other of dropped) countDown(partnersOpen, rows[other], open);
      candidates = kept;
    }
    groups.push(group);
  }
  return groups;
}

function bestCandidate(candidates: readonly number[], partnersLeft: Int32Array, partnersOpen: Int32Array): number {
  let best = -1;
  let fewest = Number.POSITIVE_INFINITY;
  for (const word of candidates) {
    const partnersShutOut = partnersLeft[word] - partnersOpen[word];
    if (partnersShutOut < fewest || (partnersShutOut === fewest && partnersOpen[word] > partnersOpen[best])) {
      best = word;
      fewest = partnersShutOut;
    }
  }
  return best;
}
