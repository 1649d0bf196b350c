// Diagonal gates, many at once: each amplitude is multiplied by the entry of a table that its key picks.
// Going back, Im(conj(co-state) state) is added up by key, and the Walsh transform of that holds every slope.
// The loops test at their end, since otherwise V8 builds the constant in `crossParts` anew on each round.
import { addProduct, complex, crossParts, multiplyBy, swapParts } from '../common/complex';
import { IS_SINGLE, Real } from '../common/dtype';
import { addTotal, DIFFERENCE, widened } from './slopes';
import { addressStep, COSTATE, countOf, flipCountOf, flipOf, keyStep } from './walk';

/** A group has up to three flips, none of which changes the key. Zero stands for one that it lacks. */
// @inline
function optionalFlip(sweep: usize, index: u32): usize {
  return index < flipCountOf(sweep) ? flipOf(sweep, index) : 0;
}

// @inline
function storeProduct(at: usize, a: v128, real: v128, cross: v128): void {
  v128.store(at, multiplyBy<Real>(a, real, cross));
}

/** All loads come first: one that follows a store to an address with the same low 12 bits would wait for it. */
// @inline
function multiplyCube(at: usize, x: usize, y: usize, z: usize, real: v128, cross: v128): void {
  const a = v128.load(at);
  const b = v128.load(at ^ x);
  const c = v128.load(at ^ y);
  const d = v128.load(at ^ x ^ y);
  const e = v128.load(at ^ z);
  const f = v128.load(at ^ x ^ z);
  const g = v128.load(at ^ y ^ z);
  const h = v128.load(at ^ x ^ y ^ z);
  storeProduct(at, a, real, cross);
  storeProduct(at ^ x, b, real, cross);
  storeProduct(at ^ y, c, real, cross);
  storeProduct(at ^ x ^ y, d, real, cross);
  storeProduct(at ^ z, e, real, cross);
  storeProduct(at ^ x ^ z, f, real, cross);
  storeProduct(at ^ y ^ z, g, real, cross);
  storeProduct(at ^ x ^ y ^ z, h, real, cross);
}

// @inline
function multiplyPair(at: usize, x: usize, real: v128, cross: v128): void {
  const a = v128.load(at);
  const b = v128.load(at ^ x);
  storeProduct(at, a, real, cross);
  storeProduct(at ^ x, b, real, cross);
}

export function multiply(sweep: usize, start: usize, firstKey: usize, table: usize): void {
  const x = optionalFlip(sweep, 0);
  const y = optionalFlip(sweep, 1);
  const z = optionalFlip(sweep, 2);
  let at = start;
  let key = firstKey;
  let left = countOf(sweep);
  do {
    const real = v128.load64_splat(table + key);
    const cross = crossParts<Real>(v128.load(table + key));
    if (z) multiplyCube(at, x, y, z, real, cross);
    else {
      multiplyPair(at, x, real, cross);
      if (y) multiplyPair(at ^ y, x, real, cross);
    }
    at ^= addressStep(sweep, --left);
    key ^= keyStep(sweep, left);
  } while (left);
}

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
  const x = optionalFlip(sweep, 0);
  const y = optionalFlip(sweep, 1);
  const z = optionalFlip(sweep, 2);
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
