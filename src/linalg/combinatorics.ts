import { range } from './vectors.js';

/** The binomial coefficient: the number of ways to pick k of n things. It is 0 unless 0 <= k <= n. */
export function choose(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  let count = 1;
  for (let i = 0; i < Math.min(k, n - k); i++) count = (count * (n - i)) / (i + 1);
  return Math.round(count);
}

/** Where the pair (i, j) stands in a packed lower triangle. */
export const pairIndex = (i: number, j: number): number => (i >= j ? (i * (i + 1)) / 2 + j : (j * (j + 1)) / 2 + i);

/** The two members of each pair of `count` things, by `pairIndex`. */
export const pairMembers = (count: number): (readonly [number, number])[] =>
  range(count).flatMap((i) => range(i + 1).map((j) => [i, j] as const));

/** The items by their keys, both in order of arrival. It stands in for `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** An inverse modulo a prime, between -prime and prime, by Euclid's algorithm. */
export function modularInverse(value: number, prime: number): number {
  let [a, b, s, t] = [prime, value < 0 ? value + prime : value, 0, 1];
  while (b !== 0) [a, b, s, t] = [b, a % b, t, s - Math.floor(a / b) * t];
  return s;
}
