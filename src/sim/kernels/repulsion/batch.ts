// A batch is one number for each of the eight lanes.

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
export function multiplyAdd(sum: v128, left: v128, right: v128): v128 {
  return f64x2.add(sum, f64x2.mul(left, right));
}

// @inline
export function sumOfLanes(a: v128): f64 {
  return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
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
  v128.store(to, multiplyAdd(v128.load(to), factor, v128.load(from)));
  v128.store(to, multiplyAdd(v128.load(to, 16), factor, v128.load(from, 16)), 16);
  v128.store(to, multiplyAdd(v128.load(to, 32), factor, v128.load(from, 32)), 32);
  v128.store(to, multiplyAdd(v128.load(to, 48), factor, v128.load(from, 48)), 48);
}
