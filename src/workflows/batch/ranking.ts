// Which optimizer did best with shots. Its last sampled energy would reward luck, and its evaluations differ in cost.
import { groupBy } from '../../linalg/combinatorics.js';

interface Entry {
  /** Equal for the entries that are compared. */
  readonly contest: string;
  figure(column: string): unknown;
}

/**
 * Each item's place among its rivals, from 1: by the size of `noiseless_error`, or else by `noiseless_energy`, and then
 * by `total_shots`. An item with no shots or no rival has none.
 */
export function rankOptimizers<Item>(items: readonly Item[], entryOf: (item: Item) => Entry): Map<Item, number> {
  const scored = items.flatMap((item) => {
    const { contest, figure } = entryOf(item);
    const [error, energy, shots] = ['noiseless_error', 'noiseless_energy', 'total_shots'].map(figure);
    if (typeof energy !== 'number' || typeof shots !== 'number') return [];
    return { item, contest, error: typeof error === 'number' ? Math.abs(error) : energy, shots };
  });
  const ranks = new Map<Item, number>();
  for (const rivals of groupBy(scored, ({ contest }) => contest).values()) {
    if (rivals.length === 1) continue;
    rivals.sort((a, b) => a.error - b.error || a.shots - b.shots);
    let rank = 0;
    for (const [i, { item, error, shots }] of rivals.entries()) {
      if (error !== rivals[i - 1]?.error || shots !== rivals[i - 1].shots) rank = i + 1;
      ranks.set(item, rank);
    }
  }
  return ranks;
}
