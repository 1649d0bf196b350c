// Diagonal gates, many at once: each amplitude is multiplied by the entry of a table that its key picks.
// Going back, Im(conj(co-state) state) is added up by key, and the Walsh transform of that holds every slope.
import { addProduct, complex, crossParts, laneDifference, multiply, multiplyBy, swapParts } from '../common/complex';
import { addressStep, addTo, COSTATE, countOf, flipOf, keyStep } from './walk';

// @inline
function multiplyAt(at: usize, real: v128, cross: v128): void {
  v128.store(at, multiplyBy(v128.load(at), real, cross));
}

export function multiplyOne(sweep: usize, start: usize, firstKey: usize, table: usize): void {
  for (let at = start, key = firstKey, left = countOf(sweep); left; ) {
    v128.store(at, multiply(v128.load(at), v128.load(table + key)));
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

/** For groups of four that share a key. */
export function multiplyFour(sweep: usize, start: usize, firstKey: usize, table: usize): void {
  const x = flipOf(sweep, 0);
  const y = flipOf(sweep, 1);
  for (let at = start, key = firstKey, left = countOf(sweep); left; ) {
    const real = v128.load64_splat(table + key);
    const cross = crossParts(v128.load(table + key));
    multiplyAt(at, real, cross);
    multiplyAt(at ^ x, real, cross);
    multiplyAt(at ^ y, real, cross);
    multiplyAt(at ^ x ^ y, real, cross);
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

/** Multiplies an amplitude and its co-state's, and gives the lanes whose difference is their slope. */
// @inline
function multiplyBothAt(at: usize, real: v128, cross: v128): v128 {
  const state = v128.load(at);
  const costate = v128.load(at, COSTATE);
  const swapped = swapParts(state);
  v128.store(at, addProduct(f64x2.mul(state, real), swapped, cross));
  v128.store(at, multiplyBy(costate, real, cross), COSTATE);
  return f64x2.mul(costate, swapped);
}

export function multiplyOneBack(sweep: usize, start: usize, firstKey: usize, table: usize, sums: usize): void {
  for (let at = start, key = firstKey, left = countOf(sweep); left; ) {
    const slope = multiplyBothAt(at, v128.load64_splat(table + key), crossParts(v128.load(table + key)));
    addTo(sums + (key >> 1), laneDifference(slope));
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

export function multiplyFourBack(sweep: usize, start: usize, firstKey: usize, table: usize, sums: usize): void {
  const x = flipOf(sweep, 0);
  const y = flipOf(sweep, 1);
  for (let at = start, key = firstKey, left = countOf(sweep); left; ) {
    const real = v128.load64_splat(table + key);
    const cross = crossParts(v128.load(table + key));
    const near = f64x2.add(multiplyBothAt(at, real, cross), multiplyBothAt(at ^ x, real, cross));
    const far = f64x2.add(multiplyBothAt(at ^ y, real, cross), multiplyBothAt(at ^ x ^ y, real, cross));
    addTo(sums + (key >> 1), laneDifference(f64x2.add(near, far)));
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  }
}

/**
 * Multiplies a table of `size` entries by cos -+ i sin, by the parity of `choice` and the index. If `choice` has a bit
 * beyond the table, the table doubles. Gives its new size.
 */
export function addPhase(table: usize, size: u32, choice: u32, cosine: f64, sine: f64): u32 {
  const real = f64x2.splat(cosine);
  const even = complex(sine, -sine);
  for (let index: u32 = 0; index < size; index++) {
    const at = table + (index << 4);
    const entry = v128.load(at);
    const straight = f64x2.mul(entry, real);
    const sign = i64x2.splat(u64(popcnt(index & choice)) << 63);
    const crossed = v128.xor(f64x2.mul(swapParts(entry), even), sign);
    v128.store(at, f64x2.add(straight, crossed));
    if (choice >= size) v128.store(at + (size << 4), f64x2.sub(straight, crossed));
  }
  return choice >= size ? size << 1 : size;
}

/** The Walsh-Hadamard transform of `size` real numbers, in place and not normalised. */
export function walsh(numbers: usize, size: u32): void {
  const end = numbers + (size << 3);
  for (let half: usize = 8; half < size << 3; half <<= 1) {
    for (let block = numbers; block < end; block += half << 1) {
      for (let at = block; at < block + half; at += 8) {
        const a = load<f64>(at);
        const b = load<f64>(at + half);
        store<f64>(at, a + b);
        store<f64>(at + half, a - b);
      }
    }
  }
}
