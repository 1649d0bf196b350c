import type { Random } from '../random.js';
import type { Product } from './subspace.js';
import { norm } from './vectors.js';

/** An operator's diagonal, as a guide to its lowest eigenvectors. A complex vector has two entries for each of its own. */
export class Diagonal {
  readonly least: number;
  /** The largest magnitude. */
  readonly size: number;
  private readonly mean: number;

  constructor(readonly entries: Float64Array) {
    let least = entries[0];
    let most = least;
    let sum = 0;
    for (let i = 0; i < entries.length; i++) {
      if (entries[i] < least) least = entries[i];
      if (entries[i] > most) most = entries[i];
      sum += entries[i];
    }
    [this.least, this.size, this.mean] = [least, Math.max(most, -least), sum / entries.length];
  }

  /**
   * Makes a random vector that is heaviest on the basis states of low energy, and leaves none of them out. A weight
   * falls as a `power` of the height, from a twentieth of the mean height on, or from `reach` if that is higher.
   */
  randomise(vector: Float64Array, random: Random, power: 2 | 4, reach = 0): void {
    const { entries, least } = this;
    const shift = this.shiftFor(vector);
    const width = Math.max(0.05 * (this.mean - least), reach);
    fillWithNoise(vector, random);
    for (let i = 0; i < vector.length && width > 0; i++) {
      const squared = (width / (entries[i >> shift] - least + width)) ** 2;
      vector[i] *= power === 2 ? squared : squared * squared;
    }
  }

  /** The root mean square length of the operator's rows without their diagonal entries, from one random product. */
  async couplingOf(apply: Product, [vector, image]: readonly Float64Array[], random: Random): Promise<number> {
    const shift = this.shiftFor(vector);
    fillWithNoise(vector, random);
    await apply(vector, image);
    for (let i = 0; i < vector.length; i++) image[i] -= this.entries[i >> shift] * vector[i];
    return norm(image) / norm(vector);
  }

  private shiftFor(vector: Float64Array): number {
    return vector.length === this.entries.length ? 0 : 1;
  }
}

/**
 * Sizes from 0.5 to 1.5 with either sign, by Marsaglia's xorshift, since drawing every entry from `random` would take
 * as long as a product.
 */
function fillWithNoise(vector: Float64Array, random: Random): void {
  for (let i = 0, bits = 1 + random.integer(2 ** 31 - 1); i < vector.length; i++) {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    vector[i] = bits / 2 ** 31 + ((bits >> 31) + 0.5);
  }
}
