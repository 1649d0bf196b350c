// Slopes are added up in double precision, whatever the tile holds. A sum has one double for each lane.
import { laneDifference, laneSum, swapParts } from '../common/complex';
import { IS_SINGLE, Real } from '../common/dtype';

export const SUM_BYTES: usize = IS_SINGLE ? 16 : 8;

/** Whether a slope is the sum of the two parts of its terms, or their difference. */
export const SUM = false;
export const DIFFERENCE = true;

/** A running total with one more term. */
// @inline
export function withTerm(total: v128, term: v128, isDifference: bool): v128 {
  return f64x2.add(total, widened(term, isDifference));
}

/** A term as the first of a running total. */
// @inline
export function widened(term: v128, isDifference: bool): v128 {
  if (!IS_SINGLE) return term;
  const swapped = swapParts(term);
  return f64x2.promote_low_f32x4(isDifference ? v128.sub<Real>(term, swapped) : v128.add<Real>(term, swapped));
}

// @inline
export function addTotal(sum: usize, total: v128, isDifference: bool): void {
  if (IS_SINGLE) v128.store(sum, f64x2.add(v128.load(sum), total));
  else store<f64>(sum, load<f64>(sum) + (isDifference ? laneDifference(total) : laneSum(total)));
}

/** The Walsh-Hadamard transform of `size` sums of one lane, in place and not normalised. */
export function walsh(sums: usize, size: u32): void {
  const end = sums + size * SUM_BYTES;
  for (let half = SUM_BYTES; half < size * SUM_BYTES; half <<= 1) {
    for (let block = sums; block < end; block += half << 1) {
      for (let at = block; at < block + half; at += SUM_BYTES) {
        const a = load<f64>(at);
        const b = load<f64>(at + half);
        store<f64>(at, a + b);
        store<f64>(at + half, a - b);
      }
    }
  }
}
