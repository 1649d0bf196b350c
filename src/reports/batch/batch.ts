import { join } from 'node:path';
import { pointText } from '../../config/study/point.js';
import { groupBy } from '../../linalg/combinatorics.js';
import { counted, formatCount } from '../../text/format.js';
import { headlinesOf } from '../../workflows/batch/results/columns.js';
import type { BatchResult, BatchRow } from '../../workflows/batch/results/results.js';
import { STUDY_TABLES } from '../../workflows/batch/results/tables.js';
import { BATCH_FILES } from '../../workflows/folder/stored.js';
import { firstLines } from '../excerpt.js';
import { exactLabel } from '../sections/subject.js';
import { facts, type Grid, heading, paragraphs, printable, shortTable } from '../terminal.js';
import { type Column, figureText, gridOf, labelColumns } from './cells.js';
import { studySections } from './study.js';

const MAX_ROWS = 60;
/** Where a summary follows, which says more than the single runs. */
const MAX_SUMMARISED_ROWS = 10;
const MAX_NOTES = 8;

/** Where only a lower bound of a dimension is known, that stands in its place. */
function cellText(row: BatchRow, column: string): string {
  if (column !== 'dimension' || row.lower_bound !== true) return figureText(column, row[column]);
  return `at least ${figureText(column, row.dimension_at_least)}`;
}

export function pointsGrid({ keys, runs }: BatchResult): Grid {
  return gridOf<BatchRow>(runs, [
    ...labelColumns(runs, keys),
    ['status', ({ status, error }) => (status === 'pending' && error !== null ? 'would fail' : status)],
    ...headlinesOf(runs).map((column): Column<BatchRow> => [column, (row) => cellText(row, column)]),
  ]);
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
    const notes = runs.flatMap((row) =>
      (kind === 'Warning' ? row.warnings : [row.error ?? []].flat()).map((message) => ({ message, row })),
    );
    return [...groupBy(notes, ({ message }) => message)].map(([message, [{ row: first }, ...more]]) => {
      const others = more.length > 0 ? ` and ${formatCount(more.length)} more` : '';
      const place = [first.case, pointText(first.point)].filter(Boolean).join(', ') || first.name;
      const lead = kind === 'Failed' && first.status === 'pending' ? 'Would fail' : kind;
      return `${lead} at ${place}${others}: ${message}`;
    });
  });
}

function notesText(notes: readonly string[]): string {
  return firstLines(notes, MAX_NOTES)
    .map((note) => `  ${printable(note)}`)
    .join('\n');
}

export function dryRunReport(result: BatchResult): string {
  return paragraphs(
    heading(result.name, tallyText(result)),
    shortTable(pointsGrid(result), result.runs.length),
    notesText(batchNotes(result)),
    facts([['Would write', result.folder]]),
  );
}

/** A path as one word of a command, in the shells of POSIX and of Windows alike. */
const asArgument = (path: string): string => (/^[\w./\\:+-]+$/.test(path) ? path : `"${path}"`);

export function batchReport(result: BatchResult): string {
  const { name, runs, folder, summary = [] } = result;
  const has = (status: BatchRow['status']): boolean => runs.some((row) => row.status === status);
  const tables = (['summary', 'differences', 'difference_summary', 'curves'] as const).filter(
    (key) => result[key]?.length,
  );
  const files = [BATCH_FILES.csv, ...tables.map((key) => STUDY_TABLES[key].file)];
  // A mended config has another default folder, so the advice names this one.
  const mend = `mend what failed, and run the batch again${has('done') ? ` with --out ${asArgument(folder)} to keep what is done` : ''}`;
  return paragraphs(
    heading(name, tallyText(result)),
    shortTable(pointsGrid(result), summary.some(({ count }) => count > 1) ? MAX_SUMMARISED_ROWS : MAX_ROWS),
    notesText(batchNotes(result)),
    ...studySections(result).flatMap(({ title, grid, notes }) => [
      `${printable(title)}\n${shortTable(grid, MAX_ROWS)}`,
      notesText(notes),
    ]),
    facts([
      [
        'Exact',
        runs.some((row) => row.active_space) &&
          `in an active space it is ${exactLabel(runs.filter((row) => row.active_space))}, of that space alone`,
      ],
      [files.length > 1 ? 'Tables' : 'Table', join(folder, files.join(', '))],
      ['Charts', has('done') && `ritz report ${asArgument(folder)}`],
      [
        'Next',
        has('pending') ? 'the same command collects what has finished, and takes up the rest' : has('failed') && mend,
      ],
    ]),
  );
}
