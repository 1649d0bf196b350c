import type { Random } from '../random.js';
import type { Product } from './subspace.js';
import type { VectorAlgebra } from './vector-algebra.js';
import { norm } from './vectors.js';

/** An operator's diagonal, as a guide to its lowest eigenvectors. A complex vector has two entries for each of its own. */
export class Diagonal {
  readonly least: number;
  /** The largest magnitude. */
  readonly size: number;
  private readonly mean: number;

  constructor(
    readonly entries: Float64Array,
    private readonly algebra: VectorAlgebra,
  ) {
    const [least, most, sum] = algebra.summarise(entries);
    [this.least, this.size, this.mean] = [least, Math.max(most, -least), sum / entries.length];
  }

  /**
   * Makes a random vector that is heaviest on the basis states of low energy, and leaves none of them out. A weight
   * falls as a `power` of the height, from a twentieth of the mean height on, or from `reach` if that is higher.
   */
  randomise(vector: Float64Array, random: Random, power: 2 | 4, reach = 0): void {
    const { entries, least } = this;
    const width = Math.max(0.05 * (this.mean - least), reach);
    this.fillWithNoise(vector, random);
    for (let k = 0; k < power && width > 0; k++) this.algebra.precondition(vector, entries, least, width);
  }

  /** The root mean square length of the operator's rows without their diagonal entries, from one random product. */
  async couplingOf(apply: Product, [vector, image]: readonly Float64Array[], random: Random): Promise<number> {
    const shift = vector.length === this.entries.length ? 0 : 1;
    this.fillWithNoise(vector, random);
    await apply(vector, image);
    for (let i = 0; i < vector.length; i++) image[i] -= this.entries[i >> shift] * vector[i];
    return norm(image) / norm(vector);
  }

  private fillWithNoise(vector: Float64Array, random: Random): void {
    this.algebra.fillWithNoise(vector, 1 + random.integer(2 ** 31 - 1));
  }
}
