// Chooses the groups over which coefficients are split, by column generation: sorted insertions give a first pool, and
// the slopes of its cost then show which new groups would lower it. Work is counted and not timed, so the input and the
// seed decide the answer.
import type { ReportProgress } from '../../feedback.js';
import { groupBy } from '../../linalg/combinatorics.js';
import { largestMagnitude, range, totalOf } from '../../linalg/vectors.js';
import type { PauliTerm } from '../../pauli/sentence.js';
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import { fewestGroups } from '../fewest-groups.js';
import { type Partition, sortedInsertion } from '../first-fit.js';
import type { WordGraph } from '../graph.js';
import { RIDGE } from '../proxy/proxies.js';
import type { SparseState } from '../proxy/sparse-state.js';
import { grown, type WordStatistics, widened } from './candidates.js';
import { PoolGroup, Splitting } from './splitting.js';

const INSERTIONS = 4;
const GENERATIONS = 12;
/** Rounds of splitting after each change of the pool. */
const ROUNDS = 3;
/** A generation grows a group for every so many words, within these bounds and within its work. */
const GROWTH = { wordsPerGroup: 10, fewest: 40, most: 300, work: 3e8 };
/** The spread of the logarithm of the random factors that make one insertion or growth differ from the next. */
const NOISE = 0.7;
/** A new group lowers the slopes of its words by this factor, so that the next ones seek out other words. */
const DAMPING = 0.97;
/** A group with less of the shots than this does not pay for its circuit. */
const MIN_SHARE = 5e-4;
/** The pool takes no more groups once their matrices hold this many entries. */
const MAX_ENTRIES = 1e7;
const MAX_BLOCK_WORDS = 256;

export interface PoolProblem {
  /** None has the coefficient zero. */
  readonly terms: readonly PauliTerm[];
  readonly graph: WordGraph;
  readonly proxy?: SparseState;
  readonly maxGroups?: number;
  readonly random: Random;
  readonly progress?: ReportProgress;
}

/**
 * Groups of terms that add up to the given ones, the group with the most shots first. If `maxGroups` cannot hold all
 * the words, these are the fewest groups found that do.
 */
export async function overlappingGroups(problem: PoolProblem): Promise<PauliTerm[][]> {
  const { terms, graph, random, maxGroups = Number.POSITIVE_INFINITY, progress } = problem;
  if (terms.length === 0) return [];
  const report = (done: number): void => progress?.({ stage: 'Planning', done, total: GENERATIONS + 2 });
  report(0);
  const coefficients = Float64Array.from(terms, ({ coefficient }) => coefficient);
  let cover = sortedInsertion(graph, coefficients);
  if (cover.length > maxGroups) cover = fewestGroups(graph, coefficients, random);
  if (cover.length > maxGroups) return cover.map((group) => group.map((word) => terms[word]));

  const pool = new Pool(problem, coefficients);
  await pool.fill(cover);
  for (const generation of range(GENERATIONS)) {
    report(1 + generation);
    await pool.renew();
  }
  report(GENERATIONS + 1);
  await pool.trim(maxGroups);
  report(GENERATIONS + 2);
  return pool.terms();
}

class Pool {
  private readonly splitting: Splitting;
  /** Coefficients are divided by the largest, so that no square overflows. */
  private readonly scale: number;
  private readonly coefficients: Float64Array;
  private readonly statistics: WordStatistics;
  /** Groups that hold every word, and are within `maxGroups`. */
  private cover: PoolGroup[] = [];

  constructor(
    private readonly problem: PoolProblem,
    coefficients: Float64Array,
  ) {
    const { terms, graph, proxy } = problem;
    this.scale = largestMagnitude(coefficients);
    this.coefficients = coefficients.map((coefficient) => coefficient / this.scale);
    const inProxy = proxy?.covariance(terms.map(({ word }) => word));
    const covariance = inProxy && ((p: number, q: number) => inProxy(p, q) + (p === q ? RIDGE : 0));
    this.statistics = { graph, covariance, variances: coefficients.map((_, word) => covariance?.(word, word) ?? 1) };
    this.splitting = new Splitting(this.coefficients, proxy ? blocksOf(terms) : terms.map((_, word) => [word]));
  }

  /** The cover, and sorted insertions by the terms' deviations and by their coefficients, the later ones with noise. */
  async fill(cover: Partition): Promise<void> {
    const { graph, random } = this.problem;
    for (let turn = 0; turn < INSERTIONS && !this.isFull; turn++) {
      const sizes = this.coefficients.map(
        (coefficient, word) =>
          Math.abs(coefficient) *
          (turn % 2 === 0 ? 1 : Math.sqrt(this.statistics.variances[word])) *
          (turn < 2 ? 1 : Math.exp(NOISE * random.normal())),
      );
      const partition = turn === 0 ? cover : sortedInsertion(graph, sizes);
      await this.add(
        partition.map((group) => widened(graph, group, sizes)),
        1 / (INSERTIONS * cover.length),
      );
      if (turn === 0) this.cover = [...this.splitting.groups];
    }
    await this.optimise(3 * ROUNDS);
  }

