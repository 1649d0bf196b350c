import { modularInverse } from '../../linalg/combinatorics.js';
import { SparseSum } from './sum.js';
import type { SparseVector } from './vector.js';

/** The size of the primes. Residues stay within 2^22 of zero, so a double holds a sum of 511 products exactly. */
const PRIME_BITS = 23;
const MAX_UNREDUCED = 500;

/** The primes below 2^23, descending. */
export function* primes(): Generator<number, never> {
  for (let candidate = 2 ** PRIME_BITS - 1; ; candidate -= 2) {
    let divisor = 3;
    while (divisor * divisor <= candidate && candidate % divisor !== 0) divisor += 2;
    if (divisor * divisor > candidate) yield candidate;
  }
}

/** A sum of sparse vectors in exact arithmetic modulo a prime. */
export class ModularSum extends SparseSum {
  private readonly reciprocal: number;
  private unreduced = 0;

  constructor(readonly prime: number) {
    super();
    this.reciprocal = 1 / prime;
  }

  residue(value: number): number {
    return value - Math.floor(value * this.reciprocal + 0.5) * this.prime;
  }

  addTerms(indices: Int32Array, values: Float64Array, length: number, factor: number): void {
    const { sums, marks, touched } = this;
    let { count } = this;
    for (let at = 0; at < length; at++) {
      const index = indices[at];
      sums[index] += factor * values[at];
      if (marks[index] === 0) {
        marks[index] = 1;
        touched[count++] = index;
      }
    }
    this.count = count;
    this.work += length;
    if (++this.unreduced < MAX_UNREDUCED) return;
    for (let at = 0; at < count; at++) sums[touched[at]] = this.residue(sums[touched[at]]);
    this.unreduced = 0;
  }

  /** a + factor b by a merge, since nearly all the time of a dense closure is spent here. */
  override combine(a: SparseVector, b: SparseVector, factor: number): SparseVector {
    const { indices: left, values: leftValues } = a;
    const { indices: right, values: rightValues } = b;
    this.reserve(left.length + right.length);
    const { touched: indices, sums: values } = this;
    let length = 0;
    let i = 0;
    for (let j = 0; j < right.length; j++) {
      const index = right[j];
      for (; i < left.length && left[i] < index; i++) {
        indices[length] = left[i];
        values[length++] = leftValues[i];
      }
      const own = i < left.length && left[i] === index ? leftValues[i++] : 0;
      const value = this.residue(own + factor * rightValues[j]);
      indices[length] = index;
      values[length] = value;
      if (value !== 0) length++;
    }
    indices.set(left.subarray(i), length);
    values.set(leftValues.subarray(i), length);
    length += left.length - i;
    const sum = { indices: indices.slice(0, length), values: values.slice(0, length) };
    values.fill(0, 0, length);
    this.work += left.length + right.length;
    return sum;
  }

  inverse(value: number): number {
    return this.residue(modularInverse(value, this.prime));
  }

  /** The place of the last entry. The reduced form is then the same whatever order the vectors come in. */
  pivotPlace({ indices }: SparseVector): number {
    return indices.length - 1;
  }

  protected release(index: number): number {
    const sum = this.sums[index];
    this.sums[index] = 0;
    return this.residue(sum);
  }
}
