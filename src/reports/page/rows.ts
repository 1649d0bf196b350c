// What tells the rows of a batch apart, and the figures that they hold.
import { groupBy } from '../../linalg/combinatorics.js';
import { significant } from '../../text/format.js';
import type { BatchResult, BatchRow } from '../../workflows/batch/results/results.js';

export type Rows = readonly BatchRow[];

/** NaN where the row lacks it. Yes and no count as 1 and 0. */
export const figure = (row: BatchRow, column: string): number => Number(row[column] ?? Number.NaN);

export const hasFigure = (rows: Rows, column: string): boolean =>
  rows.some((row) => !Number.isNaN(figure(row, column)));

export const grouped = (rows: Rows, keyOf: (row: BatchRow) => string): [string, BatchRow[]][] => [
  ...groupBy(rows, keyOf),
];

/** A factor is what a batch varies: `name`, `case`, or a swept key. This is a row's value of one. */
export const levelOf = (row: BatchRow, factor: string): unknown =>
  Object.hasOwn(row.point, factor)
    ? row.point[factor]
    : factor === 'name' || factor === 'case'
      ? row[factor]
      : undefined;

/** A swept value in few characters. A section is written as `adam (stepsize=0.1)`. */
function textOf(level: unknown): string {
  if (typeof level === 'number' && !Number.isInteger(level)) return String(significant(level, 12));
  if (Array.isArray(level)) return `[${level.map(textOf).join(', ')}]`;
  if (!(level instanceof Object)) return String(level ?? 'none');
  const { type, ...options } = level as Record<string, unknown>;
  const settings = Object.entries(options).map(([key, value]) => `${key}=${textOf(value)}`);
  return (
    [type === undefined ? '' : textOf(type), settings.length > 0 ? `(${settings.join(', ')})` : ''].join(' ').trim() ||
    '()'
  );
}

export function levelText(row: BatchRow, factor: string): string {
  const level = levelOf(row, factor);
  return level === undefined ? '' : textOf(level);
}

const levelCount = (rows: Rows, factor: string): number => new Set(rows.map((row) => levelText(row, factor))).size;

/** The factors that have more than one value among the rows. */
export function factorsOf(rows: Rows): string[] {
  const all = new Set(['name', 'case', ...rows.flatMap(({ point }) => Object.keys(point))]);
  return [...all].filter((factor) => levelCount(rows, factor) > 1);
}

/** The row's values of these factors. A name speaks for itself, and anything else follows its key. */
export function labelOf(row: BatchRow, factors: readonly string[]): string {
  const parts = factors.flatMap((factor) => {
    const [level, text] = [levelOf(row, factor), levelText(row, factor)];
    const isNamed = typeof level === 'string' || (level instanceof Object && 'type' in level);
    return level === undefined ? [] : isNamed ? text : `${factor.replace(/.*\./, '')}=${text}`;
  });
  // A name may be made of a swept value.
  return parts.filter((part, k) => !(k === 0 && factors[0] === 'name' && parts.includes(part, 1))).join(', ');
}

/** The swept keys that set the seed. A variable may do so, and the summary then leaves it out. */
export function seedKeysOf({ keys, runs, summary = [] }: BatchResult): string[] {
  const summarised = groupBy(summary, (row) => JSON.stringify([row.name, row.case]));
  const isLeftOut = (key: string): boolean =>
    runs.some(
      (run) =>
        key in run.point && summarised.get(JSON.stringify([run.name, run.case]))?.every(({ point }) => !(key in point)),
    );
  return keys.filter((key) => key === 'seed' || isLeftOut(key));
}

/** Numbers that choose another molecule or state, with nothing between them. */
const CATEGORICAL = /(^|\.)(charge|multiplicity)$/;

export const isContinuous = (rows: Rows, factor: string): boolean =>
  !CATEGORICAL.test(factor) && rows.every((row) => typeof levelOf(row, factor) === 'number');

/** Of these factors, the one with the most values, and then the last. */
export const mostVaried = (rows: Rows, factors: readonly string[]): string | undefined =>
  factors.toSorted((a, b) => levelCount(rows, a) - levelCount(rows, b)).at(-1);

/** The swept key to draw a curve along. */
export const curveKey = (rows: Rows, seeds: readonly string[]): string | undefined =>
  mostVaried(
    rows,
    factorsOf(rows).filter((factor) => !seeds.includes(factor) && isContinuous(rows, factor)),
  );
