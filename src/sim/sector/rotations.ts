// Runs a circuit's rotations in stages. No rotation of a stage touches a few of the alpha orbitals, so the rows that
// fill those alike form a tile that can go through the whole stage alone: in its cache, and on its own thread.
// In a very large space a few beta orbitals cut the columns too.
import type { Spin } from '../../hamiltonians/hamiltonian.js';
import { parity32, popcount32 } from '../../pauli/bits.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { HeapVector, KernelContext } from './context.js';
import type { StringClass } from './pairing.js';
import type { SectorRotation } from './recogniser.js';
import type { Space, SpinMasks } from './space.js';

const LINK_BYTES = 16;

const MIN_TILE_SIZE = 8192;
/** A much larger tile outgrows the cache. */
const CACHED_TILE_SIZE = 2 ** 17;
const MAX_STAGE_ROTATIONS = 4096;

/** A circuit's rotations, by stage and tile: the records that kernels/sector/rotations.ts reads. */
export interface RotationSchedule {
  readonly rotations: number;
  readonly patches: Uint32Array;
  /** The index in `patches` at which each tile of each stage begins, and at which the last ends. */
  readonly bounds: Uint32Array;
  readonly stages: readonly { readonly firstTile: number; readonly tiles: number }[];
}

/** How many orbitals of each spin tell the tiles apart. It must not depend on the threads. */
type TileBits = Readonly<Record<Spin, number>>;

function tileBitsOf({ dimension, orbitals }: Space): TileBits {
  // More would cut the stages short.
  const bitsFor = (tiles: number): number => Math.max(0, Math.min(Math.round(Math.log2(tiles)), (orbitals >> 1) - 2));
  const alpha = bitsFor(dimension / MIN_TILE_SIZE);
  return { alpha, beta: bitsFor(dimension / 2 ** alpha / CACHED_TILE_SIZE) };
}

function lowestBits(bits: number, count: number): number {
  return count === 0 || bits === 0 ? 0 : (bits & -bits) | lowestBits(bits & (bits - 1), count - 1);
}

/** The ways to fill the orbitals of `mask`, in the order of the strings. */
function fillingsOf(mask: number): number[] {
  if (mask === 0) return [0];
  const rest = fillingsOf(mask & (mask - 1));
  return [...rest, ...rest.map((filling) => filling | (mask & -mask))];
}

/** Schedules rotations on one space, and runs them forward and backward. */
export class RotationRunner {
  private readonly tileBits: TileBits;
  private readonly maxTiles: number;
  /** Where the links of each block of each tile begin, by class of strings and mask of the tiles. */
  private readonly links = new Map<StringClass, Map<number, Uint32Array>>();
  /** The schedule in use. Only one is held in the heap, since programs are never released. */
  private loaded?: {
    schedule: RotationSchedule;
    patches: number;
    bounds: number;
    cosSin: HeapVector;
    slopes: HeapVector;
  };

  constructor(
    private readonly space: Space,
    private readonly context: KernelContext,
    forcedBits?: number,
  ) {
    this.tileBits = forcedBits === undefined ? tileBitsOf(space) : { alpha: forcedBits, beta: forcedBits };
    this.maxTiles = 2 ** (this.tileBits.alpha + this.tileBits.beta);
  }

  schedule(rotations: readonly SectorRotation[]): RotationSchedule {
    const patches: number[] = [];
    const bounds: number[] = [];
    const stages: RotationSchedule['stages'][number][] = [];
    for (let first = 0; first < rotations.length; ) {
      const { end, masks } = this.stageFrom(first, rotations);
      const tiles = Array.from({ length: 2 ** (popcount32(masks.alpha) + popcount32(masks.beta)) }, (): number[] => []);
      for (let at = first; at < end; at++) this.addPatches(tiles, at, rotations[at], masks);
      stages.push({ firstTile: bounds.length, tiles: tiles.length });
      for (const words of tiles) {
        bounds.push(patches.length);
        for (const word of words) patches.push(word);
      }
      first = end;
    }
    bounds.push(patches.length);
    return {
      rotations: rotations.length,
      patches: Uint32Array.from(patches),
      bounds: Uint32Array.from(bounds),
      stages,
    };
  }

  /** Takes the angles of the next sweep, in either direction. */
  setAngles(schedule: RotationSchedule, angles: Float64Array): void {
    const { cosSin } = this.load(schedule);
    for (let at = 0; at < angles.length; at++) {
      cosSin.values[2 * at] = Math.cos(angles[at] / 2);
      cosSin.values[2 * at + 1] = Math.sin(angles[at] / 2);
    }
  }

  async forward(schedule: RotationSchedule, angles: Float64Array, state: HeapVector): Promise<void> {
    const { team, kernels } = this.context;
    const { bounds, cosSin } = this.load(schedule);
    this.setAngles(schedule, angles);
    for (const { firstTile, tiles } of schedule.stages) {
      team.run(kernels.rotate, tiles, bounds + 4 * firstTile, cosSin.address, state.address);
      await yieldToEventLoop();
    }
  }

