import { type Bitset, fullSet, has, intersect } from './bitset.js';
import type { Partition } from './first-fit.js';
import type { WordGraph } from './graph.js';

/** Groups that a local search changes one word at a time, and can put back. A group may be empty. */
export class Arrangement {
  /** Each word's group, or -1 for a word that is in none. */
  readonly groupOf: Int32Array;
  readonly members: number[][] = [];
  /** For each group, the sum of its words' weights. */
  readonly loads: number[] = [];
  /** The sum of the roots of the loads. */
  cost = 0;
  /** Blocks and words read so far. */
  work = 0;
  private readonly rows: readonly Bitset[];
  private readonly all: Bitset;
  private readonly admitted: Bitset[] = [];
  private readonly stale: boolean[] = [];
  private journal: number[] = [];

  constructor(
    graph: WordGraph,
    private readonly weights: Float64Array,
    groups: Partition,
  ) {
    this.rows = graph.rows;
    this.all = fullSet(graph.size);
    this.groupOf = new Int32Array(graph.size).fill(-1);
    for (const group of groups) {
      const index = this.open();
      for (const word of group) this.place(word, index);
    }
  }

  get partition(): Partition {
    return this.members.filter((group) => group.length > 0).map((group) => [...group]);
  }

  /** The words outside the group that are compatible with all of it. */
  admits(group: number): Bitset {
    const set = this.admitted[group];
    if (this.stale[group]) {
      set.set(this.all);
      for (const word of this.members[group]) intersect(set, this.rows[word]);
      this.stale[group] = false;
      this.work += this.members[group].length * set.length;
    }
    return set;
  }

  /** The heaviest group that admits the word and has a load above `floor`, or -1. */
  heaviestFor(word: number, floor: number): number {
    const { loads } = this;
    let best = -1;
    for (let group = 0, most = floor; group < loads.length; group++) {
      if (loads[group] > most && has(this.admits(group), word)) {
        best = group;
        most = loads[group];
      }
    }
    this.work += loads.length;
    return best;
  }

  emptyGroup(): number {
    const empty = this.members.findIndex((group) => group.length === 0);
    return empty === -1 ? this.open() : empty;
  }

  /** Moves a word to a group, or with -1 out of all. */
  move(word: number, group: number): void {
    this.journal.push(word, this.groupOf[word]);
    this.place(word, group);
  }

  /** Makes the moves so far final. */
  commit(): void {
    this.journal = [];
  }

  /** Takes back the moves since the last commit. */
  revert(): void {
    const { journal } = this;
    for (let at = journal.length - 2; at >= 0; at -= 2) this.place(journal[at], journal[at + 1]);
    this.commit();
  }

  private open(): number {
    this.admitted.push(this.all.slice());
    this.stale.push(false);
    this.loads.push(0);
    return this.members.push([]) - 1;
  }

  private place(word: number, group: number): void {
    const from = this.groupOf[word];
    this.groupOf[word] = group;
    if (from !== -1) {
      const members = this.members[from];
      members[members.indexOf(word)] = members[members.length - 1];
      members.pop();
      this.stale[from] = true;
      this.weigh(from);
    }
    if (group !== -1) {
      this.members[group].push(word);
      if (!this.stale[group]) intersect(this.admitted[group], this.rows[word]);
      this.work += this.all.length;
      this.weigh(group);
    }
  }

  /** Weights span many orders of magnitude, so a load is summed afresh and never found by subtraction. */
  private weigh(group: number): void {
    const members = this.members[group];
    let load = 0;
    for (let i = 0; i < members.length; i++) load += this.weights[members[i]];
    this.cost += Math.sqrt(load) - Math.sqrt(this.loads[group]);
    this.loads[group] = load;
    this.work += members.length;
  }
}
