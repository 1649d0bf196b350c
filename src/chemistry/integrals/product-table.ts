// The angular part of the products of two shells, as flat lists. It is the same for all their primitives and wherever
// the shells stand, and one short loop over it compiles in a fraction of the time of five nested ones.
import type { Shell } from '../basis/shells.js';
import { AxisExpansion, hermiteCount, hermiteIndex } from './hermite.js';

/** Sums for each product, whose terms are a weight times one factor for each axis. */
export class AxisSums {
  /** Where each product's terms begin, and then where the last one's end. */
  private readonly starts: number[] = [0];
  /** Four numbers for each term: the sum that it joins, and where its factors stand. */
  private readonly places: number[] = [];
  private readonly weights: number[] = [];

  push(weight: number, ...places: [sum: number, x: number, y: number, z: number]): void {
    this.places.push(...places);
    this.weights.push(weight);
  }

  endProduct(): void {
    this.starts.push(this.weights.length);
  }

  /** Adds `scale` times one product's terms to `sums`. */
  add(product: number, scale: number, factors: Float64Array, sums: Float64Array): void {
    const { starts, places, weights } = this;
    for (let term = starts[product], at = 4 * term; term < starts[product + 1]; term++, at += 4) {
      sums[places[at]] +=
        scale * weights[term] * factors[places[at + 1]] * factors[places[at + 2]] * factors[places[at + 3]];
    }
  }
}

export class ProductTable {
  /** The two functions of each product, counted within their shells. */
  readonly lefts: number[] = [];
  readonly rights: number[] = [];
  readonly hermites: number;
  /** The weights of the Hermite Gaussians, by product and then Hermite index. */
  readonly expansion = new AxisSums();
  /** By product, without the factor (pi / p)^(3/2). */
  readonly kinetic = new AxisSums();
  /** For each axis, its E^ij_t, and then in the same order its kinetic integrals, which stand at t = 0. */
  readonly factors: Float64Array;
  private readonly axis: AxisExpansion;
  private readonly momenta: readonly number[];

  private static readonly made = new Map<string, ProductTable>();

  static of(first: Shell, second: Shell): ProductTable {
    const shapeOf = ({ functions }: Shell): string =>
      functions.map(({ l, polynomial }) => 100 * l + polynomial.length).join();
    const key = `${shapeOf(first)} by ${first === second ? 'itself' : shapeOf(second)}`;
    const table = ProductTable.made.get(key) ?? new ProductTable(first, second);
    ProductTable.made.set(key, table);
    return table;
  }

  private constructor(first: Shell, second: Shell) {
    this.momenta = [first.l, second.l];
    // The Laplacian raises a power by two.
    this.axis = new AxisExpansion(first.l, second.l + 2);
    this.factors = new Float64Array(6 * this.axis.values.length);
    this.hermites = hermiteCount(first.l + second.l);
    for (const [a, left] of first.functions.entries()) {
      for (const [b, right] of second.functions.slice(0, first === second ? a + 1 : undefined).entries()) {
        for (const m of left.polynomial) {
          for (const n of right.polynomial) this.pushMonomials(m.powers, n.powers, m.weight * n.weight);
        }
        this.lefts.push(a);
        this.rights.push(b);
        this.expansion.endProduct();
        this.kinetic.endProduct();
      }
    }
  }

  /** Fills one axis's factors. `p` is the sum of the exponents, `b` the right one, and `fromA` is P - A. */
  fill(along: number, p: number, b: number, fromA: number, fromB: number): void {
    const { axis, factors, momenta } = this;
    const { length } = axis.values;
    axis.fill(p, fromA, fromB);
    factors.set(axis.values, 2 * along * length);
    for (let i = 0; i <= momenta[0]; i++) {
      for (let j = 0; j <= momenta[1]; j++)
        factors[(2 * along + 1) * length + axis.start(i, j)] = kineticAlong(axis, i, j, b);
    }
  }

  private pushMonomials(i: readonly number[], j: readonly number[], weight: number): void {
    const product = this.lefts.length;
    const { length } = this.axis.values;
    const [x, y, z] = i.map((power, along) => 2 * along * length + this.axis.start(power, j[along]));
    for (let t = 0; t <= i[0] + j[0]; t++) {
      for (let u = 0; u <= i[1] + j[1]; u++) {
        for (let v = 0; v <= i[2] + j[2]; v++) {
          this.expansion.push(weight, product * this.hermites + hermiteIndex(t, u, v), x + t, y + u, z + v);
        }
      }
    }
    this.kinetic.push(weight, product, x + length, y, z);
    this.kinetic.push(weight, product, x, y + length, z);
    this.kinetic.push(weight, product, x, y, z + length);
  }
}

/** -1/2 d^2/dx^2 acting on x^j exp(-b x^2), as overlaps with x^i. */
export function kineticAlong(axis: AxisExpansion, i: number, j: number, b: number): number {
  const { values } = axis;
  const lowered = 0.5 * j * (j - 1) * values[axis.start(i, Math.max(0, j - 2))];
  return b * (2 * j + 1) * values[axis.start(i, j)] - 2 * b * b * values[axis.start(i, j + 2)] - lowered;
}
