import { pairIndex } from '../../linalg/combinatorics.js';
import type { BasisOperation } from '../symmetry/adapted-basis.js';

/** What an operation makes of each pair of shells and of functions, by `pairIndex`. */
export interface PairImages {
  readonly shells: Int32Array;
  readonly functions: Int32Array;
  readonly signs: Int32Array;
}

/** The images under the operations that move shells. Of those that move them alike, one will do. */
export function pairImages(operations: readonly BasisOperation[]): PairImages[] {
  const moving = operations.filter(({ shells }) => shells.some((image, i) => image !== i));
  return [...new Map(moving.map((operation) => [String(operation.shells), operation])).values()].map(
    ({ shells, functions, signs }) => ({
      shells: overPairs(shells, pairIndex),
      functions: overPairs(functions, pairIndex),
      signs: overPairs(signs, (a, b) => a * b),
    }),
  );
}

/** What `combine` makes of each pair of a list's entries, by `pairIndex`. */
export function overPairs(list: readonly number[], combine: (a: number, b: number) => number): Int32Array {
  const combined = new Int32Array(pairIndex(list.length, 0));
  for (let i = 0, ij = 0; i < list.length; i++) {
    for (let j = 0; j <= i; j++) combined[ij++] = combine(list[i], list[j]);
  }
  return combined;
}
