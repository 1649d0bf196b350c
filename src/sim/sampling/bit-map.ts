import { lowestPosition32 } from '../../pauli/bits.js';

/** The XOR of each subset of the vectors, where bit j of a subset's index stands for vector j. */
export function subsetSums(vectors: readonly number[], offset = 0): Int32Array {
  const sums = new Int32Array(2 ** vectors.length);
  sums[0] = offset;
  for (let subset = 1; subset < sums.length; subset++)
    sums[subset] = sums[subset & (subset - 1)] ^ vectors[lowestPosition32(subset)];
  return sums;
}

/** An affine map over GF(2) on up to 30 bits, as a small table for each third of them. */
export class BitMap {
  private readonly width: number;
  private readonly low: Int32Array;
  private readonly middle: Int32Array;
  private readonly high: Int32Array;

  /** Each set bit j adds `columns[j]` to `offset`. */
  constructor(columns: readonly number[], offset = 0) {
    const width = Math.ceil(columns.length / 3);
    this.width = width;
    this.low = subsetSums(columns.slice(0, width), offset);
    this.middle = subsetSums(columns.slice(width, 2 * width));
    this.high = subsetSums(columns.slice(2 * width));
  }

  apply(bits: number): number {
    const { width } = this;
    const mask = (1 << width) - 1;
    return this.low[bits & mask] ^ this.middle[(bits >> width) & mask] ^ this.high[bits >> (2 * width)];
  }
}
