import type { PauliWord } from '../pauli/word.js';

/** Words multiply, up to a phase, as these vectors over GF(2) add. */
export const vectorOf = ({ x, z }: PauliWord, qubits: number): bigint => x | (z << BigInt(qubits));

export const wordAt = (vector: bigint, qubits: number): PauliWord => ({
  x: BigInt.asUintN(qubits, vector),
  z: vector >> BigInt(qubits),
});

/** A subspace over GF(2) that grows a vector at a time. No vector of the basis has the highest bit of an earlier one. */
export class BinarySpan {
  readonly basis: bigint[] = [];

  constructor(vectors: Iterable<bigint> = []) {
    for (const vector of vectors) this.add(vector);
  }

  /** How many vectors it holds. */
  get size(): bigint {
    return 1n << BigInt(this.basis.length);
  }

  /** The least vector that differs from this one by a member; zero for a member. */
  reduce(given: bigint): bigint {
    let vector = given;
    for (const member of this.basis) {
      const other = vector ^ member;
      if (other < vector) vector = other;
    }
    return vector;
  }

  /** Whether the span grew. */
  add(vector: bigint): boolean {
    const rest = this.reduce(vector);
    if (rest !== 0n) this.basis.push(rest);
    return rest !== 0n;
  }

  /** The members that a linear map takes to zero. */
  kernel(map: (vector: bigint) => bigint): BinarySpan {
    const width = BigInt(this.basis.reduce((all, vector) => all | vector, 0n).toString(2).length);
    const graph = new BinarySpan(this.basis.map((vector) => (map(vector) << width) | vector));
    return new BinarySpan(graph.basis.filter((vector) => vector >> width === 0n));
  }
}
