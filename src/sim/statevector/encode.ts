// Writes the code that the kernels run for a pass, forward on a state or backward on a state and its co-state.
import { type Angle, isFixed } from '../../circuits/angle.js';
import type { Dtype } from '../dtype.js';
import * as Code from '../kernels/gates/layout.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';
import { inLanes, type LaneSweep, laneFlipOf } from './lanes.js';
import { type MaskSpan, outcomes, unitMasks } from './masks.js';
import type { TilePass } from './passes.js';
import { type Action, flipsKeeping, sweepsOf, type Walk } from './sweeps.js';

export type Direction = 'forward' | 'backward';

/** Where an action finds what changes from run to run. `numbers` and `sums` count those of one lane. */
export interface Slot {
  readonly action: Action;
  /** Whether the action is meant for the other lane, so that this one gets the numbers that change nothing. */
  readonly isIdle: boolean;
  readonly firstAngle: number;
  readonly numbers: number;
  /** Where its sums begin; absent if no slope is taken. */
  readonly sums?: number;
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

/** Registers hold eight amplitudes: three rotations of a state, or two of a state and its co-state. */
const LAYER_WIDTH = { forward: 3, backward: 2 };

function anglesOf(action: Action): Angle[] {
  if (action.kind === 'layer') return action.rotations.map(({ angle }) => angle);
  if (action.kind === 'table') return action.terms.map(({ angle }) => angle);
  return action.kind === 'rotation' ? [action.angle] : [];
}

/** The opcode without slopes and with them, and the doubles that the action reads and adds to. */
function needsOf(action: Action): { opcodes: number[]; numbers: number; sums: number } {
  switch (action.kind) {
    case 'layer': {
      const size = 2 ** action.keys.length;
      const opcodes = size > 1 ? [Code.KEYED_LAYER, Code.KEYED_LAYER_BACK] : [Code.LAYER, Code.LAYER_BACK];
      return { opcodes, numbers: 4 * size, sums: 2 * size };
    }
    case 'table':
      return { opcodes: [Code.TABLE, Code.TABLE_BACK], numbers: 2 * action.size, sums: Math.max(2, action.size) };
    case 'rotation': {
      const opcodes = action.axis === 'x' ? [Code.TURN_X, Code.TURN_X_BACK] : [Code.TURN_Y, Code.TURN_Y_BACK];
      return { opcodes, numbers: 2, sums: 2 };
    }
    case 'lookup':
      return { opcodes: [Code.TABLE], numbers: 2 * action.entries.length, sums: 0 };
    case 'dense':
      return { opcodes: [Code.DENSE], numbers: action.matrix.data.length, sums: 0 };
    case 'exchange':
      return { opcodes: [Code.EXCHANGE], numbers: 2, sums: 0 };
  }
}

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
    this.words = [this.tileBytes, pass.outer.length, lane, ...offsets];
  }

  private get entryBytes(): number {
    return this.paired ? 2 * AMPLITUDE_BYTES : AMPLITUDE_BYTES;
  }

  transfer(opcode: number, live: MaskSpan): void {
    const row = unitMasks(Code.ROW_FLIPS);
    const flips = row.every((flip) => live.has(flip) && !(this.lane & flip)) ? row : [];
    this.emit(opcode, { ...flipsKeeping(live.basis, flips), flips, keys: [] }, { keyOf: (flip) => flip });
  }

  sweep({ sweep, lanes }: LaneSweep, angles: Angle[]): void {
    const { action } = sweep;
    const needs = needsOf(action);
    const numbers = this.numberCount;
    const firstAngles = anglesOf(action);
    const sums = this.paired && !firstAngles.every(isFixed) ? this.sumCount : undefined;
    for (let lane = 0; lane < lanes.length; lane++) {
      const own = lanes[lane];
      this.lanes[lane].push({ action: own ?? action, isIdle: !own, firstAngle: angles.length, numbers, sums });
      if (own) for (const angle of own === action ? firstAngles : anglesOf(own)) angles.push(angle);
    }
    this.numberCount += needs.numbers;

    // A plain layer's last number is the factor that keeps its tangents from overflowing the tile.
    if (action.kind === 'layer' && action.keys.length === 0) this.emit(Code.RESCALE, NO_WALK, { numbers: numbers + 3 });
    if (sums !== undefined) {
      this.sumCount += needs.sums;
      this.emit(needs.opcodes[1], sweep, { numbers, sums });
      return;
    }
    this.emit(needs.opcodes[0], sweep, { numbers });
    if (this.paired) this.emit(needs.opcodes[0], sweep, { numbers, part: AMPLITUDE_BYTES });
  }

  emit(
    opcode: number,
    { conditions, strides, flips, keys }: Walk,
    { numbers = 0, sums = 0, part = 0, keyOf = (flip: number) => AMPLITUDE_BYTES * outcomes(keys, flip) } = {},
  ): void {
    const { words } = this;
    const start = words.length;
    words.push(opcode, 0, 8 * numbers, sums, part, conditions.length, keys.length, flips.length, 2 ** strides.length);
    let step = 0;
    for (const stride of strides) {
      step ^= stride;
      words.push(this.inTile(step), keyOf(step));
    }
    for (const { test, repair } of conditions) words.push(test, repair, this.inTile(repair));
    words.push(...keys);
    for (const flip of flips) words.push(this.inTile(flip));
    words[start + Code.LENGTH / 4] = 4 * (words.length - start);
  }

  private inTile(flip: number): number {
    return this.entryBytes * this.pass.tile.coordinates(flip);
  }
}

/** Appends the pass's angles to `angles`. Going backward, amplitudes that were zero before the pass are not stored. */
export function encode(
  whole: TilePass,
  origin: number,
  direction: Direction,
  dtype: Dtype,
  angles: Angle[],
): EncodedPass {
  const backward = direction === 'backward';
  const lane = dtype === 'float32' ? laneFlipOf(whole) : 0;
  const pass = { ...whole, outer: whole.outer.filter((flip) => flip !== lane) };
  const encoder = new Encoder(pass, origin, backward, lane);
  const { sweeps: tileSweeps, live } = sweepsOf(pass, LAYER_WIDTH[direction]);
  const sweeps = tileSweeps.flatMap((sweep) => inLanes(sweep, lane));
  if (backward) {
    encoder.transfer(Code.LOAD_BACK, live);
    for (const sweep of sweeps.reverse()) encoder.sweep(sweep, angles);
    encoder.transfer(Code.STORE_BACK, pass.live);
  } else {
    if (pass.live.rank < live.rank) encoder.emit(Code.CLEAR, NO_WALK);
    encoder.transfer(Code.LOAD, pass.live);
    for (const sweep of sweeps) encoder.sweep(sweep, angles);
    encoder.transfer(Code.STORE, live);
  }
  encoder.emit(Code.END, NO_WALK);
  const { words, lanes, numberCount, sumCount, tileBytes } = encoder;
  return { code: Int32Array.from(words), lanes, numberCount, sumCount, tileBytes, tiles: 2 ** pass.outer.length };
}
