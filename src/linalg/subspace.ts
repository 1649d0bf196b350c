import type { Eigenproblem } from './linear-operator.js';
import { symmetricEigen } from './symmetric-eigen.js';
import { addScaled, dot, norm, range } from './vectors.js';

/** Entries of each vector that are combined at a time, so that they stay in the cache. */
const BLOCK = 2048;

/**
 * An orthonormal basis, its image under an operator, and the operator's matrix in it. A complex vector counts as
 * a real one of twice the length, on which the operator is symmetric and has every level twice.
 */
export class RitzSubspace {
  private readonly basis: Float64Array[] = [];
  private readonly images: Float64Array[] = [];
  private readonly locked: Float64Array[] = [];
  /** The operator's matrix, as the rows of its lower triangle; its length is the number of vectors in use. */
  private matrix: number[][] = [];
  /** Coordinates of the Ritz vectors, lowest first, and of the lowest one a step earlier. */
  private ritz: number[][] = [];
  private previous: number[] = [];

  constructor(
    private readonly operator: Eigenproblem,
    private readonly length: number,
    private readonly width: number,
  ) {}

  /** Adds what is new in `vector`, which it overwrites. False if nothing is. */
  async extend(vector: Float64Array): Promise<boolean> {
    if (this.matrix.length === this.width) this.restart();
    const size = this.matrix.length;
    this.operator.confine?.(vector);
    if (!orthonormalise(vector, [...this.locked, ...this.basis.slice(0, size)])) return false;
    this.basis[size] ??= new Float64Array(this.length);
    this.images[size] ??= new Float64Array(this.length);
    this.basis[size].set(vector);
    await this.operator.apply(this.basis[size], this.images[size]);
    this.matrix.push(range(size + 1).map((k) => dot(this.basis[k], this.images[size])));
    return true;
  }

  /** The lowest Ritz value. Its residual, without any part along the locked vectors, goes into `residual`. */
  lowest(residual: Float64Array): number {
    const size = this.matrix.length;
    const { values, vectors } = symmetricEigen(Float64Array.from(range(size).flatMap((row) => this.row(row))), size);
    this.previous = [...(this.ritz[0] ?? []), 0];
    this.ritz = range(size).map((k) => Array.from(vectors.subarray(k * size, (k + 1) * size)));
    residual.fill(0);
    for (const [k, share] of this.ritz[0].entries()) {
      const [image, vector, level] = [this.images[k], this.basis[k], values[0]];
      for (let i = 0; i < residual.length; i++) residual[i] += share * (image[i] - level * vector[i]);
    }
    for (const vector of this.locked) addScaled(residual, -dot(vector, residual), vector);
    return values[0];
  }

  /** The lowest Ritz vector, made in place of the basis: the subspace is left empty, and its next use overwrites it. */
  takeLowest(): Float64Array {
    recombine(this.basis, [this.ritz[0]]);
    [this.matrix, this.ritz] = [[], []];
    return this.basis[0];
  }

  /** Takes the lowest Ritz vector, and shuts it out of all later searches. */
  lockLowest(): Float64Array {
    const vector = this.takeLowest().slice();
    this.locked.push(vector);
    if (this.operator.complex) this.locked.push(vector.map((_, i) => (i % 2 === 0 ? -vector[i + 1] : vector[i - 1])));
    return vector;
  }

  /** Keeps the lowest Ritz vectors and the last direction of travel (the "+k" of Stathopoulos and Saad). */
  private restart(): void {
    const kept = this.ritz.slice(0, Math.floor(this.width / 3));
    if (orthonormalise(this.previous, kept)) kept.push(this.previous);
    recombine(this.basis, kept);
    recombine(this.images, kept);
    const mapped = kept.map((vector) => range(this.width).map((row) => dot(this.row(row), vector)));
    this.matrix = kept.map((vector, row) => mapped.slice(0, row + 1).map((image) => dot(vector, image)));
    this.ritz = [kept.map((_, k) => Number(k === 0))];
  }

  private row(row: number): number[] {
    return this.matrix.map((_, column) => this.matrix[Math.max(row, column)][Math.min(row, column)]);
  }
}

/** Makes a unit vector orthogonal to the others, by repeated Gram-Schmidt. False if nothing but rounding is left. */
function orthonormalise(vector: Float64Array | number[], others: readonly ArrayLike<number>[]): boolean {
  const original = norm(vector);
  for (let before = original; ; ) {
    for (const other of others) addScaled(vector, -dot(other, vector), other);
    const after = norm(vector);
    if (!(after > 1e-12 * original)) return false;
    if (after > 0.3 * before) {
      for (let i = 0; i < vector.length; i++) vector[i] /= after;
      return true;
    }
    before = after;
  }
}

/** In place, vector j becomes the combination of all vectors that row j of `shares` gives. */
function recombine(vectors: readonly Float64Array[], shares: readonly (readonly number[])[]): void {
  const { length } = vectors[0];
  for (let start = 0; start < length; start += BLOCK) {
    const blocks = shares[0].map((_, k) => vectors[k].slice(start, start + BLOCK));
    for (const [j, row] of shares.entries()) {
      const target = vectors[j].subarray(start, start + BLOCK).fill(0);
      for (const [k, block] of blocks.entries()) addScaled(target, row[k], block);
    }
  }
}
