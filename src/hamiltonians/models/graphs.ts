// Graphs that are named, and mostly drawn at random, in place of a list of edges.
import { Catalog, type Named, type OptionSchema, type Options } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import type { Random } from '../../random.js';
import { counted, formatCount } from '../../text/format.js';

type Edge = readonly [low: number, high: number];

interface GraphFamily<Settings extends Options = Options> extends Named {
  /** In ascending order. */
  edges(sites: number, settings: Settings, random: Random): Edge[];
}

const MAX_EDGES = 100_000;

function limitEdges(count: number): void {
  if (count > MAX_EDGES)
    throw new InputError(
      `the graph would have ${formatCount(Math.round(count))} edges, more than the limit of ${formatCount(MAX_EDGES)}`,
    );
}

function pairsWhere(sites: number, isJoined: (low: number, high: number) => boolean): Edge[] {
  const edges: Edge[] = [];
  for (let low = 0; low < sites; low++)
    for (let high = low + 1; high < sites; high++) if (isJoined(low, high)) edges.push([low, high]);
  return edges;
}

const seed: OptionSchema = {
  type: 'integer',
  minimum: 0,
  description: "Draws the graph. Default: the config's `seed`, so that a sweep of that draws a graph for each.",
};

const complete: GraphFamily = {
  name: 'complete',
  summary: 'Every pair of sites is joined',
  edges(sites) {
    limitEdges((sites * (sites - 1)) / 2);
    return pairsWhere(sites, () => true);
  },
};

const erdosRenyi: GraphFamily<{ probability: number }> = {
  name: 'erdos-renyi',
  summary: 'Each pair of sites is joined with the same probability',
  options: {
    probability: {
      type: 'number',
      minimum: 0,
      maximum: 1,
      default: 0.5,
      description: 'The chance that a pair is joined.',
    },
    seed,
  },
  edges(sites, { probability }, random) {
    limitEdges((probability * sites * (sites - 1)) / 2);
    return pairsWhere(sites, () => random.uniform() < probability);
  },
};

const randomRegular: GraphFamily<{ degree: number }> = {
  name: 'random-regular',
  summary: 'Every site has the same number of neighbours, drawn at random',
  options: { degree: { type: 'integer', minimum: 0, default: 3, description: 'The neighbours of each site.' }, seed },
  edges(sites, { degree }, random) {
    if (degree >= sites) throw new InputError(`among ${counted(sites, 'site')} the degree can be at most ${sites - 1}`);
    if ((sites * degree) % 2 === 1)
      throw new InputError(`no graph of ${sites} sites has degree ${degree} throughout; make one of the two even`);
    limitEdges((sites * degree) / 2);
    // A dense graph is the complement of a sparse one, whose pairing seldom gets stuck.
    const isDense = 2 * degree >= sites;
    let joined: Set<number> | undefined;
    while (!joined) joined = pairing(sites, isDense ? sites - 1 - degree : degree, random);
    if (isDense) return pairsWhere(sites, (low, high) => !joined.has(low * sites + high));
    return [...joined].sort((a, b) => a - b).map((key) => [Math.floor(key / sites), key % sites]);
  },
};

/**
 * Steger and Wormald's method, which is uniform in the limit of many sites: the ends of edges are paired at random,
 * and those that made a loop or a double edge are paired again. Each edge is low x sites + high. Undefined if it is stuck.
 */
function pairing(sites: number, degree: number, random: Random): Set<number> | undefined {
  const joined = new Set<number>();
  const keyOf = (a: number, b: number): number => Math.min(a, b) * sites + Math.max(a, b);
  const canJoin = (a: number, b: number): boolean => a !== b && !joined.has(keyOf(a, b));
  let ends = range(sites * degree).map((end) => end % sites);
  while (ends.length > 0) {
    if (!ends.some((a) => ends.some((b) => canJoin(a, b)))) return undefined;
    random.shuffle(ends);
    const left: number[] = [];
    for (let at = 0; at < ends.length; at += 2) {
      if (canJoin(ends[at], ends[at + 1])) joined.add(keyOf(ends[at], ends[at + 1]));
      else left.push(ends[at], ends[at + 1]);
    }
    ends = left;
  }
  return joined;
}

export const graphs = new Catalog<GraphFamily>('graph', [randomRegular, complete, erdosRenyi]);
