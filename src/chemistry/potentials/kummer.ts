// Kummer's confluent hypergeometric function M(a, b, x), from which all the radial functions of a core potential's
// integrals follow. The formulas are those of the NIST Digital Library of Mathematical Functions, chapter 13.

/** From here on, the asymptotic series has converged to rounding before its terms grow again. */
const ASYMPTOTIC = 45;
const PRECISION = 1e-16;

/** Gamma(k / 2), by k. */
const GAMMAS = [Number.POSITIVE_INFINITY, Math.sqrt(Math.PI), 1];
for (let k = 3; k <= 64; k++) GAMMAS.push((k / 2 - 1) * GAMMAS[k - 2]);

/** exp(-x) M(a, b, x) Gamma(a) / Gamma(b), for x >= 0. Both a and b are positive multiples of a half, up to 32. */
export function scaledKummer(a: number, b: number, x: number): number {
  if (a === b) return 1;
  let sum = 1;
  if (x < ASYMPTOTIC) {
    for (let k = 0, term = 1; term > PRECISION * sum; k++) {
      term *= ((a + k) * x) / ((b + k) * (k + 1));
      sum += term;
    }
    return (GAMMAS[2 * a] / GAMMAS[2 * b]) * Math.exp(-x) * sum;
  }
  for (let k = 0, term = 1; k < ASYMPTOTIC && Math.abs(term) > PRECISION; k++) {
    term *= ((b - a + k) * (1 - a + k)) / ((k + 1) * x);
    sum += term;
  }
  return x ** (a - b) * sum;
}

/** Fills `values` with exp(-z) i_n(z) from n = 0, where i_n are the modified spherical Bessel functions. */
export function scaledBessels(z: number, values: Float64Array): void {
  // The recurrence is stable downwards. It runs on i_n / z^n, which is finite at zero.
  const top = values.length - 1;
  let above = 2 ** (top + 1) * scaledKummer(top + 2, 2 * top + 4, 2 * z);
  values[top] = 2 ** top * scaledKummer(top + 1, 2 * top + 2, 2 * z);
  for (let n = top; n > 0; n--) {
    values[n - 1] = z * z * above + (2 * n + 1) * values[n];
    above = values[n];
  }
  for (let n = 1, power = z; n <= top; n++, power *= z) values[n] *= power;
}
