import type { Warn } from '../errors.js';
import { type Hamiltonian, hamiltonianOf } from '../hamiltonians/hamiltonian.js';
import { GraphBuilder, gridLattice, type Lattice } from '../hamiltonians/models/lattice.js';
import { models } from '../hamiltonians/models/models.js';
import { readChoice } from './choice.js';
import { type HamiltonianSection, readElectrons, readLayout, readSpinCounts } from './electrons.js';
import type { ConfigNode } from './node.js';

interface LatticeKeys {
  readonly sites?: number | number[];
  readonly periodic?: boolean | boolean[];
  readonly edges?: number[][];
}

export function readModel(section: HamiltonianSection, warn: Warn): Hamiltonian {
  const node = section.get('model');
  const { entry, options } = readChoice(node, models);
  const lattice = readLattice(node.as<LatticeKeys>());
  const description = `${entry.name} model on ${lattice.description}`;
  if ('spins' in entry) {
    const sentence = node.child('coupling').locate(() => entry.spins(lattice, options));
    return readElectrons({ ...hamiltonianOf(sentence), description }, section, warn);
  }
  const counts = readSpinCounts(section, lattice.sites, { count: lattice.sites });
  return { ...node.locate(() => entry.fermions(lattice, options, counts, readLayout(section))), description };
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
