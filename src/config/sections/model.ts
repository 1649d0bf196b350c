import { settleChoice } from '../../choice.js';
import { locating } from '../../errors.js';
import { graphs } from '../../hamiltonians/models/graphs.js';
import { GraphBuilder, gridLattice, type Lattice } from '../../hamiltonians/models/lattice.js';
import { models } from '../../hamiltonians/models/models.js';
import { checkPattern } from '../../hamiltonians/models/patterns.js';
import type { ModelSource } from '../../hamiltonians/spec.js';
import { Random } from '../../random.js';
import { withValue } from '../edit.js';
import { ConfigNode } from '../node.js';
import type { CheckedConfig } from '../schema/index.js';
import { readChoice, readChoiceSpec } from './choice.js';

interface LatticeKeys {
  readonly sites?: number | number[];
  readonly periodic?: boolean | boolean[];
  readonly edges?: number[][];
  readonly graph?: unknown;
}

/** `seed` is the config's, which draws a random graph. */
export function readModel(node: ConfigNode, seed: number): ModelSource {
  const model = settleChoice(readChoiceSpec(node, ['graph']), models);
  const lattice = readLattice(node.as<LatticeKeys>(), seed);
  if (model.entry.options?.terms) checkPatterns(node, lattice);
  return { kind: 'model', model: node.holding(model), lattice, whereCoupling: node.child('coupling').located.where };
}

/** The config with its seed written into a random graph, so that the graph stays the same under another seed. */
export function withGraphSeed(config: CheckedConfig): ConfigNode {
  const path = ['hamiltonian', 'model', 'graph'];
  const graph = config.at(path);
  if (!graph.value) return config;
  const { entry, options } = readChoice(graph, graphs);
  if (!entry.options?.seed) return config;
  const seeded = { type: entry.name, ...options, seed: options.seed ?? config.value.seed ?? 0 };
  return withValue(config, path, ConfigNode.of(seeded, graph.place));
}

function checkPatterns(model: ConfigNode, lattice: Lattice): void {
  const patterns = model.child('terms').entries();
  if (patterns.length === 0) model.fail('the custom model needs `terms`, a map of patterns such as {ZZ: -1, X: 0.5}');
  for (const [pattern, node] of patterns)
    locating(node.holdingAtKey(pattern).where, () => checkPattern(pattern, lattice));
}

function readLattice(node: ConfigNode<LatticeKeys>, seed: number): Lattice {
  const { sites, periodic = false, edges, graph } = node.value;
  if (!edges && !graph) {
    if (sites === undefined) return node.fail('a model needs `sites`, such as 8 or [3, 4], or a list of `edges`');
    return node.get(Array.isArray(periodic) ? 'periodic' : 'sites').locate(() => gridLattice([sites].flat(), periodic));
  }
  if (edges && graph) node.get('graph').fail('a model takes `graph` or `edges`, but has both');
  const key = edges ? 'edges' : 'graph';
  if (periodic !== false)
    node
      .get('periodic')
      .fail(
        `periodic is for chains and grids${edges ? '; with `edges`, list the closing edge too' : ', and not for a `graph`'}`,
      );
  if (Array.isArray(sites))
    return node.get('sites').fail(`with \`${key}\`, sites is their number and not the sides of a grid`);
  const builder = node.get('sites').locate(() => new GraphBuilder(sites));
  if (graph) return drawGraph(node.get('graph'), builder, sites, seed);
  for (const edge of node.get('edges').items()) edge.locate(() => builder.add(edge.value));
  return node.get('edges').locate(() => builder.build());
}

function drawGraph(node: ConfigNode, builder: GraphBuilder, sites: number | undefined, seed: number): Lattice {
  if (sites === undefined) return node.fail('a graph needs `sites`, their number');
  const { entry, options } = readChoice(node, graphs);
  const random = new Random(Number(options.seed ?? seed), 'graph');
  for (const edge of node.locate(() => entry.edges(sites, options, random))) builder.add(edge);
  return builder.build(entry.name);
}
