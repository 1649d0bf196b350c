// Packs maps into passes. A pass goes through memory once, and applies all its maps to one tile after another.
import { popcount32 } from '../../pauli/bits.js';
import type { FusedMap } from './fuse.js';

/** The most maps in a pass, which is also how far the planner looks ahead. */
export const MAX_MAPS = 256;

export interface MapTiling {
  /** The wires of a tile. Seven make 256 KiB, which a second-level cache holds. */
  readonly wires: number;
  /** How many of the lowest wires are in every tile, so that memory is read in runs. */
  readonly shared: number;
}

/** One wire always stays outside the tile, for the two lanes of a vector. A state that fits the cache needs no runs. */
export const tilingFor = (qubits: number): MapTiling => ({
  wires: Math.min(7, qubits - 1),
  shared: qubits > 8 ? 1 : 0,
});

/** The maps that one pass through memory applies to each tile. */
export interface MapPass {
  /** A bit for each wire of the tile. */
  readonly wires: number;
  readonly maps: readonly FusedMap[];
}

const wiresOf = (map: FusedMap): number =>
  map.kind === 'wire' ? 1 << map.wire : (1 << map.control) | (1 << map.target);

export function mapPassesOf(maps: readonly FusedMap[], qubits: number, tiling: MapTiling): MapPass[] {
  const passes: MapPass[] = [];
  let waiting: FusedMap[] = [];
  for (let next = 0; next < maps.length || waiting.length > 0; ) {
    while (next < maps.length && waiting.length < MAX_MAPS) waiting.push(maps[next++]);
    const masks = waiting.map(wiresOf);
    const wires = bestTile(masks, qubits, tiling);
    const [taken, left]: FusedMap[][] = [[], []];
    let blocked = ~wires;
    for (const [k, mask] of masks.entries()) {
      (mask & blocked ? left : taken).push(waiting[k]);
      if (mask & blocked) blocked |= mask;
    }
    passes.push({ wires, maps: taken });
    waiting = left;
  }
  return passes;
}

/** How many of the maps a tile can take. One that has to wait holds back all later ones on its wires. */
function countTaken(masks: readonly number[], wires: number): number {
  let [blocked, count] = [~wires, 0];
  for (let k = 0; k < masks.length && blocked !== -1; k++) {
    if (masks[k] & blocked) blocked |= masks[k];
    else count++;
  }
  return count;
}

/** The wires of the first maps that fit, improved by exchanging one wire at a time. */
function bestTile(masks: readonly number[], qubits: number, { wires: size, shared }: MapTiling): number {
  let [tile, blocked] = [(1 << shared) - 1, 0];
  for (const mask of masks) {
    if (mask & blocked || popcount32(tile | mask) > size) blocked |= mask;
    else tile |= mask;
  }
  for (let wire = 0; popcount32(tile) < size; wire++) tile |= 1 << wire;

  for (let most = countTaken(masks, tile), before = 0; before !== tile; ) {
    before = tile;
    for (let leaving = shared; leaving < qubits; leaving++) {
      for (let joining = shared; joining < qubits; joining++) {
        const other = before ^ (1 << leaving) ^ (1 << joining);
        const count = before & (1 << leaving) && !(before & (1 << joining)) ? countTaken(masks, other) : 0;
        if (count > most) [tile, most] = [other, count];
      }
    }
  }
  return tile;
}
