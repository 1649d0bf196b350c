import type { OptionSchema } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { MAX_QUBITS } from '../../pauli/word.js';
import { counted, formatCount } from '../../text/format.js';

interface Bond {
  readonly from: number;
  readonly to: number;
  /** Multiplies the model's coupling on this bond. */
  readonly weight: number;
}

export interface Lattice {
  readonly sites: number;
  readonly bonds: readonly Bond[];
  /** Present where the sites lie in one line. */
  readonly chain?: 'open' | 'ring';
  /** Such as "a ring of 6 sites". */
  readonly description: string;
}

const COUNT = { type: 'integer', minimum: 1 };
const SITE = { type: 'integer', minimum: 0 };

/** The options that every model takes. */
export const LATTICE_OPTIONS: Readonly<Record<string, OptionSchema>> = {
  sites: {
    description: 'The length of a chain, or the sides of a grid such as [3, 4], numbered row by row.',
    anyOf: [COUNT, { type: 'array', items: COUNT, minItems: 1, maxItems: 3 }],
  },
  periodic: {
    description: 'Join the ends, making a ring or a torus. A list gives one answer for each side of a grid.',
    default: false,
    anyOf: [{ type: 'boolean' }, { type: 'array', items: { type: 'boolean' } }],
  },
  edges: {
    description: 'Any graph, as [site, site] or [site, site, weight], with sites counted from 0.',
    type: 'array',
    items: { type: 'array', items: [SITE, SITE, { type: 'number' }], minItems: 2, maxItems: 3 },
  },
};

function checkSize(sites: number): void {
  if (sites > MAX_QUBITS)
    throw new InputError(`${formatCount(sites)} sites are past the limit of ${formatCount(MAX_QUBITS)}`);
}

/** A periodic side of two sites has one bond, not two. */
export function gridLattice(sides: readonly number[], periodic: boolean | readonly boolean[]): Lattice {
  const wraps = typeof periodic === 'boolean' ? sides.map(() => periodic) : periodic;
  if (wraps.length !== sides.length)
    throw new InputError(`periodic must be true, false, or a list of ${sides.length}: one for each side`);
  const product = (lengths: readonly number[]): number => lengths.reduce((a, b) => a * b, 1);
  const sites = product(sides);
  checkSize(sites);
  const bonds = sides.flatMap((side, axis) => {
    const stride = product(sides.slice(axis + 1));
    return range(sites).flatMap((from) => {
      if (Math.floor(from / stride) % side < side - 1) return { from, to: from + stride, weight: 1 };
      return wraps[axis] && side > 2 ? { from, to: from - (side - 1) * stride, weight: 1 } : [];
    });
  });
  const ends = wraps.every(Boolean) ? 'periodic' : wraps.some(Boolean) ? 'partly periodic' : 'open';
  const description =
    sides.length === 1
      ? `a ${wraps[0] ? 'ring' : 'chain'} of ${counted(sites, 'site')}`
      : `a ${sides.join(' x ')} grid, ${ends}`;
  return { sites, bonds, description, ...(sides.length === 1 && { chain: wraps[0] ? 'ring' : 'open' }) };
}

/** Takes edges one at a time, so that the caller can say which one is at fault. */
export class GraphBuilder {
  private readonly bonds = new Map<string, Bond>();
  private used = 0;

  /** Without `sites`, the graph ends at its highest site. */
  constructor(private readonly sites?: number) {
    checkSize(sites ?? 0);
  }

  add([from, to, weight = 1]: readonly number[]): void {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    if (low === high) throw new InputError(`this edge joins site ${low} to itself`);
    if (this.sites !== undefined && high >= this.sites)
      throw new InputError(`site ${high} is out of range: ${counted(this.sites, 'site')} end at ${this.sites - 1}`);
    if (this.bonds.has(`${low} ${high}`))
      throw new InputError(`sites ${low} and ${high} are joined twice; list each edge once, with a weight if need be`);
    checkSize(high + 1);
    this.bonds.set(`${low} ${high}`, { from, to, weight });
    this.used = Math.max(this.used, high + 1);
  }

  /** `kind` names a family of graphs, for the description. */
  build(kind?: string): Lattice {
    const sites = this.sites ?? this.used;
    if (sites === 0) throw new InputError('a graph with no edges needs `sites`');
    const description = `${kind ? `the ${kind}` : 'a'} graph of ${counted(sites, 'site')} and ${counted(this.bonds.size, 'edge')}`;
    return { sites, bonds: [...this.bonds.values()], description };
  }
}

/** Two sets of sites such that, where the graph allows it, every bond joins one to the other. */
export function sublattices({ sites, bonds }: Lattice): [number[], number[]] {
  const neighbours = range(sites).map((): number[] => []);
  for (const { from, to } of bonds) {
    neighbours[from].push(to);
    neighbours[to].push(from);
  }
  const side = new Map<number, number>();
  for (const root of range(sites)) {
    if (side.has(root)) continue;
    side.set(root, 0);
    const queue = [root];
    for (const site of queue) {
      const unseen = neighbours[site].filter((neighbour) => !side.has(neighbour));
      for (const neighbour of unseen) side.set(neighbour, side.get(site) === 0 ? 1 : 0);
      queue.push(...unseen);
    }
  }
  return [range(sites).filter((site) => side.get(site) === 0), range(sites).filter((site) => side.get(site) === 1)];
}
