// The files that a batch's result is written to.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Warn } from '../../../errors.js';
import { VERSION } from '../../../runtime.js';
import { type CsvValue, csvText } from '../../../text/csv.js';
import { jsonText } from '../../../text/json.js';
import { isReadOnly, removeFile, writeTogether } from '../../../text/write.js';
import { peek } from '../../folder/ownership.js';
import { removeReport } from '../../folder/report-files.js';
import { BATCH_FILES, FORMAT_VERSIONS } from '../../folder/stored.js';
import {
  BASELINES,
  type Curve,
  type CurveShape,
  DIFFERENCE_FIGURES,
  type Statistics,
  type SweptValues,
} from '../study/study.js';
import { figuresIn } from '../study/summary.js';
import { tableColumns } from './columns.js';
import type { BatchResult, BatchRow } from './results.js';

type Column<Row> = readonly [title: string, read: (row: Row) => unknown];

interface StudyTable {
  readonly file: string;
  /** Titles that stand together in its first line, and so tell it from a user's own file of the same name. */
  readonly titles: string;
  cellsOf(result: BatchResult): CsvValue[][];
}

export const STUDY_TABLES: Readonly<Record<'differences' | 'summary' | 'difference_summary' | 'curves', StudyTable>> = {
  differences: {
    file: 'differences.csv',
    titles: ',standard_error,noiseless_energy,exact,',
    cellsOf: differencesTable,
  },
  summary: { file: 'summary.csv', titles: ',count,missing', cellsOf: summaryTable },
  difference_summary: {
    file: 'difference-summary.csv',
    titles: ',unit,count,missing',
    cellsOf: differenceSummaryTable,
  },
  curves: { file: 'curves.csv', titles: ',non_parallelity,bond_length,wavenumber,note', cellsOf: curvesTable },
};

/** Writes all the tables or none, unless they say the same already. */
export async function writeResults(result: BatchResult, warn: Warn): Promise<void> {
  const { folder, ...content } = result;
  const json = `${jsonText({ format_version: FORMAT_VERSIONS.batchResults, versions: { ritz: VERSION }, ...content })}\n`;
  // The CSV files go first, being those that a spreadsheet may hold open.
  const files: [path: string, text: string][] = [[join(folder, BATCH_FILES.csv), await csvFile(runsTable(result))]];
  const outdated: string[] = [];
  for (const { file, titles, cellsOf } of Object.values(STUDY_TABLES)) {
    const [path, cells] = [join(folder, file), cellsOf(result)];
    const isKept = existsSync(path) && (isReadOnly(path) || !peek(path)?.split('\n', 1)[0].includes(titles));
    if (cells.length === 1) outdated.push(...(isKept ? [] : [path]));
    else if (isKept) warn(`${path} is read-only or not ritz's own, and is left as it is; move it to get the table`);
    else files.push([path, await csvFile(cells)]);
  }
  const jsonPath = join(folder, BATCH_FILES.json);
  files.push([jsonPath, json]);
  if (peek(jsonPath) !== json) removeReport(folder);
  if (files.some(([path, text]) => peek(path) !== text)) writeTogether(files);
  for (const path of outdated) removeFile(path);
}

/** Without a byte-order mark, Excel reads anything beyond ASCII in a legacy code page. */
async function csvFile(cells: CsvValue[][]): Promise<string> {
  const text = await csvText(cells);
  return /[^\0-\x7f]/.test(text) ? `\ufeff${text}` : text;
}

const cellOf = (value: unknown): CsvValue => (value instanceof Object ? JSON.stringify(value) : (value as CsvValue));

const fields = <Row>(...titles: string[]): Column<Row>[] =>
  titles.map((title) => [title, (row) => (row as Record<string, unknown>)[title]]);

