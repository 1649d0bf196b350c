// RY on several virtual qubits at once, in registers. Each is (a - t b, b + t a) with t the tangent of half the angle.
// A plain layer leaves the cosines out, and their product is applied when the tile is stored. In a keyed layer the
// angles depend on the group's key, which picks an entry of three tangents and the product of their cosines.
import { addProduct, subtractProduct } from '../common/complex';
import { Real } from '../common/dtype';
import { addTotal, SUM, SUM_BYTES, widened, withTerm } from './slopes';
import { addressStep, COSTATE, countOf, flipOf, keyStep } from './walk';

/** Where an entry has the product of its cosines. */
const COSINES = 24;

// @inline
function scaled(a: v128, scale: v128, keyed: bool): v128 {
  return keyed ? v128.mul<Real>(scale, a) : a;
}

// @inline
function lower(a: v128, b: v128, tangent: v128): v128 {
  return subtractProduct<Real>(a, tangent, b);
}

// @inline
function upper(a: v128, b: v128, tangent: v128): v128 {
  return addProduct<Real>(b, tangent, a);
}

// @inline
function storeTurned(first: usize, second: usize, a: v128, b: v128, tangent: v128): void {
  v128.store(first, lower(a, b, tangent));
  v128.store(second, upper(a, b, tangent));
}

/** Turns the amplitudes a, b, c, d of a square by t along its first flip and by u along its second. */
// @inline
function storeSquare(at: usize, x: usize, y: usize, a: v128, b: v128, c: v128, d: v128, t: v128, u: v128): void {
  storeTurned(at, at ^ y, lower(a, b, t), lower(c, d, t), u);
  storeTurned(at ^ x, at ^ x ^ y, upper(a, b, t), upper(c, d, t), u);
}

// @inline
function turnPair(at: usize, x: usize, t: v128, scale: v128, keyed: bool): void {
  storeTurned(at, at ^ x, scaled(v128.load(at), scale, keyed), scaled(v128.load(at ^ x), scale, keyed), t);
}

// @inline
function turnSquare(at: usize, x: usize, y: usize, t: v128, u: v128, scale: v128, keyed: bool): void {
  const a = scaled(v128.load(at), scale, keyed);
  const b = scaled(v128.load(at ^ x), scale, keyed);
  const c = scaled(v128.load(at ^ y), scale, keyed);
  const d = scaled(v128.load(at ^ x ^ y), scale, keyed);
  storeSquare(at, x, y, a, b, c, d, t, u);
}

// @inline
function turnCube(at: usize, x: usize, y: usize, z: usize, t: v128, u: v128, v: v128, scale: v128, keyed: bool): void {
  const a = scaled(v128.load(at), scale, keyed);
  const b = scaled(v128.load(at ^ x), scale, keyed);
  const c = scaled(v128.load(at ^ y), scale, keyed);
  const d = scaled(v128.load(at ^ x ^ y), scale, keyed);
  const e = scaled(v128.load(at ^ z), scale, keyed);
  const f = scaled(v128.load(at ^ x ^ z), scale, keyed);
  const g = scaled(v128.load(at ^ y ^ z), scale, keyed);
  const h = scaled(v128.load(at ^ x ^ y ^ z), scale, keyed);
  storeSquare(at, y, z, lower(a, b, t), lower(c, d, t), lower(e, f, t), lower(g, h, t), u, v);
  storeSquare(at ^ x, y, z, upper(a, b, t), upper(c, d, t), upper(e, f, t), upper(g, h, t), u, v);
}

