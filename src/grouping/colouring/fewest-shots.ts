// The shot cost is the square of the sum over groups of sqrt(load), a load being a sum of squared coefficients. The
// root is concave, so a word always does best in the heaviest group that admits it.
import { largestMagnitude } from '../../linalg/vectors.js';
import type { Random } from '../../random.js';
import { Arrangement } from './arrangement.js';
import { has, membersOf } from './bitset.js';
import { ascending, type Partition } from './first-fit.js';
import type { WordGraph } from './graph.js';
import { workFactor } from './work.js';

/** The usual work of a search, in blocks and words read. */
const WORK = 1.5e8;
const STEPS_PER_WORD = 80;
/** A step moves the heaviest of this many random words, since heavy words make most of the cost. */
const CANDIDATES = 4;
/** The first temperature, as a share of the coefficient of the word that moves. */
const WARMTH = 0.02;

/** The squared coefficients, scaled so that none overflows or vanishes. */
function weightsOf(coefficients: Float64Array): Float64Array {
  const largest = largestMagnitude(coefficients) || 1;
  return coefficients.map((coefficient) => Math.max((coefficient / largest) ** 2, 1e-200));
}

/** Moves words to heavier groups until none can move. No group is opened, and the heaviest comes first. */
function descend(groups: Arrangement, weights: Float64Array): Partition {
  const order = ascending(weights).reverse();
  const limit = groups.work + WORK;
  for (let moved = true; moved; ) {
    moved = false;
    for (const word of order) {
      if (groups.work > limit) break;
      const heavier = groups.heaviestFor(word, (groups.loads[groups.groupOf[word]] - weights[word]) * (1 + 1e-9));
      if (heavier === -1) continue;
      groups.move(word, heavier);
      moved = true;
    }
    groups.commit();
  }
  const loadOf = (group: number[]): number => groups.loads[groups.groupOf[group[0]]];
  return groups.partition.sort((a, b) => loadOf(b) - loadOf(a)).map((group) => group.sort((a, b) => a - b));
}

/** The same number of groups or fewer, with a shot cost that no move of one word lowers. */
export function concentrate(graph: WordGraph, coefficients: Float64Array, start: Partition): Partition {
  const weights = weightsOf(coefficients);
  return descend(new Arrangement(graph, weights, start), weights);
}

/** Simulated annealing on the shot cost. The result is never worse than the start. */
export function annealShots(graph: WordGraph, coefficients: Float64Array, start: Partition, random: Random): Partition {
  const { rows, size } = graph;
  const weights = weightsOf(coefficients);
  const groups = new Arrangement(graph, weights, start);
  const heaviestFirst = (words: number[]): number[] => words.sort((a, b) => weights[b] - weights[a]);

  /** Lets a group take the words that it admits from lighter groups. */
  function attract(group: number): void {
    const gains = (word: number): boolean =>
      groups.groupOf[word] === -1 || groups.loads[groups.groupOf[word]] - weights[word] < groups.loads[group];
    const admitted = membersOf(groups.admits(group));
    groups.work += 4 * admitted.length;
    for (const word of heaviestFirst(admitted.filter(gains))) {
      if (has(groups.admits(group), word) && gains(word)) groups.move(word, group);
    }
  }

  /** Forces a word into a group, finds homes for those it drives out, and lets the changed groups fill up. */
  function intrude(word: number, group: number): void {
    const home = groups.groupOf[word];
    const evicted = heaviestFirst(groups.members[group].filter((member) => !has(rows[word], member)));
    for (const member of evicted) groups.move(member, -1);
    groups.move(word, group);
    attract(group);
    const changed = new Set([home]);
    for (const member of evicted) {
      const heaviest = groups.heaviestFor(member, 0);
      const refuge = heaviest === -1 ? groups.emptyGroup() : heaviest;
      groups.move(member, refuge);
      changed.add(refuge);
    }
    for (const each of changed) if (groups.members[each].length > 0) attract(each);
  }

  let best = { cost: groups.cost, partition: start };
  const [steps, work] = [STEPS_PER_WORD * size, WORK * workFactor(start)];
  for (let step = 0, progress = 0; progress < 1 && size > 0; progress = Math.max(++step / steps, groups.work / work)) {
    if (step % size === 0 && groups.cost < best.cost) best = { cost: groups.cost, partition: groups.partition };
    const [word] = heaviestFirst(Array.from({ length: CANDIDATES }, () => random.integer(size)));
    const partners = membersOf(rows[word]);
    groups.work += 2 * partners.length + rows[word].length;
    if (partners.length === 0) continue;
    const group = groups.groupOf[partners[random.integer(partners.length)]];
    if (group === groups.groupOf[word]) continue;

    const temperature = WARMTH * (1 - progress) * Math.sqrt(weights[word]);
    const allowed = groups.cost - temperature * Math.log(1 - random.uniform());
    intrude(word, group);
    if (groups.cost <= allowed) groups.commit();
    else groups.revert();
  }
  return descend(groups.cost < best.cost ? groups : new Arrangement(graph, weights, best.partition), weights);
}
