// A table as Markdown or LaTeX. Text is escaped, so that it shows as it was typed and never acts as markup.
import { printable } from '../terminal.js';

export interface TextCell {
  readonly text: string;
  readonly isNumber: boolean;
}

type Writer = (head: readonly string[], rows: readonly (readonly TextCell[])[]) => string;

/** A longer cell is written whole, but does not widen the others. */
const MAX_PADDED_WIDTH = 40;

const oneLine = (text: string): string => printable(text.replace(/\s+/g, ' '));

/** Escaped cells, padded so that the source is a table too. Columns of numbers are set to the right. */
function aligned(head: readonly string[], rows: Parameters<Writer>[1], write: (cell: TextCell) => string) {
  const lines = [head.map((text) => ({ text, isNumber: false })), ...rows].map((row) => row.map(write));
  const columns = head.map((_, k) => ({
    width: Math.min(
      MAX_PADDED_WIDTH,
      lines.reduce((widest, line) => Math.max(widest, line[k].length), 3),
    ),
    isRight: rows.every((row) => row[k].isNumber || row[k].text === ''),
  }));
  const padded = lines.map((line) =>
    columns.map(({ width, isRight }, k) => (isRight ? line[k].padStart(width) : line[k].padEnd(width))),
  );
  return { columns, titles: padded[0], body: padded.slice(1) };
}

/** An underscore between letters or digits is no emphasis, and stays as it is. */
const markdownCell = ({ text }: TextCell): string =>
  oneLine(text).replace(/[\\`*[\]<>|&~$^]|(?<![a-z\d])_|_(?![a-z\d])/gi, '\\$&');

export const markdownTable: Writer = (head, rows) => {
  const { columns, titles, body } = aligned(head, rows, markdownCell);
  const rule = columns.map(({ width, isRight }) => '-'.repeat(width - 1) + (isRight ? ':' : '-'));
  return [titles, rule, ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
};

/** A bracket or a star at the start of a row would be read as an argument of the `\\` before it. */
const LATEX: Readonly<Record<string, string>> = {
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '|': '\\textbar{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '`': '\\textasciigrave{}',
  '"': '\\texttt{"}',
  '[': '{[}',
  '*': '{*}',
  '-': '-{}',
};

function latexCell({ text, isNumber }: TextCell): string {
  if (isNumber) return `$${text.replaceAll(',', '{,}').replace(/e\+?(-?\d+)$/, ' \\times 10^{$1}')}$`;
  return oneLine(text).replace(/[\\~^|<>`"[*&%$#_{}]|-(?=-)/g, (character) => LATEX[character] ?? `\\${character}`);
}

/** A `tabular` that needs no package. */
export const latexTable: Writer = (head, rows) => {
  const { columns, titles, body } = aligned(head, rows, latexCell);
  const line = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
  const alignment = columns.map(({ isRight }) => (isRight ? 'r' : 'l')).join('');
  return [
    `\\begin{tabular}{${alignment}}`,
    '\\hline',
    line(titles),
    '\\hline',
    ...body.map(line),
    '\\hline',
    '\\end{tabular}',
  ].join('\n');
};
