import { Catalog, type Named } from '../catalog.js';
import { range } from '../linalg/vectors.js';
import type { PauliTerm } from '../pauli/sentence.js';
import type { Random } from '../random.js';
import { dsatur } from './colouring/dsatur.js';
import { fewestGroups } from './colouring/fewest-groups.js';
import { annealShots, concentrate } from './colouring/fewest-shots.js';
import { firstFit, largestFirst, type Partition, sortedInsertion } from './colouring/first-fit.js';
import { MAX_TABULATED, type WordGraph } from './colouring/graph.js';
import { recursiveLargestFirst } from './colouring/rlf.js';
import type { Scheme } from './scheme.js';

export interface GroupingProblem {
  /** The terms to group, without the identity. */
  readonly terms: readonly PauliTerm[];
  readonly coefficients: Float64Array;
  readonly graph: WordGraph;
  readonly random: Random;
}

/** A way to put Pauli terms into groups that one circuit can measure. */
export interface GroupingMethod extends Named {
  /** More terms than this are refused at once. */
  readonly mostTerms?: number;
  /** Every index of `terms` goes into exactly one group, of mutually compatible words. */
  partition(problem: GroupingProblem): Partition;
}

/** The time of these methods grows as the square of the terms, and their memory in proportion. */
const MAX_STREAMED = 500_000;

export const BUILT_IN_METHODS: readonly GroupingMethod[] = [
  {
    name: 'none',
    summary: 'Every term is measured alone',
    mostTerms: MAX_STREAMED,
    partition: ({ graph }) => range(graph.size).map((word) => [word]),
  },
  {
    name: 'greedy',
    summary: 'Each term, in input order, joins the first group that admits it',
    mostTerms: MAX_STREAMED,
    partition: ({ graph }) => firstFit(graph),
  },
  {
    name: 'largest-first',
    summary: 'Greedy, from the term with the most conflicts down',
    mostTerms: MAX_STREAMED,
    partition: ({ graph }) => largestFirst(graph),
  },
  {
    name: 'dsatur',
    summary: 'Greedy, always taking next the term that the most groups refuse',
    mostTerms: MAX_TABULATED,
    partition: ({ graph }) => dsatur(graph),
  },
  {
    name: 'rlf',
    summary: 'Recursive largest first: fills one group at a time',
    mostTerms: MAX_TABULATED,
    partition: ({ graph }) => recursiveLargestFirst(graph),
  },
  {
    name: 'sorted-insertion',
    summary: 'Greedy, from the largest coefficient down; needs few shots',
    mostTerms: MAX_STREAMED,
    partition: ({ graph, coefficients }) => sortedInsertion(graph, coefficients),
  },
  {
    name: 'fewest-groups',
    aliases: ['coloring', 'colouring'],
    summary: 'The best standard colouring, improved by local search; needs the fewest circuits',
    mostTerms: MAX_TABULATED,
    partition: ({ graph, coefficients, random }) =>
      concentrate(graph, coefficients, fewestGroups(graph, coefficients, random)),
  },
  {
    name: 'fewest-shots',
    summary: 'Sorted insertion, improved by local search on the shot cost',
    mostTerms: MAX_TABULATED,
    partition: ({ graph, coefficients, random }) =>
      annealShots(graph, coefficients, sortedInsertion(graph, coefficients), random),
  },
];

export const OVERLAPPING = 'overlapping';
export const BASIS_ROTATION = 'basis-rotation';

/** Under a proxy, the 7,000 terms of H10 already take over a minute to plan for. */
const MAX_OVERLAPPING_TERMS = 10_000;

const SCHEMES: readonly Scheme[] = [
  {
    name: OVERLAPPING,
    summary: 'Splits each coefficient over several groups, to suit a proxy state; needs the fewest shots',
    mostTerms: MAX_OVERLAPPING_TERMS,
    split: async (problem) => (await import('./overlapping/scheme.js')).splitOverlapping(problem),
  },
  {
    name: BASIS_ROTATION,
    summary: 'Groups are rotated orbitals, from a factorisation of the integrals',
    split: async (problem) => (await import('./basis-rotation/scheme.js')).splitByRotations(problem),
  },
];

export const GROUPING_METHODS = new Catalog<GroupingMethod | Scheme>('grouping method', [
  ...BUILT_IN_METHODS,
  ...SCHEMES,
]);

/** A plug-in's grouping method has no `kind`, so the two are told apart by `partition`. */
export const isScheme = (method: GroupingMethod | Scheme): method is Scheme => !('partition' in method);
