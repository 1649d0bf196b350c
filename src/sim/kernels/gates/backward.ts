// The rotations that take slopes. Each is undone on a tile that holds the state and the co-state side by side.
// The loops test at their end, since otherwise V8 computes their constants anew on each round.
import { addProduct, subtractProduct, swapParts } from '../common/complex';
import { Real } from '../common/dtype';
import { addTotal, DIFFERENCE, SUM, SUM_BYTES, widened, withTerm } from './slopes';
import {
  COSINES,
  crossSine,
  entryOf,
  lower,
  SECOND_TANGENT,
  scaled,
  storeTurned,
  storeX,
  storeY,
  upper,
} from './turns';
import { addressStep, COSTATE, countOf, flipOf, keyStep } from './walk';

/** Lane by lane, Re <(p, q)| -iY |(a, b)>: the slope of RY on one pair of the state, with (p, q) from the co-state. */
// @inline
function slopeOfY(a: v128, b: v128, p: v128, q: v128): v128 {
  return subtractProduct<Real>(v128.mul<Real>(q, a), p, b);
}

// Going back, the state is turned first, then the co-state, and the slopes are taken last: this order fits in registers.
// A keyed layer has two sums for each key.

// @inline
function turnPairsBack(sweep: usize, start: usize, firstKey: usize, numbers: usize, sums: usize, keyed: bool): void {
  const x = flipOf(sweep, 0);
  let t = v128.load64_splat(numbers);
  let cosines = t;
  let total = f64x2.splat(0);
  let at = start;
  let key = firstKey;
  let left = countOf(sweep);
  do {
    if (keyed) {
      t = v128.load64_splat(entryOf(numbers, key));
      cosines = v128.load64_splat(entryOf(numbers, key) + COSINES);
    }
    const a0 = scaled(v128.load(at), cosines, keyed);
    const b0 = scaled(v128.load(at ^ x), cosines, keyed);
    const p0 = scaled(v128.load(at, COSTATE), cosines, keyed);
    const q0 = scaled(v128.load(at ^ x, COSTATE), cosines, keyed);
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
  let u = v128.load64_splat(numbers + SECOND_TANGENT);
  let cosines = t;
  let totalX = f64x2.splat(0);
  let totalY = f64x2.splat(0);
  let at = start;
  let key = firstKey;
  let left = countOf(sweep);
  do {
    if (keyed) {
      t = v128.load64_splat(entryOf(numbers, key));
      u = v128.load64_splat(entryOf(numbers, key) + SECOND_TANGENT);
      cosines = v128.load64_splat(entryOf(numbers, key) + COSINES);
    }
    const a0 = scaled(v128.load(at), cosines, keyed);
    const b0 = scaled(v128.load(at ^ x), cosines, keyed);
    const c0 = scaled(v128.load(at ^ y), cosines, keyed);
    const d0 = scaled(v128.load(at ^ x ^ y), cosines, keyed);
    const a = lower(lower(a0, b0, t), lower(c0, d0, t), u);
    const c = upper(lower(a0, b0, t), lower(c0, d0, t), u);
    const b = lower(upper(a0, b0, t), upper(c0, d0, t), u);
    const d = upper(upper(a0, b0, t), upper(c0, d0, t), u);
    v128.store(at, a);
    v128.store(at ^ y, c);
    v128.store(at ^ x, b);
    v128.store(at ^ x ^ y, d);

    const p0 = scaled(v128.load(at, COSTATE), cosines, keyed);
    const q0 = scaled(v128.load(at ^ x, COSTATE), cosines, keyed);
    const r0 = scaled(v128.load(at ^ y, COSTATE), cosines, keyed);
    const s0 = scaled(v128.load(at ^ x ^ y, COSTATE), cosines, keyed);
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

export function layerOneBack(sweep: usize, start: usize, numbers: usize, sums: usize): void {
  turnPairsBack(sweep, start, 0, numbers, sums, false);
}

export function layerTwoBack(sweep: usize, start: usize, numbers: usize, sums: usize): void {
  turnSquaresBack(sweep, start, 0, numbers, sums, false);
}

export function keyedOneBack(sweep: usize, start: usize, key: usize, numbers: usize, sums: usize): void {
  turnPairsBack(sweep, start, key, numbers, sums, true);
}

export function keyedTwoBack(sweep: usize, start: usize, key: usize, numbers: usize, sums: usize): void {
  turnSquaresBack(sweep, start, key, numbers, sums, true);
}

export function turnYBack(sweep: usize, start: usize, numbers: usize, sums: usize): void {
  const x = flipOf(sweep, 0);
  const cosine = v128.load64_splat(numbers);
  const sine = v128.load64_splat(numbers, 8);
  let slope = f64x2.splat(0);
  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left)) {
    const a = v128.load(at);
    const b = v128.load(at ^ x);
    const p = v128.load(at, COSTATE);
    const q = v128.load(at ^ x, COSTATE);
    slope = withTerm(slope, slopeOfY(a, b, p, q), SUM);
    storeY(at, at ^ x, a, b, cosine, sine);
    storeY(at + COSTATE, (at ^ x) + COSTATE, p, q, cosine, sine);
  }
  addTotal(sums, slope, SUM);
}

export function turnXBack(sweep: usize, start: usize, numbers: usize, sums: usize): void {
  const x = flipOf(sweep, 0);
  const cosine = v128.load64_splat(numbers);
  const cross = crossSine(v128.load64_splat(numbers, 8));
  let slope = f64x2.splat(0);
  let at = start;
  let left = countOf(sweep);
  do {
    const a = v128.load(at);
    const b = v128.load(at ^ x);
    const p = v128.load(at, COSTATE);
    const q = v128.load(at ^ x, COSTATE);
    slope = withTerm(slope, addProduct<Real>(v128.mul<Real>(p, swapParts(b)), q, swapParts(a)), DIFFERENCE);
    storeX(at, at ^ x, a, b, cosine, cross);
    storeX(at + COSTATE, (at ^ x) + COSTATE, p, q, cosine, cross);
    at ^= addressStep(sweep, --left);
  } while (left);
  addTotal(sums, slope, DIFFERENCE);
}
