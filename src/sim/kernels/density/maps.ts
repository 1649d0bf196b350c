// Maps on one tile of Pauli coefficients. A wire is two bits of the index, whose values stand for I, X, Z and Y, and the
// two lanes of a vector differ in a bit that no map of the pass touches. Tiles are aligned to their size.
import { addProduct, dot2, laneSum } from '../common/complex';

// @inline
function dot3(a: v128, x: v128, b: v128, y: v128, c: v128, z: v128): v128 {
  return addProduct(dot2(a, x, b, y), c, z);
}

/** The next address whose bits in `mask` are clear. */
// @inline
function next(at: usize, mask: usize): usize {
  return ((at | mask) + 16) & ~mask;
}

/**
 * Applies the lower three rows of a transfer matrix, or their transpose. Without `isShifted` its first column counts as
 * zero. The callers give both flags as constants, so that each case has a loop of its own.
 */
// @inline
function transform(tile: usize, end: usize, stride: usize, matrix: usize, isShifted: bool, isTransposed: bool): void {
  const rows: usize = isTransposed ? 8 : 32;
  const columns: usize = isTransposed ? 32 : 8;
  const block = matrix + 8;
  const m00 = v128.load64_splat(block);
  const m01 = v128.load64_splat(block + columns);
  const m02 = v128.load64_splat(block + 2 * columns);
  const m10 = v128.load64_splat(block + rows);
  const m11 = v128.load64_splat(block + rows + columns);
  const m12 = v128.load64_splat(block + rows + 2 * columns);
  const m20 = v128.load64_splat(block + 2 * rows);
  const m21 = v128.load64_splat(block + 2 * rows + columns);
  const m22 = v128.load64_splat(block + 2 * rows + 2 * columns);
  const mask = 3 * stride;
  for (let at = tile; at < end; at = next(at, mask)) {
    const x = v128.load(at + stride);
    const z = v128.load(at + 2 * stride);
    const y = v128.load(at + mask);
    // The shift is loaded each time, since no register is left for it.
    if (isShifted && !isTransposed) {
      const identity = v128.load(at);
      v128.store(at + stride, addProduct(dot3(m00, x, m01, z, m02, y), v128.load64_splat(matrix), identity));
      v128.store(at + 2 * stride, addProduct(dot3(m10, x, m11, z, m12, y), v128.load64_splat(matrix, 32), identity));
      v128.store(at + mask, addProduct(dot3(m20, x, m21, z, m22, y), v128.load64_splat(matrix, 64), identity));
      continue;
    }
    if (isShifted) {
      const gained = dot3(
        v128.load64_splat(matrix),
        x,
        v128.load64_splat(matrix, 32),
        z,
        v128.load64_splat(matrix, 64),
        y,
      );
      v128.store(at, f64x2.add(v128.load(at), gained));
    }
    v128.store(at + stride, dot3(m00, x, m01, z, m02, y));
    v128.store(at + 2 * stride, dot3(m10, x, m11, z, m12, y));
    v128.store(at + mask, dot3(m20, x, m21, z, m22, y));
  }
}

export function mapWire(tile: usize, end: usize, stride: usize, matrix: usize, isShifted: bool): void {
  if (isShifted) transform(tile, end, stride, matrix, true, false);
  else transform(tile, end, stride, matrix, false, false);
}

export function mapWireTransposed(tile: usize, end: usize, stride: usize, matrix: usize, isShifted: bool): void {
  if (isShifted) transform(tile, end, stride, matrix, true, true);
  else transform(tile, end, stride, matrix, false, true);
}

// @inline
function scale(at: usize, factor: v128): void {
  v128.store(at, f64x2.mul(factor, v128.load(at)));
}

// @inline
function swap(a: usize, b: usize, factor: v128): void {
  const first = v128.load(a);
  v128.store(a, f64x2.mul(factor, v128.load(b)));
  v128.store(b, f64x2.mul(factor, first));
}

/**
 * A CNOT only renames words, and depolarizing multiplies all but II by one factor. The map is its own transpose. It
 * takes two loops, since sixteen addresses that are powers of two apart would evict each other from the cache.
 */
export function cnot(tile: usize, end: usize, control: usize, target: usize, scalar: f64): void {
  const factor = f64x2.splat(scalar);
  const negated = f64x2.neg(factor);
  const mask = 3 * (control + target);
  const z = 2 * target;
  const y = 3 * target;
  for (let underI = tile; underI < end; underI = next(underI, mask)) {
    const underZ = underI + 2 * control;
    scale(underI + target, factor);
    scale(underZ, factor);
    scale(underZ + target, factor);
    swap(underI + z, underZ + z, factor);
    swap(underI + y, underZ + y, factor);
  }
  for (let at = tile; at < end; at = next(at, mask)) {
    const underX = at + control;
    const underY = underX + 2 * control;
    swap(underX, underX + target, factor);
    swap(underY, underY + target, factor);
    swap(underX + y, underY + z, factor);
    swap(underX + z, underY + y, negated);
  }
}

// @inline
function storeSum(matrix: usize, row: usize, column: usize, sum: v128): void {
  store<f64>(matrix + 32 * row + 8 * column, laneSum(sum));
}

/** Writes the derivative of costate . (M state) by each entry of M's 3 by 3 block. */
export function slopesOfBlock(slopes: usize, state: usize, end: usize, costate: usize, stride: usize): void {
  let s00 = f64x2.splat(0);
  let s01 = s00;
  let s02 = s00;
  let s10 = s00;
  let s11 = s00;
  let s12 = s00;
  let s20 = s00;
  let s21 = s00;
  let s22 = s00;
  const mask = 3 * stride;
  const apart = costate - state + stride;
  for (let at = state; at < end; at = next(at, mask)) {
    const x = v128.load(at + stride);
    const z = v128.load(at + 2 * stride);
    const y = v128.load(at + mask);
    let weight = v128.load(at + apart);
    s00 = addProduct(s00, weight, x);
    s01 = addProduct(s01, weight, z);
    s02 = addProduct(s02, weight, y);
    weight = v128.load(at + apart + stride);
    s10 = addProduct(s10, weight, x);
    s11 = addProduct(s11, weight, z);
    s12 = addProduct(s12, weight, y);
    weight = v128.load(at + apart + 2 * stride);
    s20 = addProduct(s20, weight, x);
    s21 = addProduct(s21, weight, z);
    s22 = addProduct(s22, weight, y);
  }
  storeSum(slopes, 0, 1, s00);
  storeSum(slopes, 0, 2, s01);
  storeSum(slopes, 0, 3, s02);
  storeSum(slopes, 1, 1, s10);
  storeSum(slopes, 1, 2, s11);
  storeSum(slopes, 1, 3, s12);
  storeSum(slopes, 2, 1, s20);
  storeSum(slopes, 2, 2, s21);
  storeSum(slopes, 2, 3, s22);
}

/** The same for M's first column. */
export function slopesOfShift(slopes: usize, state: usize, end: usize, costate: usize, stride: usize): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  const mask = 3 * stride;
  const apart = costate - state + stride;
  for (let at = state; at < end; at = next(at, mask)) {
    const identity = v128.load(at);
    s0 = addProduct(s0, identity, v128.load(at + apart));
    s1 = addProduct(s1, identity, v128.load(at + apart + stride));
    s2 = addProduct(s2, identity, v128.load(at + apart + 2 * stride));
  }
  storeSum(slopes, 0, 0, s0);
  storeSum(slopes, 1, 0, s1);
  storeSum(slopes, 2, 0, s2);
}
