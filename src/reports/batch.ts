import { join } from 'node:path';
import { counted, formatCount } from '../text/format.js';
import { pointText } from '../workflows/batch/plan.js';
import { BATCH_FILES, type BatchResult, type BatchRow } from '../workflows/batch/results.js';
import { TASKS } from '../workflows/batch/tasks.js';
import { facts, formatEnergy, heading, paragraphs, table } from './terminal.js';

const MOST_ROWS = 60;
const MOST_NOTES = 8;

function valueText(value: unknown): string {
  if (value === null || value === undefined) return '-';
  const text = value instanceof Object ? JSON.stringify(value) : String(value);
  return text.length > 40 ? `${text.slice(0, 37)}...` : text;
}

function figureText(column: string, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'number') return valueText(value);
  if (['energy', 'exact', 'hartree_fock'].includes(column)) return formatEnergy(value);
  if (column === 'energy_error') return value.toExponential(1);
  return Number.isInteger(value) ? formatCount(value) : value.toPrecision(4);
}

function pointsTable({ keys, runs }: BatchResult, most: number): string {
  const named = keys.length === 0 || new Set(runs.map(({ name }) => name)).size > 1;
  const headlines = new Set([...new Set(runs.map(({ task }) => task))].flatMap((task) => TASKS[task].headline));
  const columns = [...headlines].filter((column) => runs.some((row) => (row[column] ?? null) !== null));
  const cells = (row: BatchRow): string[] => [
    ...(named ? [valueText(row.name)] : []),
    ...keys.map((key) => valueText(row.point[key])),
    row.status,
    ...columns.map((column) => figureText(column, row[column])),
  ];
  const more = runs.length > most ? `\n  and ${formatCount(runs.length - most)} more` : '';
  return table([...(named ? ['name'] : []), ...keys, 'status', ...columns], runs.slice(0, most).map(cells)) + more;
}

function tally({ name, runs }: BatchResult): string {
  const counts = (['done', 'failed', 'pending'] as const).flatMap((status) => {
    const { length } = runs.filter((row) => row.status === status);
    return length > 0 ? `${formatCount(length)} ${status}` : [];
  });
  return heading(name, `${counted(runs.length, 'point')}, ${counts.join(', ')}`);
}

export function dryRunReport(result: BatchResult): string {
  return paragraphs(tally(result), pointsTable(result, result.runs.length), facts([['Would write', result.folder]]));
}

export function batchReport(result: BatchResult): string {
  const { runs, folder } = result;
  const label = (row: BatchRow): string => pointText(row.point) || row.name;
  const notes = [
    ...runs.flatMap((row) => (row.error === null ? [] : [[`Failed at ${label(row)}`, row.error] as const])),
    ...runs.flatMap((row) => row.warnings.map((warning) => [`Warning at ${label(row)}`, warning] as const)),
  ];
  return paragraphs(
    tally(result),
    pointsTable(result, MOST_ROWS),
    facts([
      ...notes.slice(0, MOST_NOTES),
      ['', notes.length > MOST_NOTES && `and ${formatCount(notes.length - MOST_NOTES)} more, in the table`],
    ]),
    facts([
      ['Table', join(folder, BATCH_FILES.csv)],
      ['Charts', runs.some(({ status }) => status === 'done') && `ritz report ${folder}`],
      [
        'Next',
        runs.some(({ status }) => status !== 'done') &&
          'the same command collects what has finished, and takes up the rest',
      ],
    ]),
  );
}
