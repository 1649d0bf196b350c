import { symmetricEigen } from './symmetric-eigen.js';
import { plainAlgebra, type VectorAlgebra } from './vector-algebra.js';
import { dot, range } from './vectors.js';

export type Product = (vector: Float64Array, image: Float64Array) => Promise<void>;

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
  /** The coordinates of the Ritz vectors, by rows and lowest first. */
  private ritzVectors: Float64Array = new Float64Array();
  /** Those of the lowest one, now and a step earlier. */
  private current: number[] = [];
  private previous: number[] = [];

  constructor(
    private readonly algebra: VectorAlgebra,
    private readonly width: number,
  ) {}

  /** Adds what is new in `vector`, which it overwrites. False if nothing is. */
  async extend(vector: Float64Array, apply: Product): Promise<boolean> {
    if (this.matrix.length === this.width) this.restart();
    const { algebra, basis } = this;
    const size = this.matrix.length;
    const [unit, image] = this.unused();
    if (!orthonormalise(algebra, vector, [...this.locked, ...basis.slice(0, size)], unit)) return false;
    await apply(unit, image);
    this.matrix.push(algebra.overlaps(basis.slice(0, size + 1), image));
    return true;
  }

  /** The two vectors that the next extension overwrites. */
  unused(): [Float64Array, Float64Array] {
    const size = this.matrix.length;
    this.basis[size] ??= this.algebra.vector();
    this.images[size] ??= this.algebra.vector();
    return [this.basis[size], this.images[size]];
  }

  /** The lowest Ritz value. Its residual, without any part along the locked vectors, goes into `residual`. */
  lowest(residual: Float64Array): number {
    const { algebra, locked } = this;
    const size = this.matrix.length;
    const { values, vectors } = symmetricEigen(this.square(), size);
    this.ritzVectors = vectors;
    this.previous = this.current;
    this.current = this.ritzVector(0);
    const shares = this.current.concat(this.current.map((share) => -values[0] * share));
    algebra.combine([residual], [...this.images.slice(0, size), ...this.basis.slice(0, size)], [shares]);
    if (locked.length > 0)
      algebra.combine([residual], [...locked, residual], [[...algebra.overlaps(locked, residual).map((x) => -x), 1]]);
    return values[0];
  }

  /** Writes the lowest Ritz vector, and leaves the subspace empty. */
  takeLowest(vector: Float64Array): void {
    this.algebra.combine([vector], this.basis.slice(0, this.matrix.length), [this.current]);
    [this.matrix, this.current] = [[], []];
  }

  /** Shuts a unit vector out of all later searches. */
  lock(vector: Float64Array): void {
    this.locked.push(vector);
  }

  /** Keeps the lowest Ritz vectors and the last direction of travel (the "+k" of Stathopoulos and Saad). */
  private restart(): void {
    const { width } = this;
    const kept = range(Math.floor(width / 3)).map((k) => this.ritzVector(k));
    const [travel, units] = [Float64Array.of(...this.previous, 0), kept.map((vector) => new Float64Array(vector))];
    if (orthonormalise(plainAlgebra(width), travel, units, travel)) kept.push([...travel]);
    for (const vectors of [this.basis, this.images]) this.algebra.combine(vectors.slice(0, kept.length), vectors, kept);
    const square = this.square();
    const rows = range(width).map((row) => square.subarray(row * width, (row + 1) * width));
    const mapped = kept.map((vector) => rows.map((row) => dot(row, vector)));
    this.matrix = kept.map((vector, row) => mapped.slice(0, row + 1).map((image) => dot(vector, image)));
    this.current = kept.map((_, k) => Number(k === 0));
  }

  private ritzVector(k: number): number[] {
    return this.matrix.map((_, at) => this.ritzVectors[k * this.matrix.length + at]);
  }

  /** The operator's matrix with both triangles. */
  private square(): Float64Array {
    const size = this.matrix.length;
    const square = new Float64Array(size * size);
    for (let row = 0; row < size; row++) {
      for (let column = 0; column <= row; column++)
        square[row * size + column] = square[column * size + row] = this.matrix[row][column];
    }
    return square;
  }
}

/**
 * Writes into `unit` the part of `vector` that is orthogonal to the others, by Gram-Schmidt, which is repeated while it
 * removes over half of the weight (Daniel, Gragg, Kaufman and Stewart). False if nothing but rounding is left.
 */
function orthonormalise(
  algebra: VectorAlgebra,
  vector: Float64Array,
  others: readonly Float64Array[],
  unit: Float64Array,
): boolean {
  const all = [...others, vector];
  for (let original: number | undefined; ; ) {
    const overlaps = algebra.overlaps(all, vector);
    const [shares, before] = [overlaps.slice(0, -1), overlaps[others.length]];
    original ??= before;
    if (!(before > 1e-24 * original)) return false;
    const after = before - dot(shares, shares);
    const isClean = after > before / 2;
    const scale = isClean ? 1 / Math.sqrt(after) : 1;
    algebra.combine([isClean ? unit : vector], all, [[...shares.map((share) => -scale * share), scale]]);
    if (isClean) return true;
  }
}
