// Chooses the groups over which coefficients are split, by column generation: sorted insertions give a first pool, and
// the slopes of its cost then show which new groups would lower it. Work is counted and not timed, so the input and the
// seed decide the answer.
import { constantOf } from '../../pauli/sentence.js';
import { Random } from '../../random.js';
import { fewestGroups } from '../colouring/fewest-groups.js';
import { type Partition, sortedInsertion } from '../colouring/first-fit.js';
import { type Fragmentation, partsOf, type SchemeProblem } from '../scheme.js';
import { type Group, graphOf, measuredTerms } from '../terms.js';
import { isFull, Pool, type PoolProblem, type PoolSnapshot, withShares } from './pool.js';
import type { PoolGroup } from './splitting.js';

const INSERTIONS = 4;
const GENERATIONS = 12;
/** Under a limit on the groups: the insertions among which a cover is chosen, and the generations that improve on it. */
const LIMITED = { insertions: 12, generations: 4 };

export async function splitOverlapping(problem: SchemeProblem): Promise<Fragmentation> {
  const { hamiltonian, relation, seed, proxy, signal } = problem;
  const sentence = hamiltonian.sentence();
  const all = measuredTerms(sentence);
  const terms = all.filter(({ coefficient }) => coefficient !== 0);
  const words = { terms, proxy, signal, graph: graphOf(terms, relation), random: new Random(seed, 'grouping') };
  const groups = terms.length > 0 ? await overlappingGroups(words, problem) : [];
  return { relation, constant: constantOf(sentence), terms: all.length, parts: partsOf(groups, relation, proxy) };
}

/** If `maxGroups` cannot hold all the words, these are the fewest groups found that do. */
async function overlappingGroups(words: PoolProblem, { maxGroups, progress }: SchemeProblem): Promise<Group[]> {
  const { terms, graph, random } = words;
  const limit = maxGroups ?? Number.POSITIVE_INFINITY;
  const total = GENERATIONS + (maxGroups === undefined ? 2 : 3);
  let done = 0;
  const report = (): void => progress?.({ stage: 'Planning', done: done++, total });
  report();
  const coefficients = Float64Array.from(terms, ({ coefficient }) => coefficient);
  let partition = sortedInsertion(graph, coefficients);
  if (partition.length > limit) partition = fewestGroups(graph, coefficients, random);
  if (partition.length > limit) return partition.map((group) => group.map((word) => terms[word]));

  const pool = new Pool(words);
  const first: PoolGroup[] = [];
  for (let turn = 0; turn < INSERTIONS && !isFull(first); turn++) first.push(...(await pool.insertion(turn)));
  await pool.fill(withShares(first));
  let isGrowing = true;
  for (let generation = 0; generation < GENERATIONS; generation++) {
    report();
    if (isGrowing) isGrowing = await pool.renew();
  }
  report();
  await pool.trim();
  report();
  if (pool.snapshot.shares.size > limit) await keepWithin(pool, limit, partition);
  if (maxGroups !== undefined) report();
  return pool.terms();
}

/** Leaves the pool with the cheapest set found of at most `limit` groups. `partition` is within the limit. */
async function keepWithin(pool: Pool, limit: number, partition: Partition): Promise<void> {
  const unlimited = pool.snapshot;
  let best: PoolSnapshot = { shares: new Map(), cost: Number.POSITIVE_INFINITY };
  const consider = (): void => {
    const { snapshot } = pool;
    if (snapshot.shares.size <= limit && snapshot.cost < best.cost) best = snapshot;
  };
  for (let turn = 0; turn < LIMITED.insertions; turn++) {
    const cover = await pool.insertion(turn, turn === 0 ? partition : undefined);
    if (cover.length > limit) continue;
    await pool.fill(withShares(cover));
    consider();
  }
  // Dropping freely does best under a loose limit, and building on the best cover under a tight one.
  const cover = best.shares;
  for (const kept of [cover, new Map<PoolGroup, number>()]) {
    await pool.fill([...unlimited.shares, ...kept]);
    await pool.shrink(limit, [...kept.keys()]);
    consider();
  }
  for (let generation = 0; generation < LIMITED.generations; generation++) {
    await pool.fill(best.shares);
    await pool.renew();
    await pool.shrink(limit);
    consider();
  }
  await pool.fill(best.shares);
}
