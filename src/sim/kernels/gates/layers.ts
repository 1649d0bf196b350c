// RY on several virtual qubits at once, in registers. Each is (a - t b, b + t a) with t the tangent of half the angle;
// the cosines are left out, and their product is applied when the tile is stored.
import { addProduct, subtractProduct } from '../common/complex';
import { Real } from '../common/dtype';
import { addTotal, SUM, SUM_BYTES, withTerm } from './slopes';
import { addressStep, COSTATE, countOf, flipOf } from './walk';

// @inline
function storeTurned(first: usize, second: usize, a: v128, b: v128, tangent: v128): void {
  v128.store(first, subtractProduct<Real>(a, tangent, b));
  v128.store(second, addProduct<Real>(b, tangent, a));
}

/** Turns the amplitudes a, b, c, d of a square by t along its first flip and by u along its second. */
// @inline
function storeSquare(at: usize, x: usize, y: usize, a: v128, b: v128, c: v128, d: v128, t: v128, u: v128): void {
  storeTurned(at, at ^ y, subtractProduct<Real>(a, t, b), subtractProduct<Real>(c, t, d), u);
  storeTurned(at ^ x, at ^ x ^ y, addProduct<Real>(b, t, a), addProduct<Real>(d, t, c), u);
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
    const a1 = subtractProduct<Real>(a, v, e);
    const e1 = addProduct<Real>(e, v, a);
    const b1 = subtractProduct<Real>(b, v, f);
    const f1 = addProduct<Real>(f, v, b);
    const c1 = subtractProduct<Real>(c, v, g);
    const g1 = addProduct<Real>(g, v, c);
    const d1 = subtractProduct<Real>(d, v, h);
    const h1 = addProduct<Real>(h, v, d);
    storeSquare(at, x, y, a1, b1, c1, d1, t, u);
    storeSquare(far, x, y, e1, f1, g1, h1, t, u);
  }
}

/** Lane by lane, Re <(p, q)| -iY |(a, b)>: the slope of RY on one pair of the state, with (p, q) from the co-state. */
// @inline
export function slopeOfY(a: v128, b: v128, p: v128, q: v128): v128 {
  return subtractProduct<Real>(v128.mul<Real>(q, a), p, b);
}

// Going back, the state is turned first, then the co-state, and the slopes are taken last: this order fits in registers.

export function turnOneBack(sweep: usize, start: usize, tangents: usize, sums: usize): void {
  const x = flipOf(sweep, 0);
  const t = v128.load64_splat(tangents);
  let slope = f64x2.splat(0);
  for (let at = start, left = countOf(sweep); left; at ^= addressStep(sweep, --left)) {
    const a = subtractProduct<Real>(v128.load(at), t, v128.load(at ^ x));
    const b = addProduct<Real>(v128.load(at ^ x), t, v128.load(at));
    const p = subtractProduct<Real>(v128.load(at, COSTATE), t, v128.load(at ^ x, COSTATE));
    const q = addProduct<Real>(v128.load(at ^ x, COSTATE), t, v128.load(at, COSTATE));
    v128.store(at, a);
    v128.store(at ^ x, b);
    v128.store(at, p, COSTATE);
    v128.store(at ^ x, q, COSTATE);
    slope = withTerm(slope, slopeOfY(a, b, p, q), SUM);
  }
  addTotal(sums, slope, SUM);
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
    const a = subtractProduct<Real>(subtractProduct<Real>(a0, t, b0), u, subtractProduct<Real>(c0, t, d0));
    const c = addProduct<Real>(subtractProduct<Real>(c0, t, d0), u, subtractProduct<Real>(a0, t, b0));
    const b = subtractProduct<Real>(addProduct<Real>(b0, t, a0), u, addProduct<Real>(d0, t, c0));
    const d = addProduct<Real>(addProduct<Real>(d0, t, c0), u, addProduct<Real>(b0, t, a0));
    v128.store(at, a);
    v128.store(at ^ y, c);
    v128.store(at ^ x, b);
    v128.store(at ^ x ^ y, d);

    const p0 = v128.load(at, COSTATE);
    const q0 = v128.load(at ^ x, COSTATE);
    const r0 = v128.load(at ^ y, COSTATE);
    const s0 = v128.load(at ^ x ^ y, COSTATE);
    const p = subtractProduct<Real>(subtractProduct<Real>(p0, t, q0), u, subtractProduct<Real>(r0, t, s0));
    const r = addProduct<Real>(subtractProduct<Real>(r0, t, s0), u, subtractProduct<Real>(p0, t, q0));
    const q = subtractProduct<Real>(addProduct<Real>(q0, t, p0), u, addProduct<Real>(s0, t, r0));
    const s = addProduct<Real>(addProduct<Real>(s0, t, r0), u, addProduct<Real>(q0, t, p0));
    v128.store(at, p, COSTATE);
    v128.store(at ^ y, r, COSTATE);
    v128.store(at ^ x, q, COSTATE);
    v128.store(at ^ x ^ y, s, COSTATE);

    alongX = withTerm(alongX, v128.add<Real>(slopeOfY(a, b, p, q), slopeOfY(c, d, r, s)), SUM);
    alongY = withTerm(alongY, v128.add<Real>(slopeOfY(a, c, p, r), slopeOfY(b, d, q, s)), SUM);
  }
  addTotal(sums, alongX, SUM);
  addTotal(sums + SUM_BYTES, alongY, SUM);
}
