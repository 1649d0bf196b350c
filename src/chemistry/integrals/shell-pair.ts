// The products of the functions of two shells, as sums of Hermite Gaussians. Contraction coefficients and solid
// harmonics are folded into the weights, and zeros are left out, so that later loops are short and plain.
// This is the slow twin of `kernel-pairs.ts`.
import { pairIndex, pairMembers } from '../../linalg/combinatorics.js';
import { dot, range, totalOf } from '../../linalg/vectors.js';
import type { Polynomial } from '../basis/polynomials.js';
import type { Shell } from '../basis/shells.js';
import { AxisExpansion, type HermiteCoulomb, hermiteCount, hermiteIndex } from './hermite.js';
import { MAX_DECAY } from './layout.js';

/** The product of two primitives. Term k adds `weights[k]` of Hermite Gaussian `hermites[k]` to `products[k]`. */
export interface PrimitivePair {
  /** Which primitive of each shell it is made of. */
  readonly factors: readonly [number, number];
  readonly exponent: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly products: readonly number[];
  readonly hermites: readonly number[];
  readonly weights: readonly number[];
  /** No repulsion between two primitive pairs exceeds the product of their bounds (Schwarz's inequality). */
  readonly bound: number;
}

export interface ShellPair {
  readonly degree: number;
  /** The `pairIndex` of each product of two functions. */
  readonly indices: Int32Array;
  /** The largest bound first. */
  readonly primitives: readonly PrimitivePair[];
  readonly bound: number;
}

export const COULOMB_FACTOR = 2 * Math.PI ** 2.5;

/** The two functions of each product, counted within their shells. */
export function productMembers(first: Shell, second: Shell): (readonly [number, number])[] {
  if (first === second) return pairMembers(first.functions.length);
  return first.functions.flatMap((_, a) => second.functions.map((_, b) => [a, b] as const));
}

/** The products of all shells, by `pairIndex`, each with the kinetic energy between its two functions. */
export function pairShells(
  shells: readonly Shell[],
  coulomb: HermiteCoulomb,
): (ShellPair & { kinetic: Float64Array })[] {
  return pairMembers(shells.length).map(([i, j]) => {
    const [first, second] = [shells[i], shells[j]];
    const products = new Products(first, second, coulomb);
    const primitives = first.exponents.flatMap((_, a) =>
      range(first === second ? a + 1 : second.exponents.length).flatMap((b) => products.expand(a, b) ?? []),
    );
    return {
      degree: first.l + second.l,
      indices: Int32Array.from(products.members, ([a, b]) => pairIndex(first.offset + a, second.offset + b)),
      primitives: primitives.sort((a, b) => b.bound - a.bound),
      bound: totalOf(primitives.map(({ bound }) => bound)),
      kinetic: products.kinetic,
    };
  });
}

/** Expands the products of two shells, one pair of primitives at a time, and sums their kinetic energy on the way. */
class Products {
  readonly members: readonly (readonly [number, number])[];
  readonly kinetic: Float64Array;
  private readonly axes: readonly AxisExpansion[];
  private readonly hermites: number;
  /** The weights of one pair of primitives, by product and then Hermite index. */
  private readonly dense: Float64Array;

  constructor(
    private readonly first: Shell,
    private readonly second: Shell,
    private readonly coulomb: HermiteCoulomb,
  ) {
    this.members = productMembers(first, second);
    this.kinetic = new Float64Array(this.members.length);
    // The Laplacian raises a power by two.
    this.axes = range(3).map(() => new AxisExpansion(first.l, second.l + 2));
    this.hermites = hermiteCount(first.l + second.l);
    this.dense = new Float64Array(this.members.length * this.hermites);
  }

  expand(i: number, j: number): PrimitivePair | undefined {
    const { first, second, axes } = this;
    const exponent = first.exponents[i] + second.exponents[j];
    const share = second.exponents[j] / exponent;
    const span = first.centre.map((from, axis) => second.centre[axis] - from);
    const decay = first.exponents[i] * share * dot(span, span);
    if (decay > MAX_DECAY) return undefined;
    for (let axis = 0; axis < 3; axis++) axes[axis].fill(exponent, share * span[axis], (share - 1) * span[axis]);
    this.dense.fill(0);
    this.addPrimitives(i, j, Math.exp(-decay));
    // Within one shell, (j, i) is the same Gaussian as (i, j).
    if (first === second && i !== j) this.addPrimitives(j, i, 1);
    const [x, y, z] = first.centre.map((from, axis) => from + share * span[axis]);
    return { factors: [i, j], exponent, x, y, z, ...this.terms(exponent) };
  }

  private addPrimitives(i: number, j: number, scale: number): void {
    const { first, second, members } = this;
    const volume = (Math.PI / (first.exponents[i] + second.exponents[j])) ** 1.5;
    for (let product = 0; product < members.length; product++) {
      const left = first.functions[members[product][0]];
      const right = second.functions[members[product][1]];
      const weight = scale * left.coefficients[i] * right.coefficients[j];
      if (weight === 0) continue;
      const kinetic = this.addPolynomials(product, left.polynomial, right.polynomial, weight, second.exponents[j]);
      this.kinetic[product] += volume * kinetic;
    }
  }

  /** Adds one product to `dense`, and returns its kinetic energy over (pi / p)^(3/2). `b` is the right exponent. */
  private addPolynomials(product: number, left: Polynomial, right: Polynomial, scale: number, b: number): number {
    const { axes, dense } = this;
    const [ex, ey, ez] = axes.map(({ values }) => values);
    let kinetic = 0;
    for (const { powers: i, weight: leftWeight } of left) {
      for (const { powers: j, weight: rightWeight } of right) {
        const weight = scale * leftWeight * rightWeight;
        const [x, y, z] = axes.map((along, axis) => along.start(i[axis], j[axis]));
        for (let t = 0; t <= i[0] + j[0]; t++) {
          for (let u = 0; u <= i[1] + j[1]; u++) {
            for (let v = 0; v <= i[2] + j[2]; v++) {
              dense[product * this.hermites + hermiteIndex(t, u, v)] += weight * ex[x + t] * ey[y + u] * ez[z + v];
            }
          }
        }
        kinetic += weight * axes[0].kinetic(i[0], j[0], b) * ey[y] * ez[z];
        kinetic += weight * axes[1].kinetic(i[1], j[1], b) * ex[x] * ez[z];
        kinetic += weight * axes[2].kinetic(i[2], j[2], b) * ex[x] * ey[y];
      }
    }
    return kinetic;
  }

  /** The weights in `dense` that are not zero, and their bound. */
  private terms(exponent: number): Pick<PrimitivePair, 'products' | 'hermites' | 'weights' | 'bound'> {
    const { dense } = this;
    // Plain arrays, since making this many typed ones would take longer than the integrals of a small molecule.
    const [products, hermites, weights]: number[][] = [[], [], []];
    let sum = 0;
    for (let product = 0, at = 0; at < dense.length; product++) {
      for (let h = 0, degree = 0; h < this.hermites; h++, at++) {
        if (h === hermiteCount(degree)) degree++;
        if (dense[at] === 0) continue;
        products.push(product);
        hermites.push(h);
        weights.push(dense[at]);
        sum += Math.abs(dense[at]) * this.coulomb.norms[h] * exponent ** (degree / 2);
      }
    }
    return {
      products,
      hermites,
      weights,
      bound: (sum * Math.sqrt(COULOMB_FACTOR / Math.sqrt(2 * exponent))) / exponent,
    };
  }
}
