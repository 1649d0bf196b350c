import type { Random } from '../random.js';
import { coreOf } from './core.js';
import { dsatur } from './dsatur.js';
import { firstFit, largestFirst, type Partition, sortedInsertion } from './first-fit.js';
import type { WordGraph } from './graph.js';
import { iteratedGreedy } from './iterated-greedy.js';
import { incompatibleWords } from './lower-bound.js';
import { recursiveLargestFirst } from './rlf.js';

/** The bound only serves to stop early here, so a short search for it is enough. */
const QUICK_RUNS = 3;

/** The best of the standard colourings, improved until it meets the lower bound or the work runs out. */
export function fewestGroups(graph: WordGraph, coefficients: Float64Array, random: Random): Partition {
  const core = coreOf(graph);
  const standard = [dsatur, recursiveLargestFirst, largestFirst, firstFit, sortedInsertion];
  const starts = standard.map((method) => core.restrict(method(graph, coefficients)));
  if (core.graph.size < graph.size) starts.push(dsatur(core.graph), recursiveLargestFirst(core.graph));
  const start = starts.reduce((best, groups) => (groups.length < best.length ? groups : best));
  const bound = incompatibleWords(core.graph, start.length, QUICK_RUNS).length;
  return core.extend(iteratedGreedy(core.graph, start, bound, random));
}
