// A batch's differences, summary and curves as tables.

import { pointText } from '../../config/study/point.js';
import { groupBy } from '../../linalg/combinatorics.js';
import { formatCount, formatEnergy, significant } from '../../text/format.js';
import { headlinesOf } from '../../workflows/batch/results/columns.js';
import type { BatchResult } from '../../workflows/batch/results/results.js';
import { curveShapes } from '../../workflows/batch/results/tables.js';
import {
  BASELINES,
  type CurveShape,
  DIFFERENCE_FIGURES,
  type Difference,
  type DifferenceSummary,
  LOWEST_AT_END,
  type Statistics,
  type SummaryRow,
} from '../../workflows/batch/study/study.js';
import type { Grid } from '../terminal.js';
import { type Column, figureText, gridOf, labelColumns, valueText } from './cells.js';

export interface StudySection {
  readonly title: string;
  readonly grid: Grid;
  readonly notes: readonly string[];
}

/** The sections of a study that this batch has. */
export function studySections(result: BatchResult): StudySection[] {
  return [
    summarySection(result),
    differencesSection(result),
    differenceSummarySection(result),
    curvesSection(result),
    noiseSection(result),
  ].filter(({ grid }) => grid.rows.length > 0);
}

const decimalsText = (value: number | null | undefined, digits: number): string => value?.toFixed(digits) ?? '-';

function differencesSection({ keys, differences = [] }: BatchResult): StudySection {
  const figure = (column: (typeof DIFFERENCE_FIGURES)[number]): Column<Difference> => [
    column,
    (row) => differenceText(row[column], row.unit),
  ];
  return differenceTable('Differences', differences, keys, [
    figure('energy'),
    ['standard_error', ({ standard_error }) => figureText('standard_error', standard_error)],
    ...DIFFERENCE_FIGURES.slice(1).map(figure),
  ]);
}

function differenceSummarySection({ keys, difference_summary: summary = [] }: BatchResult): StudySection {
  const figure = (column: string): Column<DifferenceSummary> => [
    column,
    (row) => (row[column] ? quartilesText(row[column] as Statistics, (value) => differenceText(value, row.unit)) : '-'),
  ];
  const rows = summary.some(({ count }) => count > 0) ? summary : [];
  const columns: Column<DifferenceSummary>[] = [['seeds', seedsText], ...DIFFERENCE_FIGURES.map(figure)];
  return differenceTable('Median differences over the seeds [first quartile, third quartile]', rows, keys, columns);
}

/** The unit stands in the title if the rows share it, and otherwise in a column. */
function differenceTable<Row extends Difference | DifferenceSummary>(
  title: string,
  rows: readonly Row[],
  keys: readonly string[],
  figures: readonly Column<Row>[],
): StudySection {
  const units = [...new Set(rows.flatMap(({ unit }) => unit ?? []))];
  const isMixed = rows.some(({ unit, energy }) => (energy ?? null) !== null && unit !== (units[0] ?? null));
  const hasConfigs = rows.some(({ config }) => config !== rows[0].config);
  const grid = gridOf(rows, [
    ['config', ({ config }) => (hasConfigs ? valueText(config) : '-')],
    ['difference', ({ name }) => valueText(name)],
    ...labelColumns(rows, keys).filter(([label]) => label !== 'name'),
    ...figures,
    ['unit', ({ unit }) => (isMixed && unit) || '-'],
  ]);
  return { title: isMixed || units.length === 0 ? title : `${title}, in ${units[0]}`, grid, notes: [] };
}

function differenceText(value: number | null | undefined, unit: string | null): string {
  return unit === null && value ? formatEnergy(value) : decimalsText(value, DECIMALS[unit ?? ''] ?? 6);
}

/** About a microhartree in each unit. */
const DECIMALS: Readonly<Record<string, number>> = { mHa: 3, eV: 5, 'kcal/mol': 3, 'kJ/mol': 3, 'cm-1': 1 };

/** Figures that tell of the problem or of one sample, and not of how the seeds fared. */
const UNSUMMARISED: readonly string[] = ['standard_error', 'qubits', ...BASELINES];

/** The figures of the summary that matter most. */
export function summaryHeadlines({ runs, summary = [] }: BatchResult): string[] {
  const headlines = headlinesOf(runs).filter((column) => !UNSUMMARISED.includes(column) && column !== 'optimizer_rank');
  const hasError = summary.every((row) => row.count === 0 || row.noiseless_error !== undefined);
  return headlines.filter((column) => !(hasError && column === 'energy'));
}

