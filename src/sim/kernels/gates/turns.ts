// Rotations of one pair of amplitudes, a and b. In a layer an RY is (a - t b, b + t a), with t the tangent of half the
// angle. A plain layer leaves the cosines out, and their product is applied when the tile is stored. In a keyed layer
// the angles depend on the group's key, which picks an entry with the tangents and the product of their cosines.
import { addProduct, negateReal, subtractProduct, swapParts } from '../common/complex';
import { Real } from '../common/dtype';

/** Where a layer's entry has its second tangent, and the product of its cosines. */
export const SECOND_TANGENT: usize = 8;
export const COSINES: usize = 16;

/** An entry of a layer is twice as long as the unit of a key. */
// @inline
export function entryOf(numbers: usize, key: usize): usize {
  return numbers + 2 * key;
}

// @inline
export function scaled(a: v128, cosines: v128, keyed: bool): v128 {
  return keyed ? v128.mul<Real>(cosines, a) : a;
}

// @inline
export function lower(a: v128, b: v128, tangent: v128): v128 {
  return subtractProduct<Real>(a, tangent, b);
}

// @inline
export function upper(a: v128, b: v128, tangent: v128): v128 {
  return addProduct<Real>(b, tangent, a);
}

// @inline
export function storeTurned(first: usize, second: usize, a: v128, b: v128, tangent: v128): void {
  v128.store(first, lower(a, b, tangent));
  v128.store(second, upper(a, b, tangent));
}

// A rotation with conditions changes only some amplitudes, so it cannot leave its cosine out.

// @inline
export function storeY(first: usize, second: usize, a: v128, b: v128, cosine: v128, sine: v128): void {
  v128.store(first, subtractProduct<Real>(v128.mul<Real>(cosine, a), sine, b));
  v128.store(second, addProduct<Real>(v128.mul<Real>(cosine, b), sine, a));
}

/** (sine, -sine), which multiplies swapped parts by -i sine. */
// @inline
export function crossSine(sine: v128): v128 {
  return swapParts(negateReal<Real>(sine));
}

// @inline
export function storeX(first: usize, second: usize, a: v128, b: v128, cosine: v128, cross: v128): void {
  v128.store(first, addProduct<Real>(v128.mul<Real>(cosine, a), cross, swapParts(b)));
  v128.store(second, addProduct<Real>(v128.mul<Real>(cosine, b), cross, swapParts(a)));
}
