// Whole-vector arithmetic, in double precision. An item is a run of `bytes` bytes of each vector.
import { addProduct, complex, crossParts, laneDifference, laneSum, multiplyBy, swapParts } from '../common/complex';
import { AMPLITUDE_BYTES, loadAmplitude, storeAmplitude } from '../common/dtype';

/** Re <a|b>. */
export function realProduct(item: usize, _thread: u32, bytes: usize, a: usize, b: usize): f64 {
  let sum = f64x2.splat(0);
  let at = item * bytes;
  const end = at + bytes;
  do {
    sum = addProduct(sum, loadAmplitude(a + at), loadAmplitude(b + at));
    at += AMPLITUDE_BYTES;
  } while (at < end);
  return laneSum(sum);
}

/** Im <a|b>. */
export function imaginaryProduct(item: usize, _thread: u32, bytes: usize, a: usize, b: usize): f64 {
  let sum = f64x2.splat(0);
  let at = item * bytes;
  const end = at + bytes;
  do {
    sum = addProduct(sum, loadAmplitude(a + at), swapParts(loadAmplitude(b + at)));
    at += AMPLITUDE_BYTES;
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
    storeAmplitude(
      target + at,
      f64x2.add(loadAmplitude(target + at), multiplyBy(loadAmplitude(source + at), real, cross)),
    );
    at += AMPLITUDE_BYTES;
  } while (at < end);
}

/** target = factor source. */
export function scale(item: usize, _thread: u32, bytes: usize, target: usize, source: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  let at = item * bytes;
  const end = at + bytes;
  do {
    storeAmplitude(target + at, f64x2.mul(factors, loadAmplitude(source + at)));
    at += AMPLITUDE_BYTES;
  } while (at < end);
}

export function clear(item: usize, _thread: u32, bytes: usize, target: usize): void {
  let at = item * bytes;
  const end = at + bytes;
  do {
    storeAmplitude(target + at, f64x2.splat(0));
    at += AMPLITUDE_BYTES;
  } while (at < end);
}
