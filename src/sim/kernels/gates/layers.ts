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

// Going back, the state is turned first, then the co-state, and the slopes are taken last: this order fits in registers.

export function turnOneBack(sweep: usize, start: usize, tangents: usize, sums: usize): void {
  const x = flipOf(sweep, 0);
  const t = v128.load64_splat(tangents);
  let slope = f64x2.splat(0);
  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left)) {
    const a = subtractProduct(v128.load(at), t, v128.load(at ^ x));
    const b = addProduct(v128.load(at ^ x), t, v128.load(at));
    const p = subtractProduct(v128.load(at, COSTATE), t, v128.load(at ^ x, COSTATE));
    const q = addProduct(v128.load(at ^ x, COSTATE), t, v128.load(at, COSTATE));
    v128.store(at, a);
    v128.store(at ^ x, b);
    v128.store(at, p, COSTATE);
    v128.store(at ^ x, q, COSTATE);
    slope = f64x2.add(slope, slopeOfY(a, b, p, q));
  }
  addTo(sums, laneSum(slope));
}

export function turnTwoBack(sweep: usize, start: usize, tangents: usize, sums: usize): void {
  const x = flipOf(sweep, 0);
  const y = flipOf(sweep, 1);
  const t = v128.load64_splat(tangents);
  const u = v128.load64_splat(tangents, 8);
  let alongX = f64x2.splat(0);
  let alongY = f64x2.splat(0);
  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left)) {
    const a0 = v128.load(at);
    const b0 = v128.load(at ^ x);
    const c0 = v128.load(at ^ y);
    const d0 = v128.load(at ^ x ^ y);
    const a = subtractProduct(subtractProduct(a0, t, b0), u, subtractProduct(c0, t, d0));
    const c = addProduct(subtractProduct(c0, t, d0), u, subtractProduct(a0, t, b0));
    const b = subtractProduct(addProduct(b0, t, a0), u, addProduct(d0, t, c0));
    const d = addProduct(addProduct(d0, t, c0), u, addProduct(b0, t, a0));
    v128.store(at, a);
    v128.store(at ^ y, c);
    v128.store(at ^ x, b);
    v128.store(at ^ x ^ y, d);

    const p0 = v128.load(at, COSTATE);
    const q0 = v128.load(at ^ x, COSTATE);
    const r0 = v128.load(at ^ y, COSTATE);
    const s0 = v128.load(at ^ x ^ y, COSTATE);
    const p = subtractProduct(subtractProduct(p0, t, q0), u, subtractProduct(r0, t, s0));
    const r = addProduct(subtractProduct(r0, t, s0), u, subtractProduct(p0, t, q0));
    const q = subtractProduct(addProduct(q0, t, p0), u, addProduct(s0, t, r0));
    const s = addProduct(addProduct(s0, t, r0), u, addProduct(q0, t, p0));
    v128.store(at, p, COSTATE);
    v128.store(at ^ y, r, COSTATE);
    v128.store(at ^ x, q, COSTATE);
    v128.store(at ^ x ^ y, s, COSTATE);

    alongX = f64x2.add(alongX, f64x2.add(slopeOfY(a, b, p, q), slopeOfY(c, d, r, s)));
    alongY = f64x2.add(alongY, f64x2.add(slopeOfY(a, c, p, r), slopeOfY(b, d, q, s)));
  }
  addTo(sums, laneSum(alongX));
  addTo(sums + 8, laneSum(alongY));
}
