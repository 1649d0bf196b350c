// Linear algebra over GF(2). A matrix is a list of bit sets, its rows.
import { bit, bitLength, hasBit, positionsOf } from '../pauli/bits.js';

export type BitMatrix = readonly bigint[];

/** The sum of the chosen rows. */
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

/** Independent rows with the same span, each under its highest bit, which no other row has. */
export function reducedRows(matrix: BitMatrix): Map<number, bigint> {
  const reduced = new Map<number, bigint>();
  for (let row of matrix) {
    for (const [pivot, other] of reduced) if (hasBit(row, pivot)) row ^= other;
    if (row === 0n) continue;
    const leading = bitLength(row) - 1;
    for (const [pivot, other] of reduced) if (hasBit(other, leading)) reduced.set(pivot, other ^ row);
    reduced.set(leading, row);
  }
  return reduced;
}
