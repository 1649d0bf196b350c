import { lowestPosition32 } from '../../pauli/bits.js';
import { add, firstMember, fullSet, has, membersOf, remove } from './bitset.js';
import { ascending, type Partition } from './first-fit.js';
import type { WordGraph } from './graph.js';

/** The words that decide how many groups are needed, and the way from their groups to those of all words. */
export interface Core {
  readonly graph: WordGraph;
  /** The groups of all words, without the words outside the core. */
  restrict(groups: Partition): Partition;
  extend(groups: Partition): Partition;
}

/** The limit on the search for covers, in blocks read. */
const WORK = 1e8;

/**
 * A word covers another if all that is compatible with it is compatible with the other too, as when it has all the
 * other's letters under qubit-wise commutation. A covered word can always join its cover, so it needs no colour.
 * Setting words aside lets more be covered, so this is repeated.
 */
export function coreOf(graph: WordGraph): Core {
  const { rows, size } = graph;
  const kept = fullSet(size);
  const covered = kept.slice();
  const followers = Array.from({ length: size }, (): number[] => []);
  let work = 0;

  /** Leaves in `covered` the partners of the word that are compatible with all its other partners. */
  function findCovered(word: number): void {
    const row = rows[word];
    for (let block = 0; block < row.length; block++) covered[block] = row[block] & kept[block];
    for (let block = 0; block < row.length; block++) {
      for (let bits = row[block] & kept[block]; bits !== 0; bits &= bits - 1) {
        const partner = 32 * block + lowestPosition32(bits);
        const stays = has(covered, partner);
        for (let at = 0; at < row.length; at++) covered[at] &= rows[partner][at];
        if (stays) add(covered, partner);
        work += row.length;
        if (firstMember(covered) === -1) return;
      }
    }
  }

  const order = ascending(graph.partners);
  for (let changed = true; changed; ) {
    changed = false;
    for (const word of order) {
      if (!has(kept, word) || work > WORK) continue;
      findCovered(word);
      for (const follower of membersOf(covered)) {
        remove(kept, follower);
        followers[word].push(follower);
        changed = true;
      }
    }
  }

  const words = membersOf(kept);
  const places = new Map(words.map((word, place) => [word, place]));
  const withFollowers = (group: number[]): number[] => {
    for (let i = 0; i < group.length; i++) group.push(...followers[group[i]]);
    return group;
  };
  return {
    graph: graph.select(words),
    restrict: (groups) =>
      groups.map((group) => group.flatMap((word) => places.get(word) ?? [])).filter((group) => group.length > 0),
    extend: (groups) => groups.map((group) => withFollowers(group.map((place) => words[place]))),
  };
}