/** The loop of a layer of `width` turns. An entry is twice as long as the unit of a key. */
// @inline
function turnAll(sweep: usize, start: usize, firstKey: usize, numbers: usize, width: u32, keyed: bool): void {
  const x = flipOf(sweep, 0);
  const y = width > 1 ? flipOf(sweep, 1) : 0;
  const z = width > 2 ? flipOf(sweep, 2) : 0;
  let t = v128.load64_splat(numbers);
  let u = v128.load64_splat(numbers, 8);
  let v = v128.load64_splat(numbers, 16);
  let scale = t;
  let at = start;
  let key = firstKey;
  let left = countOf(sweep);
  do {
    if (keyed) {
      const entry = numbers + 2 * key;
      t = v128.load64_splat(entry);
      if (width > 1) u = v128.load64_splat(entry, 8);
      if (width > 2) v = v128.load64_splat(entry, 16);
      scale = v128.load64_splat(entry, COSINES);
    }
    if (width === 3) turnCube(at, x, y, z, t, u, v, scale, keyed);
    else if (width === 2) turnSquare(at, x, y, t, u, scale, keyed);
    else turnPair(at, x, t, scale, keyed);
    at ^= addressStep(sweep, --left);
    if (keyed) key ^= keyStep(sweep, left);
  } while (left);
}

export function turnOne(sweep: usize, start: usize, numbers: usize): void {
  turnAll(sweep, start, 0, numbers, 1, false);
}

export function turnTwo(sweep: usize, start: usize, numbers: usize): void {
  turnAll(sweep, start, 0, numbers, 2, false);
}

export function turnThree(sweep: usize, start: usize, numbers: usize): void {
  turnAll(sweep, start, 0, numbers, 3, false);
}

export function keyedOne(sweep: usize, start: usize, key: usize, numbers: usize): void {
  turnAll(sweep, start, key, numbers, 1, true);
}

export function keyedTwo(sweep: usize, start: usize, key: usize, numbers: usize): void {
  turnAll(sweep, start, key, numbers, 2, true);
}

export function keyedThree(sweep: usize, start: usize, key: usize, numbers: usize): void {
  turnAll(sweep, start, key, numbers, 3, true);
}

/** Lane by lane, Re <(p, q)| -iY |(a, b)>: the slope of RY on one pair of the state, with (p, q) from the co-state. */
// @inline
export function slopeOfY(a: v128, b: v128, p: v128, q: v128): v128 {
  return subtractProduct<Real>(v128.mul<Real>(q, a), p, b);
}

// Going back, the state is turned first, then the co-state, and the slopes are taken last: this order fits in registers.
// A keyed layer has two sums for each key.

// @inline
function turnPairsBack(sweep: usize, start: usize, firstKey: usize, numbers: usize, sums: usize, keyed: bool): void {
  const x = flipOf(sweep, 0);
  let t = v128.load64_splat(numbers);
  let scale = t;
  let total = f64x2.splat(0);
  let at = start;
  let key = firstKey;
  let left = countOf(sweep);
  do {
    if (keyed) {
      t = v128.load64_splat(numbers + 2 * key);
      scale = v128.load64_splat(numbers + 2 * key, COSINES);
    }
    const a0 = scaled(v128.load(at), scale, keyed);
    const b0 = scaled(v128.load(at ^ x), scale, keyed);
    const p0 = scaled(v128.load(at, COSTATE), scale, keyed);
    const q0 = scaled(v128.load(at ^ x, COSTATE), scale, keyed);
    storeTurned(at, at ^ x, a0, b0, t);
    v128.store(at, lower(p0, q0, t), COSTATE);
    v128.store(at ^ x, upper(p0, q0, t), COSTATE);

    const slope = slopeOfY(lower(a0, b0, t), upper(a0, b0, t), lower(p0, q0, t), upper(p0, q0, t));
    if (keyed) addTotal(sums + key * (SUM_BYTES / 8), widened(slope, SUM), SUM);
    else total = withTerm(total, slope, SUM);
    at ^= addressStep(sweep, --left);
    if (keyed) key ^= keyStep(sweep, left);
  } while (left);
  if (!keyed) addTotal(sums, total, SUM);
}

