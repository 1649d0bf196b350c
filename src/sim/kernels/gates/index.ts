// Runs the code of a pass on tiles. The sweeps are exported as well, which keeps the compiler from inlining them:
// V8 optimises a function at a time, and only between calls.
import { Real } from '../common/dtype';
import { keyedOneBack, keyedTwoBack, layerOneBack, layerTwoBack, turnXBack, turnYBack } from './backward';
import { dense, densePair, denseSquare } from './dense';
import * as Code from './layout';
import { SUM_BYTES } from './slopes';
import { exchange, keyedOne, keyedTwo, layerOne, layerTwo, multiply, turnX, turnY } from './squares';
import { multiplyBack } from './tables';
import { clear, loadBoth, loadTile, rescale, storeBoth, storeTile } from './transfer';
import { countOf, flipCountOf } from './walk';

export * from './backward';
export * from './dense';
export { walsh } from './slopes';
export * from './squares';
export * from './tables';
export * from './transfer';

/** Bit 0 of a test negates it. */
// @inline
function parity(test: usize, offset: usize): usize {
  return popcnt(test & (offset | 1)) & 1;
}

/** `base` is an offset in the state that may hold a non-zero amplitude, and `start` is where the tile has it. */
export function runSweep(
  sweep: usize,
  base: usize,
  start: usize,
  numbers: usize,
  sums: usize,
  spare: usize,
  state: usize,
  costate: usize,
): void {
  let offset = base;
  let at = start;
  let field = sweep + Code.STEPS + (ctz(countOf(sweep)) << 3);
  for (let left = load<u32>(sweep, Code.CONDITION_COUNT); left; left--, field += 12) {
    if (!parity(load<usize>(field), offset)) continue;
    if (!load<usize>(field, 4)) return;
    offset ^= load<usize>(field, 4);
    at ^= load<usize>(field, 8);
  }
  let key: usize = 0;
  for (let bit: u32 = 0; bit < load<u32>(sweep, Code.KEY_COUNT); bit++)
    key |= parity(load<usize>(field + (bit << 2)), offset) << (bit + 4);

  const lane = load<usize>(sweep, Code.LANE);
  switch (load<i32>(sweep, Code.OPCODE)) {
    case Code.LOAD:
      loadTile(sweep, at, key, lane, state);
      break;
    case Code.LOAD + Code.BACK:
      loadBoth(sweep, at, key, lane, state, costate);
      break;
    case Code.STORE:
      storeTile(sweep, at, key, lane, numbers, state);
      break;
    case Code.STORE + Code.BACK:
      storeBoth(sweep, at, key, lane, numbers, state, costate);
      break;
    case Code.LAYER_ONE:
      layerOne(sweep, at, numbers);
      break;
    case Code.LAYER_ONE + Code.BACK:
      layerOneBack(sweep, at, numbers, sums);
      break;
    case Code.LAYER_TWO:
      layerTwo(sweep, at, numbers);
      break;
    case Code.LAYER_TWO + Code.BACK:
      layerTwoBack(sweep, at, numbers, sums);
      break;
    case Code.KEYED_ONE:
      keyedOne(sweep, at, key, numbers);
      break;
    case Code.KEYED_ONE + Code.BACK:
      keyedOneBack(sweep, at, key, numbers, sums);
      break;
    case Code.KEYED_TWO:
      keyedTwo(sweep, at, key, numbers);
      break;
    case Code.KEYED_TWO + Code.BACK:
      keyedTwoBack(sweep, at, key, numbers, sums);
      break;
    case Code.TABLE:
      multiply(sweep, at, key, numbers);
      break;
    case Code.TABLE + Code.BACK:
      multiplyBack(sweep, at, key, numbers, sums);
      break;
    case Code.TURN_X:
      turnX(sweep, at, numbers);
      break;
    case Code.TURN_X + Code.BACK:
      turnXBack(sweep, at, numbers, sums);
      break;
    case Code.TURN_Y:
      turnY(sweep, at, numbers);
      break;
    case Code.TURN_Y + Code.BACK:
      turnYBack(sweep, at, numbers, sums);
      break;
    case Code.EXCHANGE:
      exchange(sweep, at, numbers);
      break;
    case Code.DENSE:
      if (flipCountOf(sweep) === 1) densePair(sweep, at, numbers);
      else if (flipCountOf(sweep) === 2) denseSquare(sweep, at, numbers);
      else dense(sweep, at, numbers, spare);
  }
}

export function runTile(
  code: usize,
  number: u32,
  tile: usize,
  numbers: usize,
  sums: usize,
  state: usize,
  costate: usize,
): void {
  const tileBytes = load<usize>(code, Code.TILE_BYTES);
  let base = load<usize>(code, Code.ORIGIN);
  let start = tile + load<usize>(code, Code.ORIGIN + 4);
  for (let rest = number; rest; rest &= rest - 1) {
    base ^= load<usize>(code + (ctz(rest) << 3), Code.OUTER);
    start ^= load<usize>(code + (ctz(rest) << 3), Code.OUTER + 4);
  }

  let sweep = code + Code.OUTER + (load<usize>(code, Code.OUTER_COUNT) << 3);
  for (; load<i32>(sweep, Code.OPCODE) !== Code.END; sweep += load<usize>(sweep, Code.LENGTH)) {
    const own = numbers + load<usize>(sweep, Code.NUMBERS);
    const ownSums = sums + SUM_BYTES * load<usize>(sweep, Code.SUMS);
    switch (load<i32>(sweep, Code.OPCODE)) {
      case Code.CLEAR:
        clear(tile, tileBytes);
        break;
      case Code.RESCALE:
        if (load<Real>(own) !== 1) rescale(tile, tileBytes, own);
        break;
      default:
        runSweep(sweep, base, start, own, ownSums, tile + tileBytes, state, costate);
    }
  }
}

/** An item for the team: `tiles` tiles in a row, with a block of sums of their own. */
export function runChunk(
  chunk: u32,
  thread: u32,
  tiles: u32,
  code: usize,
  scratch: usize,
  scratchBytes: usize,
  numbers: usize,
  sums: usize,
  sumBytes: usize,
  state: usize,
  costate: usize,
): void {
  const ownSums = sums + chunk * sumBytes;
  clear(ownSums, sumBytes);
  for (let number = chunk * tiles; number < (chunk + 1) * tiles; number++)
    runTile(code, number, scratch + thread * scratchBytes, numbers, ownSums, state, costate);
}

export { addChunks } from '../common/chunks';
