// Real rotations of a matrix of amplitudes. The records here are written by sim/sector/rotations.ts.
import { addProduct, laneDifference, swapParts } from '../common/complex';

/** Two rows or two columns, as byte offsets into a vector of doubles. A sign follows: the double 0 or -0. */
@unmanaged
class Link {
  from: usize;
  to: usize;
}
const LINK: usize = 16;

/** A rotation mixes (row.from, column.from) with (row.to, column.to), for every row and column of its patches. */
@unmanaged
class Patch {
  rotation: usize;
  rows: usize;
  rowsEnd: usize;
  columns: usize;
  columnsEnd: usize;
}
const PATCH: usize = 20;

// @inline
function linkAt(address: usize): Link {
  return changetype<Link>(address);
}

/** XOR with this gives both lanes the link's sign. */
// @inline
function signOf(link: usize): v128 {
  return v128.load64_splat(link, 8);
}

// @inline
function loadBoth(first: usize, second: usize): v128 {
  return v128.load64_lane(second, v128.load64_zero(first), 1);
}

// @inline
function storeBoth(first: usize, second: usize, both: v128): void {
  v128.store64_lane(first, both, 0);
  v128.store64_lane(second, both, 1);
}

/** Two links of rows go through together, one in each lane. The last of an odd number fills both. */
function rotatePatch(patch: Patch, cos: v128, sin: v128, state: usize): void {
  const columns = patch.columns;
  const columnsEnd = patch.columnsEnd;
  for (let row = patch.rows, end = patch.rowsEnd; row < end; row += 2 * LINK) {
    const next = min(row + LINK, end - LINK);
    const from0 = state + linkAt(row).from;
    const to0 = state + linkAt(row).to;
    const from1 = state + linkAt(next).from;
    const to1 = state + linkAt(next).to;
    const rowSin = v128.xor(sin, loadBoth(row + 8, next + 8));
    let column = columns;
    do {
      const from = linkAt(column).from;
      const to = linkAt(column).to;
      const signedSin = v128.xor(rowSin, signOf(column));
      const u = loadBoth(from0 + from, from1 + from);
      const v = loadBoth(to0 + to, to1 + to);
      storeBoth(from0 + from, from1 + from, f64x2.sub(f64x2.mul(cos, u), f64x2.mul(signedSin, v)));
      storeBoth(to0 + to, to1 + to, addProduct(f64x2.mul(cos, v), signedSin, u));
      column += LINK;
    } while (column < columnsEnd);
  }
}

/**
 * Runs one tile's patches, which lie between two neighbouring addresses in `bounds`. `turns` holds the cosine and
 * sine of each rotation's half angle.
 */
export function rotate(tile: usize, _thread: u32, bounds: usize, turns: usize, state: usize): void {
  for (let at = load<usize>(bounds + 4 * tile), end = load<usize>(bounds + 4 * tile, 4); at < end; at += PATCH) {
    const patch = changetype<Patch>(at);
    const turn = turns + 16 * patch.rotation;
    if (load<f64>(turn, 8) !== 0) rotatePatch(patch, v128.load64_splat(turn), v128.load64_splat(turn, 8), state);
  }
}

/** The sum of sign (costate_to state_from - costate_from state_to), which the rotation does not change. */
function slopeOf(patch: Patch, pairs: usize): f64 {
  const columns = patch.columns;
  const columnsEnd = patch.columnsEnd;
  let slope = f64x2.splat(0);
  for (let row = patch.rows, end = patch.rowsEnd; row < end; row += LINK) {
    const fromRow = pairs + 2 * linkAt(row).from;
    const toRow = pairs + 2 * linkAt(row).to;
    let sum = f64x2.splat(0);
    let column = columns;
    do {
      const v = v128.xor(v128.load(toRow + 2 * linkAt(column).to), signOf(column));
      sum = addProduct(sum, v128.load(fromRow + 2 * linkAt(column).from), swapParts(v));
      column += LINK;
    } while (column < columnsEnd);
    slope = f64x2.add(slope, v128.xor(sum, signOf(row)));
  }
  return laneDifference(slope);
}

/** Turns a patch back, and gives its `slopeOf` on the way. */
function unrotatePatch(patch: Patch, cos: v128, sin: v128, pairs: usize): f64 {
  const columns = patch.columns;
  const columnsEnd = patch.columnsEnd;
  let slope = f64x2.splat(0);
  for (let row = patch.rows, end = patch.rowsEnd; row < end; row += LINK) {
    const fromRow = pairs + 2 * linkAt(row).from;
    const toRow = pairs + 2 * linkAt(row).to;
    const rowSin = v128.xor(sin, signOf(row));
    let sum = f64x2.splat(0);
    let column = columns;
    do {
      const from = fromRow + 2 * linkAt(column).from;
      const to = toRow + 2 * linkAt(column).to;
      const sign = signOf(column);
      const u = v128.load(from);
      const v = v128.xor(v128.load(to), sign);
      sum = addProduct(sum, u, swapParts(v));
      v128.store(from, addProduct(f64x2.mul(cos, u), rowSin, v));
      v128.store(to, v128.xor(f64x2.sub(f64x2.mul(cos, v), f64x2.mul(rowSin, u)), sign));
      column += LINK;
    } while (column < columnsEnd);
    slope = f64x2.add(slope, v128.xor(sum, signOf(row)));
  }
  return laneDifference(slope);
}

/** Undoes `rotate` on (state, co-state) pairs, and adds to this tile's derivative for each of the `rotations`. */
export function unrotate(
  tile: usize,
  _thread: u32,
  bounds: usize,
  turns: usize,
  pairs: usize,
  slopes: usize,
  rotations: usize,
): void {
  for (let at = load<usize>(bounds + 4 * tile, 4), start = load<usize>(bounds + 4 * tile); at > start; ) {
    at -= PATCH;
    const patch = changetype<Patch>(at);
    const turn = turns + 16 * patch.rotation;
    const cos = v128.load64_splat(turn);
    const sin = v128.load64_splat(turn, 8);
    const slope = load<f64>(turn, 8) === 0 ? slopeOf(patch, pairs) : unrotatePatch(patch, cos, sin, pairs);
    const sum = slopes + 8 * (tile * rotations + patch.rotation);
    store<f64>(sum, load<f64>(sum) + slope);
  }
}

/** Pairs each amplitude with its co-state's. An item is a run of `bytes` bytes of both. */
export function interleave(item: usize, _thread: u32, bytes: usize, state: usize, costate: usize, pairs: usize): void {
  for (let at = item * bytes, end = at + bytes; at < end; at += 16) {
    const amplitudes = v128.load(state + at);
    const others = v128.load(costate + at);
    v128.store(pairs + 2 * at, v128.shuffle<f64>(amplitudes, others, 0, 2));
    v128.store(pairs + 2 * at, v128.shuffle<f64>(amplitudes, others, 1, 3), 16);
  }
}
