import { resized } from '../../linalg/vectors.js';
import type { SparseVector } from './vector.js';

const EMPTY: SparseVector = { indices: new Int32Array(0), values: new Float64Array(0) };

/** The size, beside its terms, at which a sum has cancelled and only rounding is left. */
export const CANCELLED = 1e-13;

/** The most indices that are sorted by insertion, which is quicker than a call to the built-in sort. */
const MAX_INSERTION_SORT = 12;

/** Adds up sparse vectors over a field. Taking the sum leaves it empty for the next. */
export abstract class SparseSum {
  /** How many terms it has ever added. */
  work = 0;
  protected sums = new Float64Array(0);
  protected marks = new Uint8Array(0);
  protected touched: Int32Array = new Int32Array(0);
  protected count = 0;

  /** Adds factor times the first `length` values at their indices, which may be in any order but must be reserved. */
  abstract addTerms(indices: Int32Array, values: Float64Array, length: number, factor: number): void;
  abstract inverse(value: number): number;
  /** The place, from `first` on, of the entry to eliminate with. */
  abstract pivotPlace(vector: SparseVector, first: number): number;
  /** The finished sum at an index, which it clears. */
  protected abstract release(index: number): number;

  /** Makes room for indices below `width`. */
  reserve(width: number): void {
    if (width <= this.sums.length) return;
    const { sums, marks } = this;
    this.sums = new Float64Array(2 * width);
    this.marks = new Uint8Array(2 * width);
    this.sums.set(sums);
    this.marks.set(marks);
    this.touched = resized(this.touched, 2 * width);
  }

  add({ indices, values }: SparseVector, factor: number): this {
    if (indices.length > 0) this.reserve(indices[indices.length - 1] + 1);
    this.addTerms(indices, values, indices.length, factor);
    return this;
  }

  /** a + factor b. The sum must be empty, and stays so. */
  combine(a: SparseVector, b: SparseVector, factor: number): SparseVector {
    return this.add(a, 1).add(b, factor).take();
  }

  take(): SparseVector {
    if (this.count === 0) return EMPTY;
    const [indices, values] = [new Int32Array(this.count), new Float64Array(this.count)];
    let length = 0;
    this.takeEach((index, value) => {
      indices[length] = index;
      values[length++] = value;
    });
    return length === indices.length
      ? { indices, values }
      : { indices: indices.slice(0, length), values: values.slice(0, length) };
  }

  takeEach(visit: (index: number, value: number) => void): void {
    const { touched, marks, count } = this;
    if (count <= MAX_INSERTION_SORT) {
      for (let next = 1; next < count; next++) {
        const index = touched[next];
        let at = next;
        for (; at > 0 && touched[at - 1] > index; at--) touched[at] = touched[at - 1];
        touched[at] = index;
      }
    } else if (16 * count > marks.length) {
      for (let index = 0, at = 0; at < count; at += marks[index++]) touched[at] = index;
    } else {
      touched.subarray(0, count).sort();
    }
    for (let at = 0; at < count; at++) {
      marks[touched[at]] = 0;
      const value = this.release(touched[at]);
      if (value !== 0) visit(touched[at], value);
    }
    this.count = 0;
  }
}

/** A sum of sparse vectors in floating point. An entry that cancels to rounding, or falls below `floor`, is zero. */
export class RealSum extends SparseSum {
  private sizes = new Float64Array(0);

  constructor(private readonly floor = 0) {
    super();
  }

  override reserve(width: number): void {
    super.reserve(width);
    if (this.sizes.length === this.sums.length) return;
    const { sizes } = this;
    this.sizes = new Float64Array(this.sums.length);
    this.sizes.set(sizes);
  }

  addTerms(indices: Int32Array, values: Float64Array, length: number, factor: number): void {
    this.addRange(indices, values, 0, length, factor);
  }

  addRange(indices: Int32Array, values: Float64Array, from: number, to: number, factor: number): void {
    const { sums, sizes, marks, touched } = this;
    for (let at = from; at < to; at++) {
      const index = indices[at];
      const term = factor * values[at];
      sums[index] += term;
      sizes[index] += Math.abs(term);
      if (marks[index] === 0) touched[this.count++] = index;
      marks[index] = 1;
    }
    this.work += to - from;
  }

  inverse(value: number): number {
    return 1 / value;
  }

  /** The place of the first of the largest entries. */
  pivotPlace({ values }: SparseVector, first: number): number {
    let best = first;
    for (let at = first + 1; at < values.length; at++) {
      if (Math.abs(values[at]) > (1 + 1e-9) * Math.abs(values[best])) best = at;
    }
    return best;
  }

  protected release(index: number): number {
    const sum = this.sums[index];
    const size = this.sizes[index];
    this.sums[index] = this.sizes[index] = 0;
    return Math.abs(sum) > Math.max(this.floor, CANCELLED * size) ? sum : 0;
  }
}
