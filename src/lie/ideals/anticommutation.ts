import { bit, lowestBit, positionsOf } from '../../pauli/bits.js';
import { sumRows, transpose } from '../../pauli/gf2.js';
import type { PauliWord } from '../../pauli/word.js';

/** A vertex of a connected part. Each but the first has a neighbour earlier in the list, at `parent`. */
export interface TreeVertex {
  readonly vertex: number;
  readonly parent: number;
}

/** The first member of a set that is not empty. */
export const lowestPosition = (bits: bigint): number => positionsOf(lowestBit(bits))[0];

/** The graph on a list of words that joins those which anticommute. Sets of vertices are bit sets. */
export class AnticommutationGraph {
  private readonly withX: bigint[];
  private readonly withZ: bigint[];

  constructor(
    readonly words: readonly PauliWord[],
    readonly qubits: number,
  ) {
    const [xs, zs] = [words.map(({ x }) => x), words.map(({ z }) => z)];
    this.withX = transpose(xs, qubits);
    this.withZ = transpose(zs, qubits);
  }

  /** The vertices that anticommute with any given word. */
  neighbours({ x, z }: PauliWord): bigint {
    return sumRows(this.withZ, x) ^ sumRows(this.withX, z);
  }

  connectedParts(): TreeVertex[][] {
    const parts: TreeVertex[][] = [];
    for (let unseen = bit(this.words.length) - 1n; unseen !== 0n; ) {
      const part = [{ vertex: lowestPosition(unseen), parent: -1 }];
      unseen &= unseen - 1n;
      for (let parent = 0; parent < part.length && unseen !== 0n; parent++) {
        const reached = this.neighbours(this.words[part[parent].vertex]) & unseen;
        unseen ^= reached;
        for (const vertex of positionsOf(reached)) part.push({ vertex, parent });
      }
      parts.push(part);
    }
    return parts;
  }
}
