// A clique is a set of words of which no two may share a group. No grouping has fewer groups than it has words.
import { range } from '../../linalg/vectors.js';
import { lowestPosition32 } from '../../pauli/bits.js';
import { Random } from '../../random.js';
import { add, type Bitset, firstMember, fullSet, has, membersOf, remove } from './bitset.js';
import { coreOf } from './core.js';
import { ascending } from './first-fit.js';
import { MAX_TABULATED, type WordGraph } from './graph.js';

/** The limits of one annealing run; its work is in blocks and words read. */
const WORK = 1.5e6;
const MAX_SWEEPS = 80;
/** The chance, at the start of a run, that a word takes the place of two. */
const WARMTH = 0.07;

/** Takes each word that is compatible with none taken before. It needs no table of pairs. */
export function greedyClique(graph: WordGraph, order: readonly number[] = ascending(graph.partners)): number[] {
  const sorted = graph.select(order);
  const clique: number[] = [];
  const open = fullSet(graph.size);
  for (let word = firstMember(open); word !== -1; word = firstMember(open, word)) {
    clique.push(order[word]);
    remove(open, word);
    const partners = sorted.keepCompatible(open.slice(), word, word);
    for (let block = word >>> 5; block < open.length; block++) open[block] &= ~partners[block];
  }
  return clique;
}

/**
 * Simulated annealing on cliques. A word that is compatible with no member joins, one that is compatible with a
 * single member may take its place, and ever more seldom one takes the place of two.
 */
function anneal(graph: WordGraph, start: readonly number[], random: Random): number[] {
  const { rows, size, partners } = graph;
  const clique: Bitset = new Int32Array(rows[0].length);
  /** For each word, how many members are compatible with it. */
  const conflicts = new Int32Array(size);
  let work = 0;

  function toggle(word: number, change: number): void {
    const row = rows[word];
    clique[word >>> 5] ^= 1 << word;
    for (let block = 0; block < row.length; block++) {
      for (let bits = row[block]; bits !== 0; bits &= bits - 1)
        conflicts[32 * block + lowestPosition32(bits)] += change;
    }
    work += row.length + partners[word];
  }

  function admit(word: number): void {
    for (let block = 0; conflicts[word] > 0; block++) {
      for (let bits = rows[word][block] & clique[block]; bits !== 0; bits &= bits - 1) {
        toggle(32 * block + lowestPosition32(bits), -1);
      }
    }
    toggle(word, 1);
  }

  for (const word of start) toggle(word, 1);
  for (let sweep = 0, progress = 0; progress < 1; sweep++, work += size) {
    progress = Math.max(sweep / MAX_SWEEPS, work / WORK);
    const chances = [1, 0.5, WARMTH * (1 - progress) ** 2];
    for (let word = 0; word < size && work < 2 * WORK; word++) {
      if (conflicts[word] > 2 || has(clique, word) || random.uniform() >= chances[conflicts[word]]) continue;
      admit(word);
    }
  }
  return membersOf(clique);
}

/**
 * The largest clique within the union of two. Compatibility makes a bipartite graph of them, so by König's theorem
 * it is what alternating paths reach of `a` from its unmatched words, and what they do not reach of `b`.
 */
function crossover({ rows }: WordGraph, a: readonly number[], b: readonly number[]): number[] {
  let unreached: Bitset = new Int32Array(rows[0].length);
  for (const word of b) add(unreached, word);
  const mates = new Int32Array(rows.length).fill(-1);
  const parents = mates.slice();
  const reached: number[] = [];
  for (const root of a.filter((word) => !has(unreached, word))) {
    const [tree, unseen] = [[root], unreached.slice()];
    let free = -1;
    for (let i = 0; i < tree.length && free === -1; i++) {
      for (const other of membersOf(rows[tree[i]].map((bits, block) => bits & unseen[block]))) {
        remove(unseen, other);
        parents[other] = tree[i];
        if (mates[other] === -1) free = other;
        else tree.push(mates[other]);
      }
    }
    if (free === -1) {
      // No later path can leave a tree that ends in no free word.
      reached.push(...tree);
      unreached = unseen;
    }
    while (free !== -1) {
      const parent = parents[free];
      [mates[free], mates[parent], free] = [parent, free, mates[parent]];
    }
  }
  return [...reached, ...membersOf(unreached)];
}

/** A large clique. The search ends early on finding `enough` words. */
export function incompatibleWords(graph: WordGraph, enough: number, runs = 16): number[] {
  const random = new Random(0, 'clique');
  let best = greedyClique(graph);
  for (let run = 0; run < runs && best.length < enough; run++) {
    best = crossover(graph, best, anneal(graph, best, random));
  }
  return best;
}

/** No grouping has fewer groups than this. One with `known` groups exists, so the search may end there. */
export function lowerBound(graph: WordGraph, known: number): number {
  const quick = greedyClique(graph, ascending(range(graph.size).map((word) => -graph.weightOf(word)))).length;
  if (quick === known || graph.size > MAX_TABULATED) return quick;
  return Math.max(quick, incompatibleWords(coreOf(graph).graph, known).length);
}
