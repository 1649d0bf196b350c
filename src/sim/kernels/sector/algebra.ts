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

/** Divides `vector` by the height of `diagonal` above `level`, if it has any, plus `floor`. */
export function preconditionRun(
  item: usize,
  _thread: usize,
  bytes: usize,
  vector: usize,
  diagonal: usize,
  level: f64,
  floor: f64,
): void {
  for (let at = item * bytes, end = at + bytes; at < end; at += 16) {
    const height = f64x2.pmax(f64x2.sub(v128.load(diagonal + at), f64x2.splat(level)), f64x2.splat(0));
    v128.store(vector + at, f64x2.div(v128.load(vector + at), f64x2.add(height, f64x2.splat(floor))));
  }
}
