// A block of rows of H|state> is added up in double precision, and only then rounded to the state's.
// `bytes` is the size of a block of the state.
import { addProduct, laneSum } from '../common/complex';
import { AMPLITUDE_BYTES, loadAmplitude, storeAmplitude } from '../common/dtype';

// @inline
export function scratchOf(scratch: usize, thread: u32, bytes: usize): usize {
  return scratch + usize(thread) * bytes * (16 / AMPLITUDE_BYTES);
}

/** rows = factor block. */
export function beginRows(rows: usize, block: usize, bytes: usize, factor: f64): void {
  const factors = f64x2.splat(factor);
  for (let at = block, row = rows; at < block + bytes; at += AMPLITUDE_BYTES, row += 16)
    v128.store(row, f64x2.mul(factors, loadAmplitude(at)));
}

export function storeRows(rows: usize, block: usize, bytes: usize): void {
  for (let at = block, row = rows; at < block + bytes; at += AMPLITUDE_BYTES, row += 16)
    storeAmplitude(at, v128.load(row));
}

/** Re <rows|block>, or <rows|rows> if `block` is 0. */
export function rowProduct(rows: usize, block: usize, bytes: usize): f64 {
  let sum = f64x2.splat(0);
  for (let at: usize = 0, row = rows; at < bytes; at += AMPLITUDE_BYTES, row += 16)
    sum = addProduct(sum, v128.load(row), block ? loadAmplitude(block + at) : v128.load(row));
  return laneSum(sum);
}
