// A string is the set of orbitals that one spin fills, as the bits of a 32-bit integer.

import { choose } from '../../linalg/combinatorics.js';
import { popcount32 } from '../../pauli/bits.js';

export const MAX_ORBITALS = 31;

/** Whether flipping these orbitals leaves the string with as many electrons. */
export const keepsCount = (string: number, flips: number): boolean =>
  2 * popcount32(string & flips) === popcount32(flips);

/** All ways to fill some of the orbitals, ascending. */
export function allStrings(orbitals: number, filled: number): Int32Array {
  const strings = new Int32Array(choose(orbitals, filled));
  for (let at = 0, string = 2 ** filled - 1; at < strings.length; at++) {
    strings[at] = string;
    // Gosper's step to the next number with as many bits.
    const lowest = string & -string;
    const carried = (string + lowest) | 0;
    string = carried | (((string ^ carried) >>> 2) / lowest);
  }
  return strings;
}

/** The strings of one spin that a space uses, block after block. */
export class Strings {
  readonly all: Int32Array;
  /** Where each block begins in `all`, and where the last ends. */
  readonly starts: readonly number[];
  readonly blockOf: Int32Array;
  /** The place of each string within its block. */
  readonly places: Int32Array;
  // A string's rank among all of its size is the sum of one entry for each half of its bits (Lin's tables).
  readonly halfWidth: number;
  readonly lowRanks: Int32Array;
  readonly highRanks: Int32Array;
  readonly byRank: Int32Array;

  constructor(
    orbitals: number,
    readonly filled: number,
    blocks: readonly (readonly number[])[],
  ) {
    this.all = Int32Array.from(blocks.flat());
    this.blockOf = Int32Array.from(blocks.flatMap((strings, block) => strings.map(() => block)));
    const starts = [0];
    for (const { length } of blocks) starts.push(starts[starts.length - 1] + length);
    this.starts = starts;
    this.places = this.blockOf.map((block, index) => index - starts[block]);

    this.halfWidth = orbitals >> 1;
    this.lowRanks = new Int32Array(2 ** this.halfWidth);
    this.highRanks = new Int32Array(2 ** (orbitals - this.halfWidth)).fill(-1);
    const ranked = allStrings(orbitals, filled);
    ranked.forEach((string, rank) => {
      const high = string >> this.halfWidth;
      if (this.highRanks[high] < 0) this.highRanks[high] = rank;
      this.lowRanks[string & (this.lowRanks.length - 1)] = rank - this.highRanks[high];
    });
    this.byRank = new Int32Array(ranked.length).fill(-1);
    this.all.forEach((string, index) => {
      this.byRank[this.rankOf(string)] = index;
    });
  }

  /** The place in `all` of a string with the right number of electrons, or -1. */
  indexOf(string: number): number {
    return this.byRank[this.rankOf(string)];
  }

  private rankOf(string: number): number {
    return this.highRanks[string >> this.halfWidth] + this.lowRanks[string & (this.lowRanks.length - 1)];
  }
}
