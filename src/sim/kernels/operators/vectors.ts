// Whole-vector arithmetic. An item is a run of `bytes` bytes of each vector.
import { addProduct, complex, crossParts, laneDifference, laneSum, multiplyBy, swapParts } from '../common/complex';

/** Re <a|b>. */
export function realProduct(item: usize, _thread: u32, bytes: usize, a: usize, b: usize): f64 {
  let sum = f64x2.splat(0);
  for (let at = item * bytes, end = at + bytes; at < end; at += 16) {
    sum = addProduct(sum, v128.load(a + at), v128.load(b + at));
  }
  return laneSum(sum);
}

/** Im <a|b>. */
export function imaginaryProduct(item: usize, _thread: u32, bytes: usize, a: usize, b: usize): f64 {
  let sum = f64x2.splat(0);
  for (let at = item * bytes, end = at + bytes; at < end; at += 16) {
    sum = addProduct(sum, v128.load(a + at), swapParts(v128.load(b + at)));
  }
  return laneDifference(sum);
}

/** target += (re + i im) source. */
export function addScaled(
  item: usize,
  _thread: u32,
  bytes: usize,
  target: usize,
  source: usize,
  re: f64,
  im: f64,
): void {
  const real = f64x2.splat(re);
  const cross = crossParts(complex(re, im));
  for (let at = item * bytes, end = at + bytes; at < end; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(target + at), multiplyBy(v128.load(source + at), real, cross)));
  }
}

/** target = factor source. */
export function scale(item: usize, _thread: u32, bytes: usize, target: usize, source: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  for (let at = item * bytes, end = at + bytes; at < end; at += 16) {
    v128.store(target + at, f64x2.mul(factors, v128.load(source + at)));
  }
}

export function clear(item: usize, _thread: u32, bytes: usize, target: usize): void {
  for (let at = item * bytes, end = at + bytes; at < end; at += 16) v128.store(target + at, f64x2.splat(0));
}
