import { lowestPosition32 } from '../../pauli/bits.js';
import { type Bitset, fullSet, has, remove } from './bitset.js';
import { ascending, type Partition } from './first-fit.js';
import type { WordGraph } from './graph.js';

/** Brélaz (1979): next comes the word that the most groups refuse, and among those the one with the most conflicts. */
export function dsatur(graph: WordGraph): Partition {
  const { rows, size } = graph;
  const groups: Partition = [];
  const admitted: Bitset[] = [];
  const left = fullSet(size);
  const waiting = ascending(graph.partners);
  /** How many groups admit each word: the fewer, the more saturated. */
  const choices = new Int32Array(size);

  const count = (block: number, words: number, change: number): void => {
    for (let bits = words & left[block]; bits !== 0; bits &= bits - 1)
      choices[32 * block + lowestPosition32(bits)] += change;
  };

  while (waiting.length > 0) {
    let best = 0;
    for (let i = 1; i < waiting.length && choices[waiting[best]] > 0; i++) {
      if (choices[waiting[i]] < choices[waiting[best]]) best = i;
    }
    const [word] = waiting.splice(best, 1);
    const row = rows[word];
    remove(left, word);
    if (choices[word] === 0) {
      groups.push([word]);
      admitted.push(row.slice());
      for (let block = 0; block < row.length; block++) count(block, row[block], 1);
    } else {
      const group = admitted.findIndex((set) => has(set, word));
      const set = admitted[group];
      groups[group].push(word);
      for (let block = 0; block < row.length; block++) {
        count(block, set[block] & ~row[block], -1);
        set[block] &= row[block];
      }
    }
  }
  return groups;
}
