// The Boys function F_n(t) for two arguments at once, without a branch. The highest order comes from a table or from
// the limit of large t, and the others by recursion downward.
import { BATCH_BYTES } from '../../../chemistry/integrals/layout';
import { addProduct } from '../common/complex';
import { gather } from './batch';

const POINTS_PER_UNIT = 8;
/** From here on exp(-t) is lost beside F_17(t). */
const TABLE_END = 64;
const ORDERS = 25;
/** A row holds F_0 to F_24 and then exp(-t). One more row, before the first, holds 1 / (2n + 1). */
const DECAY = 8 * ORDERS;
const ROW_BYTES = DECAY + 8;

/** exp(-t) for t from 0 to 700, as 2^-k times a series. `Math.exp` would bring static data. */
export function decayOver(t: f64): f64 {
  const halvings = nearest(t * Math.LOG2E);
  // ln 2 in two parts, of which the first is short enough for its multiples to be exact.
  const rest = halvings * 0.6931471803691238 - t + halvings * 1.9082149292705877e-10;
  let series = 1.0;
  for (let k = 14.0; k > 0; k--) series = 1 + series * (rest / k);
  return series * reinterpret<f64>((1023 - <i64>halvings) << 52);
}

export function fillBoysTable(table: usize): void {
  for (let n = 0; n < ORDERS; n++) store<f64>(table + 8 * n, 1.0 / (2 * n + 1));
  for (let point = 0; point <= TABLE_END * POINTS_PER_UNIT; point++) {
    const row = table + (point + 1) * ROW_BYTES;
    const t = <f64>point / POINTS_PER_UNIT;
    const decay = decayOver(t);
    let sum = 0.0;
    for (let odd: f64 = 2 * ORDERS - 1, term = 1 / odd; term > 1e-17 * sum; odd += 2, term *= (2 * t) / odd) {
      sum += term;
    }
    store<f64>(row, decay, DECAY);
    for (let n = ORDERS - 1; n >= 0; sum = (2 * t * sum + 1) / (2 * n - 1), n--) store<f64>(row + 8 * n, sum * decay);
  }
}

/** Writes scale * ratio^n * F_n(t), for n up to `order`, into two lanes of as many batches. */
// @inline
export function boys(values: usize, table: usize, order: usize, t: v128, scale: v128, ratio: v128): void {
  const end = f64x2.splat(TABLE_END);
  const inTable = f64x2.lt(t, end);
  const near = f64x2.pmin(t, end);
  // Adding 2^52 rounds a number, and leaves it as an integer in the low bits.
  const shift = f64x2.splat(4503599627370496.0);
  const point = addProduct(shift, near, f64x2.splat(POINTS_PER_UNIT));
  const first = table + (i32x4.extract_lane(point, 0) + 1) * ROW_BYTES;
  const second = table + (i32x4.extract_lane(point, 2) + 1) * ROW_BYTES;
  const step = f64x2.sub(f64x2.mul(f64x2.sub(point, shift), f64x2.splat(1.0 / POINTS_PER_UNIT)), near);

  // F_n' = -F_(n+1), so the row holds the Taylor coefficients. Each power is divided by its factorial.
  const square = f64x2.mul(step, step);
  const power2 = f64x2.mul(square, f64x2.splat(1.0 / 2));
  const power3 = f64x2.mul(square, f64x2.mul(step, f64x2.splat(1.0 / 6)));
  const power4 = f64x2.mul(square, f64x2.mul(square, f64x2.splat(1.0 / 24)));
  const power5 = f64x2.mul(power4, f64x2.mul(step, f64x2.splat(1.0 / 5)));
  const power6 = f64x2.mul(power4, f64x2.mul(square, f64x2.splat(1.0 / 30)));
  const power7 = f64x2.mul(power4, f64x2.mul(power3, f64x2.splat(1.0 / 35)));
  const a = first + 8 * order;
  const b = second + 8 * order;
  const low = addProduct(addProduct(gather(a, b, 0), step, gather(a, b, 8)), power2, gather(a, b, 16));
  const middle = addProduct(f64x2.mul(power3, gather(a, b, 24)), power4, gather(a, b, 32));
  const high = addProduct(f64x2.mul(power5, gather(a, b, 40)), power6, gather(a, b, 48));
  const series = f64x2.add(f64x2.add(low, middle), addProduct(high, power7, gather(a, b, 56)));
  const tail = f64x2.add(f64x2.add(f64x2.add(power7, power6), f64x2.add(power5, power4)), f64x2.add(power3, power2));
  const growth = f64x2.add(f64x2.add(f64x2.splat(1), step), tail);
  const decay = v128.and(inTable, f64x2.mul(growth, gather(first, second, DECAY)));

  const half = f64x2.div(f64x2.splat(0.5), f64x2.pmax(t, end));
  let limit = f64x2.sqrt(f64x2.mul(half, f64x2.splat(1.5707963267948966)));
  const top = values + order * BATCH_BYTES;
  for (let at = values, odd = half; at < top; at += BATCH_BYTES) {
    v128.store(at, scale);
    scale = f64x2.mul(scale, ratio);
    limit = f64x2.mul(limit, odd);
    odd = f64x2.add(odd, f64x2.add(half, half));
  }
  let value = v128.bitselect(series, limit, inTable);
  v128.store(top, f64x2.mul(scale, value));
  for (let n = order; n > 0; ) {
    n--;
    value = f64x2.mul(addProduct(decay, f64x2.add(t, t), value), v128.load64_splat(table + 8 * n));
    const at = values + n * BATCH_BYTES;
    v128.store(at, f64x2.mul(v128.load(at), value));
  }
}
