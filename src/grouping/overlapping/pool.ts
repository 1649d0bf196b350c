// A pool of groups over which coefficients are split, and the moves that change it.

import { groupBy } from '../../linalg/combinatorics.js';
import { largestMagnitude, range, totalOf } from '../../linalg/vectors.js';
import { keyOfBits } from '../../pauli/bits.js';
import type { PauliTerm } from '../../pauli/sentence.js';
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import { type Partition, sortedInsertion } from '../colouring/first-fit.js';
import type { WordGraph } from '../colouring/graph.js';
import { RIDGE } from '../proxy/proxies.js';
import type { SparseState } from '../proxy/sparse-state.js';
import { grown, type WordStatistics, widened } from './candidates.js';
import { PoolGroup, Splitting } from './splitting.js';

/** Rounds of splitting after each change of the pool. */
const ROUNDS = 3;
/** A generation grows a group for every so many words, within these bounds and within its work. */
const GROWTH = { wordsPerGroup: 10, minGroups: 40, maxGroups: 300, maxWork: 3e8 };
/** The spread of the logarithm of the random factors that make one insertion or growth differ from the next. */
const NOISE = 0.7;
/** A new group lowers the slopes of its words by this factor, so that the next ones seek out other words. */
const DAMPING = 0.97;
/** A group with less of the shots than this does not pay for its circuit. */
const MIN_SHARE = 5e-4;
/** The part by which the cost may rise, for the sake of fewer circuits. */
const TRIM_ALLOWANCE = 0.005;
/** The pool takes no more groups once their matrices hold this many entries. */
const MAX_ENTRIES = 1e7;
const MAX_BLOCK_WORDS = 256;

export interface PoolProblem {
  /** None has the coefficient zero. */
  readonly terms: readonly PauliTerm[];
  readonly graph: WordGraph;
  readonly proxy?: SparseState;
  readonly random: Random;
  readonly signal?: AbortSignal;
}

/** A pool's groups with their shares, and its cost in the proxy. */
export interface PoolSnapshot {
  readonly shares: ReadonlyMap<PoolGroup, number>;
  readonly cost: number;
}

export class Pool {
  private readonly splitting: Splitting;
  /** Coefficients are divided by the largest, so that no square overflows. */
  private readonly scale: number;
  private readonly coefficients: Float64Array;
  private readonly statistics: WordStatistics;

  constructor(private readonly problem: PoolProblem) {
    const { terms, graph, proxy } = problem;
    const coefficients = Float64Array.from(terms, ({ coefficient }) => coefficient);
    this.scale = largestMagnitude(coefficients);
    this.coefficients = coefficients.map((coefficient) => coefficient / this.scale);
    const inProxy = proxy?.covariance(terms.map(({ word }) => word));
    const covariance = inProxy && ((p: number, q: number) => inProxy(p, q) + (p === q ? RIDGE : 0));
    this.statistics = { graph, covariance, variances: coefficients.map((_, word) => covariance?.(word, word) ?? 1) };
    this.splitting = new Splitting(this.coefficients, proxy ? blocksOf(terms) : terms.map((_, word) => [word]));
  }

  get snapshot(): PoolSnapshot {
    const { groups, cost } = this.splitting;
    return { shares: new Map(withShares(groups)), cost };
  }

  /**
   * The widened groups of a sorted insertion, or of the given partition. Even turns sort by the coefficients and odd
   * ones by the terms' deviations, and all but the first two add noise.
   */
  async insertion(turn: number, partition?: Partition): Promise<PoolGroup[]> {
    const { graph, random } = this.problem;
    const sizes = this.coefficients.map(
      (coefficient, word) =>
        Math.abs(coefficient) *
        (turn % 2 === 0 ? 1 : Math.sqrt(this.statistics.variances[word])) *
        (turn < 2 ? 1 : Math.exp(NOISE * random.normal())),
    );
    const groups = (partition ?? sortedInsertion(graph, sizes)).map((group) => widened(graph, group, sizes));
    return this.groupsOf(groups, 1 / groups.length);
  }

  /** Makes these groups the pool, each once, and lets their shares settle from the ones given. */
  async fill(shares: Iterable<readonly [PoolGroup, number]>, rounds = 3 * ROUNDS): Promise<void> {
    const distinct = new Map([...shares].map((entry) => [entry[0].words.join(), entry]));
    const total = totalOf([...distinct.values()].map(([, share]) => share));
    for (const [group, share] of distinct.values()) group.share = share / total;
    this.splitting.groups = [...distinct.values()].map(([group]) => group);
    await this.optimise(rounds);
  }

