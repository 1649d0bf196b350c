// A sweep is one loop of a kernel over a tile. This file cuts the stages of a pass into sweeps.
import type { Angle } from '../../circuits/angle.js';
import { lowestBit32 } from '../../pauli/bits.js';
import { type Layer, layersOf } from './layers.js';
import { combine, kernelOf, MaskSpan, outcomes } from './masks.js';
import type { AxisRotation, Dense, Exchange, Lookup, Move, Phase, Placed } from './moves.js';
import type { TilePass } from './passes.js';

/** One of the phases that a table multiplies together. Its sign is the parity of `choice` and the table's index. */
export interface TableTerm {
  readonly choice: number;
  readonly angle: Angle;
}

interface Table {
  readonly kind: 'table';
  readonly size: number;
  readonly terms: readonly TableTerm[];
  readonly conditions: readonly number[];
}

export type Action = Layer | Table | AxisRotation | Exchange | Dense | Lookup;

/** The kernel visits the offsets that `strides` span, from one that meets the conditions, and the group of each. */
export interface Walk {
  readonly conditions: readonly SweepCondition[];
  readonly strides: readonly number[];
  /** These span a group. */
  readonly flips: readonly number[];
  /** The tests that give the index into a table. */
  readonly keys: readonly number[];
}

export interface TileSweep extends Walk {
  readonly action: Action;
}

/**
 * Where `test` is odd, `repair` makes it even and spoils no earlier condition. Zero means that the tile is passed over.
 */
export interface SweepCondition {
  readonly test: number;
  readonly repair: number;
}

/** A table has at most 2^12 entries, and is far smaller than the state, since it is made anew for each run. */
const tableBits = (stateBits: number): number => Math.min(12, Math.max(2, stateBits - 3));

/** Narrows an ascending basis to the flips that keep all the tests even. */
export function flipsKeeping(basis: readonly number[], tests: readonly number[]): Pick<Walk, 'conditions' | 'strides'> {
  let strides = basis;
  const conditions = tests.map((test) => {
    const { kernel, rest } = kernelOf(strides, (flip) => outcomes([test], flip));
    strides = kernel;
    return { test, repair: rest[0] ?? 0 };
  });
  return { conditions, strides };
}

/**
 * The same walk in groups of `size` flips, of which the last are zero if it has too few. Those that it adds keep the key,
 * so that a group shares its numbers.
 */
export function grouped({ conditions, strides, flips, keys }: Walk, size: number): Walk {
  const keeping = keys.length > 0 ? kernelOf(strides, (flip) => outcomes(keys, flip)).kernel : strides;
  const added = keeping.slice(0, size - flips.length);
  const seen = new MaskSpan(added);
  const others = keys.length > 0 ? strides.filter((stride) => seen.add(stride)) : strides.slice(added.length);
  const group = [...flips, ...added];
  while (group.length < size) group.push(0);
  return { conditions, strides: others, flips: group, keys };
}

/** Shares phases out among tables, each of which reads at most `bits` independent tests. */
function tablesOf(phases: readonly Phase[], bits: number): { keys: MaskSpan; terms: TableTerm[] }[] {
  const tables: { keys: MaskSpan; terms: TableTerm[] }[] = [];
  for (const { tests, angle } of phases) {
    let table = tables.find(({ keys }) => keys.rank < bits || keys.has(tests[0]));
    if (!table) {
      table = { keys: new MaskSpan(), terms: [] };
      tables.push(table);
    }
    table.keys.add(tests[0]);
    table.terms.push({ choice: table.keys.coordinates(tests[0]), angle });
  }
  // A table is built by doubling, so the terms that read few keys go in while it is small.
  for (const { terms } of tables) terms.sort((a, b) => a.choice - b.choice);
  return tables;
}

/** Follows the part of a tile that may be non-zero, which is all that a sweep need visit. */
class SweepBuilder {
  readonly sweeps: TileSweep[] = [];
  live: MaskSpan;

  constructor(private readonly pass: TilePass) {
    this.live = new MaskSpan(pass.live.basis);
  }

  layer(rotations: readonly AxisRotation[]): void {
    for (const layer of layersOf(rotations, this.live, this.stateBits)) this.mix(layer, layer, layer.keys);
  }

  phases(phases: readonly Phase[]): void {
    const fewest = tablesOf(phases, tableBits(this.stateBits));
    // Smaller tables leave room for whole groups of eight, and are better if they are no more.
    const smaller = fewest.length > 1 && this.live.rank > 12 ? tablesOf(phases, this.live.rank - 3) : fewest;
    for (const { keys, terms } of smaller.length > fewest.length ? fewest : smaller)
      this.multiply({ kind: 'table', size: 2 ** keys.rank, terms, conditions: phases[0].conditions }, keys.basis);
  }

  single(move: Move): void {
    if (move.kind === 'phase') this.phases([move]);
    else if (move.kind === 'lookup') this.multiply(move, move.tests);
    else if (move.kind === 'exchange') this.mix(move, { ...move, tests: [lowestBit32(move.flips[0])] });
    else this.mix(move, move);
  }

  private get stateBits(): number {
    return this.live.rank + this.pass.outer.length;
  }

  /** `tests[j]` is odd on `flips[j]` alone. */
  private mix(action: Action, { flips, tests, conditions }: Placed, keys: readonly number[] = []): void {
    for (const flip of flips) if (this.live.add(flip)) this.live = this.live.ascending();
    // A stride differs from a member of the basis by flips, so that the next group lies in the same cache lines.
    const seen = new MaskSpan(flips);
    const basis = this.live.basis
      .filter((mask) => seen.add(mask))
      .map((mask) => mask ^ combine(flips, outcomes(tests, mask)));
    const walk = flipsKeeping(basis, conditions);
    const lowest = tests.map((test, j) => ({ test, repair: flips[j] }));
    this.sweeps.push({ action, conditions: walk.conditions.concat(lowest), strides: walk.strides, flips, keys });
  }

  private multiply(action: Table | Lookup, keys: readonly number[]): void {
    this.sweeps.push({ action, ...flipsKeeping(this.live.basis, action.conditions), flips: [], keys });
  }
}

/** The sweeps of a pass, and the part of a tile that may be non-zero after them. */
export function sweepsOf(pass: TilePass): { sweeps: TileSweep[]; live: MaskSpan } {
  const builder = new SweepBuilder(pass);
  for (const stage of pass.stages) {
    if (stage.kind === 'layer') builder.layer(stage.moves);
    else if (stage.kind === 'phases') builder.phases(stage.moves);
    else builder.single(stage.moves[0]);
  }
  return { sweeps: builder.sweeps, live: builder.live };
}
