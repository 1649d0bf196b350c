// Dense matrices as text: rows of numbers, perhaps with pandas' labels, or nested lists as Python and numpy print them.
import { quote } from '../../../catalog.js';
import { locating, type Warn } from '../../../errors.js';
import { counted } from '../../../text/format.js';
import { failAt, type Source, warnAt } from '../../../text/source.js';
import { hamiltonianOfMatrix } from '../../decompose.js';
import { MatrixBuilder } from '../../sparse.js';
import { isCaption, isNestedNumbers } from '../evidence.js';
import type { Content, InputFile, ReadContext } from '../format.js';
import { complexIn, itemsOf, type Literal, mismatch, parseLiteral, refusePlaceholders } from '../syntax/literal.js';
import { parseComplex } from '../syntax/numbers.js';
import { withoutComments } from '../syntax/print-out.js';
import { type Cell, cellsOf, delimiterOf, rowLines, withDecimalPoints } from '../tables/cells.js';

type Rows = readonly (readonly Literal[])[];

/** MATLAB's and Julia's [1 0; 0 1] as one row to a line. */
function unbracketed(source: Source): Source {
  const { locate, text } = source;
  if (!/^\s*(?:\w+\s*=\s*)?\[[^[\]]*\];?\s*$/.test(text)) return source;
  return { locate, text: text.replace(/^[^[]*\[|\]/g, (frame) => ' '.repeat(frame.length)).replaceAll(';', '\n') };
}

/** The rows without a first line that gives the size or heads the columns, and without a column of row labels. */
function unlabelled(source: Source, rows: Cell[][]): Cell[][] {
  const [top, ...body] = rows;
  const size = body.length;
  const names = top.map(({ text }) => text).filter((text, i) => text !== '' || i > 0);
  const counts = (labels: string[]): boolean =>
    [0, 1].some((first) => labels.every((label, i) => label === `${first + i}`));
  if (names.length <= 2 && names.every((name) => name === `${size}`) && body[0]?.length === size) return body;
  if (names.length !== size || !(counts(names) || names.every((name) => !parseComplex(name)))) return rows;
  if (body[0].length !== size + 1) return body;
  const labels = body.map(([cell]) => cell.text);
  const stray = labels.findIndex((label, i) => label !== names[i]);
  if (stray !== -1 && !counts(labels))
    mismatch(source, body[stray][0], `the row label ${names[stray]}, as its column has`);
  return body.map((row) => row.slice(1));
}

function rowsOfText(source: Source, warn: Warn): Rows {
  const lines = [...rowLines(unbracketed(withoutComments(source)).text)];
  if (lines.length === 0) failAt(source, 0, 'expected rows of numbers');
  const delimiter = delimiterOf(lines[lines.length - 1].line);
  const cells = lines.map(({ line, offset }) => cellsOf(line, delimiter, offset));
  const rows = withDecimalPoints(source, cells, warn);
  const width = rows[rows.length - 1].length;
  const titles = rows.findIndex(
    (row, i) => !isCaption(lines[i].line) || (row.length >= Math.max(2, width - 1) && rows.length - i <= width + 1),
  );
  for (const { line, offset } of lines.slice(0, Math.max(0, titles)))
    warnAt(source, offset, `${quote(line)} is taken for a title, and ignored`, warn);
  return unlabelled(source, rows.slice(Math.max(0, titles)));
}

function rowsOfLists(source: Source): Rows {
  return itemsOf(source, parseLiteral(source), 'a list of rows').map((row) =>
    itemsOf(source, row, 'a row in brackets'),
  );
}

export function read(file: InputFile, { warn }: ReadContext): Content {
  const { source } = file;
  const rows = isNestedNumbers(file) ? rowsOfLists(source) : rowsOfText(source, warn);
  const width = rows[0].length;
  const start = () => source.locate(rows[0][0]?.offset ?? 0);
  for (const row of rows) {
    refusePlaceholders(source, row);
    if (row.length !== width)
      failAt(
        source,
        row[0]?.offset ?? 0,
        `this row of the matrix has ${counted(row.length, 'entry', 'entries')}, but the first has ${width}`,
      );
  }
  const matrix = locating(start, () => {
    const builder = new MatrixBuilder(rows.length, width, 1);
    for (const [i, row] of rows.entries())
      for (const [j, cell] of row.entries()) builder.add(i, j, ...complexIn(source, cell));
    return builder.build();
  });
  return { kind: 'qubits', hamiltonian: hamiltonianOfMatrix(matrix) };
}
