// The other electrons' potential on products of shells, weighted by the two-particle density. This plain version serves
// the smallest molecules, and is the slow twin of `kernel-potentials.ts`.
import { type HermiteCoulomb, hermiteCount } from '../integrals/hermite.js';
import { COULOMB_FACTOR, type PrimitivePair, type ShellPair } from '../integrals/shell-pair.js';
import type { Matrix } from '../matrix.js';

/** Contributions to a force that are about this small are skipped. */
export const FORCE_SCREENING = 1e-10;

/** A derivative makes a Gaussian larger by about the root of its exponent. */
export const derivativeBound = ({ bound, exponent }: PrimitivePair): number => bound * Math.sqrt(1 + exponent);

/** A pair of shells to differentiate. `density` has a row for each of its products, and a column for each `pairIndex`. */
export interface MovedPair {
  readonly index: number;
  readonly density: Matrix;
}

export interface RepulsionPotentials {
  /** The molecule's pairs of shells, by `pairIndex`. */
  readonly pairs: readonly ShellPair[];
  /**
   * For each of some pairs of one degree and size: by primitive pair, product and Hermite index, up to one degree past
   * its own. Each pair of the molecule acts on them `multiplicities` times.
   */
  on(moved: readonly MovedPair[], multiplicities: Float64Array): Float64Array[];
  close(): Promise<void>;
}

export function plainPotentials(pairs: readonly ShellPair[], coulomb: HermiteCoulomb): RepulsionPotentials {
  return {
    pairs,
    on: (moved, multiplicities) =>
      moved.map(({ index, density }) => potentialsOn(pairs[index], density, pairs, multiplicities, coulomb)),
    close: async () => {},
  };
}

function potentialsOn(
  bra: ShellPair,
  density: Matrix,
  kets: readonly ShellPair[],
  multiplicities: Float64Array,
  coulomb: HermiteCoulomb,
): Float64Array {
  const count = hermiteCount(bra.degree + 1);
  const rows = bra.indices.length;
  const result = new Float64Array(bra.primitives.length * rows * count);
  const widest = kets.reduce((most, { indices }) => Math.max(most, indices.length), 0);
  const [block, potentials] = [new Float64Array(rows * widest), new Float64Array(widest * count)];
  const { values, combined, perPair } = coulomb;
  const signs = new Float64Array(perPair);
  for (let degree = 0; hermiteCount(degree) <= perPair; degree++) signs.fill((-1) ** degree, hermiteCount(degree - 1));
  for (let k = 0; k < kets.length; k++) {
    const ket = kets[k];
    if (multiplicities[k] === 0) continue;
    const width = ket.indices.length;
    let largest = 0;
    for (let row = 0, at = 0; row < rows; row++) {
      for (let column = 0; column < width; column++, at++) {
        block[at] = multiplicities[k] * density.data[row * density.columns + ket.indices[column]];
        largest = Math.max(largest, Math.abs(block[at]));
      }
    }
    for (let i = 0; i < bra.primitives.length; i++) {
      const { exponent: p, x, y, z } = bra.primitives[i];
      const least = FORCE_SCREENING / (largest * derivativeBound(bra.primitives[i]));
      if (ket.bound < least) continue;
      for (let at = width * count - 1; at >= 0; at--) potentials[at] = 0;
      for (const other of ket.primitives) {
        if (other.bound < least) break;
        const { exponent: q, products, hermites, weights } = other;
        const scale = COULOMB_FACTOR / (p * q * Math.sqrt(p + q));
        coulomb.compute(bra.degree + ket.degree + 1, (p * q) / (p + q), x - other.x, y - other.y, z - other.z, scale);
        for (let term = 0; term < weights.length; term++) {
          const weight = signs[hermites[term]] * weights[term];
          const from = hermites[term] * perPair;
          const to = products[term] * count;
          for (let h = 0; h < count; h++) potentials[to + h] += weight * values[combined[from + h]];
        }
      }
      for (let row = 0, at = 0; row < rows; row++) {
        const to = (i * rows + row) * count;
        for (let from = 0; from < width * count; from += count) {
          const weight = block[at++];
          for (let h = 0; h < count; h++) result[to + h] += weight * potentials[from + h];
        }
      }
    }
  }
  return result;
}