  /**
   * The derivatives by each angle of the latest forward sweep. `pairs` is the address of its state with the
   * co-state, which are used up.
   */
  async backward(schedule: RotationSchedule, pairs: number): Promise<Float64Array> {
    const { team, kernels } = this.context;
    const { bounds, cosSin, slopes } = this.load(schedule);
    const { rotations, stages } = schedule;
    slopes.values.fill(0);
    for (const { firstTile, tiles } of stages.toReversed()) {
      team.run(kernels.unrotate, tiles, bounds + 4 * firstTile, cosSin.address, pairs, slopes.address, rotations);
      await yieldToEventLoop();
    }
    const sums = new Float64Array(rotations);
    for (let tile = 0; tile < this.maxTiles; tile++) {
      for (let at = 0; at < rotations; at++) sums[at] += slopes.values[tile * rotations + at];
    }
    return sums;
  }

  private stageFrom(first: number, rotations: readonly SectorRotation[]): { end: number; masks: SpinMasks } {
    const { tileBits } = this;
    const all = 2 ** this.space.orbitals - 1;
    let [alpha, beta] = [all & ~rotations[first].flips.alpha, all & ~rotations[first].flips.beta];
    let end = first + 1;
    for (; end < Math.min(rotations.length, first + MAX_STAGE_ROTATIONS); end++) {
      const { flips } = rotations[end];
      if (popcount32(alpha & ~flips.alpha) < tileBits.alpha || popcount32(beta & ~flips.beta) < tileBits.beta) break;
      alpha &= ~flips.alpha;
      beta &= ~flips.beta;
    }
    return { end, masks: { alpha: lowestBits(alpha, tileBits.alpha), beta: lowestBits(beta, tileBits.beta) } };
  }

  private addPatches(tiles: number[][], rotation: number, { pairing }: SectorRotation, masks: SpinMasks): void {
    const blocks = this.space.blocks.length;
    const across = 2 ** popcount32(masks.beta);
    for (const classes of pairing) {
      const [rows, columns] = [this.linksOf(classes.rows, masks.alpha), this.linksOf(classes.columns, masks.beta)];
      for (let row = 0; row < rows.length - 1; row++) {
        if (rows[row] === rows[row + 1]) continue;
        const block = row % blocks;
        let tile = across * ((row - block) / blocks);
        for (let column = block; column < columns.length - 1; column += blocks, tile++) {
          if (columns[column] === columns[column + 1]) continue;
          tiles[tile].push(rotation, rows[row], rows[row + 1], columns[column], columns[column + 1]);
        }
      }
    }
  }

  private linksOf(strings: StringClass, mask: number): Uint32Array {
    const byMask = this.links.get(strings) ?? new Map<number, Uint32Array>();
    const starts = byMask.get(mask) ?? this.storeLinks(strings, mask);
    this.links.set(strings, byMask.set(mask, starts));
    return starts;
  }

  /** Sorts the links by tile. Within a tile they are in the order of their blocks already. */
  private storeLinks({ spin, flips, z, members }: StringClass, mask: number): Uint32Array {
    const { space } = this;
    const { heap } = this.context;
    const strings = space[spin];
    const offsets = spin === 'alpha' ? space.rowOffsets : strings.places;
    const address = heap.allocate(members.length * LINK_BYTES);
    const words = heap.uint32(address, (members.length * LINK_BYTES) / 4);
    const starts = new Uint32Array((space.blocks.length << popcount32(mask)) + 1);
    let [length, group] = [0, 0];
    for (const tile of fillingsOf(mask)) {
      for (let block = 0, at = 0; block < space.blocks.length; block++) {
        starts[group++] = address + 4 * length;
        for (; at < members.length && strings.blockOf[members[at]] === block; at++) {
          const string = strings.all[members[at]];
          const to = (string & mask) === tile ? strings.indexOf(string ^ flips) : -1;
          if (to < 0) continue;
          words[length] = 8 * offsets[members[at]];
          words[length + 1] = 8 * offsets[to];
          words[length + 3] = parity32(string & z) << 31;
          length += 4;
        }
      }
    }
    starts[group] = address + 4 * length;
    return starts;
  }

  private load(schedule: RotationSchedule): NonNullable<RotationRunner['loaded']> {
    const { context, loaded } = this;
    if (loaded?.schedule === schedule) return loaded;
    if (loaded) {
      for (const address of [loaded.patches, loaded.bounds, loaded.cosSin.address, loaded.slopes.address])
        context.heap.release(address);
    }
    const patches = context.heap.store(schedule.patches);
    const bounds = context.heap.store(schedule.bounds.map((words) => patches + 4 * words));
    const slots = Math.max(1, schedule.rotations);
    this.loaded = {
      schedule,
      patches,
      bounds,
      cosSin: context.vector(2 * slots),
      slopes: context.vector(slots * this.maxTiles),
    };
    return this.loaded;
  }
}
