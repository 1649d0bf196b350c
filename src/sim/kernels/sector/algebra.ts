// Many vectors at once, for an eigensolver. An item is a run of `bytes` bytes of each, a multiple of 64, and lists
// hold the vectors' addresses.
import { addProduct, laneSum } from '../common/complex';

/** Writes this run's part of the product of `vector` with each of the list, as row `item` of `parts`. */
export function overlapRun(
  item: usize,
  _thread: usize,
  bytes: usize,
  list: usize,
  count: usize,
  vector: usize,
  parts: usize,
): void {
  const own = vector + item * bytes;
  for (let k: usize = 0; k < count; k++) {
    const other = load<usize>(list + 4 * k) + item * bytes;
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let at: usize = 0; at < bytes; at += 64) {
      sum0 = addProduct(sum0, v128.load(own + at), v128.load(other + at));
      sum1 = addProduct(sum1, v128.load(own + at, 16), v128.load(other + at, 16));
      sum2 = addProduct(sum2, v128.load(own + at, 32), v128.load(other + at, 32));
      sum3 = addProduct(sum3, v128.load(own + at, 48), v128.load(other + at, 48));
    }
    store<f64>(parts + 8 * (item * count + k), laneSum(f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3))));
  }
}

/**
 * The list has `sources` and then `targets`, and each target becomes the sum of the sources times its row of `shares`.
 * A target may be a source too, so each cache line of sums is first put in the thread's part of `scratch`.
 */
export function combineRun(
  item: usize,
  thread: usize,
  bytes: usize,
  list: usize,
  sources: usize,
  targets: usize,
  shares: usize,
  scratch: usize,
): void {
  const sums = scratch + thread * (targets + 2) * 64;
  for (let at = item * bytes, end = at + bytes; at < end; at += 64) {
    for (let j: usize = 0, share = shares; j < targets; j++) {
      let sum0 = f64x2.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      for (let k: usize = 0; k < sources; k++, share += 8) {
        const source = load<usize>(list + 4 * k) + at;
        const factor = v128.load64_splat(share);
        sum0 = addProduct(sum0, factor, v128.load(source));
        sum1 = addProduct(sum1, factor, v128.load(source, 16));
        sum2 = addProduct(sum2, factor, v128.load(source, 32));
        sum3 = addProduct(sum3, factor, v128.load(source, 48));
      }
      const sum = sums + 64 * j;
      v128.store(sum, sum0);
      v128.store(sum, sum1, 16);
      v128.store(sum, sum2, 32);
      v128.store(sum, sum3, 48);
    }
    for (let j: usize = 0; j < targets; j++) {
      const target = load<usize>(list + 4 * (sources + j)) + at;
      const sum = sums + 64 * j;
      v128.store(target, v128.load(sum));
      v128.store(target, v128.load(sum, 16), 16);
      v128.store(target, v128.load(sum, 32), 32);
      v128.store(target, v128.load(sum, 48), 48);
    }
  }
}

/** Multiplies `vector` by width / (width + h), where h is the height of `diagonal` above `level`, if it has any. */
export function preconditionRun(
  item: usize,
  _thread: usize,
  bytes: usize,
  vector: usize,
  diagonal: usize,
  level: f64,
  width: f64,
): void {
  const widths = f64x2.splat(width);
  for (let at = item * bytes, end = at + bytes; at < end; at += 16) {
    const height = f64x2.pmax(f64x2.sub(v128.load(diagonal + at), f64x2.splat(level)), f64x2.splat(0));
    v128.store(vector + at, f64x2.mul(v128.load(vector + at), f64x2.div(widths, f64x2.add(height, widths))));
  }
}

/** As in linalg/vector-algebra.ts, for a whole vector. */
export function fillWithNoise(vector: usize, length: usize, seed: i32): void {
  for (let i: usize = 0, bits = seed; i < length; i++) {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    store<f64>(vector + 8 * i, f64(bits) / 2147483648 + (f64(bits >> 31) + 0.5));
  }
}

/** Writes the least entry of a whole vector, its greatest, and the sum of all. */
export function summarise(vector: usize, length: usize, summary: usize): void {
  let least = load<f64>(vector);
  let most = least;
  let sum: f64 = 0;
  for (let i: usize = 0; i < length; i++) {
    const entry = load<f64>(vector + 8 * i);
    if (entry < least) least = entry;
    if (entry > most) most = entry;
    sum += entry;
  }
  store<f64>(summary, least);
  store<f64>(summary, most, 8);
  store<f64>(summary, sum, 16);
}
