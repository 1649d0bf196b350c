import { dot, totalOf } from './vectors.js';

/** What an eigensolver does with long vectors of one length, so that their owner may do it in its own memory. */
export interface VectorAlgebra {
  /** A new vector of zeros. The other methods take only vectors from here. */
  vector(): Float64Array;
  /** The product of `vector` with each of the `others`. */
  overlaps(others: readonly Float64Array[], vector: Float64Array): number[];
  /** Target j becomes the combination of the sources that row j of `shares` gives. A target may be a source too. */
  combine(
    targets: readonly Float64Array[],
    sources: readonly Float64Array[],
    shares: readonly (readonly number[])[],
  ): void;
  /**
   * Multiplies each entry by width / (width + h), where h is the height of its `diagonal` entry above `level`, if it has
   * any. A complex vector has two entries for each of the diagonal's.
   */
  precondition(vector: Float64Array, diagonal: Float64Array, level: number, width: number): void;
  /**
   * Sizes from 0.5 to 1.5 with either sign, by Marsaglia's xorshift from a `seed` other than 0, since drawing every
   * entry from a `Random` would take as long as a product.
   */
  fillWithNoise(vector: Float64Array, seed: number): void;
  /** The least entry of a diagonal, its greatest, and the sum of all. */
  summarise(diagonal: Float64Array): readonly [least: number, most: number, sum: number];
}

/** Entries of each vector that are combined at a time, so that they stay in the cache. */
const RUN = 2048;

/** Sets `sum` to a combination of `count` entries of the sources, from `start` on. */
function combineRun(
  sum: Float64Array,
  sources: readonly Float64Array[],
  shares: readonly number[],
  start: number,
  count: number,
): void {
  sum.fill(0);
  for (let k = 0; k < sources.length; k++) {
    const source = sources[k];
    const share = shares[k];
    for (let i = 0; i < count; i++) sum[i] += share * source[start + i];
  }
}

export function plainAlgebra(length: number): VectorAlgebra {
  const sums: Float64Array[] = [];
  return {
    vector: () => new Float64Array(length),
    overlaps: (others, vector) => others.map((other) => dot(other, vector)),
    combine(targets, sources, shares) {
      while (sums.length < targets.length) sums.push(new Float64Array(Math.min(RUN, length)));
      for (let start = 0; start < length; start += RUN) {
        const count = Math.min(RUN, length - start);
        for (let j = 0; j < targets.length; j++) combineRun(sums[j], sources, shares[j], start, count);
        for (let j = 0; j < targets.length; j++)
          targets[j].set(count === sums[j].length ? sums[j] : sums[j].subarray(0, count), start);
      }
    },
    precondition(vector, diagonal, level, width) {
      const shift = length === diagonal.length ? 0 : 1;
      for (let i = 0; i < length; i++) vector[i] *= width / (Math.max(diagonal[i >> shift] - level, 0) + width);
    },
    fillWithNoise(vector, seed) {
      for (let i = 0, bits = seed; i < length; i++) {
        bits ^= bits << 13;
        bits ^= bits >>> 17;
        bits ^= bits << 5;
        vector[i] = bits / 2 ** 31 + ((bits >> 31) + 0.5);
      }
    },
    summarise(diagonal) {
      let least = diagonal[0];
      let most = least;
      for (let i = 0; i < diagonal.length; i++) {
        if (diagonal[i] < least) least = diagonal[i];
        if (diagonal[i] > most) most = diagonal[i];
      }
      return [least, most, totalOf(diagonal)];
    },
  };
}
