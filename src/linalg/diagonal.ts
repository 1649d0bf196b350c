import type { Random } from '../random.js';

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

  /** Makes a random vector that is heaviest on the basis states of low energy, and leaves none of them out. */
  randomise(vector: Float64Array, random: Random): void {
    const { entries, least } = this;
    const shift = vector.length === entries.length ? 0 : 1;
    const width = 0.05 * (this.mean - least);
    // Marsaglia's xorshift, since drawing every entry from `random` would take as long as a product.
    for (let i = 0, bits = 1 + random.integer(2 ** 31 - 1); i < vector.length; i++) {
      bits ^= bits << 13;
      bits ^= bits >>> 17;
      bits ^= bits << 5;
      const weight = width > 0 ? width / (entries[i >> shift] - least + width) : 1;
      vector[i] = (bits / 2 ** 31 + ((bits >> 31) + 0.5)) * weight * weight * weight * weight;
    }
  }
}
