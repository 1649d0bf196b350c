import type { Random } from '../../random.js';
import { coreOf } from './core.js';
import { dsatur } from './dsatur.js';
import { firstFit, largestFirst, type Partition, sortedInsertion } from './first-fit.js';
import type { WordGraph } from './graph.js';
import { iteratedGreedy } from './iterated-greedy.js';
import { greedyClique, incompatibleWords } from './lower-bound.js';
import { recursiveLargestFirst } from './rlf.js';

/** The bound only serves to stop early here, so a short search for it is enough. */
const QUICK_RUNS = 3;

const fewer = (a: Partition, b: Partition): Partition => (b.length < a.length ? b : a);

/** The best of the standard colourings, improved until it meets the lower bound or the work runs out. */
export function fewestGroups(graph: WordGraph, coefficients: Float64Array, random: Random): Partition {
  const quick = [sortedInsertion, firstFit, largestFirst].map((method) => method(graph, coefficients)).reduce(fewer);
  // Lattices end here. Their few large groups would make the slower methods very slow.
  if (greedyClique(graph).length === quick.length) return quick;

  const core = coreOf(graph);
  let start = fewer(dsatur(core.graph), core.restrict(quick));
  const bound = incompatibleWords(core.graph, start.length, QUICK_RUNS).length;
  if (start.length > bound) start = fewer(start, recursiveLargestFirst(core.graph));
  for (const method of core.graph.size < graph.size ? [dsatur, recursiveLargestFirst] : []) {
    if (start.length > bound) start = fewer(start, core.restrict(method(graph)));
  }
  return core.extend(iteratedGreedy(core.graph, start, bound, random));
}
