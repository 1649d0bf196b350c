// Writes the code that the kernels run for a pass, forward on a state or backward on a state and its co-state.
import { type Angle, isFixed } from '../../circuits/angle.js';
import type { Dtype } from '../dtype.js';
import * as Code from '../kernels/gates/layout.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';
import type { Frame } from './frame.js';
import { inLanes, type LaneSweep, laneFlipOf } from './lanes.js';
import { combine, MaskSpan, outcomes, unitMasks } from './masks.js';
import { offsetIn } from './orders.js';
import type { TilePass } from './passes.js';
import { type Action, flipsKeeping, grouped, sweepsOf, type Walk } from './sweeps.js';

export type Direction = 'forward' | 'backward';

/** Where an action finds what changes from run to run. `numbers` and `sums` count those of one lane. */
export interface Slot {
  readonly action: Action;
  /** Whether the action is meant for the other lane, so that this one gets the numbers that change nothing. */
  readonly isIdle: boolean;
  readonly firstAngle: number;
  readonly numbers: number;
  readonly numberCount: number;
  /** Where its sums begin; absent if no slope is taken. */
  readonly sums?: number;
}

/** The offset at which the state began, and the orders in which memory holds it on either side of a pass. */
interface Placement {
  readonly origin: number;
  readonly before: Frame;
  readonly after: Frame;
}

export interface EncodedPass {
  readonly code: Int32Array;
  /** The slots of each lane, in the order in which they run. */
  readonly lanes: readonly (readonly Slot[])[];
  /** The first of the numbers is the scale of the stored tile. */
  readonly numberCount: number;
  readonly sumCount: number;
  readonly tileBytes: number;
  readonly tiles: number;
}

function anglesOf(action: Action): Angle[] {
  if (action.kind === 'layer') return action.rotations.map(({ angle }) => angle);
  if (action.kind === 'table') return action.terms.map(({ angle }) => angle);
  return action.kind === 'rotation' ? [action.angle] : [];
}

/** The action's opcode, and the doubles that it reads and adds to. */
function needsOf(action: Action): { opcode: number; numbers: number; sums: number } {
  switch (action.kind) {
    case 'layer': {
      const size = 2 ** action.keys.length;
      const [one, two] = size > 1 ? [Code.KEYED_ONE, Code.KEYED_TWO] : [Code.LAYER_ONE, Code.LAYER_TWO];
      return { opcode: action.flips.length === 1 ? one : two, numbers: 4 * size, sums: 2 * size };
    }
    case 'table':
      return { opcode: Code.TABLE, numbers: 2 * action.size, sums: Math.max(2, action.size) };
    case 'rotation':
      return { opcode: action.axis === 'x' ? Code.TURN_X : Code.TURN_Y, numbers: 2, sums: 2 };
    case 'lookup':
      return { opcode: Code.TABLE, numbers: 2 * action.entries.length, sums: 0 };
    case 'dense':
      return { opcode: Code.DENSE, numbers: action.matrix.data.length, sums: 0 };
    case 'exchange':
      return { opcode: Code.EXCHANGE, numbers: 2, sums: 0 };
  }
}

/** The flip from an amplitude to its co-state's. No offset in the state has this bit, and no test reads it. */
const TO_COSTATE = 2;

/**
 * Addresses that differ only from bit 12 up share a set of the first-level cache, and a group of sixteen such would
 * evict itself. So each of those bits also flips two of bits 8 to 11, which leaves the rows whole.
 */
const SET_BITS = 12;
const SKEWS = [0x500, 0xa00, 0x300, 0x600, 0xc00, 0x900, 0xf00];

/** A tile is read from 2 to this power of runs in turn, since memory fetches ahead in each. */
const STREAM_BITS = 2;

const NO_WALK: Walk = { conditions: [], strides: [], flips: [], keys: [] };

class Encoder {
  readonly words: number[];
  readonly lanes: Slot[][];
  readonly tileBytes: number;
  numberCount = 2;
  sumCount = 0;

  constructor(
    private readonly pass: TilePass,
    origin: number,
    private readonly paired: boolean,
    private readonly lane: number,
  ) {
    this.lanes = lane === 0 ? [[]] : [[], []];
    this.tileBytes = this.entryBytes * 2 ** pass.tile.rank;
    const offsets = [origin, ...pass.outer].flatMap((offset) => [offset, this.inTile(offset)]);
    this.words = [this.tileBytes, pass.outer.length, ...offsets];
  }

  private get entryBytes(): number {
    return this.paired ? 2 * AMPLITUDE_BYTES : AMPLITUDE_BYTES;
  }

