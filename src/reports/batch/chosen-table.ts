// The table that `--table`, `--rows` and `--columns` ask for. Its columns are those of the batch's CSV files.
import { InputError } from '../../errors.js';
import { type CsvValue, csvText } from '../../text/csv.js';
import { significant } from '../../text/format.js';
import { headlinesOf } from '../../workflows/batch/results/columns.js';
import type { BatchResult } from '../../workflows/batch/results/results.js';
import { runsTable, STUDY_TABLES } from '../../workflows/batch/results/tables.js';
import { knownName } from '../known-name.js';
import { figureText } from './cells.js';
import { summaryHeadlines } from './study.js';
import { latexTable, markdownTable, type TextCell } from './table-formats.js';

export const TABLE_FORMATS = ['csv', 'markdown', 'latex'] as const;
export const TABLE_ROWS = ['points', 'differences', 'summary', 'curves'] as const;

export interface TableChoice {
  readonly format: (typeof TABLE_FORMATS)[number];
  readonly rows?: (typeof TABLE_ROWS)[number];
  /** Names with commas between them. */
  readonly columns?: string;
}

const NEEDS = {
  differences: 'the config has `cases` and `differences`',
  summary: 'the seed is swept',
  curves: 'a coordinate, a coefficient or a frame is swept',
};

const STATISTIC = /_(mean|sd|median|q1|q3)$/;

export async function chosenTable(
  batch: BatchResult,
  { format, rows = 'points', columns }: TableChoice,
): Promise<string> {
  const [titles, ...body] = rows === 'points' ? runsTable(batch) : STUDY_TABLES[rows].cellsOf(batch);
  if (rows !== 'points' && body.length === 0)
    throw new InputError(`the batch has no ${rows}; a batch has that table when ${NEEDS[rows]}`);
  const known = titles.map(String);
  const head = columns === undefined ? usualColumns(batch, rows, known, body) : namesIn(columns, known);
  const cells = body.map((row) => head.map((title) => row[known.indexOf(title)]));
  if (format === 'csv') return csvText([head, ...cells]);
  const figures = head.map((title) =>
    batch.keys.includes(title) ? undefined : rows === 'summary' ? title.replace(STATISTIC, '') : title,
  );
  const texts = cells.map((row) => row.map((cell, k) => textCell(cell, figures[k])));
  return (format === 'latex' ? latexTable : markdownTable)(head, texts);
}

/** The columns that are shown unasked: those that tell the rows apart, and the figures that matter most. */
function usualColumns(batch: BatchResult, rows: TableChoice['rows'], titles: string[], body: CsvValue[][]): string[] {
  const statistics = (figure: string): string[] =>
    (figure === 'converged' ? ['mean'] : ['median', 'q1', 'q3']).map((statistic) => `${figure}_${statistic}`);
  const figures = rows === 'summary' ? summaryHeadlines(batch).flatMap(statistics) : headlinesOf(batch.runs);
  const wanted = [...batch.keys, 'case', 'count', 'optimizer_rank', 'dimension_at_least', ...figures];
  return titles.filter((title, k) => {
    const cells = new Set(body.map((row) => row[k] ?? null));
    const isAlways = (value: string | number | null): boolean => cells.size === 1 && cells.has(value);
    if (title === 'name' || title === 'config') return batch.keys.length === 0 || cells.size > 1;
    if (title === 'status') return !isAlways('done');
    if (title === 'missing') return !isAlways(0);
    return (
      !isAlways(null) && (rows === 'differences' || rows === 'curves' || wanted.includes(title.replace(/^result_/, '')))
    );
  });
}

/** A measurement's label may itself hold commas, so the longest run of parts that is a name counts as one. */
function namesIn(list: string, known: readonly string[]): string[] {
  const parts = list.split(',');
  const names: string[] = [];
  while (parts.length > 0) {
    const last = parts.findLastIndex((_, k) =>
      known.includes(
        parts
          .slice(0, k + 1)
          .join(',')
          .trim(),
      ),
    );
    const name = parts
      .splice(0, Math.max(last, 0) + 1)
      .join(',')
      .trim();
    names.push(knownName('--columns', 'column', name, known));
  }
  return names;
}

/** A figure is rounded as the terminal rounds it. A swept value, which has no `figure`, is given whole. */
function textCell(cell: CsvValue, figure: string | undefined): TextCell {
  if (cell === null || cell === undefined) return { text: '', isNumber: false };
  const isNumber = typeof cell === 'number' || (figure?.startsWith('dimension') ?? false);
  if (figure === undefined)
    return {
      text: String(typeof cell === 'number' && !Number.isInteger(cell) ? significant(cell, 12) : cell),
      isNumber,
    };
  return { text: figureText(figure.replace(/^(result|minimum)_|_at_least$/g, ''), cell), isNumber };
}
