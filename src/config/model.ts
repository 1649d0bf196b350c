import { GraphBuilder, gridLattice, type Lattice } from '../hamiltonians/models/lattice.js';
import { models } from '../hamiltonians/models/models.js';
import type { ModelSource } from '../hamiltonians/spec.js';
import { readChoice } from './choice.js';
import type { ConfigNode } from './node.js';

interface LatticeKeys {
  readonly sites?: number | number[];
  readonly periodic?: boolean | boolean[];
  readonly edges?: number[][];
}

export function readModel(node: ConfigNode): ModelSource {
  return {
    kind: 'model',
    model: node.holding(readChoice(node, models)),
    lattice: readLattice(node.as<LatticeKeys>()),
    whereCoupling: node.child('coupling').located.where,
  };
}

function readLattice(node: ConfigNode<LatticeKeys>): Lattice {
  const { sites, periodic = false, edges } = node.value;
  if (!edges) {
    if (sites === undefined) return node.fail('a model needs `sites`, such as 8 or [3, 4], or a list of `edges`');
    return node.get(Array.isArray(periodic) ? 'periodic' : 'sites').locate(() => gridLattice([sites].flat(), periodic));
  }
  if (periodic !== false)
    node.get('periodic').fail('periodic is for chains and grids; with `edges`, list the closing edge too');
  if (Array.isArray(sites))
    return node.get('sites').fail('with `edges`, sites is their number and not the sides of a grid');
  const graph = node.get('sites').locate(() => new GraphBuilder(sites));
  for (const edge of node.get('edges').items()) edge.locate(() => graph.add(edge.value));
  return node.get('edges').locate(() => graph.build());
}
