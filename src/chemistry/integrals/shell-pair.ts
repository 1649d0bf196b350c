// The products of the functions of two shells, as sums of Hermite Gaussians. Contraction coefficients and solid
// harmonics are folded into the weights, and zeros are left out, so that later loops are short and plain.
import type { Shell } from '../basis/shells.js';
import type { HermiteCoulomb } from './hermite.js';
import { ProductTable } from './product-table.js';

/** Where the pair (i, j) stands in a packed lower triangle. */
export const pairIndex = (i: number, j: number): number =>
  i >= j ? ((i * (i + 1)) >> 1) + j : ((j * (j + 1)) >> 1) + i;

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
  /** The number of terms in all its primitives. */
  readonly terms: number;
  /** The kinetic energy between the functions of each product. */
  readonly kinetic: Float64Array;
}

/** exp(-80) is too small for any prefactor to bring back. */
const MAX_DECAY = 80;

export const COULOMB_FACTOR = 2 * Math.PI ** 2.5;

/** The products of two shells. `first` must not come before `second` in the molecule. */
export function pairShells(first: Shell, second: Shell, coulomb: HermiteCoulomb): ShellPair {
  const products = new Products(first, second, coulomb);
  const primitives: PrimitivePair[] = [];
  for (let i = 0; i < first.exponents.length; i++) {
    for (let j = 0; j < (first === second ? i + 1 : second.exponents.length); j++) {
      const primitive = products.expand(i, j);
      if (primitive) primitives.push(primitive);
    }
  }
  const { lefts, rights } = products.table;
  return {
    degree: first.l + second.l,
    indices: new Int32Array(lefts.map((a, product) => pairIndex(first.offset + a, second.offset + rights[product]))),
    primitives: primitives.sort((a, b) => b.bound - a.bound),
    bound: primitives.reduce((sum, { bound }) => sum + bound, 0),
    terms: primitives.reduce((sum, { weights }) => sum + weights.length, 0),
    kinetic: products.kinetic,
  };
}

/** Expands the products of two shells, one pair of primitives at a time, and sums their kinetic energy on the way. */
class Products {
  readonly table: ProductTable;
  readonly kinetic: Float64Array;
  /** The weights of one pair of primitives, by product and then Hermite index. */
  private readonly dense: Float64Array;
  /** The first shell's centre, and the way from there to the second's. */
  private readonly origin: Float64Array;
  private readonly span: Float64Array;

  constructor(
    private readonly first: Shell,
    private readonly second: Shell,
    private readonly coulomb: HermiteCoulomb,
  ) {
    this.table = ProductTable.of(first, second);
    this.kinetic = new Float64Array(this.table.lefts.length);
    this.dense = new Float64Array(this.kinetic.length * this.table.hermites);
    this.origin = new Float64Array(first.centre);
    this.span = this.origin.map((from, axis) => second.centre[axis] - from);
  }

  expand(i: number, j: number): PrimitivePair | undefined {
    const { first, second, span } = this;
    const p = first.exponents[i] + second.exponents[j];
    const share = second.exponents[j] / p;
    const decay = first.exponents[i] * share * (span[0] * span[0] + span[1] * span[1] + span[2] * span[2]);
    if (decay > MAX_DECAY) return undefined;
    this.addPrimitives(i, j, p, Math.exp(-decay));
    // Within one shell, (j, i) is the same Gaussian as (i, j).
    if (first === second && i !== j) this.addPrimitives(j, i, p, 1);
    return this.compress([i, j], p, share);
  }

  private addPrimitives(i: number, j: number, p: number, scale: number): void {
    const { first, second, table, span } = this;
    const b = second.exponents[j];
    for (let axis = 0; axis < 3; axis++) table.fill(axis, p, b, (b / p) * span[axis], (b / p - 1) * span[axis]);
    const volume = (Math.PI / p) ** 1.5;
    for (let product = 0; product < table.lefts.length; product++) {
      const left = first.functions[table.lefts[product]].coefficients[i];
      const weight = scale * left * second.functions[table.rights[product]].coefficients[j];
      if (weight === 0) continue;
      table.expansion.add(product, weight, table.factors, this.dense);
      table.kinetic.add(product, weight * volume, table.factors, this.kinetic);
    }
  }

  /** Takes the weights out of `dense`. The centre lies `share` of the way from the first shell to the second. */
  private compress(factors: [number, number], exponent: number, share: number): PrimitivePair {
    const { dense, origin, span } = this;
    const count = this.table.hermites;
    const norms = this.coulomb.norms(this.first.l + this.second.l, exponent);
    // Plain arrays, since making this many typed ones would take longer than the integrals of a small molecule.
    const products: number[] = [];
    const hermites: number[] = [];
    const weights: number[] = [];
    let sum = 0;
    for (let at = 0; at < dense.length; at++) {
      if (dense[at] === 0) continue;
      products.push((at / count) | 0);
      hermites.push(at % count);
      weights.push(dense[at]);
      sum += Math.abs(dense[at]) * norms[at % count];
      dense[at] = 0;
    }
    const bound = (sum * Math.sqrt(COULOMB_FACTOR / Math.sqrt(2 * exponent))) / exponent;
    const x = origin[0] + share * span[0];
    const y = origin[1] + share * span[1];
    const z = origin[2] + share * span[2];
    return { factors, exponent, x, y, z, products, hermites, weights, bound };
  }
}
