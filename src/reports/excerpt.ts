// Long tables and lists, cut to what a reader can take in.
import { formatCount } from '../text/format.js';
import { type Grid, table } from './terminal.js';

const MAX_ROWS = 32;

/** Some rows of a table, and how many are left out. */
export interface Excerpt extends Grid {
  readonly rest: number;
}

/** The weightiest rows, in their own order. */
export function abridged<Item>(
  head: readonly string[],
  items: readonly Item[],
  weightOf: (item: Item) => number,
  rowOf: (item: Item, index: number) => string[],
): Excerpt {
  const weights = Float64Array.from(items, weightOf);
  const cutoff = weights.toSorted().at(-MAX_ROWS) ?? 0;
  const indices = [...weights.keys()];
  const above = indices.filter((i) => weights[i] > cutoff);
  const tied = indices.filter((i) => weights[i] === cutoff && (cutoff > 0 || items.length <= MAX_ROWS));
  const shown = [...above, ...tied.slice(0, MAX_ROWS - above.length)].sort((a, b) => a - b);
  return { head, rows: shown.map((i) => rowOf(items[i], i)), rest: items.length - shown.length };
}

export function excerptText({ head, rows, rest }: Excerpt): string {
  return table(head, rows) + (rest === 0 ? '' : `\n  and ${formatCount(rest)} more; --json has them all`);
}

/** The first lines of a list, and then one that counts the rest. */
export function firstLines(lines: readonly string[], most: number): readonly string[] {
  return lines.length > most ? [...lines.slice(0, most), `and ${formatCount(lines.length - most)} more`] : lines;
}
