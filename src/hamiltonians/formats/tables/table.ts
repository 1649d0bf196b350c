// Tables of words and coefficients as text: CSV, a spreadsheet's clipboard, and what pandas prints.
import { quote } from '../../../catalog.js';
import { failAt, type Source } from '../../../text/source.js';
import { isCaption, isTermRow } from '../evidence.js';
import type { Content, InputFile, ReadContext } from '../format.js';
import { parseComplex } from '../syntax/numbers.js';
import { withoutComments } from '../syntax/print-out.js';
import { TermList } from '../terms/term-list.js';
import { type Cell, cellsOf, type Delimiter, delimiterOf, rowLines, withDecimalPoints, withPoints } from './cells.js';
import { addRows, COEFFICIENT_HEADING, WORD_HEADING } from './columns.js';

/** A line's cells as the headings of `width` columns. pandas heads no index, and numbers columns that have no name. */
function headingsOf(line: string, delimiter: Delimiter, width: number): string[] | undefined {
  const names = cellsOf(line, delimiter).map(({ text }) => text);
  if (names.filter(Boolean).every((name, i) => name === `${i}`))
    return Array.from({ length: width }, (_, i) => (width > 2 && i === 0 ? '' : `column ${i}`));
  if (names.some((name) => parseComplex(name))) return undefined;
  if (delimiter !== ' ' && delimiter !== '\t') return names.length > 1 ? names : undefined;
  return names.length === width ? names : names.length === width - 1 && width > 2 ? ['', ...names] : undefined;
}

/** A line with a number, below the headings of both columns, is a row even if its word cannot be read. */
function isDamagedRow(line: string, above: string): boolean {
  if (!WORD_HEADING.test(above) || !COEFFICIENT_HEADING.test(above)) return false;
  return cellsOf(line, delimiterOf(line)).some(({ text }) => parseComplex(withPoints(text)));
}

/** Adds the terms of a table that has no comments, and returns the number of its rows. */
export function addTable(source: Source, terms: TermList): number {
  const lines = [...rowLines(source.text)];
  const start = lines.findIndex(({ line }, i) => !isCaption(line) || (i > 0 && isDamagedRow(line, lines[i - 1].line)));
  if (start === -1) failAt(source, 0, 'expected rows of a Pauli word and its coefficient');
  const body = lines.slice(start);
  const delimiter = delimiterOf((body.find(({ line }) => isTermRow(line)) ?? body[0]).line);
  const cells = body.map(({ line, offset }) => cellsOf(line, delimiter, offset));
  // A spreadsheet's table may start in any column, and a Markdown row starts with a bar.
  const margin = cells.reduce(
    (least, row) =>
      Math.min(
        least,
        row.findIndex(({ text }) => text !== ''),
      ),
    Infinity,
  );
  const rows = withDecimalPoints(source, margin > 0 ? cells.map((row) => row.slice(margin)) : cells, terms.warn);

  const captions = lines.slice(0, start);
  const padding = delimiter === ' ' || delimiter === '\t' ? 0 : Math.max(0, margin);
  const headings =
    captions.length > 0 ? headingsOf(captions[start - 1].line, delimiter, rows[0].length)?.slice(padding) : undefined;
  for (const { line, offset } of headings ? captions.slice(0, -1) : captions) {
    const namesColumns = !/\d/.test(line) && (WORD_HEADING.test(line) || COEFFICIENT_HEADING.test(line));
    if (!namesColumns) terms.warnAt(offset, `${quote(line)} is taken for a title, and ignored`);
  }
  addRows({ headings, rows: rows.map((row) => filled(source, row, headings)) }, terms);
  return rows.length;
}

/** A row with its empty last cells put back. An empty word is a lost one, and so is not read as the identity. */
function filled(source: Source, row: Cell[], headings: readonly string[] = []): Cell[] {
  const last = row[row.length - 1] ?? { offset: 0 };
  const whole =
    row.length >= headings.length
      ? row
      : headings.map((_, i): Cell => row[i] ?? { kind: 'string', text: '', offset: last.offset });
  if (whole.some(({ text }) => text === '') && !whole.some(({ text }) => /^\[?[ixyz\]]/i.test(text)))
    failAt(source, last.offset, 'this row has no Pauli word; write I for the identity');
  return whole;
}

export function read({ source }: InputFile, context: ReadContext): Content {
  const terms = new TermList(source, context);
  addTable(withoutComments(source), terms);
  return terms.content();
}
