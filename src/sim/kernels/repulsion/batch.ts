// A batch is one number for each of the eight lanes.
import { addProduct, laneSum } from '../common/complex';

// @inline
export function word(at: usize): usize {
  return load<u32>(at);
}

// @inline
export function pairIndex(i: usize, j: usize): usize {
  const larger = max(i, j);
  return ((larger * (larger + 1)) >> 1) + min(i, j);
}

// @inline
export function addTo(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

/** One float from each of two rows. */
// @inline
export function gather(first: usize, second: usize, offset: usize): v128 {
  return v128.load64_lane(second + offset, v128.load64_zero(first + offset), 1);
}

// @inline
export function storeBatch(to: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(to, a);
  v128.store(to, b, 16);
  v128.store(to, c, 32);
  v128.store(to, d, 48);
}

// @inline
export function copyBatch(to: usize, from: usize): void {
  storeBatch(to, v128.load(from), v128.load(from, 16), v128.load(from, 32), v128.load(from, 48));
}

// @inline
export function addBatch(to: usize, factor: v128, from: usize): void {
  v128.store(to, addProduct(v128.load(to), factor, v128.load(from)));
  v128.store(to, addProduct(v128.load(to, 16), factor, v128.load(from, 16)), 16);
  v128.store(to, addProduct(v128.load(to, 32), factor, v128.load(from, 32)), 32);
  v128.store(to, addProduct(v128.load(to, 48), factor, v128.load(from, 48)), 48);
}

// @inline
export function dotOfBatches(a: usize, b: usize): f64 {
  const low = addProduct(f64x2.mul(v128.load(a), v128.load(b)), v128.load(a, 16), v128.load(b, 16));
  const high = addProduct(f64x2.mul(v128.load(a, 32), v128.load(b, 32)), v128.load(a, 48), v128.load(b, 48));
  return laneSum(f64x2.add(low, high));
}
