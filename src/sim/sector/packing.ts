// With as many alpha as beta electrons, exchanging the spins transposes the matrix of amplitudes. States of even
// total spin have a symmetric matrix and those of odd spin an antisymmetric one, so its lower half is enough.
import type { Space } from './space.js';

/** The sign of the transposed matrix, or 0 where all of it is kept. */
export type Parity = 1 | -1 | 0;

/** For each block, the one that its transpose lies in. Undefined if exchanging the spins leads out of the space. */
export function mirrorsOf({ orbitals, alpha, beta, symmetries, blocks }: Space): number[] | undefined {
  const isShared = symmetries.every((masks) => [0, 2 ** orbitals - 1].includes(masks.alpha ^ masks.beta));
  if (alpha.filled !== beta.filled || !isShared) return undefined;
  return blocks.map((_, block) => alpha.blockOf[alpha.indexOf(beta.all[beta.starts[block]])]);
}

interface PackedRow {
  /** Its first entry in the packed vector, and among the space's determinants. */
  readonly packed: number;
  readonly determinant: number;
  /** Its entries in the packed vector, of which the last may be on the diagonal. */
  readonly length: number;
  readonly endsOnDiagonal: boolean;
}

/** The order of a packed vector: row by row, each up to the diagonal. Blocks above the diagonal are left out. */
export class Packing {
  readonly dimension: number;
  /** What kernels/sector/packing.ts reads, six numbers a row. */
  readonly records: Uint32Array;
  readonly rows: PackedRow[] = [];

  constructor(
    readonly space: Space,
    readonly parity: Parity,
  ) {
    const mirrors = parity === 0 ? undefined : mirrorsOf(space);
    const records: number[] = [];
    let [packed, determinant] = [0, 0];
    for (const [block, { offset, rows, columns, stride }] of space.blocks.entries()) {
      const mirror = mirrors?.[block] ?? -1;
      const across = space.blocks[mirror] ?? { offset: 0, stride: 0 };
      for (let row = 0; row < rows && mirror <= block; row++) {
        const isSquare = mirror === block;
        const [count, endsOnDiagonal] = [isSquare ? row : columns, isSquare && parity > 0];
        const length = count + Number(endsOnDiagonal);
        records.push(
          8 * packed,
          count,
          8 * (offset + row * stride),
          8 * (across.offset + row),
          8 * across.stride,
          Number(isSquare),
        );
        this.rows.push({ packed, determinant: determinant + row * columns, length, endsOnDiagonal });
        packed += length;
      }
      determinant += rows * columns;
    }
    this.dimension = packed;
    this.records = Uint32Array.from(records);
  }
}
