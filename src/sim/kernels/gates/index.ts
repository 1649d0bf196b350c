// Runs the code of a pass on tiles. The sweeps are exported as well, which keeps the compiler from inlining them:
// V8 optimises a function at a time, and only between calls.
import { Real } from '../common/dtype';
import {
  keyedOne,
  keyedOneBack,
  keyedThree,
  keyedTwo,
  keyedTwoBack,
  turnOne,
  turnOneBack,
  turnThree,
  turnTwo,
  turnTwoBack,
} from './layers';
import * as Code from './layout';
import { dense, densePair, denseSquare, exchange, turnX, turnXBack, turnY, turnYBack } from './pairs';
import { SUM_BYTES } from './slopes';
import { multiply, multiplyBack } from './tables';
import { clear, loadBoth, loadTile, rescale, storeBoth, storeTile } from './transfer';
import { countOf, flipCountOf } from './walk';

export {
  keyedOne,
  keyedOneBack,
  keyedThree,
  keyedTwo,
  keyedTwoBack,
  turnOne,
  turnOneBack,
  turnThree,
  turnTwo,
  turnTwoBack,
} from './layers';
export { dense, densePair, denseSquare, exchange, turnX, turnXBack, turnY, turnYBack } from './pairs';
export { walsh } from './slopes';
export { addPhase, multiply, multiplyBack } from './tables';
export { clear, loadBoth, loadTile, pairNumbers, rescale, storeBoth, storeTile } from './transfer';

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
  lane: usize,
  numbers: usize,
  sums: usize,
  spare: usize,
  state: usize,
  costate: usize,
): void {
  let offset = base;
  let at = start + load<usize>(sweep, Code.PART);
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

  const flips = flipCountOf(sweep);
  switch (load<i32>(sweep, Code.OPCODE)) {
    case Code.LOAD:
      loadTile(sweep, at, offset, lane, state);
      break;
    case Code.LOAD_BACK:
      loadBoth(sweep, at, offset, lane, state, costate);
      break;
    case Code.STORE:
      storeTile(sweep, at, offset, lane, numbers, state);
      break;
    case Code.STORE_BACK:
      storeBoth(sweep, at, offset, lane, numbers, state, costate);
      break;
    case Code.LAYER:
      if (flips === 3) turnThree(sweep, at, numbers);
      else if (flips === 2) turnTwo(sweep, at, numbers);
      else turnOne(sweep, at, numbers);
      break;
    case Code.LAYER_BACK:
      if (flips === 2) turnTwoBack(sweep, at, numbers, sums);
      else turnOneBack(sweep, at, numbers, sums);
      break;
    case Code.KEYED_LAYER:
      if (flips === 3) keyedThree(sweep, at, key, numbers);
      else if (flips === 2) keyedTwo(sweep, at, key, numbers);
      else keyedOne(sweep, at, key, numbers);
      break;
    case Code.KEYED_LAYER_BACK:
      if (flips === 2) keyedTwoBack(sweep, at, key, numbers, sums);
      else keyedOneBack(sweep, at, key, numbers, sums);
      break;
    case Code.TABLE:
      multiply(sweep, at, key, numbers);
      break;
    case Code.TABLE_BACK:
      multiplyBack(sweep, at, key, numbers, sums);
      break;
    case Code.TURN_X:
      turnX(sweep, at, numbers);
      break;
    case Code.TURN_X_BACK:
      turnXBack(sweep, at, numbers, sums);
      break;
    case Code.TURN_Y:
      turnY(sweep, at, numbers);
      break;
    case Code.TURN_Y_BACK:
      turnYBack(sweep, at, numbers, sums);
      break;
    case Code.EXCHANGE:
      exchange(sweep, at, numbers);
      break;
    case Code.DENSE:
      if (flips === 1) densePair(sweep, at, numbers);
      else if (flips === 2) denseSquare(sweep, at, numbers);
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
  const lane = load<usize>(code, Code.LANE);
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
        runSweep(sweep, base, start, lane, own, ownSums, tile + tileBytes, state, costate);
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
