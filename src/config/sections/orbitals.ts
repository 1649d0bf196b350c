// The keys of the `hamiltonian` section that choose the orbitals.
import { type ActiveSpaceSpec, AVAS_THRESHOLD, type IrrepCount } from '../../chemistry/active-space.js';
import type { Located } from '../../errors.js';
import type { HamiltonianSpec, OptimizationSpec } from '../../hamiltonians/spec.js';
import { totalOf } from '../../linalg/vectors.js';
import type { ConfigNode } from '../node.js';
import type { ConfigData } from '../schema/index.js';

type Section = NonNullable<ConfigData['hamiltonian']>;
type ActiveSection = ConfigNode<NonNullable<Section['active']>>;

export async function readOrbitalKeys(
  section: ConfigNode<Section>,
): Promise<Pick<HamiltonianSpec, 'active' | 'optimizeOrbitals' | 'orbitalsFrom'>> {
  const [active, optimize, from] = [
    section.get('active'),
    section.get('optimize_orbitals'),
    section.get('orbitals_from'),
  ];
  return {
    active: active.value && active.holding(readActiveSpace(active.as())),
    optimizeOrbitals: optimize.value ? optimize.holding(readOptimization(optimize)) : undefined,
    orbitalsFrom:
      from.value === undefined
        ? undefined
        : from.holding((await import('./saved-orbitals.js')).readSavedOrbitals(from)),
  };
}

function readActiveSpace(node: ActiveSection): ActiveSpaceSpec {
  const { electrons, orbitals, atomic_orbitals: labels, threshold, natural, occupied, virtual } = node.value;
  const ways = Object.entries({
    atomic_orbitals: labels,
    natural,
    [occupied ? 'occupied' : 'virtual']: occupied ?? virtual,
  });
  const [first, second] = ways.flatMap(([key, value]) => (value ? key : []));
  if (second) node.child(second).fail(`${first} and ${second} are two ways to choose the active orbitals; keep one`);
  if (threshold !== undefined && (!labels || orbitals !== undefined))
    node
      .get('threshold')
      .fail('threshold sets the size of a space from atomic_orbitals, where orbitals does not; remove it');

  if (labels) {
    if (typeof orbitals === 'object')
      return node.get('orbitals').fail('with atomic_orbitals, orbitals is a count and not a list');
    const list = node.get('atomic_orbitals');
    const named = (Array.isArray(labels) ? list.items() : [list]).map((item) => item.holding(String(item.value)));
    return { kind: 'avas', labels: named, threshold: threshold ?? AVAS_THRESHOLD, electrons, orbitals };
  }
  if (!occupied && !virtual) return { kind: natural ? 'natural' : 'canonical', electrons, orbitals };
  for (const key of ['electrons', 'orbitals'] as const) {
    if (node.value[key] !== undefined)
      node.get(key).fail(`occupied and virtual fix the size of the active space; leave ${key} out`);
  }
  return {
    kind: 'irreps',
    occupied: readIrrepCounts(node.child('occupied')),
    virtual: readIrrepCounts(node.child('virtual')),
  };
}

function readIrrepCounts(node: ConfigNode): Located<IrrepCount>[] {
  if (node.value === undefined) return [];
  return node.entries().map(([irrep, count]) => count.holdingAtKey({ irrep, count: Number(count.value) }));
}

function readOptimization(node: ConfigNode<Section['optimize_orbitals']>): OptimizationSpec {
  if (typeof node.value !== 'object') return {};
  const { weights, tolerance, max_iterations: maxIterations } = node.value;
  const [list, total] = [node.child('weights'), totalOf(weights ?? [1])];
  if (!(total > 0 && Number.isFinite(total))) list.fail('the weights must add up to a number above 0');
  return { weights: weights && list.holding(weights.map((weight) => weight / total)), tolerance, maxIterations };
}
