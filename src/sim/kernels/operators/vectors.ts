// Whole-vector arithmetic. An item is a run of `bytes` bytes of each vector.
import { addProduct, complex, crossParts, laneDifference, laneSum, multiplyBy, swapParts } from '../common/complex';

/** Re <a|b>. */
export function realProduct(item: usize, _thread: u32, bytes: usize, a: usize, b: usize): f64 {
  let sum = f64x2.splat(0);
  let at = item * bytes;
  const end = at + bytes;
  do {
    sum = addProduct(sum, v128.load(a + at), v128.load(b + at));
    at += 16;
  } while (at < end);
  return laneSum(sum);
}

/** Im <a|b>. */
export function imaginaryProduct(item: usize, _thread: u32, bytes: usize, a: usize, b: usize): f64 {
  let sum = f64x2.splat(0);
  let at = item * bytes;
  const end = at + bytes;
  do {
    sum = addProduct(sum, v128.load(a + at), swapParts(v128.load(b + at)));
    at += 16;
  } while (at < end);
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
  let at = item * bytes;
  const end = at + bytes;
  do {
    v128.store(target + at, f64x2.add(v128.load(target + at), multiplyBy(v128.load(source + at), real, cross)));
    at += 16;
  } while (at < end);
}

/** target = factor source. */
export function scale(item: usize, _thread: u32, bytes: usize, target: usize, source: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  let at = item * bytes;
  const end = at + bytes;
  do {
    v128.store(target + at, f64x2.mul(factors, v128.load(source + at)));
    at += 16;
  } while (at < end);
}

export function clear(item: usize, _thread: u32, bytes: usize, target: usize): void {
  let at = item * bytes;
  const end = at + bytes;
  do {
    v128.store(target + at, f64x2.splat(0));
    at += 16;
  } while (at < end);
}