// @inline
function turnSquaresBack(sweep: usize, start: usize, firstKey: usize, numbers: usize, sums: usize, keyed: bool): void {
  const x = flipOf(sweep, 0);
  const y = flipOf(sweep, 1);
  let t = v128.load64_splat(numbers);
  let u = v128.load64_splat(numbers, 8);
  let scale = t;
  let totalX = f64x2.splat(0);
  let totalY = f64x2.splat(0);
  let at = start;
  let key = firstKey;
  let left = countOf(sweep);
  do {
    if (keyed) {
      t = v128.load64_splat(numbers + 2 * key);
      u = v128.load64_splat(numbers + 2 * key, 8);
      scale = v128.load64_splat(numbers + 2 * key, COSINES);
    }
    const a0 = scaled(v128.load(at), scale, keyed);
    const b0 = scaled(v128.load(at ^ x), scale, keyed);
    const c0 = scaled(v128.load(at ^ y), scale, keyed);
    const d0 = scaled(v128.load(at ^ x ^ y), scale, keyed);
    const a = lower(lower(a0, b0, t), lower(c0, d0, t), u);
    const c = upper(lower(a0, b0, t), lower(c0, d0, t), u);
    const b = lower(upper(a0, b0, t), upper(c0, d0, t), u);
    const d = upper(upper(a0, b0, t), upper(c0, d0, t), u);
    v128.store(at, a);
    v128.store(at ^ y, c);
    v128.store(at ^ x, b);
    v128.store(at ^ x ^ y, d);

    const p0 = scaled(v128.load(at, COSTATE), scale, keyed);
    const q0 = scaled(v128.load(at ^ x, COSTATE), scale, keyed);
    const r0 = scaled(v128.load(at ^ y, COSTATE), scale, keyed);
    const s0 = scaled(v128.load(at ^ x ^ y, COSTATE), scale, keyed);
    const p = lower(lower(p0, q0, t), lower(r0, s0, t), u);
    const r = upper(lower(p0, q0, t), lower(r0, s0, t), u);
    const q = lower(upper(p0, q0, t), upper(r0, s0, t), u);
    const s = upper(upper(p0, q0, t), upper(r0, s0, t), u);
    v128.store(at, p, COSTATE);
    v128.store(at ^ y, r, COSTATE);
    v128.store(at ^ x, q, COSTATE);
    v128.store(at ^ x ^ y, s, COSTATE);

    const alongX = v128.add<Real>(slopeOfY(a, b, p, q), slopeOfY(c, d, r, s));
    const alongY = v128.add<Real>(slopeOfY(a, c, p, r), slopeOfY(b, d, q, s));
    if (keyed) {
      addTotal(sums + key * (SUM_BYTES / 8), widened(alongX, SUM), SUM);
      addTotal(sums + key * (SUM_BYTES / 8) + SUM_BYTES, widened(alongY, SUM), SUM);
    } else {
      totalX = withTerm(totalX, alongX, SUM);
      totalY = withTerm(totalY, alongY, SUM);
    }
    at ^= addressStep(sweep, --left);
    if (keyed) key ^= keyStep(sweep, left);
  } while (left);
  if (keyed) return;
  addTotal(sums, totalX, SUM);
  addTotal(sums + SUM_BYTES, totalY, SUM);
}

export function turnOneBack(sweep: usize, start: usize, numbers: usize, sums: usize): void {
  turnPairsBack(sweep, start, 0, numbers, sums, false);
}

export function turnTwoBack(sweep: usize, start: usize, numbers: usize, sums: usize): void {
  turnSquaresBack(sweep, start, 0, numbers, sums, false);
}

export function keyedOneBack(sweep: usize, start: usize, key: usize, numbers: usize, sums: usize): void {
  turnPairsBack(sweep, start, key, numbers, sums, true);
}

export function keyedTwoBack(sweep: usize, start: usize, key: usize, numbers: usize, sums: usize): void {
  turnSquaresBack(sweep, start, key, numbers, sums, true);
}
