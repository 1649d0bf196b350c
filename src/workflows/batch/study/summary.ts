// Statistics over the seeds of a sweep.

import { groupBy } from '../../../linalg/combinatorics.js';
import { pointsApartFrom, type Series } from '../plan/series.js';
import { type BatchRow, type RowOf, tableColumns } from '../results/columns.js';
import { differenceOf, type PlannedDifference } from './differences.js';
import { rankOptimizers } from './ranking.js';
import { statisticsOf } from './statistics.js';
import { DIFFERENCE_FIGURES, type DifferenceSummary, type Statistics, type SummaryRow } from './study.js';

export function summarise(series: readonly Series[], rowOf: RowOf): SummaryRow[] {
  const summaries = series.flatMap(({ name, case: caseName, seedKey, points }) =>
    (seedKey === undefined ? [] : pointsApartFrom(points, [seedKey])).map(({ shared, points: repeats }) => {
      // A seed that is listed twice is one run.
      const rows = [...new Map(repeats.map((point) => [point.folder, rowOf(point)])).values()];
      const done = rows.filter(({ status }) => status === 'done');
      const head = { name, case: caseName, point: shared, count: done.length, missing: rows.length - done.length };
      return { head, figures: statisticsByColumn(done), problem: repeats[0].problem };
    }),
  );
  const ranks = rankOptimizers(summaries, ({ problem, figures }) => ({
    contest: problem,
    figure: (column) => figures[column]?.median,
  }));
  return summaries.map((each) => ({ ...each.head, optimizer_rank: ranks.get(each), ...each.figures }));
}

/** Each difference is taken seed by seed, and the statistics are of those. */
export function summariseDifferences(planned: readonly PlannedDifference[], rowOf: RowOf): DifferenceSummary[] {
  const repeated = planned.filter(({ seedKey }) => seedKey !== undefined);
  return [...groupBy(repeated, ({ config, name }) => JSON.stringify([config, name])).values()]
    .flatMap((some) => pointsApartFrom(some, [some[0].seedKey]))
    .map(({ shared, points }) => {
      // A seed that is listed twice counts once.
      const repeats = [...new Map(points.map((each) => [JSON.stringify(each.values), each])).values()];
      const done = repeats.filter(({ terms }) => terms.every(({ point }) => rowOf(point).status === 'done'));
      const rows = done.map((each) => differenceOf(each, rowOf));
      const { name, config, unit } = rows[0] ?? differenceOf(repeats[0], rowOf);
      const figures = DIFFERENCE_FIGURES.flatMap((figure) => {
        const values = rows.flatMap((row) => row[figure] ?? []);
        return values.length > 0 && values.length === rows.length ? [[figure, statisticsOf(values)]] : [];
      });
      const [count, missing] = [done.length, repeats.length - done.length];
      return { name, config, point: shared, unit, count, missing, ...Object.fromEntries(figures) };
    });
}

/** A figure that some runs lack is left out, since the others are no fair sample. Yes and no count as 1 and 0. */
function statisticsByColumn(rows: readonly BatchRow[]): Record<string, Statistics | undefined> {
  const isNumeric = (column: string): boolean => rows.every((row) => /^(number|boolean)$/.test(typeof row[column]));
  return Object.fromEntries(
    tableColumns(rows)
      .filter(isNumeric)
      .map((column) => [column, statisticsOf(rows.map((row) => Number(row[column])))]),
  );
}

const ROW_FIELDS = ['name', 'case', 'point', 'count', 'missing', 'optimizer_rank'];

/** The figures that any of the rows has statistics of. */
export function figuresIn(summary: readonly SummaryRow[]): string[] {
  return [...new Set(summary.flatMap(Object.keys))].filter((key) => !ROW_FIELDS.includes(key));
}
