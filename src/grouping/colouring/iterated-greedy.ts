import { lowestPosition32 } from '../../pauli/bits.js';
import type { Random } from '../../random.js';
import { fullSet, has, remove } from './bitset.js';
import type { Partition } from './first-fit.js';
import type { WordGraph } from './graph.js';
import { workFactor } from './work.js';

/** The usual work of a search, in blocks and words read. */
const WORK = 6e7;
const ROUNDS_PER_WORD = 8;

/** Groups laid end to end, so that thousands of rounds allocate next to nothing. */
class Colouring {
  groups = 0;
  work = 0;
  private readonly words: Int32Array;
  private readonly starts: Int32Array;
  private readonly order: Int32Array;
  private readonly ranks: Int32Array;
  private readonly candidates: Int32Array;

  constructor(
    private readonly graph: WordGraph,
    start: Partition,
  ) {
    this.words = Int32Array.from(start.flat());
    [this.starts, this.order, this.ranks, this.candidates] = [0, 1, 2, 3].map(() => new Int32Array(graph.size + 1));
    for (const { length } of start) this.starts[this.groups + 1] = this.starts[this.groups++] + length;
  }

  get partition(): Partition {
    return Array.from({ length: this.groups }, (_, i) => [...this.words.subarray(this.starts[i], this.starts[i + 1])]);
  }

  /** First fit, taking the present groups in this order, each from its last word to its first. */
  refit(groupOrder: Int32Array): void {
    const { words, starts, order, ranks, candidates } = this;
    const { rows, size } = this.graph;
    for (let i = 0, rank = 0; i < groupOrder.length; i++) {
      for (let at = starts[groupOrder[i] + 1] - 1; at >= starts[groupOrder[i]]; at--) {
        order[rank] = words[at];
        ranks[words[at]] = rank++;
      }
    }

    const left = fullSet(size);
    let [groups, placed, work] = [0, 0, 8 * size];
    for (let first = 0; first < size; first++) {
      if (!has(left, order[first])) continue;
      const row = rows[order[first]];
      let count = 0;
      for (let block = 0; block < row.length; block++) {
        for (let bits = row[block] & left[block]; bits !== 0; bits &= bits - 1) {
          candidates[count++] = 32 * block + lowestPosition32(bits);
        }
      }
      work += row.length;
      for (let next = first; next < size; ) {
        const word = order[next];
        words[placed++] = word;
        remove(left, word);
        work += 2 * count;
        next = size;
        let kept = 0;
        for (let i = 0; i < count; i++) {
          if (!has(rows[word], candidates[i])) continue;
          next = Math.min(next, ranks[candidates[i]]);
          candidates[kept++] = candidates[i];
        }
        count = kept;
      }
      starts[++groups] = placed;
    }
    this.groups = groups;
    this.work += work;
  }
}

/**
 * Culberson (1992): first fit never needs more groups when it takes the words group by group, in any order of groups.
 */
export function iteratedGreedy(graph: WordGraph, start: Partition, enough: number, random: Random): Partition {
  const colouring = new Colouring(graph, start);
  const backwards = new Int32Array(start.length).map((_, i) => start.length - 1 - i);
  const [rounds, work] = [ROUNDS_PER_WORD * graph.size, WORK * workFactor(start)];
  for (let round = 0; round < rounds && colouring.work < work && colouring.groups > enough; round++) {
    const order = backwards.slice(-colouring.groups);
    colouring.refit(round % 3 === 0 ? random.shuffle(order) : order);
  }
  return colouring.partition;
}
