// Gates on real states. A reflection is 1 - 2 w w^T on two wires, with w = (cu, su) on the lower and (cv, sv) on the
// higher. Its record holds these four numbers, and then each wire's stride in bytes. A state has at least 4 entries.
import { dot2, laneSum, subtractProduct, swapParts } from '../common/complex';

const RECORD: usize = 48;

// @inline
function crossSum(pair: v128): v128 {
  return f64x2.add(pair, swapParts(pair));
}

/** The next offset, 16 bytes on, in which the bits of `skipped` are zero. */
// @inline
function next(offset: usize, skipped: usize): usize {
  return ((offset | skipped | 15) + 1) & ~skipped;
}

/** Applies `count` reflections in order. */
export function reflect(state: usize, bytes: usize, records: usize, count: usize): void {
  for (let record = records; record < records + count * RECORD; record += RECORD) {
    const low = load<u32>(record, 32) as usize;
    const high = load<u32>(record, 36) as usize;
    const cv = v128.load64_splat(record, 16);
    const sv = v128.load64_splat(record, 24);
    if (low === 8) {
      const w0 = f64x2.mul(v128.load(record), cv);
      const w1 = f64x2.mul(v128.load(record), sv);
      for (let offset: usize = 0; offset < bytes; offset = next(offset, high)) {
        const at = state + offset;
        const x0 = v128.load(at);
        const x1 = v128.load(at + high);
        const along = crossSum(dot2(w0, x0, w1, x1));
        const twice = f64x2.add(along, along);
        v128.store(at, subtractProduct(x0, twice, w0));
        v128.store(at + high, subtractProduct(x1, twice, w1));
      }
      continue;
    }
    const w0 = f64x2.mul(v128.load64_splat(record), cv);
    const w1 = f64x2.mul(v128.load64_splat(record, 8), cv);
    const w2 = f64x2.mul(v128.load64_splat(record), sv);
    const w3 = f64x2.mul(v128.load64_splat(record, 8), sv);
    for (let offset: usize = 0; offset < bytes; offset = next(offset, low | high)) {
      const at = state + offset;
      const x0 = v128.load(at);
      const x1 = v128.load(at + low);
      const x2 = v128.load(at + high);
      const x3 = v128.load(at + high + low);
      const along = f64x2.add(dot2(w0, x0, w1, x1), dot2(w2, x2, w3, x3));
      const twice = f64x2.add(along, along);
      v128.store(at, subtractProduct(x0, twice, w0));
      v128.store(at + low, subtractProduct(x1, twice, w1));
      v128.store(at + high, subtractProduct(x2, twice, w2));
      v128.store(at + high + low, subtractProduct(x3, twice, w3));
    }
  }
}

/**
 * Undoes `count` reflections on a state and on its image under the operator, which follows it at `gap` bytes, and
 * writes the energy's slope by each gate's two angles. With s = w . state and t = w . image after a gate, the slope
 * along dw is -4 dw . (t state - s image).
 */