/** The labels, the swept keys, and the figures. A title that is also a swept key gives way to it. */
function tableOf<Row extends { readonly point: SweptValues }>(
  rows: readonly Row[],
  keys: readonly string[],
  labels: readonly string[],
  figures: readonly Column<Row>[],
): CsvValue[][] {
  const swept = keys.filter((key) => rows.some(({ point }) => key in point));
  const renamed = ([title, read]: Column<Row>): Column<Row> => [
    swept.includes(title) ? `result_${title}` : title,
    read,
  ];
  const columns = [
    ...fields<Row>(...labels.filter((label) => label !== 'name' || !swept.includes(label))).map(renamed),
    ...swept.map((key): Column<Row> => [key, ({ point }) => point[key]]),
    ...figures.map(renamed),
  ];
  return [columns.map(([title]) => title), ...rows.map((row) => columns.map(([, read]) => cellOf(read(row))))];
}

const labelsOf = (rows: readonly { readonly case?: string }[]): string[] =>
  rows.some((row) => row.case !== undefined) ? ['name', 'case'] : ['name'];

/** Columns that are empty throughout are kept, so that every table of one task has the same ones. */
export function runsTable({ keys, runs }: BatchResult): CsvValue[][] {
  const figures = tableColumns(runs).flatMap((column): Column<BatchRow>[] => {
    if (!/^(exact_)?energies$/.test(column)) return fields(column);
    const levelsOf = (row: BatchRow): number[] => (row[column] as number[] | null) ?? [];
    const levels = runs.reduce((count, row) => Math.max(count, levelsOf(row).length), 1);
    return Array.from({ length: levels - 1 }, (_, i) => [
      `${column === 'energies' ? 'energy' : 'exact'}_${i + 1}`,
      (row) => levelsOf(row)[i + 1],
    ]);
  });
  const warnings: Column<BatchRow> = ['warnings', (row) => row.warnings.join('; ')];
  return tableOf(runs, keys, labelsOf(runs), [
    ...fields('status'),
    ...figures,
    ...fields('error'),
    warnings,
    ...fields('folder'),
  ]);
}

function differencesTable({ keys, differences = [] }: BatchResult): CsvValue[][] {
  const methods = BASELINES.filter((method) => differences.some((row) => method in row));
  const rows = differences.map((row) => ({ ...row, difference: row.name }));
  return tableOf(
    rows,
    keys,
    ['config', 'difference'],
    fields('unit', 'energy', 'standard_error', 'noiseless_energy', ...methods),
  );
}

const STATISTICS = ['mean', 'sd', 'median', 'q1', 'q3'] as const;

function statisticsColumns<Row extends Readonly<Record<string, unknown>>>(figures: readonly string[]): Column<Row>[] {
  return figures.flatMap((figure) =>
    STATISTICS.map(
      (each): Column<Row> => [`${figure}_${each}`, (row) => (row[figure] as Statistics | undefined)?.[each]],
    ),
  );
}

function summaryTable({ keys, summary = [] }: BatchResult): CsvValue[][] {
  const rank = summary.some((row) => row.optimizer_rank) ? ['optimizer_rank'] : [];
  return tableOf(summary, keys, labelsOf(summary), [
    ...fields('count', 'missing', ...rank),
    ...statisticsColumns(figuresIn(summary)),
  ]);
}

function differenceSummaryTable({ keys, difference_summary: summary = [] }: BatchResult): CsvValue[][] {
  const figures = DIFFERENCE_FIGURES.filter((figure) => summary.some((row) => figure in row));
  const rows = summary.map((row) => ({ ...row, difference: row.name }));
  return tableOf(
    rows,
    keys,
    ['config', 'difference'],
    [...fields('unit', 'count', 'missing'), ...statisticsColumns(figures)],
  );
}

/** A curve, and then each of its baselines, under the name of the column that it follows. */
export function curveShapes(curves: readonly Curve[]): Array<Omit<Curve, 'figure'> & { readonly figure: string }> {
  return curves.flatMap((curve) => {
    const shapes: [string, CurveShape][] = [[curve.figure, curve], ...Object.entries(curve.baselines)];
    return shapes
      .filter(([, { minimum, note }]) => minimum !== null || note !== null)
      .map(([figure, shape]) => ({ ...curve, ...shape, figure }));
  });
}

function curvesTable({ keys, curves = [] }: BatchResult): CsvValue[][] {
  const titles = ['key', 'figure', 'minimum', 'minimum_energy', 'non_parallelity', 'bond_length', 'wavenumber', 'note'];
  return tableOf(curveShapes(curves), keys, labelsOf(curves), fields(...titles));
}
