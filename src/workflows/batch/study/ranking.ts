// Which optimizer did best with shots. Its last sampled energy would reward luck, and its evaluations differ in cost.
import { groupBy } from '../../../linalg/combinatorics.js';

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
    rivals.sort((a, b) => a.error - b.error || a.shots - b.shots);
    const places = [...groupBy(rivals, ({ error, shots }) => `${error} ${shots}`).values()];
    // Rivals that all tie are one run, listed several times.
    if (places.length === 1) continue;
    for (const [place, tied] of places.entries()) for (const { item } of tied) ranks.set(item, place + 1);
  }
  return ranks;
}
