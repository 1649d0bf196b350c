// The Coulomb integrals R_tuv between the Hermite Gaussians of one bra and those of the kets in the lanes.
import {
  BATCH_BYTES,
  BOYS_TABLE,
  BOYS_VALUES,
  CENTRE,
  COULOMB,
  EXPONENT,
  KETS,
  RECURRENCE,
  SEPARATIONS,
} from '../../../chemistry/integrals/layout';
import { dot2 } from '../common/complex';
import { copyBatch, word } from './batch';
import { boys } from './boys';

// @inline
export function hermiteCount(degree: usize): usize {
  return ((degree + 1) * (degree + 2) * (degree + 3)) / 6;
}

// @inline
function separate(lanes: usize, bra: usize, axis: usize): v128 {
  const span = f64x2.sub(v128.load64_splat(bra + 8 * axis, CENTRE), v128.load(lanes + (axis + 1) * BATCH_BYTES, KETS));
  v128.store(lanes + axis * BATCH_BYTES, span, SEPARATIONS);
  return f64x2.mul(span, span);
}

/** R^n_000 for each n, without the factor 2 pi^(5/2) / (p q), which the weights hold. */
function startRecurrence(scratch: usize, table: usize, bra: usize, degree: usize): void {
  for (let lanes = scratch; lanes < scratch + BATCH_BYTES; lanes += 16) {
    const p = v128.load64_splat(bra, EXPONENT);
    const q = v128.load(lanes, KETS);
    const inverse = f64x2.div(f64x2.splat(1), f64x2.add(p, q));
    const alpha = f64x2.mul(f64x2.mul(p, q), inverse);
    const distance = f64x2.add(f64x2.add(separate(lanes, bra, 0), separate(lanes, bra, 1)), separate(lanes, bra, 2));
    const ratio = f64x2.mul(alpha, f64x2.splat(-2));
    boys(lanes + BOYS_VALUES, table, degree, f64x2.mul(alpha, distance), f64x2.sqrt(inverse), ratio);
  }
}

/** Fills `COULOMB` up to `degree`. R^n comes from lower indices of R^(n+1), and overwrites it from the top. */
export function hermiteCoulomb(plan: usize, scratch: usize, bra: usize, degree: usize): void {
  startRecurrence(scratch, word(plan + BOYS_TABLE), bra, degree);
  const values = scratch + COULOMB;
  const recurrence = word(plan + RECURRENCE);
  copyBatch(values, scratch + BOYS_VALUES + degree * BATCH_BYTES);
  for (let reached: usize = 1; reached <= degree; reached++) {
    const last = hermiteCount(reached) - 1;
    for (let to = values + last * BATCH_BYTES, rule = recurrence + 16 * last; to > values; to -= BATCH_BYTES) {
      const span = scratch + SEPARATIONS + word(rule) * BATCH_BYTES;
      const below = values + word(rule + 4) * BATCH_BYTES;
      const twoBelow = values + word(rule + 8) * BATCH_BYTES;
      const factor = f64x2.convert_low_i32x4_s(v128.load32_splat(rule, 12));
      v128.store(to, dot2(v128.load(span), v128.load(below), factor, v128.load(twoBelow)));
      v128.store(to, dot2(v128.load(span, 16), v128.load(below, 16), factor, v128.load(twoBelow, 16)), 16);
      v128.store(to, dot2(v128.load(span, 32), v128.load(below, 32), factor, v128.load(twoBelow, 32)), 32);
      v128.store(to, dot2(v128.load(span, 48), v128.load(below, 48), factor, v128.load(twoBelow, 48)), 48);
      rule -= 16;
    }
    copyBatch(values, scratch + BOYS_VALUES + (degree - reached) * BATCH_BYTES);
  }
}
