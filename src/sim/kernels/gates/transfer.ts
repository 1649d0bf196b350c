// Brings the amplitudes of a tile together in the cache, and takes them back. The key is an offset in the state.
// In single precision an entry of the tile is (re, re', im, im'), of two amplitudes whose offsets differ by `lane`.
import { IS_SINGLE, inVector, Real } from '../common/dtype';
import { addressStep, COSTATE, countOf, flipCountOf, keyStep } from './walk';

// @inline
function loadOne(at: usize, vector: usize, key: usize, lane: usize): void {
  if (!IS_SINGLE) v128.store(at, v128.load(vector + key));
  else {
    const first = v128.load64_zero(vector + inVector(key));
    v128.store(at, v128.shuffle<f32>(first, v128.load64_zero(vector + inVector(key ^ lane)), 0, 4, 1, 5));
  }
}

// @inline
function storeOne(at: usize, vector: usize, key: usize, lane: usize, factor: v128): void {
  const entry = v128.mul<Real>(factor, v128.load(at));
  if (!IS_SINGLE) v128.store(vector + key, entry);
  else {
    const both = v128.shuffle<f32>(entry, entry, 0, 2, 1, 3);
    v128.store64_lane(vector + inVector(key), both, 0);
    v128.store64_lane(vector + inVector(key ^ lane), both, 1);
  }
}

/** Two neighbours of the state, and those of the other lane, into entries that lie `step` apart. */
// @inline
function loadTwo(at: usize, step: usize, source: usize, other: usize): void {
  const a = v128.load(source);
  const b = IS_SINGLE ? v128.load(other) : v128.load(source, 16);
  v128.store(at, IS_SINGLE ? v128.shuffle<f32>(a, b, 0, 4, 1, 5) : a);
  v128.store(at + step, IS_SINGLE ? v128.shuffle<f32>(a, b, 2, 6, 3, 7) : b);
}

// @inline
function storeTwo(at: usize, step: usize, target: usize, other: usize, factor: v128): void {
  const a = v128.mul<Real>(factor, v128.load(at));
  const b = v128.mul<Real>(factor, v128.load(at + step));
  v128.store(target, IS_SINGLE ? v128.shuffle<f32>(a, b, 0, 2, 4, 6) : a);
  if (IS_SINGLE) v128.store(other, v128.shuffle<f32>(a, b, 1, 3, 5, 7));
  else v128.store(target, b, 16);
}

// @inline
function loadRow(at: usize, step: usize, vector: usize, key: usize, lane: usize): void {
  const source = vector + inVector(key);
  const other = vector + inVector(key ^ lane);
  loadTwo(at, step, source, other);
  loadTwo(at + 2 * step, step, source + inVector(32), other + 16);
  loadTwo(at + 4 * step, step, source + inVector(64), other + 32);
  loadTwo(at + 6 * step, step, source + inVector(96), other + 48);
}

// @inline
function storeRow(at: usize, step: usize, vector: usize, key: usize, lane: usize, factor: v128): void {
  const target = vector + inVector(key);
  const other = vector + inVector(key ^ lane);
  storeTwo(at, step, target, other, factor);
  storeTwo(at + 2 * step, step, target + inVector(32), other + 16, factor);
  storeTwo(at + 4 * step, step, target + inVector(64), other + 32, factor);
  storeTwo(at + 6 * step, step, target + inVector(96), other + 48, factor);
}

export function loadTile(sweep: usize, start: usize, offset: usize, lane: usize, state: usize): void {
  const rows = flipCountOf(sweep) > 0;
  for (let at = start, key = offset, left = countOf(sweep); left; ) {
    if (rows) loadRow(at, 16, state, key, lane);
    else loadOne(at, state, key, lane);
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function storeTile(sweep: usize, start: usize, offset: usize, lane: usize, scale: usize, state: usize): void {
  const rows = flipCountOf(sweep) > 0;
  const factor = v128.load64_splat(scale);
  for (let at = start, key = offset, left = countOf(sweep); left; ) {
    if (rows) storeRow(at, 16, state, key, lane, factor);
    else storeOne(at, state, key, lane, factor);
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function loadBoth(sweep: usize, start: usize, offset: usize, lane: usize, state: usize, costate: usize): void {
  const rows = flipCountOf(sweep) > 0;
  for (let at = start, key = offset, left = countOf(sweep); left; ) {
    if (rows) {
      loadRow(at, 32, state, key, lane);
      loadRow(at + COSTATE, 32, costate, key, lane);
    } else {
      loadOne(at, state, key, lane);
      loadOne(at + COSTATE, costate, key, lane);
    }
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function storeBoth(
  sweep: usize,
  start: usize,
  offset: usize,
  lane: usize,
  scale: usize,
  state: usize,
  costate: usize,
): void {
  const rows = flipCountOf(sweep) > 0;
  const factor = v128.load64_splat(scale);
  for (let at = start, key = offset, left = countOf(sweep); left; ) {
    if (rows) {
      storeRow(at, 32, state, key, lane, factor);
      storeRow(at + COSTATE, 32, costate, key, lane, factor);
    } else {
      storeOne(at, state, key, lane, factor);
      storeOne(at + COSTATE, costate, key, lane, factor);
    }
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function clear(start: usize, bytes: usize): void {
  memory.fill(start, 0, bytes);
}

export function rescale(tile: usize, bytes: usize, scale: usize): void {
  const factor = v128.load64_splat(scale);
  for (let at = tile; at < tile + bytes; at += 16) v128.store(at, v128.mul<Real>(factor, v128.load(at)));
}

/** Rounds `count` doubles of each lane to single precision, and leaves each pair in the place of its first. */
export function pairNumbers(first: usize, second: usize, count: u32): void {
  for (let at: usize = 0; at < count << 3; at += 8) {
    const other = f32(load<f64>(second + at));
    store<f32>(first + at, f32(load<f64>(first + at)));
    store<f32>(first + at, other, 4);
  }
}
