// RY on several virtual qubits at once, in registers. Each is (a - t b, b + t a) with t the tangent of half the angle;
// the cosines are left out, and their product is applied when the tile is stored.
import { addProduct, laneSum } from '../common/complex';
import { addressStep, addTo, COSTATE, countOf, flipOf } from './walk';

// @inline
function subtractProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.sub(sum, f64x2.mul(a, b));
}

// @inline
function storeTurned(first: usize, second: usize, a: v128, b: v128, tangent: v128): void {
  v128.store(first, subtractProduct(a, tangent, b));
  v128.store(second, addProduct(b, tangent, a));
}

/** Turns the amplitudes a, b, c, d of a square by t along its first flip and by u along its second. */
// @inline
function storeSquare(at: usize, x: usize, y: usize, a: v128, b: v128, c: v128, d: v128, t: v128, u: v128): void {
  storeTurned(at, at ^ y, subtractProduct(a, t, b), subtractProduct(c, t, d), u);
  storeTurned(at ^ x, at ^ x ^ y, addProduct(b, t, a), addProduct(d, t, c), u);
}

export function turnOne(sweep: usize, start: usize, tangents: usize): void {
  const x = flipOf(sweep, 0);
  const t = v128.load64_splat(tangents);
  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left))
    storeTurned(at, at ^ x, v128.load(at), v128.load(at ^ x), t);
}

export function turnTwo(sweep: usize, start: usize, tangents: usize): void {
  const x = flipOf(sweep, 0);
  const y = flipOf(sweep, 1);
  const t = v128.load64_splat(tangents);
  const u = v128.load64_splat(tangents, 8);
  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left))
    storeSquare(at, x, y, v128.load(at), v128.load(at ^ x), v128.load(at ^ y), v128.load(at ^ x ^ y), t, u);
}

export function turnThree(sweep: usize, start: usize, tangents: usize): void {
  const x = flipOf(sweep, 0);
  const y = flipOf(sweep, 1);
  const z = flipOf(sweep, 2);
  const t = v128.load64_splat(tangents);
  const u = v128.load64_splat(tangents, 8);
  const v = v128.load64_splat(tangents, 16);
  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left)) {
    const far = at ^ z;
    const a = v128.load(at);
    const e = v128.load(far);
    const b = v128.load(at ^ x);
    const f = v128.load(far ^ x);
    const c = v128.load(at ^ y);
    const g = v128.load(far ^ y);
    const d = v128.load(at ^ x ^ y);
    const h = v128.load(far ^ x ^ y);
    const a1 = subtractProduct(a, v, e);
    const e1 = addProduct(e, v, a);
    const b1 = subtractProduct(b, v, f);
    const f1 = addProduct(f, v, b);
    const c1 = subtractProduct(c, v, g);
    const g1 = addProduct(g, v, c);
    const d1 = subtractProduct(d, v, h);
    const h1 = addProduct(h, v, d);
    storeSquare(at, x, y, a1, b1, c1, d1, t, u);
    storeSquare(far, x, y, e1, f1, g1, h1, t, u);
  }
}

/** Lane by lane, Re <(p, q)| -iY |(a, b)>: the slope of RY on one pair of the state, with (p, q) from the co-state. */
// @inline
export function slopeOfY(a: v128, b: v128, p: v128, q: v128): v128 {
  return subtractProduct(f64x2.mul(q, a), p, b);
}

/** Turns a pair of the state and of the co-state, and gives their slope. */
// @inline
function storeBothTurned(first: usize, second: usize, a: v128, b: v128, p: v128, q: v128, tangent: v128): v128 {
  storeTurned(first, second, a, b, tangent);
  v128.store(first, subtractProduct(p, tangent, q), COSTATE);
  v128.store(second, addProduct(q, tangent, p), COSTATE);
  return slopeOfY(a, b, p, q);
}

export function turnOneBack(sweep: usize, start: usize, tangents: usize, sums: usize): void {
  const x = flipOf(sweep, 0);
  const t = v128.load64_splat(tangents);
  let slope = f64x2.splat(0);
  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left)) {
    const p = v128.load(at, COSTATE);
    const q = v128.load(at ^ x, COSTATE);
    slope = f64x2.add(slope, storeBothTurned(at, at ^ x, v128.load(at), v128.load(at ^ x), p, q, t));
  }
  addTo(sums, laneSum(slope));
}

/** The second slope is taken after the first turn, so it lacks that turn's cosine squared too. */
export function turnTwoBack(sweep: usize, start: usize, tangents: usize, sums: usize): void {
  const x = flipOf(sweep, 0);
  const y = flipOf(sweep, 1);
  const t = v128.load64_splat(tangents);
  const u = v128.load64_splat(tangents, 8);
  let first = f64x2.splat(0);
  let second = f64x2.splat(0);
  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left)) {
    const a = v128.load(at);
    const b = v128.load(at ^ x);
    const p = v128.load(at, COSTATE);
    const q = v128.load(at ^ x, COSTATE);
    first = f64x2.add(first, slopeOfY(a, b, p, q));
    const a1 = subtractProduct(a, t, b);
    const b1 = addProduct(b, t, a);
    const p1 = subtractProduct(p, t, q);
    const q1 = addProduct(q, t, p);
    const c = v128.load(at ^ y);
    const d = v128.load(at ^ x ^ y);
    const r = v128.load(at ^ y, COSTATE);
    const s = v128.load(at ^ x ^ y, COSTATE);
    first = f64x2.add(first, slopeOfY(c, d, r, s));
    const c1 = subtractProduct(c, t, d);
    const d1 = addProduct(d, t, c);
    const r1 = subtractProduct(r, t, s);
    const s1 = addProduct(s, t, r);
    second = f64x2.add(second, storeBothTurned(at, at ^ y, a1, c1, p1, r1, u));
    second = f64x2.add(second, storeBothTurned(at ^ x, at ^ x ^ y, b1, d1, q1, s1, u));
  }
  addTo(sums, laneSum(first));
  addTo(sums + 8, laneSum(second));
}
