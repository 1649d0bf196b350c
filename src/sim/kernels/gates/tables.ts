// Diagonal gates, many at once: each amplitude is multiplied by the entry of a table that its key picks.
// Going back, Im(conj(co-state) state) is added up by key, and the Walsh transform of that holds every slope.
import { addProduct, complex, crossParts, multiplyBy, swapParts } from '../common/complex';
import { IS_SINGLE, Real } from '../common/dtype';
import { addTotal, DIFFERENCE, widened } from './slopes';
import { addressStep, COSTATE, countOf, flipOf, keyStep } from './walk';

/** Multiplies an amplitude and its co-state's, and adds to `slope` the lanes whose difference is their share. */
// @inline
function multiplyBothAt(at: usize, real: v128, cross: v128, slope: v128): v128 {
  const state = v128.load(at);
  const costate = v128.load(at, COSTATE);
  const swapped = swapParts(state);
  v128.store(at, addProduct<Real>(v128.mul<Real>(state, real), swapped, cross));
  v128.store(at, multiplyBy<Real>(costate, real, cross), COSTATE);
  return addProduct<Real>(slope, costate, swapped);
}

export function multiplyBack(sweep: usize, start: usize, firstKey: usize, table: usize, sums: usize): void {
  const x = flipOf(sweep, 0);
  const y = flipOf(sweep, 1);
  const z = flipOf(sweep, 2);
  let at = start;
  let key = firstKey;
  let left = countOf(sweep);
  do {
    const real = v128.load64_splat(table + key);
    const cross = crossParts<Real>(v128.load(table + key));
    let slope = multiplyBothAt(at, real, cross, f64x2.splat(0));
    if (x) slope = multiplyBothAt(at ^ x, real, cross, slope);
    if (y) {
      slope = multiplyBothAt(at ^ x ^ y, real, cross, slope);
      slope = multiplyBothAt(at ^ y, real, cross, slope);
    }
    if (z) {
      slope = multiplyBothAt(at ^ z, real, cross, slope);
      slope = multiplyBothAt(at ^ z ^ x, real, cross, slope);
      slope = multiplyBothAt(at ^ z ^ x ^ y, real, cross, slope);
      slope = multiplyBothAt(at ^ z ^ y, real, cross, slope);
    }
    addTotal(sums + (IS_SINGLE ? key : key >> 1), widened(slope, DIFFERENCE), DIFFERENCE);
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  } while (left);
}

/**
 * Multiplies a table of `size` entries, in double precision, by cos -+ i sin, by the parity of `choice` and the index.
 * If `choice` has a bit beyond the table, the table doubles. Gives its new size.
 */
export function addPhase(table: usize, size: u32, choice: u32, cosine: f64, sine: f64): u32 {
  const real = f64x2.splat(cosine);
  const even = complex(sine, -sine);
  let index: u32 = 0;
  do {
    const at = table + (index << 4);
    const entry = v128.load(at);
    const straight = f64x2.mul(entry, real);
    const sign = i64x2.splat(u64(popcnt(index & choice)) << 63);
    const crossed = v128.xor(f64x2.mul(swapParts(entry), even), sign);
    v128.store(at, f64x2.add(straight, crossed));
    if (choice >= size) v128.store(at + (size << 4), f64x2.sub(straight, crossed));
  } while (++index < size);
  return choice >= size ? size << 1 : size;
}