  /** A LOAD or a STORE, whose key is an offset in memory. */
  transfer(opcode: number, live: MaskSpan, order: Frame): void {
    const row = unitMasks(Code.ROW_FLIPS);
    const isWhole = (flip: number, bit: number): boolean =>
      live.has(flip) && !(this.lane & flip) && order.flips[bit] === flip && order.tests[bit] === flip;
    const flips = row.every(isWhole) ? row : [];
    const inMemory = new MaskSpan(live.basis.map((flip) => offsetIn(order, flip))).ascending();
    const { conditions, strides } = flipsKeeping(inMemory.basis.map(order.flip), flips);
    const interleaved = [...strides.slice(-STREAM_BITS), ...strides.slice(0, -STREAM_BITS)];
    this.emit(opcode, { conditions, strides: interleaved, flips, keys: order.tests });
  }

  sweep({ sweep, lanes }: LaneSweep, angles: Angle[]): void {
    const { action } = sweep;
    const needs = needsOf(action);
    const numbers = this.numberCount;
    const firstAngles = anglesOf(action);
    const sums = this.paired && !firstAngles.every(isFixed) ? this.sumCount : undefined;
    for (let lane = 0; lane < lanes.length; lane++) {
      const own = lanes[lane];
      this.lanes[lane].push({
        action: own ?? action,
        isIdle: !own,
        firstAngle: angles.length,
        numbers,
        numberCount: needs.numbers,
        sums,
      });
      if (own) for (const angle of own === action ? firstAngles : anglesOf(own)) angles.push(angle);
    }
    this.numberCount += needs.numbers;

    // A plain layer's last number is the factor that keeps its tangents from overflowing the tile.
    if (action.kind === 'layer' && action.keys.length === 0) this.emit(Code.RESCALE, NO_WALK, { numbers: numbers + 2 });
    if (sums !== undefined) {
      this.sumCount += needs.sums;
      const walk = action.kind === 'table' ? grouped(sweep, Code.TABLE_BACK_FLIPS) : sweep;
      this.emit(needs.opcode + Code.BACK, walk, { numbers, sums });
      return;
    }
    // A gate without slopes does the same to both vectors, as if they were one with a further qubit.
    const walk = this.paired ? { ...sweep, strides: [TO_COSTATE, ...sweep.strides] } : sweep;
    this.emit(needs.opcode, action.kind === 'dense' ? walk : grouped(walk, Code.GROUP_FLIPS), { numbers });
  }

  emit(opcode: number, { conditions, strides, flips, keys }: Walk, { numbers = 0, sums = 0 } = {}): void {
    const { words } = this;
    const start = words.length;
    const keyOf = (flip: number): number => AMPLITUDE_BYTES * outcomes(keys, flip);
    words.push(
      opcode,
      0,
      8 * numbers,
      sums,
      keyOf(this.lane),
      conditions.length,
      keys.length,
      flips.length,
      2 ** strides.length,
    );
    let step = 0;
    for (const stride of strides) {
      step ^= stride;
      words.push(this.inTile(step), keyOf(step));
    }
    for (const { test, repair } of conditions) words.push(test, repair, this.inTile(repair));
    words.push(...keys);
    for (let j = flips.length - 1; j >= 0; j--) words.push(this.inTile(flips[j]));
    words[start + Code.LENGTH / 4] = 4 * (words.length - start);
  }

  private inTile(flip: number): number {
    const part = flip & TO_COSTATE ? AMPLITUDE_BYTES : 0;
    const at = this.entryBytes * this.pass.tile.coordinates(flip) + part;
    return at ^ combine(SKEWS, at >> SET_BITS);
  }
}

/** Appends the pass's angles to `angles`. Going backward, amplitudes that were zero before the pass are not stored. */
export function encode(
  whole: TilePass,
  { origin, before, after }: Placement,
  direction: Direction,
  dtype: Dtype,
  angles: Angle[],
): EncodedPass {
  const backward = direction === 'backward';
  const lane = dtype === 'float32' ? laneFlipOf(whole) : 0;
  const pass = { ...whole, outer: whole.outer.filter((flip) => flip !== lane) };
  const encoder = new Encoder(pass, origin, backward, lane);
  const { sweeps: tileSweeps, live } = sweepsOf(pass);
  const sweeps = tileSweeps.flatMap((sweep) => inLanes(sweep, lane));
  if (backward) {
    encoder.transfer(Code.LOAD + Code.BACK, live, after);
    for (const sweep of sweeps.reverse()) encoder.sweep(sweep, angles);
    encoder.transfer(Code.STORE + Code.BACK, pass.live, before);
  } else {
    if (pass.live.rank < live.rank) encoder.emit(Code.CLEAR, NO_WALK);
    encoder.transfer(Code.LOAD, pass.live, before);
    for (const sweep of sweeps) encoder.sweep(sweep, angles);
    encoder.transfer(Code.STORE, live, after);
  }
  encoder.emit(Code.END, NO_WALK);
  const { words, lanes, numberCount, sumCount, tileBytes } = encoder;
  return { code: Int32Array.from(words), lanes, numberCount, sumCount, tileBytes, tiles: 2 ** pass.outer.length };
}
