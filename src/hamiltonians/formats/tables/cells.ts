// Text as rows of cells, the way spreadsheets, pandas and numpy.savetxt write it.
import type { Warn } from '../../../errors.js';
import { failAt, linesOf, type Source, warnAt } from '../../../text/source.js';

/** A cell's text, without quotes or padding. It is also a scalar `Literal`, so that JSON and text share their tables. */
export interface Cell {
  readonly kind: 'string';
  readonly text: string;
  readonly offset: number;
}

/** A space stands for any run of white space. */
export type Delimiter = ';' | '\t' | ',' | '|' | ':' | ' ';

const INDEXED = String.raw`[ixyz](?:_?\d+|\(\d+\))`;
const INDEXED_WORD = `${INDEXED}(?:(?: ?[@*] ?| )?${INDEXED}){0,9999}`;
const WORD = new RegExp(String.raw`^(?:[ixyz]+|\[?${INDEXED_WORD}\]?|\[\]|[ixyz] \d+(?: [ixyz] \d+){0,9999})$`, 'i');

/** Between spaces, an indexed word and a number such as 1 + 2i or 1.2 × 10⁻³ are each one cell. */
const SPACED_CELL = new RegExp(
  String.raw`"[^"]*"|'[^']*'|(?:\([^()]*\)|${INDEXED_WORD}|\S+ +[-+] +[\d.]\S*(?:[ij]|im)|\S+ +[×·⋅] +10\S+)(?!\S)|\S+`,
  'gi',
);

const DECIMAL_COMMA = /^[-+−(]*\d*,\d+(?:e[-+]?\d+)?(?:[-+]\d*,?\d+(?:e[-+]?\d+)?)?[ij]?\)?$/i;

export const isWord = (text: string): boolean => WORD.test(text);

/** The delimiter that a row of data shows. A comma gives way to spaces where it can only be a decimal comma. */
export function delimiterOf(line: string): Delimiter {
  const bare = line.replace(/"[^"]*"/g, '""').replace(/[\s,;]$/, '');
  const strong = ([';', '\t', '|'] as const).find((mark) => bare.includes(mark));
  if (strong) return strong;
  const decimal =
    bare.includes(' ') && bare.split(' ').every((field) => !field.includes(',') || DECIMAL_COMMA.test(field));
  if (bare.includes(',') && !decimal) return ',';
  return bare.includes(':') ? ':' : ' ';
}

function cellAt(written: string, start: number): Cell {
  const text = written.trim();
  const offset = start + written.indexOf(text);
  const quoted = text.length > 1 && (text[0] === '"' || text[0] === "'") && text.endsWith(text[0]);
  return { kind: 'string', text: quoted ? text.slice(1, -1).trim() : text, offset };
}

/** The cells of a line that stands at `offset`, without the empty ones at its end. */
export function cellsOf(line: string, delimiter: Delimiter, offset = 0): Cell[] {
  const cells: Cell[] = [];
  if (delimiter === ' ') {
    SPACED_CELL.lastIndex = 0;
    for (let match = SPACED_CELL.exec(line); match; match = SPACED_CELL.exec(line))
      cells.push(cellAt(match[0], offset + match.index));
    return cells;
  }
  let [start, quoted] = [0, false];
  for (let at = 0; at <= line.length; at++) {
    if (line[at] === '"') quoted = !quoted;
    if (at < line.length && (quoted || line[at] !== delimiter)) continue;
    const cell = cellAt(line.slice(start, at), offset + start);
    // Tabs may be repeated to line columns up.
    if (cell.text !== '' || delimiter !== '\t') cells.push(cell);
    start = at + 1;
  }
  while (cells.at(-1)?.text === '') cells.pop();
  return cells;
}

/** Empty rows, Excel's sep= line, the rules of a Markdown table, and the lines that pandas prints below a Series. */
const NO_ROW = /^(?:[\s,;"]*|"?sep=."?|[-|:+= ]{3,}|(?:Name: [^,]*, )?dtype: \w+)$/i;

/** The lines that hold cells. */
export function* rowLines(text: string): Generator<{ readonly line: string; readonly offset: number }> {
  for (const row of linesOf(text)) if (!NO_ROW.test(row.line)) yield row;
}

/** A number with decimal points for its decimal commas; any other text as it is. */
export const withPoints = (text: string): string => (DECIMAL_COMMA.test(text) ? text.replaceAll(',', '.') : text);

/**
 * Rewrites the decimal commas among `cells` as points. Since 1,234 may be a thousand and more, commas are refused
 * beside decimal points, and draw a warning if every one of them could group thousands.
 */
export function withDecimalPoints(source: Source, rows: Cell[][], warn: Warn): Cell[][] {
  const commas = source.text.includes(',')
    ? rows.flatMap((row) => row.filter(({ text }) => DECIMAL_COMMA.test(text)))
    : [];
  if (commas.length === 0) return rows;
  const [{ text, offset }] = commas;
  if (rows.some((row) => row.some((cell) => /^[-+−]?\d*\.\d+(?:e[-+]?\d+)?$/i.test(cell.text))))
    failAt(source, offset, `${text} has a comma, but other numbers have a decimal point; write them all one way`);
  if (commas.every((cell) => /^[-+−]?[1-9]\d{0,2},\d{3}$/.test(cell.text))) {
    warnAt(source, offset, `taking the comma in ${text} for a decimal comma; if it groups thousands, remove it`, warn);
  }
  return rows.map((row) => row.map((cell) => ({ ...cell, text: withPoints(cell.text) })));
}
