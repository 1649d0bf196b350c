// How the rows of a batch divide into the series of a chart.
import { pointText } from '../../workflows/batch/point-config.js';
import type { BatchRow } from '../../workflows/batch/results.js';

export type Rows = readonly BatchRow[];

export interface Labeller {
  /** The heading for the labels. */
  readonly title: string;
  of(row: BatchRow): string;
}

export const figure = (row: BatchRow, column: string): number => Number(row[column] ?? Number.NaN);

export function grouped(rows: Rows, keyOf: (row: BatchRow) => string): [string, BatchRow[]][] {
  const groups = new Map<string, BatchRow[]>();
  for (const row of rows) groups.get(keyOf(row))?.push(row) ?? groups.set(keyOf(row), [row]);
  return [...groups];
}

/** Tells rows apart by their names and swept values, but not by the `ignored` keys. Seeds are repeats of one thing. */
export function labeller(rows: Rows, ...ignored: (string | undefined)[]): Labeller {
  const varies = (read: (row: BatchRow) => unknown): boolean =>
    new Set(rows.map((row) => JSON.stringify(read(row)))).size > 1;
  const swept = [...new Set(rows.flatMap(({ point }) => Object.keys(point)))];
  const keys = swept.filter((key) => key !== 'seed' && !ignored.includes(key) && varies(({ point }) => point[key]));
  const named = varies(({ name }) => name);
  const shown = (key: string, value: unknown): string =>
    typeof value === 'string' ? value : pointText({ [key.replace(/.*\./, '')]: value ?? 'none' });
  return {
    title: [...(named ? ['Config'] : []), ...keys].join(', '),
    of: ({ name, point }) =>
      [...(named ? [name] : []), ...keys.filter((key) => key in point).map((key) => shown(key, point[key]))].join(', '),
  };
}

/** The swept key to draw a curve along: the one with the most numbers. */
export function curveKey(rows: Rows, keys: readonly string[]): string | undefined {
  const numeric = keys.filter((key) => key !== 'seed' && rows.every(({ point }) => typeof point[key] === 'number'));
  const count = (key: string): number => new Set(rows.map(({ point }) => point[key])).size;
  return numeric
    .filter((key) => count(key) > 1)
    .sort((a, b) => count(a) - count(b))
    .at(-1);
}
