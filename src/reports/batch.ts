import { join } from 'node:path';
import { CLASSICAL_METHODS } from '../chemistry/correlation/methods.js';
import { counted, formatCount, formatEnergy } from '../text/format.js';
import { pointText } from '../workflows/batch/plan.js';
import type { BatchResult, BatchRow } from '../workflows/batch/results.js';
import { TASKS } from '../workflows/batch/tasks.js';
import { BATCH_FILES } from '../workflows/folder/stored.js';
import { facts, type Grid, heading, paragraphs, printable, shortTable } from './terminal.js';

const MAX_ROWS = 60;
const MAX_NOTES = 8;

function valueText(value: unknown): string {
  if (value === null || value === undefined) return '-';
  if (typeof value === 'number' && !Number.isInteger(value)) return String(Number(value.toPrecision(8)));
  const text = value instanceof Object ? JSON.stringify(value) : String(value);
  return text.length > 40 ? `${text.slice(0, 37)}...` : text;
}

function figureText(column: string, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value !== 'number') return valueText(value);
  if (['energy', 'exact', 'hartree_fock', ...CLASSICAL_METHODS].includes(column)) return formatEnergy(value);
  if (column === 'energy_error') return value.toExponential(1);
  return Number.isInteger(value) ? formatCount(value) : value.toPrecision(4);
}

export function pointsGrid({ keys, runs }: BatchResult): Grid {
  const named = keys.length === 0 || new Set(runs.map(({ name }) => name)).size > 1;
  const headlines = new Set([...new Set(runs.map(({ task }) => task))].flatMap((task) => TASKS[task].headline));
  const columns = [...headlines, ...CLASSICAL_METHODS].filter((column) =>
    runs.some((row) => (row[column] ?? null) !== null),
  );
  const cells = (row: BatchRow): string[] => [
    ...(named ? [valueText(row.name)] : []),
    ...keys.map((key) => valueText(row.point[key])),
    row.status,
    ...columns.map((column) => figureText(column, row[column])),
  ];
  return {
    head: [...(named ? ['name'] : []), ...keys.map((key) => key.replace(/^hamiltonian\./, '')), 'status', ...columns],
    rows: runs.map(cells),
  };
}

export function tallyText({ runs }: BatchResult): string {
  const counts = (['done', 'failed', 'pending'] as const).flatMap((status) => {
    const { length } = runs.filter((row) => row.status === status);
    return length > 0 ? `${formatCount(length)} ${status}` : [];
  });
  return `${counted(runs.length, 'point')}, ${counts.join(', ')}`;
}

/** Failures, then warnings. Points with the same message share a line. */
export function batchNotes({ runs }: BatchResult): string[] {
  return (['Failed', 'Warning'] as const).flatMap((kind) => {
    const byMessage = new Map<string, BatchRow[]>();
    for (const row of runs) {
      const messages = kind === 'Warning' ? row.warnings : row.error === null ? [] : [row.error];
      for (const message of messages) byMessage.get(message)?.push(row) ?? byMessage.set(message, [row]);
    }
    return [...byMessage].map(([message, [first, ...more]]) => {
      const others = more.length > 0 ? ` and ${formatCount(more.length)} more` : '';
      return `${kind} at ${pointText(first.point) || first.name}${others}: ${message}`;
    });
  });
}

export function dryRunReport(result: BatchResult): string {
  return paragraphs(
    heading(result.name, tallyText(result)),
    shortTable(pointsGrid(result), result.runs.length),
    facts([['Would write', result.folder]]),
  );
}

export function batchReport(result: BatchResult): string {
  const { name, runs, folder } = result;
  const notes = batchNotes(result);
  const more = notes.length > MAX_NOTES ? [`and ${formatCount(notes.length - MAX_NOTES)} more, in the table`] : [];
  return paragraphs(
    heading(name, tallyText(result)),
    shortTable(pointsGrid(result), MAX_ROWS),
    [...notes.slice(0, MAX_NOTES), ...more].map((note) => `  ${printable(note)}`).join('\n'),
    facts([
      ['Exact', runs.some((row) => row.active_space) && 'in an active space it is CASCI, of that space alone'],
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
