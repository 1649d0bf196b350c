import { addScaled, dot } from './vectors.js';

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
   * Divides each entry by the height of its `diagonal` entry above `level`, if it has any, plus `floor`. A complex
   * vector has two entries for each of the diagonal's.
   */
  precondition(vector: Float64Array, diagonal: Float64Array, level: number, floor: number): void;
}

/** Entries of each vector that are combined at a time, so that they stay in the cache. */
const RUN = 2048;

export function plainAlgebra(length: number): VectorAlgebra {
  return {
    vector: () => new Float64Array(length),
    overlaps: (others, vector) => others.map((other) => dot(other, vector)),
    combine(targets, sources, shares) {
      for (let start = 0; start < length; start += RUN) {
        const sums = shares.map((row) => {
          const sum = new Float64Array(Math.min(RUN, length - start));
          for (const [k, source] of sources.entries()) addScaled(sum, row[k], source.subarray(start, start + RUN));
          return sum;
        });
        for (const [j, sum] of sums.entries()) targets[j].set(sum, start);
      }
    },
    precondition(vector, diagonal, level, floor) {
      const shift = length === diagonal.length ? 0 : 1;
      for (let i = 0; i < length; i++) vector[i] /= Math.max(diagonal[i >> shift] - level, 0) + floor;
    },
  };
}
