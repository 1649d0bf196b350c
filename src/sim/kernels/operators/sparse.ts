// Compressed sparse rows. An item is a block of rows; `imaginary` is 0 for a real matrix.
import { addProduct, laneSum, timesI } from '../common/complex';
import { AMPLITUDE_BYTES, loadAmplitude, storeAmplitude } from '../common/dtype';

// @inline
function entryProduct(entry: usize, columns: usize, values: usize, state: usize): v128 {
  const amplitude = loadAmplitude(state + usize(load<u32>(columns + (entry << 2))) * AMPLITUDE_BYTES);
  return f64x2.mul(v128.load64_splat(values + (entry << 3)), amplitude);
}

// @inline
function rowProduct(start: usize, end: usize, columns: usize, values: usize, state: usize): v128 {
  let even = f64x2.splat(0);
  let odd = f64x2.splat(0);
  let entry = start;
  for (; entry + 1 < end; entry += 2) {
    even = f64x2.add(even, entryProduct(entry, columns, values, state));
    odd = f64x2.add(odd, entryProduct(entry + 1, columns, values, state));
  }
  if (entry < end) even = f64x2.add(even, entryProduct(entry, columns, values, state));
  return f64x2.add(even, odd);
}

/** Of (H - mean)|state>, written to `image` unless that is 0: its product with the state or, if `squared`, itself. */
export function sparseImage(
  item: u32,
  _thread: u32,
  first: u32,
  rows: u32,
  indptr: usize,
  columns: usize,
  real: usize,
  imaginary: usize,
  state: usize,
  image: usize,
  mean: f64,
  squared: bool,
): f64 {
  const shift = f64x2.splat(-mean);
  let sum = f64x2.splat(0);
  for (let row = usize((first + item) * rows), last = row + rows; row < last; row++) {
    const start = usize(load<u32>(indptr + (row << 2)));
    const end = usize(load<u32>(indptr + (row << 2), 4));
    const own = loadAmplitude(state + row * AMPLITUDE_BYTES);
    let value = addProduct(rowProduct(start, end, columns, real, state), shift, own);
    if (imaginary) value = f64x2.add(value, timesI(rowProduct(start, end, columns, imaginary, state)));
    if (image) storeAmplitude(image + row * AMPLITUDE_BYTES, value);
    sum = addProduct(sum, value, squared ? value : own);
  }
  return laneSum(sum);
}
