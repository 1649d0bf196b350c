// The product of two primitives, for all functions of their shells, as weights of Hermite Gaussians. The overlap and the
// kinetic energy come from the same factors.
import {
  AXIS_BYTES,
  CORE,
  DEGREE,
  EXPONENT_COUNT,
  EXPONENTS,
  FUNCTION_COUNT,
  INDICES,
  MOMENTUM,
  MONOMIAL_BYTES,
  OVERLAP,
  SHELL_CENTRE,
  WEIGHTS,
  WORK,
} from '../../../chemistry/integrals/layout';
import { addTo, word } from './batch';
import { hermiteCount } from './hermite';

/** An axis has a row for each i up to 4 and j up to 6. It holds E^ij_t, zeros for t above i + j, and a kinetic integral. */
const ROW_BYTES = 128;
const I_BYTES = 7 * ROW_BYTES;
const KINETIC = ROW_BYTES - 8;

/** A count that is stored as a float. */
// @inline
export function countAt(at: usize): usize {
  return <usize>load<f64>(at);
}

// @inline
export function exponentOf(shell: usize, primitive: usize): f64 {
  return load<f64>(shell + 8 * primitive, EXPONENTS);
}

// @inline
export function spanAlong(axis: usize, first: usize, second: usize): f64 {
  return load<f64>(second + 8 * axis, SHELL_CENTRE) - load<f64>(first + 8 * axis, SHELL_CENTRE);
}

/** Adds `scale` times primitive i of the first shell times j of the second to the `WEIGHTS`, `OVERLAP` and `CORE`. */
export function addPrimitives(
  plan: usize,
  pair: usize,
  first: usize,
  second: usize,
  i: usize,
  j: usize,
  scale: f64,
): void {
  const work = word(plan + WORK);
  const b = exponentOf(second, j);
  const p = exponentOf(first, i) + b;
  for (let axis: usize = 0; axis < 3; axis++) {
    const span = spanAlong(axis, first, second);
    fillAxis(work + axis * AXIS_BYTES, countAt(first + MOMENTUM), countAt(second + MOMENTUM), p, b, span);
  }
  const volume = (Math.PI / p) * sqrt(Math.PI / p);
  // From a function's start to its monomials.
  const leftHead = 8 + 8 * countAt(first + EXPONENT_COUNT);
  const rightHead = 8 + 8 * countAt(second + EXPONENT_COUNT);
  const productBytes = 8 * hermiteCount(word(pair + DEGREE));
  let weights = work + WEIGHTS;
  let index = word(pair + INDICES);
  for (let a: usize = 0, left = first + EXPONENTS + leftHead - 8; a < countAt(first + FUNCTION_COUNT); a++) {
    const leftEnd = left + leftHead + countAt(left) * MONOMIAL_BYTES;
    let right = second + EXPONENTS + rightHead - 8;
    for (let count = first === second ? a + 1 : countAt(second + FUNCTION_COUNT); count > 0; count--) {
      const rightEnd = right + rightHead + countAt(right) * MONOMIAL_BYTES;
      const weight = scale * load<f64>(left + 8 * i, 8) * load<f64>(right + 8 * j, 8);
      for (let m = left + leftHead; weight !== 0 && m < leftEnd; m += MONOMIAL_BYTES) {
        for (let n = right + rightHead; n < rightEnd; n += MONOMIAL_BYTES) {
          addMonomials(plan, weights, 8 * word(index), m, n, weight * load<f64>(m) * load<f64>(n), volume);
        }
      }
      right = rightEnd;
      weights += productBytes;
      index += 4;
    }
    left = leftEnd;
  }
}

/** `p` is the sum of the exponents, `b` the right one, and `span` leads from the left centre to the right. */
function fillAxis(axis: usize, maxI: usize, maxJ: usize, p: f64, b: f64, span: f64): void {
  const half = 0.5 / p;
  store<f64>(axis, 1);
  for (let i: usize = 0, row = axis; i <= maxI; i++, row += I_BYTES) {
    if (i > 0) raise(row, row - I_BYTES, i, half, (b / p) * span);
    // The Laplacian raises a power by two.
    for (let j: usize = 1, to = row + ROW_BYTES; j <= maxJ + 2; j++, to += ROW_BYTES) {
      raise(to, to - ROW_BYTES, i + j, half, (b / p - 1) * span);
    }
    for (let j = 0.0, at = row; j <= <f64>maxJ; j++, at += ROW_BYTES) {
      const lowered = j > 1 ? 0.5 * j * (j - 1) * load<f64>(at - 2 * ROW_BYTES) : 0;
      store<f64>(at, b * (2 * j + 1) * load<f64>(at) - 2 * b * b * load<f64>(at, 2 * ROW_BYTES) - lowered, KINETIC);
    }
  }
}

/** Multiplies a sum of Hermite polynomials about P by x - P + `shift`, which brings it to this degree. */
function raise(to: usize, from: usize, degree: usize, half: f64, shift: f64): void {
  for (let t: usize = 0, below = 0.0; t <= degree; t++) {
    const own = load<f64>(from + 8 * t);
    store<f64>(to + 8 * t, half * below + shift * own + <f64>(t + 1) * load<f64>(from + 8 * t, 8));
    below = own;
  }
}

// @inline
function rowOf(work: usize, axis: usize, m: usize, n: usize): usize {
  return work + axis * AXIS_BYTES + countAt(m + 8 + 8 * axis) * I_BYTES + countAt(n + 8 + 8 * axis) * ROW_BYTES;
}

// @inline
function powerOf(axis: usize, m: usize, n: usize): usize {
  return countAt(m + 8 + 8 * axis) + countAt(n + 8 + 8 * axis);
}

/** The monomials at m and n, in the product whose integrals lie at the offset `ij`. */
function addMonomials(plan: usize, weights: usize, ij: usize, m: usize, n: usize, weight: f64, volume: f64): void {
  const x = rowOf(word(plan + WORK), 0, m, n);
  const y = rowOf(word(plan + WORK), 1, m, n);
  const z = rowOf(word(plan + WORK), 2, m, n);
  for (let t: usize = 0; t <= powerOf(0, m, n); t++) {
    for (let u: usize = 0; u <= powerOf(1, m, n); u++) {
      const factor = weight * load<f64>(x + 8 * t) * load<f64>(y + 8 * u);
      for (let v: usize = 0; factor !== 0 && v <= powerOf(2, m, n); v++) {
        const hermite = hermiteCount(t + u + v - 1) + ((u + v) * (u + v + 1)) / 2 + v;
        addTo(weights + 8 * hermite, factor * load<f64>(z + 8 * v));
      }
    }
  }
  const inPlane = load<f64>(x) * load<f64>(y);
  const kineticInPlane = load<f64>(x, KINETIC) * load<f64>(y) + load<f64>(x) * load<f64>(y, KINETIC);
  addTo(word(plan + OVERLAP) + ij, weight * volume * inPlane * load<f64>(z));
  addTo(word(plan + CORE) + ij, weight * volume * (kineticInPlane * load<f64>(z) + inPlane * load<f64>(z, KINETIC)));
}
