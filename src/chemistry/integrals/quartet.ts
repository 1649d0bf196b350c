import { pairIndex } from '../../linalg/combinatorics.js';
import { type HermiteCoulomb, hermiteCount } from './hermite.js';
import type { PairImages } from './pair-images.js';
import { COULOMB_FACTOR, type PrimitivePair, type ShellPair } from './shell-pair.js';

/** Contributions that are sure to be smaller are skipped. */
export const SCREENING = 1e-14;

/** What the repulsion integrals are made from. */
interface Quartets {
  readonly pairs: readonly ShellPair[];
  /** Under each operation that moves shells. */
  readonly images: readonly PairImages[];
}

/** The repulsion between the products of two shell pairs. */
export class QuartetKernel {
  /** After `compute`: by product of the bra, then of the ket. */
  readonly block: Float64Array;
  /** The potential of each product of the ket on each Hermite Gaussian of one primitive pair of the bra. */
  private readonly potentials: Float64Array;
  /** (-1)^degree by Hermite index: the ket's derivatives are by the other centre. */
  private readonly signs: Float64Array;

  constructor(
    private readonly coulomb: HermiteCoulomb,
    maxProducts: number,
  ) {
    this.block = new Float64Array(maxProducts ** 2);
    this.potentials = new Float64Array(maxProducts * coulomb.perPair);
    this.signs = new Float64Array(coulomb.perPair);
    for (let degree = 0; hermiteCount(degree) <= coulomb.perPair; degree++) {
      this.signs.fill((-1) ** degree, hermiteCount(degree - 1));
    }
  }

  compute(bra: ShellPair, ket: ShellPair): void {
    const hermites = hermiteCount(bra.degree);
    const width = ket.indices.length;
    this.block.fill(0, 0, bra.indices.length * width);
    for (let i = 0; i < bra.primitives.length; i++) {
      const primitive = bra.primitives[i];
      if (primitive.bound * ket.bound < SCREENING) break;
      this.gatherPotentials(primitive, ket, bra.degree + ket.degree, hermites);
      this.addProducts(primitive, width, hermites);
    }
  }

  private gatherPotentials(bra: PrimitivePair, ket: ShellPair, degree: number, count: number): void {
    const { coulomb, potentials, signs } = this;
    const { values, combined, perPair } = coulomb;
    const p = bra.exponent;
    for (let at = ket.indices.length * count - 1; at >= 0; at--) potentials[at] = 0;
    for (let k = 0; k < ket.primitives.length; k++) {
      const { exponent: q, x, y, z, products, hermites, weights, bound } = ket.primitives[k];
      if (bra.bound * bound < SCREENING / 100) break;
      const scale = COULOMB_FACTOR / (p * q * Math.sqrt(p + q));
      coulomb.compute(degree, (p * q) / (p + q), bra.x - x, bra.y - y, bra.z - z, scale);
      for (let term = 0; term < weights.length; term++) {
        const weight = signs[hermites[term]] * weights[term];
        const from = hermites[term] * perPair;
        const to = products[term] * count;
        for (let h = 0; h < count; h++) potentials[to + h] += weight * values[combined[from + h]];
      }
    }
  }

  private addProducts({ products, hermites, weights }: PrimitivePair, width: number, count: number): void {
    const { block, potentials } = this;
    for (let term = 0; term < weights.length; term++) {
      const weight = weights[term];
      const start = products[term] * width;
      for (let to = start, from = hermites[term]; to < start + width; to++, from += count) {
        block[to] += weight * potentials[from];
      }
    }
  }
}

/** The quartets of pair `row` with the pairs up to it, save those that symmetry takes to a later quartet. */
export function fillRow(row: number, { pairs, images }: Quartets, kernel: QuartetKernel, values: Float64Array): void {
  for (let column = 0; column <= row; column++) {
    const first = pairs[row];
    const second = pairs[column];
    if (first.bound * second.bound < SCREENING) continue;
    if (images.some(({ shells }) => pairIndex(shells[row], shells[column]) > pairIndex(row, column))) continue;
    // It takes less work to have the lower degree in the bra.
    const swap = second.degree < first.degree;
    const bra = swap ? second : first;
    const ket = swap ? first : second;
    kernel.compute(bra, ket);
    store(kernel.block, bra.indices, ket.indices, images, values);
  }
}

function store(
  block: Float64Array,
  bra: Int32Array,
  ket: Int32Array,
  images: readonly PairImages[],
  values: Float64Array,
): void {
  for (let row = 0, at = 0; row < bra.length; row++) {
    for (let column = 0; column < ket.length; column++) {
      const value = block[at++];
      if (value === 0) continue;
      const ij = bra[row];
      const kl = ket[column];
      values[pairIndex(ij, kl)] = value;
      for (let k = 0; k < images.length; k++) {
        const { functions, signs } = images[k];
        values[pairIndex(functions[ij], functions[kl])] = signs[ij] * signs[kl] * value;
      }
    }
  }
}