export function reflectBack(state: usize, gap: usize, bytes: usize, records: usize, count: usize, slopes: usize): void {
  for (let gate = count; gate > 0; gate--) {
    const record = records + (gate - 1) * RECORD;
    const low = load<u32>(record, 32) as usize;
    const high = load<u32>(record, 36) as usize;
    const cv = v128.load64_splat(record, 16);
    const sv = v128.load64_splat(record, 24);
    // The sum of t state - s image, where the higher wire is 0 and where it is 1. The lanes are the lower wire's.
    let atZero = f64x2.splat(0);
    let atOne = f64x2.splat(0);
    if (low === 8) {
      const w0 = f64x2.mul(v128.load(record), cv);
      const w1 = f64x2.mul(v128.load(record), sv);
      for (let offset: usize = 0; offset < bytes; offset = next(offset, high)) {
        const at = state + offset;
        const x0 = v128.load(at);
        const x1 = v128.load(at + high);
        const y0 = v128.load(at + gap);
        const y1 = v128.load(at + gap + high);
        const s = crossSum(dot2(w0, x0, w1, x1));
        const t = crossSum(dot2(w0, y0, w1, y1));
        atZero = f64x2.add(atZero, subtractProduct(f64x2.mul(t, x0), s, y0));
        atOne = f64x2.add(atOne, subtractProduct(f64x2.mul(t, x1), s, y1));
        v128.store(at, subtractProduct(x0, f64x2.add(s, s), w0));
        v128.store(at + high, subtractProduct(x1, f64x2.add(s, s), w1));
        v128.store(at + gap, subtractProduct(y0, f64x2.add(t, t), w0));
        v128.store(at + gap + high, subtractProduct(y1, f64x2.add(t, t), w1));
      }
    } else {
      const w0 = f64x2.mul(v128.load64_splat(record), cv);
      const w1 = f64x2.mul(v128.load64_splat(record, 8), cv);
      const w2 = f64x2.mul(v128.load64_splat(record), sv);
      const w3 = f64x2.mul(v128.load64_splat(record, 8), sv);
      let a0 = f64x2.splat(0);
      let a1 = f64x2.splat(0);
      let a2 = f64x2.splat(0);
      let a3 = f64x2.splat(0);
      for (let offset: usize = 0; offset < bytes; offset = next(offset, low | high)) {
        const at = state + offset;
        const to = at + gap;
        const x0 = v128.load(at);
        const x1 = v128.load(at + low);
        const x2 = v128.load(at + high);
        const x3 = v128.load(at + high + low);
        const y0 = v128.load(to);
        const y1 = v128.load(to + low);
        const y2 = v128.load(to + high);
        const y3 = v128.load(to + high + low);
        const s = f64x2.add(dot2(w0, x0, w1, x1), dot2(w2, x2, w3, x3));
        const t = f64x2.add(dot2(w0, y0, w1, y1), dot2(w2, y2, w3, y3));
        a0 = f64x2.add(a0, subtractProduct(f64x2.mul(t, x0), s, y0));
        a1 = f64x2.add(a1, subtractProduct(f64x2.mul(t, x1), s, y1));
        a2 = f64x2.add(a2, subtractProduct(f64x2.mul(t, x2), s, y2));
        a3 = f64x2.add(a3, subtractProduct(f64x2.mul(t, x3), s, y3));
        const s2 = f64x2.add(s, s);
        const t2 = f64x2.add(t, t);
        v128.store(at, subtractProduct(x0, s2, w0));
        v128.store(at + low, subtractProduct(x1, s2, w1));
        v128.store(at + high, subtractProduct(x2, s2, w2));
        v128.store(at + high + low, subtractProduct(x3, s2, w3));
        v128.store(to, subtractProduct(y0, t2, w0));
        v128.store(to + low, subtractProduct(y1, t2, w1));
        v128.store(to + high, subtractProduct(y2, t2, w2));
        v128.store(to + high + low, subtractProduct(y3, t2, w3));
      }
      atZero = f64x2(laneSum(a0), laneSum(a1));
      atOne = f64x2(laneSum(a2), laneSum(a3));
    }
    const turnedU = f64x2(-load<f64>(record, 8), load<f64>(record));
    const to = slopes + 16 * (gate - 1);
    store<f64>(to, -4 * laneSum(f64x2.mul(turnedU, dot2(cv, atZero, sv, atOne))));
    store<f64>(to, -4 * laneSum(f64x2.mul(v128.load(record), subtractProduct(f64x2.mul(cv, atOne), sv, atZero))), 8);
  }
}

/** Takes (c, s) on one wire to (1, 0), by a rotation. */
export function turnWire(state: usize, bytes: usize, stride: usize, c: f64, s: f64): void {
  for (let offset: usize = 0; offset < bytes; offset = ((offset | stride | 7) + 1) & ~stride) {
    const at = state + offset;
    const x0 = load<f64>(at);
    const x1 = load<f64>(at + stride);
    store<f64>(at, c * x0 + s * x1);
    store<f64>(at + stride, c * x1 - s * x0);
  }
}

/** The 4 by 4 matrix of sums of image[i] state[j] over the other wires. Bit 0 of i and j is the lower wire. */
export function overlapsOnPair(state: usize, gap: usize, bytes: usize, low: usize, high: usize, result: usize): void {
  for (let row: usize = 0; row < 4; row++) {
    const image = gap + (row & 1) * low + (row >> 1) * high;
    let left = f64x2.splat(0);
    let right = f64x2.splat(0);
    for (let offset: usize = 0; offset < bytes; offset = ((offset | low | high | 7) + 1) & ~(low | high)) {
      const at = state + offset;
      const y = v128.load64_splat(at + image);
      left = f64x2.add(left, f64x2.mul(y, f64x2(load<f64>(at), load<f64>(at + low))));
      right = f64x2.add(right, f64x2.mul(y, f64x2(load<f64>(at + high), load<f64>(at + high + low))));
    }
    v128.store(result + 32 * row, left);
    v128.store(result + 32 * row, right, 16);
  }
}
