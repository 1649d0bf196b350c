// The angular parts of basis functions, as polynomials in x, y and z. They are not normalised.

import { choose } from '../../linalg/combinatorics.js';
import { range } from '../../linalg/vectors.js';

export interface Monomial {
  /** Of x, y and z. */
  readonly powers: readonly number[];
  readonly weight: number;
}

export type Polynomial = readonly Monomial[];

/** x^l first, z^l last. */
export function powersOfDegree(degree: number): number[][] {
  return range(degree + 1).flatMap((yz) => range(yz + 1).map((z) => [degree - yz, yz - z, z]));
}

export function angularParts(l: number, cartesian: boolean): Polynomial[] {
  if (cartesian || l < 2) return powersOfDegree(l).map((powers) => [{ powers, weight: 1 }]);
  return range(2 * l + 1).map((i) => solidHarmonic(l, i - l));
}

/** Helgaker, Jorgensen and Olsen, Molecular Electronic-Structure Theory, section 6.4, with w for their 2v. */
function solidHarmonic(l: number, m: number): Polynomial {
  const order = Math.abs(m);
  const terms: Monomial[] = [];
  for (let t = 0; 2 * t <= l - order; t++) {
    for (let u = 0; u <= t; u++) {
      for (let w = m < 0 ? 1 : 0; w <= order; w += 2) {
        const size = choose(l, t) * choose(l - t, order + t) * choose(t, u) * choose(order, w);
        const y = 2 * u + w;
        terms.push({
          powers: [2 * t + order - y, y, l - 2 * t - order],
          weight: (-1) ** (w >> 1) * (-0.25) ** t * size,
        });
      }
    }
  }
  return terms;
}

/** The integral of polynomial^2 exp(-p r^2), without its factor (pi / p)^(3/2) (2 p)^-l. */
export function squaredNorm(polynomial: Polynomial): number {
  const moment = (power: number): number => (power <= 0 ? 1 : (power - 1) * moment(power - 2));
  let sum = 0;
  for (const a of polynomial) {
    for (const b of polynomial) {
      sum += a.powers.reduce((product, power, axis) => product * moment(power + b.powers[axis]), a.weight * b.weight);
    }
  }
  return sum;
}
