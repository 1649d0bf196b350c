// Polynomials modulo one small prime, as their coefficients from the highest power down.
import { modularInverse } from '../../linalg/combinatorics.js';

/** The prime is small, so that roots can be found by trying each residue, and is 1 modulo 4, so that -1 has a root. */
export const PRIME = 4093;

export function modulo(value: number): number {
  return value - Math.floor(value / PRIME) * PRIME;
}

export function rootsOf(polynomial: ArrayLike<number>): number[] {
  const values = new Float64Array(PRIME);
  for (let at = 0; at < polynomial.length; at++) {
    for (let point = 0; point < PRIME; point++) values[point] = modulo(values[point] * point + polynomial[at]);
  }
  return [...values.keys()].filter((point) => values[point] === 0);
}

/** The residue that stands for i. */
export const IMAGINARY_UNIT = rootsOf([1, 0, 1])[0];

const inverse = (value: number): number => modulo(modularInverse(value, PRIME));

/** f(t) / (t - root). */
export function withoutRoot(polynomial: Float64Array, root: number): Float64Array {
  const quotient = polynomial.slice(0, -1);
  for (let at = 1; at < quotient.length; at++) quotient[at] = modulo(quotient[at] + root * quotient[at - 1]);
  return quotient;
}

/** f(t + shift), by Horner's rule. */
export function shifted(polynomial: Float64Array, shift: number): Float64Array {
  const result = polynomial.slice();
  for (let end = result.length; end > 1; end--) {
    for (let at = 1; at < end; at++) result[at] = modulo(result[at] + shift * result[at - 1]);
  }
  return result;
}

/** The degree of the greatest common divisor: how many roots two polynomials share, in any extension of the field. */
export function commonRoots(first: Float64Array, second: Float64Array): number {
  let [a, b]: Float64Array[] = [first.slice(), second.slice()];
  while (b.length > 0) {
    const scale = inverse(b[0]);
    while (a.length >= b.length || a[0] === 0) {
      const factor = modulo(a[0] * scale);
      for (let at = 0; factor !== 0 && at < b.length; at++) a[at] = modulo(a[at] - factor * b[at]);
      a = a.subarray(1);
    }
    [a, b] = [b, a];
  }
  return a.length - 1;
}

/** The terms in a row that a recurrence must predict before it is taken for the sequence's own. */
const CONFIRMATIONS = 8;

/** The minimal polynomial of a sequence, by Berlekamp and Massey. It stops early once the degree passes `maxDegree`. */
export function minimalPolynomial(next: () => number, maxDegree: number): Float64Array {
  const terms: number[] = [];
  let [current, previous] = [Float64Array.of(1), Float64Array.of(1)];
  let [gap, scale] = [1, 1];
  while (terms.length < 2 * (current.length - 1) + CONFIRMATIONS && current.length - 1 <= maxDegree) {
    const last = terms.push(next()) - 1;
    let sum = 0;
    for (let at = 0; at < current.length; at++) sum += current[at] * terms[last - at];
    const miss = modulo(sum);
    if (miss !== 0) {
      const mended = new Float64Array(Math.max(current.length, previous.length + gap));
      const factor = modulo(miss * scale);
      mended.set(current);
      for (let at = 0; at < previous.length; at++) mended[at + gap] = modulo(mended[at + gap] - factor * previous[at]);
      if (2 * (current.length - 1) <= last) [previous, gap, scale] = [current, 0, inverse(miss)];
      current = mended;
    }
    gap++;
  }
  return current;
}