  /** Drops the groups that have lost their shots, and grows better ones if there is room. False if it finds none. */
  async renew(): Promise<boolean> {
    const { splitting, statistics } = this;
    const { graph, random } = this.problem;
    this.drop(({ share }) => share < MIN_SHARE / 5);
    if (isFull(splitting.groups)) {
      await this.optimise(ROUNDS);
      return true;
    }
    const noise = statistics.variances.map(() => Math.exp(NOISE * random.normal()));
    const slopes = splitting.slopes.slice();
    const wanted = Math.min(GROWTH.maxGroups, Math.max(GROWTH.minGroups, graph.size / GROWTH.wordsPerGroup));
    const found: number[][] = [];
    for (let [attempt, work] = [0, 0]; attempt < wanted && work < GROWTH.maxWork; attempt++) {
      // Shifting one list of random factors is much quicker than drawing another.
      const shift = random.integer(graph.size);
      const group = grown(statistics, random.integer(graph.size), slopes, (word) => noise[(word + shift) % graph.size]);
      work += group.work;
      if (group.gain > (1 + 1e-6) * splitting.cost) {
        found.push(group.words);
        for (const word of group.words) slopes[word] *= DAMPING;
      }
      await yieldToEventLoop(this.problem.signal);
    }
    const added = await this.groupsOf(found, 0.5 / splitting.groups.length);
    await this.fill(withShares([...added, ...splitting.groups]), ROUNDS);
    return added.length > 0;
  }

  /** Drops the groups that do not pay for their circuits. */
  async trim(): Promise<void> {
    await this.optimise(2 * ROUNDS);
    this.drop(({ share }) => share < MIN_SHARE);
    await this.optimise(2 * ROUNDS);
    let best = this.snapshot;
    const allowed = (1 + TRIM_ALLOWANCE) * best.cost;
    while (await this.dropTenth(1)) {
      if (this.splitting.cost > allowed) return this.fill(best.shares, ROUNDS);
      best = this.snapshot;
    }
  }

  /**
   * Drops groups down to `maxGroups`. Unless `kept` holds every word, it may be left with more, each of which holds
   * some word alone.
   */
  async shrink(maxGroups: number, kept: readonly PoolGroup[] = []): Promise<void> {
    const spared = new Set(kept);
    while (await this.dropTenth(maxGroups, spared));
  }

  /** The split terms, the group with the most shots first. */
  terms(): PauliTerm[][] {
    const { splitting, scale, problem } = this;
    splitting.groups.sort((a, b) => b.share - a.share);
    const termsOf = (part: readonly number[], g: number): PauliTerm[] =>
      splitting.groups[g].words
        .map((word, place) => ({ coefficient: scale * part[place], word: problem.terms[word].word }))
        .filter(({ coefficient }) => coefficient !== 0);
    return splitting
      .parts()
      .map(termsOf)
      .filter(({ length }) => length > 0);
  }

  private async groupsOf(groups: readonly number[][], share: number): Promise<PoolGroup[]> {
    const made: PoolGroup[] = [];
    for (const words of groups) {
      made.push(new PoolGroup(words, share, this.statistics.covariance));
      await yieldToEventLoop(this.problem.signal);
    }
    return made;
  }

  /** Drops unwanted groups from the smallest share up, but never the last that holds a word. Says if it dropped any. */
  private drop(isUnwanted: (group: PoolGroup, left: number) => boolean): boolean {
    const before = this.splitting.groups;
    const groups = new Set(before);
    const holders = new Int32Array(this.coefficients.length);
    for (const { words } of groups) for (const word of words) holders[word]++;
    for (const group of [...groups].sort((a, b) => a.share - b.share)) {
      if (!isUnwanted(group, groups.size) || group.words.some((word) => holders[word] === 1)) continue;
      groups.delete(group);
      for (const word of group.words) holders[word]--;
    }
    this.splitting.groups = [...groups];
    return groups.size < before.length;
  }

  /** Drops up to a tenth of the groups, and no more, since the shares of the rest then change. Says if it dropped any. */
  private async dropTenth(fewest: number, spared?: ReadonlySet<PoolGroup>): Promise<boolean> {
    const target = Math.max(fewest, Math.floor(0.9 * this.splitting.groups.length));
    const hasShrunk = this.drop((group, left) => left > target && !spared?.has(group));
    await this.optimise(ROUNDS);
    return hasShrunk;
  }

  private async optimise(rounds: number): Promise<void> {
    for (let round = 0; round < rounds; round++) {
      this.splitting.round();
      await yieldToEventLoop(this.problem.signal);
    }
  }
}

export const withShares = (groups: readonly PoolGroup[]): [PoolGroup, number][] =>
  groups.map((group) => [group, group.share]);

/** Whether the groups' matrices leave no room for more. */
export const isFull = (groups: readonly PoolGroup[]): boolean =>
  totalOf(groups.map(({ words, inverse }) => (inverse ?? words).length)) > MAX_ENTRIES;

/** The words by the qubits that they flip. Near a basis state, only words of one such block are strongly correlated. */
function blocksOf(terms: readonly PauliTerm[]): number[][] {
  return [...groupBy(terms.keys(), (word) => keyOfBits(terms[word].word.x)).values()].flatMap((words) =>
    range(Math.ceil(words.length / MAX_BLOCK_WORDS)).map((k) =>
      words.slice(k * MAX_BLOCK_WORDS, (k + 1) * MAX_BLOCK_WORDS),
    ),
  );
}
