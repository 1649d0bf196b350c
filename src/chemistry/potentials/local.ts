// The local part of a core potential, in closed form.
//
// About the potential's nucleus, a product of two primitives is a polynomial times exp(K.r - p r^2). Its integral with
// the term r^(2a - 3) exp(-z r^2) and no polynomial is pi^(3/2) q^-a M(a, 3/2, K^2 / 4q) Gamma(a) / Gamma(3/2), where
// q = p + z. Each power of x, y or z in the polynomial is one derivative with respect to K.
import { dot, range } from '../../linalg/vectors.js';
import type { PotentialTerm } from '../basis/basis-set.js';
import { powersOfDegree } from '../basis/polynomials.js';
import { sizeOf } from '../basis/shells.js';
import { Matrix } from '../matrix.js';
import { distance } from '../molecule.js';
import type { CentredShell } from './centred-shells.js';
import { scaledKummer } from './kummer.js';

/** A product with a factor below exp(-NEGLIGIBLE) is skipped. */
const NEGLIGIBLE = 42;
/** That of a g function times the derivative of another. */
const MAX_DEGREE = 9;
/** Where x^t y^u z^v stands in a table of moments. The place of a product is the sum of its factors' places. */
const STRIDES = [(MAX_DEGREE + 1) ** 2, MAX_DEGREE + 1, 1];
const placeOf = (powers: readonly number[]): number => dot(powers, STRIDES);

/** The monomials of each degree, each with an axis along which the recurrence reaches it. */
const STEPS = range(MAX_DEGREE + 1).map((degree) =>
  powersOfDegree(degree).map((powers) => {
    const axis = Math.max(0, powers.findIndex(Boolean));
    return { place: placeOf(powers), axis, stride: STRIDES[axis], below: powers[axis] - 1 };
  }),
);

/** A shell, with its functions' monomials by their places. */
function tabulated(shell: CentredShell) {
  const functions = shell.functions.map(({ polynomial, coefficients }) => ({
    coefficients: Float64Array.from(coefficients),
    places: Int32Array.from(polynomial, ({ powers }) => placeOf(powers)),
    weights: Float64Array.from(polynomial, ({ weight }) => weight),
  }));
  return { ...shell, functions };
}

type TabulatedShell = ReturnType<typeof tabulated>;

/** The matrix of the sum of the terms. Without `right` it is the symmetric one over `left`. */
export function localMatrix(
  terms: readonly PotentialTerm[],
  left: readonly CentredShell[],
  right?: readonly CentredShell[],
): Matrix {
  const matrix = new Matrix(sizeOf(left), sizeOf(right ?? left));
  const moments = new Moments(terms);
  const rows = left.map(tabulated);
  const columns = right?.map(tabulated);
  for (const [i, first] of rows.entries()) {
    for (const second of columns ?? rows.slice(0, i + 1)) addBlock(matrix, first, second, moments);
  }
  if (right) return matrix;
  return Matrix.build(matrix.rows, matrix.rows, (i, j) => matrix.get(Math.max(i, j), Math.min(i, j)));
}

function addBlock({ data, columns }: Matrix, first: TabulatedShell, second: TabulatedShell, moments: Moments): void {
  const { values } = moments;
  moments.place(first.centre, second.centre);
  for (let i = 0; i < first.exponents.length; i++) {
    for (let j = 0; j < second.exponents.length; j++) {
      if (!moments.compute(first.exponents[i], second.exponents[j], first.l + second.l)) continue;
      for (let row = 0; row < first.functions.length; row++) {
        const f = first.functions[row];
        if (f.coefficients[i] === 0) continue;
        for (let column = 0; column < second.functions.length; column++) {
          const g = second.functions[column];
          if (g.coefficients[j] === 0) continue;
          let sum = 0;
          for (let s = 0; s < f.places.length; s++) {
            for (let t = 0; t < g.places.length; t++)
              sum += f.weights[s] * g.weights[t] * values[f.places[s] + g.places[t]];
          }
          data[(first.offset + row) * columns + second.offset + column] += f.coefficients[i] * g.coefficients[j] * sum;
        }
      }
    }
  }
}

/** The integrals of monomials with the potential and two Gaussians. */
class Moments {
  /** By `placeOf`. */
  readonly values = new Float64Array((MAX_DEGREE + 1) ** 3);
  /** The derivatives of the plain integral with respect to K^2 / 2. */
  private readonly derivatives = new Float64Array(MAX_DEGREE + 1);
  private readonly k = new Float64Array(3);
  private readonly first = new Float64Array(3);
  private readonly second = new Float64Array(3);
  private squaredSeparation = 0;

  constructor(private readonly terms: readonly PotentialTerm[]) {}

  /** Sets the centres of the two Gaussians. */
  place(first: readonly number[], second: readonly number[]): void {
    this.first.set(first);
    this.second.set(second);
    this.squaredSeparation = distance(first, second) ** 2;
  }

  /** For these exponents, up to this degree. False if all are negligible. */
  compute(alpha: number, beta: number, degree: number): boolean {
    const { derivatives, k, first, second } = this;
    for (let axis = 0; axis < 3; axis++) k[axis] = 2 * (alpha * first[axis] + beta * second[axis]);
    const remoteness = alpha * dot(first, first) + beta * dot(second, second);
    let counts = false;
    derivatives.fill(0);
    for (const { power, exponent, coefficient } of this.terms) {
      const q = alpha + beta + exponent;
      const decay = (alpha * beta * this.squaredSeparation + exponent * remoteness) / q;
      if (decay > NEGLIGIBLE) continue;
      counts = true;
      const a = (power + 1) / 2;
      const x = dot(k, k) / (4 * q);
      let factor = coefficient * Math.PI ** 1.5 * q ** -a * Math.exp(-decay);
      for (let n = 0; n <= degree; n++, factor /= 2 * q) derivatives[n] += factor * scaledKummer(a + n, 1.5 + n, x);
    }
    if (counts) this.differentiate(degree);
    return counts;
  }

  /** McMurchie and Davidson's recurrence R(n; t + 1) = K R(n + 1; t) + t R(n + 1; t - 1), in place. */
  private differentiate(degree: number): void {
    const { values, k } = this;
    for (let n = degree; n >= 0; n--) {
      for (let total = degree - n; total > 0; total--) {
        for (const { place, axis, stride, below } of STEPS[total])
          values[place] = k[axis] * values[place - stride] + (below > 0 ? below * values[place - 2 * stride] : 0);
      }
      values[0] = this.derivatives[n];
    }
  }
}
