// Sets of small numbers, 32 to a block. Hot loops elsewhere read the blocks directly.
import { lowestPosition32, popcount32 } from '../../pauli/bits.js';

export type Bitset = Int32Array;

export const blocksFor = (size: number): number => (size + 31) >>> 5;

export const has = (set: Bitset, member: number): boolean => (set[member >>> 5] & (1 << member)) !== 0;

export function add(set: Bitset, member: number): void {
  set[member >>> 5] |= 1 << member;
}

export function remove(set: Bitset, member: number): void {
  set[member >>> 5] &= ~(1 << member);
}

/** The set of 0 to size - 1. */
export function fullSet(size: number): Bitset {
  const set = new Int32Array(blocksFor(size)).fill(-1);
  if (size % 32 !== 0) set[set.length - 1] = ~(-1 << size);
  return set;
}

/** The least member, looking from the block of `from` on, or -1. */
export function firstMember(set: Bitset, from = 0): number {
  for (let block = from >>> 5; block < set.length; block++) {
    if (set[block] !== 0) return 32 * block + lowestPosition32(set[block]);
  }
  return -1;
}

/** The members, ascending. */
export function membersOf(set: Bitset): number[] {
  const members: number[] = [];
  for (let block = 0; block < set.length; block++) {
    for (let bits = set[block]; bits !== 0; bits &= bits - 1) members.push(32 * block + lowestPosition32(bits));
  }
  return members;
}

/** Leaves in `set` what is also in `other`. */
export function intersect(set: Bitset, other: Bitset): void {
  for (let block = 0; block < set.length; block++) set[block] &= other[block];
}

export function countCommon(a: Bitset, b: Bitset): number {
  let count = 0;
  for (let block = 0; block < a.length; block++) {
    const bits = a[block] & b[block];
    if (bits !== 0) count += popcount32(bits);
  }
  return count;
}

/** Takes one from the count of each number that is in both sets. */
export function countDown(counts: Int32Array, a: Bitset, b: Bitset): void {
  for (let block = 0; block < a.length; block++) {
    for (let bits = a[block] & b[block]; bits !== 0; bits &= bits - 1) counts[32 * block + lowestPosition32(bits)]--;
  }
}
