// One pass over a density matrix: each item copies a tile into the cache, applies many maps to it, and copies it back.
// Masks are of byte offsets in the state: `wires` has the bits of the tile's wires, and `lane` is the bit of the lanes.
import {
  CNOT,
  INVERSE,
  KIND,
  MATRIX,
  MATRIX_BYTES,
  RECORD_BYTES,
  SHIFTED,
  STRIDE,
  TARGET_STRIDE,
  VARIES,
} from './layout';
import { cnot, mapWire, mapWireTransposed, slopesOfBlock, slopesOfShift } from './maps';

/** The offset of a tile: the bits of its number, placed where `taken` has none. */
function originOf(number: usize, taken: usize): usize {
  let origin: usize = 0;
  let rest = number;
  for (let bit: usize = 8; rest !== 0; bit <<= 1) {
    if (taken & bit) continue;
    if (rest & 1) origin |= bit;
    rest >>= 1;
  }
  return origin;
}

function gather(tile: usize, end: usize, origin: usize, wires: usize, lane: usize): void {
  let offset: usize = 0;
  for (let at = tile; at < end; at += 16) {
    v128.store(at, v128.load64_lane(origin + lane + offset, v128.load64_zero(origin + offset), 1));
    offset = (offset - wires) & wires;
  }
}

function scatter(tile: usize, end: usize, origin: usize, wires: usize, lane: usize): void {
  let offset: usize = 0;
  for (let at = tile; at < end; at += 16) {
    store<f64>(origin + offset, load<f64>(at));
    store<f64>(origin + lane + offset, load<f64>(at, 8));
    offset = (offset - wires) & wires;
  }
}

/** Applies a record's map, or with `INVERSE` for `which`, undoes it. */
function apply(tile: usize, end: usize, record: usize, which: usize): void {
  const kind = load<u32>(record + KIND);
  const stride = load<usize>(record + STRIDE);
  const matrix = record + which;
  if (kind & CNOT) cnot(tile, end, stride, load<usize>(record + TARGET_STRIDE), load<f64>(matrix));
  else mapWire(tile, end, stride, matrix, (kind & SHIFTED) !== 0);
}

function applyTransposed(tile: usize, end: usize, record: usize): void {
  const kind = load<u32>(record + KIND);
  if (kind & CNOT) apply(tile, end, record, MATRIX);
  else mapWireTransposed(tile, end, load<usize>(record + STRIDE), record + MATRIX, (kind & SHIFTED) !== 0);
}

/** Applies `count` records to the tile `first + item`. `scratch` has room for two tiles for each thread. */
export function forward(
  item: usize,
  thread: usize,
  first: usize,
  wires: usize,
  lane: usize,
  records: usize,
  count: usize,
  scratch: usize,
  state: usize,
): void {
  const bytes: usize = 16 << popcnt(wires);
  const tile = scratch + 2 * thread * bytes;
  const origin = state + originOf(first + item, wires | lane);
  gather(tile, tile + bytes, origin, wires, lane);
  for (let k: usize = 0; k < count; k++) apply(tile, tile + bytes, records + k * RECORD_BYTES, MATRIX);
  scatter(tile, tile + bytes, origin, wires, lane);
}

/**
 * Takes the costate back through the records by their transposes, and the state by their inverses. For each item and
 * record that varies, `slopes` gets the derivative by each entry of its matrix. With 0 for `state`, none may vary.
 */
export function backward(
  item: usize,
  thread: usize,
  first: usize,
  wires: usize,
  lane: usize,
  records: usize,
  count: usize,
  scratch: usize,
  state: usize,
  costate: usize,
  slopes: usize,
): void {
  const bytes: usize = 16 << popcnt(wires);
  const tile = scratch + 2 * thread * bytes;
  const cotile = tile + bytes;
  const origin = originOf(first + item, wires | lane);
  if (state) gather(tile, cotile, state + origin, wires, lane);
  gather(cotile, cotile + bytes, costate + origin, wires, lane);
  for (let k = count; k-- > 0; ) {
    const record = records + k * RECORD_BYTES;
    const kind = load<u32>(record + KIND);
    if (state) apply(tile, cotile, record, INVERSE);
    if (kind & VARIES) {
      const own = slopes + (item * count + k) * MATRIX_BYTES;
      slopesOfBlock(own, tile, cotile, cotile, load<usize>(record + STRIDE));
      if (kind & SHIFTED) slopesOfShift(own, tile, cotile, cotile, load<usize>(record + STRIDE));
    }
    applyTransposed(cotile, cotile + bytes, record);
  }
  if (state) scatter(tile, cotile, state + origin, wires, lane);
  scatter(cotile, cotile + bytes, costate + origin, wires, lane);
}
