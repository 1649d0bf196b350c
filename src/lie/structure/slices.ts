// A slice of the structure constants: one coordinate of all the brackets of a basis.
import { lowestPosition32 } from '../../pauli/bits.js';
import { BracketPairs } from '../elements/brackets.js';
import { CANCELLED, RealSum } from '../sparse/sum.js';
import { type Columns, columnsOf, type SparseVector } from '../sparse/vector.js';
import type { Basis } from './basis.js';

/** An antisymmetric sparse matrix. Entries ascend by row alpha, then by column beta. */
export interface Slice {
  readonly alphas: Int32Array;
  readonly betas: Int32Array;
  readonly values: Float64Array;
}

/**
 * The words an element from which so many brackets are not zero that a full matrix is the quicker place to sum
 * them.
 */
const DENSE_WORDS_PER_ELEMENT = 8;
const MAX_DENSE_DIMENSION = 1500;

export function slicerFor(basis: Basis): { slice(dual: SparseVector): Slice } {
  const { length } = basis.elements;
  const entries = basis.elements.reduce((sum, { indices }) => sum + indices.length, 0);
  return length <= MAX_DENSE_DIMENSION && entries >= DENSE_WORDS_PER_ELEMENT * length
    ? new DenseSlicer(basis)
    : new SparseSlicer(basis);
}

/** Collects the entries above the diagonal, in ascending order. */
class UpperTriangle {
  private readonly alphas: number[] = [];
  private readonly betas: number[] = [];
  private readonly values: number[] = [];
  private readonly starts: Int32Array;
  private count = 0;

  constructor(size: number) {
    this.starts = new Int32Array(size + 1);
  }

  add(alpha: number, beta: number, value: number): void {
    this.alphas[this.count] = alpha;
    this.betas[this.count] = beta;
    this.values[this.count++] = value;
    this.starts[alpha + 1]++;
    this.starts[beta + 1]++;
  }

  /** Both triangles, by a counting sort on rows. It is then empty again. */
  take(): Slice {
    const { alphas, betas, values, starts, count } = this;
    for (let row = 1; row < starts.length; row++) starts[row] += starts[row - 1];
    const buffer = new ArrayBuffer(32 * count);
    const slice = {
      values: new Float64Array(buffer, 0, 2 * count),
      alphas: new Int32Array(buffer, 16 * count, 2 * count),
      betas: new Int32Array(buffer, 24 * count, 2 * count),
    };
    for (let at = 0; at < count; at++) {
      const above = starts[alphas[at]]++;
      const below = starts[betas[at]]++;
      slice.alphas[above] = slice.betas[below] = alphas[at];
      slice.betas[above] = slice.alphas[below] = betas[at];
      slice.values[above] = values[at];
      slice.values[below] = -values[at];
    }
    starts.fill(0);
    this.count = 0;
    return slice;
  }
}

/** Sums into a full matrix, with a bit for each entry that is in use. */
class DenseSlicer {
  /** A row takes 2^shift places, a whole number of 32-bit marks. */
  private readonly shift: number;
  private readonly columns: Columns;
  private readonly factors: BracketPairs;
  /** For each entry above the diagonal, its sum and then the sum of its terms' sizes. */
  private readonly sums: Float64Array;
  private readonly marks: Int32Array;
  private readonly upper: UpperTriangle;

  constructor({ words, elements }: Basis) {
    const size = elements.length;
    this.shift = Math.max(5, Math.ceil(Math.log2(size)));
    this.columns = columnsOf(elements, words.size);
    this.factors = new BracketPairs(words);
    this.sums = new Float64Array(2 * (size << this.shift));
    this.marks = new Int32Array(size << (this.shift - 5));
    this.upper = new UpperTriangle(size);
  }

