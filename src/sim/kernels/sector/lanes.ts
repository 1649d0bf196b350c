// Between rows of amplitudes and the lanes of a panel. One vector holds two lanes of doubles, or four of floats.
// Rows are padded to a multiple of four. Where lanes run out the last is repeated, and is added only once.
// The loops test at their ends, since V8 moves nothing out of a loop that might not run. No block is without columns.
import { PANEL_ROW } from './panel';

/** A row of the source, the row of the image that it goes to, and a factor. */
@unmanaged
export class Lane {
  source: usize;
  target: usize;
  scale: f64;
}
export const LANE: usize = 16;

/** Records give offsets in bytes of doubles, and this gives them for the type in use. */
// @inline
export function bytesIn<T>(doubleBytes: usize): usize {
  return sizeof<T>() === 4 ? doubleBytes >> 1 : doubleBytes;
}

// @inline
function laneAt(lanes: usize, index: usize, last: usize): Lane {
  return changetype<Lane>(min(lanes + index * LANE, last));
}

// @inline
function firstDoubles(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 0, 2);
}

// @inline
function secondDoubles(a: v128, b: v128): v128 {
  return v128.shuffle<f64>(a, b, 1, 3);
}

// @inline
function firstFloats(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}

// @inline
function lastFloats(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

/** Scales the rows of one vector's lanes and lays them side by side in a panel. */
// @inline
export function gather<T>(lanes: usize, last: usize, columns: usize, source: usize, panel: usize): void {
  const first = laneAt(lanes, 0, last);
  const second = laneAt(lanes, 1, last);
  const row0 = source + bytesIn<T>(first.source);
  const row1 = source + bytesIn<T>(second.source);
  const end = sizeof<T>() * columns;
  let at: usize = 0;
  if (sizeof<T>() === 8) {
    const scales = f64x2(first.scale, second.scale);
    do {
      const a = v128.load(row0 + at);
      const b = v128.load(row1 + at);
      v128.store(panel, f64x2.mul(scales, firstDoubles(a, b)));
      v128.store(panel, f64x2.mul(scales, secondDoubles(a, b)), PANEL_ROW);
      panel += 2 * PANEL_ROW;
      at += 16;
    } while (at < end);
  } else {
    const third = laneAt(lanes, 2, last);
    const fourth = laneAt(lanes, 3, last);
    const row2 = source + bytesIn<T>(third.source);
    const row3 = source + bytesIn<T>(fourth.source);
    const scales = f32x4(f32(first.scale), f32(second.scale), f32(third.scale), f32(fourth.scale));
    do {
      const a = v128.load(row0 + at);
      const b = v128.load(row1 + at);
      const c = v128.load(row2 + at);
      const d = v128.load(row3 + at);
      const lowAb = firstFloats(a, b);
      const lowCd = firstFloats(c, d);
      const highAb = lastFloats(a, b);
      const highCd = lastFloats(c, d);
      v128.store(panel, f32x4.mul(scales, firstDoubles(lowAb, lowCd)));
      v128.store(panel, f32x4.mul(scales, secondDoubles(lowAb, lowCd)), PANEL_ROW);
      v128.store(panel, f32x4.mul(scales, firstDoubles(highAb, highCd)), 2 * PANEL_ROW);
      v128.store(panel, f32x4.mul(scales, secondDoubles(highAb, highCd)), 3 * PANEL_ROW);
      panel += 4 * PANEL_ROW;
      at += 16;
    } while (at < end);
  }
}

/** Adds one vector's lanes of a product to their rows of the image. */
// @inline
export function scatter<T>(lanes: usize, last: usize, columns: usize, target: usize, product: usize): void {
  const row0 = target + bytesIn<T>(laneAt(lanes, 0, last).target);
  const row1 = target + bytesIn<T>(laneAt(lanes, 1, last).target);
  const end = sizeof<T>() * columns;
  let at: usize = 0;
  if (sizeof<T>() === 8) {
    do {
      const a = v128.load(product);
      const b = v128.load(product, PANEL_ROW);
      const sum0 = f64x2.add(v128.load(row0 + at), firstDoubles(a, b));
      const sum1 = f64x2.add(v128.load(row1 + at), secondDoubles(a, b));
      v128.store(row0 + at, sum0);
      v128.store(row1 + at, sum1);
      product += 2 * PANEL_ROW;
      at += 16;
    } while (at < end);
  } else {
    const row2 = target + bytesIn<T>(laneAt(lanes, 2, last).target);
    const row3 = target + bytesIn<T>(laneAt(lanes, 3, last).target);
    do {
      const a = v128.load(product);
      const b = v128.load(product, PANEL_ROW);
      const c = v128.load(product, 2 * PANEL_ROW);
      const d = v128.load(product, 3 * PANEL_ROW);
      const lowAb = firstFloats(a, b);
      const lowCd = firstFloats(c, d);
      const highAb = lastFloats(a, b);
      const highCd = lastFloats(c, d);
      const sum0 = f32x4.add(v128.load(row0 + at), firstDoubles(lowAb, lowCd));
      const sum1 = f32x4.add(v128.load(row1 + at), secondDoubles(lowAb, lowCd));
      const sum2 = f32x4.add(v128.load(row2 + at), firstDoubles(highAb, highCd));
      const sum3 = f32x4.add(v128.load(row3 + at), secondDoubles(highAb, highCd));
      v128.store(row0 + at, sum0);
      v128.store(row1 + at, sum1);
      v128.store(row2 + at, sum2);
      v128.store(row3 + at, sum3);
      product += 4 * PANEL_ROW;
      at += 16;
    } while (at < end);
  }
}