  /** Drops the groups that have lost their shots, and grows new ones that would lower the cost. */
  async renew(): Promise<void> {
    const { splitting, statistics } = this;
    const { graph, random } = this.problem;
    this.drop(({ share }) => share < MIN_SHARE / 5);
    const noise = statistics.variances.map(() => Math.exp(NOISE * random.normal()));
    const slopes = splitting.slopes.slice();
    const wanted = Math.min(GROWTH.most, Math.max(GROWTH.fewest, graph.size / GROWTH.wordsPerGroup));
    const found: number[][] = [];
    for (let [attempt, work] = [0, this.isFull ? GROWTH.work : 0]; attempt < wanted && work < GROWTH.work; attempt++) {
      // Turning one list of random factors is much quicker than drawing another.
      const turn = random.integer(graph.size);
      const group = grown(statistics, random.integer(graph.size), slopes, (word) => noise[(word + turn) % graph.size]);
      work += group.work;
      if (group.gain > splitting.cost) {
        found.push(group.words);
        for (const word of group.words) slopes[word] *= DAMPING;
      }
      await yieldToEventLoop();
    }
    await this.add(found, 0.5 / splitting.groups.length);
    await this.optimise(ROUNDS);
  }

  /** Drops the groups that do not pay for their circuits, and any more that `maxGroups` demands. */
  async trim(maxGroups: number): Promise<void> {
    const { splitting, cover } = this;
    await this.optimise(2 * ROUNDS);
    this.drop(({ share }) => share < MIN_SHARE);
    await this.optimise(2 * ROUNDS);
    if (splitting.groups.length <= maxGroups) return;

    // Dropping freely is mostly better, but may be left with too many groups that each hold some word alone.
    const start = new Map(splitting.groups.map((group) => [group, group.share]));
    await this.shrink(maxGroups, new Set());
    const free = new Map(splitting.groups.map((group) => [group, group.share]));
    const freeCost = free.size <= maxGroups ? splitting.cost : Number.POSITIVE_INFINITY;
    await this.restore(new Map([...cover.map((group) => [group, MIN_SHARE] as const), ...start]));
    await this.shrink(maxGroups, new Set(cover));
    if (freeCost < splitting.cost) await this.restore(free);
  }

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

  private get isFull(): boolean {
    return totalOf(this.splitting.groups.map(({ words, inverse }) => (inverse ?? words).length)) > MAX_ENTRIES;
  }

  /** Adds those of the groups that the pool lacks. */
  private async add(groups: readonly number[][], share: number): Promise<void> {
    const known = new Set(this.splitting.groups.map(({ words }) => words.join()));
    for (const words of groups) {
      if (known.has(words.join())) continue;
      known.add(words.join());
      this.splitting.groups.push(new PoolGroup(words, share, this.statistics.covariance));
      await yieldToEventLoop();
    }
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

  /** Drops a tenth of the groups at a time, since the shares of the rest then change. */
  private async shrink(maxGroups: number, kept: ReadonlySet<PoolGroup>): Promise<void> {
    for (;;) {
      const target = Math.max(maxGroups, Math.floor(0.9 * this.splitting.groups.length));
      const hasShrunk = this.drop((group, left) => left > target && !kept.has(group));
      await this.optimise(ROUNDS);
      if (!hasShrunk) return;
    }
  }

  private restore(shares: ReadonlyMap<PoolGroup, number>): Promise<void> {
    this.splitting.groups = [...shares.keys()];
    for (const [group, share] of shares) group.share = share;
    return this.optimise(ROUNDS);
  }

  private async optimise(rounds: number): Promise<void> {
    for (let round = 0; round < rounds; round++) {
      this.splitting.round();
      await yieldToEventLoop();
    }
  }
}

/** Near a basis state, only words that flip the same qubits are strongly correlated. */
function blocksOf(terms: readonly PauliTerm[]): number[][] {
  return [...groupBy(terms.keys(), (word) => terms[word].word.x).values()].flatMap((words) =>
    range(Math.ceil(words.length / MAX_BLOCK_WORDS)).map((k) =>
      words.slice(k * MAX_BLOCK_WORDS, (k + 1) * MAX_BLOCK_WORDS),
    ),
  );
}
