// Linear algebra over GF(2), the field of two elements. A vector is a set of bits, and vectors add by XOR.
import { range } from '../linalg/vectors.js';
import { bit, bitLength, highestBit, lowestBit, positionsOf } from './bits.js';

/** A matrix, as the list of its rows. */
export type BitMatrix = readonly bigint[];

/** The sum of the rows that the bits of `chosen` pick. */
export function sumRows(matrix: BitMatrix, chosen: bigint): bigint {
  let sum = 0n;
  for (const row of positionsOf(chosen)) sum ^= matrix[row];
  return sum;
}

export function transpose(matrix: BitMatrix, columns: number): bigint[] {
  const transposed = new Array<bigint>(columns).fill(0n);
  matrix.forEach((bits, row) => {
    const mask = bit(row);
    for (const column of positionsOf(bits)) transposed[column] |= mask;
  });
  return transposed;
}

/** A subspace that grows by one vector at a time, kept in reduced row echelon form. */
export class BinarySpan {
  /** Independent vectors, in order of arrival. */
  readonly basis: bigint[] = [];
  /** For each vector of the basis, a bit that no other has. */
  readonly pivots: bigint[] = [];
  private allPivots = 0n;
  /** The bits that some member has. */
  private support = 0n;

  constructor(
    vectors: Iterable<bigint> = [],
    private readonly pivotOf: (vector: bigint) => bigint = highestBit,
  ) {
    for (const vector of vectors) this.add(vector);
  }

  get rank(): number {
    return this.basis.length;
  }

  /** The number of its members. */
  get size(): bigint {
    return bit(this.rank);
  }

  /** The vector less the member that clears its pivots: zero for a member, and the same for a whole coset. */
  reduce(vector: bigint): bigint {
    const { basis, pivots } = this;
    let rest = vector;
    for (let row = 0, left = vector & this.allPivots; left !== 0n; row++) {
      if ((left & pivots[row]) === 0n) continue;
      left ^= pivots[row];
      rest ^= basis[row];
    }
    return rest;
  }

  /** Adds a vector, and tells whether the span grew. */
  add(vector: bigint): boolean {
    const { basis } = this;
    const rest = this.reduce(vector);
    if (rest === 0n) return false;
    const pivot = this.pivotOf(rest);
    if (this.support & pivot) {
      for (let row = 0; row < basis.length; row++) if (basis[row] & pivot) basis[row] ^= rest;
    }
    basis.push(rest);
    this.pivots.push(pivot);
    this.allPivots |= pivot;
    this.support |= rest;
    return true;
  }

  /** The members that a linear map takes to zero. */
  kernel(map: (vector: bigint) => bigint): BinarySpan {
    const width = BigInt(bitLength(this.support));
    const graph = new BinarySpan(this.basis.map((vector) => (map(vector) << width) | vector));
    return new BinarySpan(graph.basis.filter((vector) => vector >> width === 0n));
  }
}

/** Independent rows with the same span, each under the position of its highest bit, which no other row has. */
export function reducedRows(matrix: BitMatrix): Map<number, bigint> {
  return new Map(new BinarySpan(matrix).basis.map((row) => [bitLength(row) - 1, row]));
}

/**
 * The vectors that share an even number of bits with every row shown so far. A row that changes nothing costs only
 * one XOR for each of its bits, which suits millions of sparse rows, such as a molecule's integrals.
 */
export class NullSpace {
  /** For each position, the vectors of the basis that have it. */
  private readonly columns: bigint[];

  constructor(width: number) {
    this.columns = range(width).map(bit);
  }

  addRow(positions: readonly number[]): void {
    const { columns } = this;
    let odd = 0n;
    for (const position of positions) odd ^= columns[position];
    if (odd === 0n) return;
    // The sum of two odd vectors is even, so one of them is added to them all, and thereby lost.
    const lost = lowestBit(odd);
    for (let at = 0; at < columns.length; at++) if (columns[at] & lost) columns[at] ^= odd;
  }

  get basis(): bigint[] {
    return transpose(this.columns, this.columns.length).filter((vector) => vector !== 0n);
  }
}

/** A basis of the vectors that share an even number of bits with every row. */
export function nullSpace(rows: Iterable<bigint>, width: number): bigint[] {
  const space = new NullSpace(width);
  for (const row of rows) space.addRow(positionsOf(row));
  return space.basis;
}