  slice({ indices: products, values: weights }: SparseVector): Slice {
    for (let k = 0; k < products.length; k++) this.addBrackets(products[k], 2 * weights[k]);
    const { shift, sums, marks, upper } = this;
    for (let mark = 0; mark < marks.length; mark++) {
      for (let rest = marks[mark]; rest !== 0; rest &= rest - 1) {
        const at = 32 * mark + lowestPosition32(rest);
        const value = sums[2 * at];
        if (Math.abs(value) > CANCELLED * sums[2 * at + 1]) upper.add(at >> shift, at & ((1 << shift) - 1), value);
        sums[2 * at] = sums[2 * at + 1] = 0;
      }
      marks[mark] = 0;
    }
    return upper.take();
  }

  private addBrackets(product: number, weight: number): void {
    const { shift, sums, marks, factors } = this;
    const { starts, indices, values } = this.columns;
    const { pairs } = factors;
    for (let pair = factors.find(product) - 2; pair >= 0; pair -= 2) {
      const from = starts[pairs[pair + 1]];
      const to = starts[pairs[pair + 1] + 1];
      for (let i = starts[pairs[pair]], end = starts[pairs[pair] + 1]; i < end; i++) {
        const alpha = indices[i];
        const factor = weight * values[i];
        for (let j = from; j < to; j++) {
          // Which index is the smaller cannot be predicted, so it is found without a branch.
          const gap = indices[j] - alpha;
          const row = alpha + (gap & (gap >> 31));
          const at = (row << shift) + alpha + indices[j] - row;
          const term = ((gap >> 31) - ((0 - gap) >> 31)) * factor * values[j];
          sums[2 * at] += term;
          sums[2 * at + 1] += Math.abs(term);
          marks[at >> 5] |= 1 << at;
        }
      }
    }
  }
}

/** Sums a row of the upper triangle at a time, visiting only what is not zero. */
class SparseSlicer {
  private readonly columns: Columns;
  private readonly factors: BracketPairs;
  private readonly sum = new RealSum();
  /** For each word of a dual and each word a, s (b + 1) where [ia, ib] is 2 s i times that word; else zero. */
  private readonly partners: Int32Array[] = [];
  /** Where each column goes on with the elements after alpha. */
  private readonly later: Int32Array;
  private readonly upper: UpperTriangle;
  private alpha = 0;

  constructor(private readonly basis: Basis) {
    this.columns = columnsOf(basis.elements, basis.words.size);
    this.factors = new BracketPairs(basis.words);
    this.later = new Int32Array(this.columns.starts.length);
    this.upper = new UpperTriangle(basis.elements.length);
    this.sum.reserve(basis.elements.length);
  }

  slice({ indices: products, values: weights }: SparseVector): Slice {
    const { basis, columns, partners, later, sum } = this;
    for (let k = 0; k < products.length; k++) partners[k] = this.partnersOf(products[k], partners[k]);
    later.set(columns.starts);
    for (this.alpha = 0; this.alpha < basis.elements.length; this.alpha++) {
      const { indices, values } = basis.elements[this.alpha];
      const before = sum.work;
      for (let at = 0; at < indices.length; at++) later[indices[at]]++;
      for (let k = 0; k < products.length; k++) {
        const partnerOf = partners[k];
        for (let at = 0; at < indices.length; at++) {
          const partner = partnerOf[indices[at]];
          if (partner === 0) continue;
          const word = Math.abs(partner) - 1;
          const factor = 2 * ((partner >> 31) | 1) * weights[k] * values[at];
          sum.addRange(columns.indices, columns.values, later[word], columns.starts[word + 1], factor);
        }
      }
      if (sum.work > before) sum.takeEach(this.record);
    }
    return this.upper.take();
  }

  private partnersOf(product: number, partners: Int32Array = new Int32Array(this.basis.words.size)): Int32Array {
    const { pairs } = this.factors;
    partners.fill(0);
    for (let at = this.factors.find(product) - 2; at >= 0; at -= 2) {
      partners[pairs[at]] = pairs[at + 1] + 1;
      partners[pairs[at + 1]] = -(pairs[at] + 1);
    }
    return partners;
  }

  private readonly record = (beta: number, value: number): void => this.upper.add(this.alpha, beta, value);
}