function summarySection(result: BatchResult): StudySection {
  const { keys, summary = [] } = result;
  const rows = summary.some(({ count }) => count > 0) ? summary : [];
  const figures = summaryHeadlines(result);
  const grid = gridOf<SummaryRow>(rows, [
    ...labelColumns(rows, keys),
    ['seeds', seedsText],
    ...figures.map((column): Column<SummaryRow> => [column, (row) => statisticsText(column, row)]),
    ['optimizer_rank', (row) => valueText(row.optimizer_rank)],
  ]);
  return { title: 'Over the seeds: median [first quartile, third quartile]', grid, notes: [] };
}

function statisticsText(column: string, row: SummaryRow): string {
  const statistics = row[column] as Statistics | undefined;
  if (!statistics) return '-';
  if (column === 'converged') return `${Math.round(statistics.mean * row.count)} of ${row.count}`;
  return quartilesText(statistics, (value) => figureText(column, value));
}

function seedsText({ count, missing }: { count: number; missing: number }): string {
  return formatCount(count) + (missing > 0 ? ` of ${formatCount(count + missing)}` : '');
}

function quartilesText(statistics: Statistics, textOf: (value: number) => string): string {
  const [median, q1, q3] = [statistics.median, statistics.q1, statistics.q3].map(textOf);
  return q1 === q3 ? median : `${median} [${q1}, ${q3}]`;
}

function curvesSection({ keys, curves = [] }: BatchResult): StudySection {
  const shapes = curveShapes(curves);
  const rows = shapes.some(({ minimum, non_parallelity }) => minimum !== null || non_parallelity) ? shapes : [];
  const along = [...new Set(rows.map(({ key }) => key))];
  const grid = gridOf(rows, [
    ...labelColumns(rows, keys).filter(([title]) => title !== 'name' || rows.some(({ name }) => name !== rows[0].name)),
    ['key', ({ key }) => (along.length > 1 ? key : '-')],
    ['figure', ({ figure }) => figure],
    ['minimum', ({ minimum }) => (minimum === null ? 'none' : String(significant(minimum, 5)))],
    ['minimum_energy', ({ minimum_energy }) => decimalsText(minimum_energy, 6)],
    ['non_parallelity', (row) => (row.figure === 'exact' ? '-' : (row.non_parallelity?.toExponential(1) ?? '-'))],
    ['bond (angstrom)', (row) => (isBondLength(row) ? '-' : decimalsText(row.bond_length, 4))],
    ['wavenumber (cm-1)', ({ wavenumber }) => decimalsText(wavenumber, 0)],
  ]);
  // "none" in the table says that a curve is lowest at an end.
  const noted = rows.flatMap((row) =>
    (row.note?.split('; ') ?? []).filter((note) => note !== LOWEST_AT_END).map((note) => ({ ...row, note })),
  );
  const notes = [...groupBy(noted, ({ note }) => note)].map(([note, [first, ...more]]) => {
    const label = [first.case, pointText(first.point), first.figure].filter(Boolean).join(', ');
    return `Curve of ${label}${more.length > 0 ? ` and ${formatCount(more.length)} more` : ''}: ${note}`;
  });
  const hasNone = rows.some(({ minimum }) => minimum === null);
  const title = along.length === 1 ? `Curves along ${along[0]}` : 'Curves';
  return {
    title,
    grid,
    notes: [...(hasNone ? ['A curve with no minimum is lowest at an end of the sweep.'] : []), ...notes],
  };
}

function noiseSection({ keys, noise_thresholds: rows = [] }: BatchResult): StudySection {
  const grid = gridOf(rows, [
    ...labelColumns(rows, keys),
    [
      'accurate',
      ({ key, accurate, threshold }) =>
        threshold === null
          ? `${accurate} in this sweep of ${key}`
          : `for ${key} ${accurate} ${threshold.toExponential(1)}`,
    ],
  ]);
  return { title: 'Chemical accuracy (1.6 mHa) under noise', grid, notes: [] };
}

/** Whether the curve's key is itself the bond's length, which then needs no second column. */
function isBondLength({ minimum, bond_length }: CurveShape): boolean {
  return minimum !== null && bond_length !== null && Math.abs(minimum - bond_length) < 1e-6;
}
