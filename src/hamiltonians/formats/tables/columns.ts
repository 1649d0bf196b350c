// Finds the words and the coefficients among a table's columns, and accounts for the other columns.
import { quote } from '../../../catalog.js';
import { counted } from '../../../text/format.js';
import { failAt } from '../../../text/source.js';
import { complexIn, isScalar, type Literal, mismatch, refusePlaceholders, textOf } from '../syntax/literal.js';
import { parseComplex } from '../syntax/numbers.js';
import type { TermList } from '../terms/term-list.js';
import { isWord } from './cells.js';

export interface Table {
  /** One for each column, if there are any. */
  readonly headings?: readonly string[];
  readonly rows: readonly (readonly Literal[])[];
}

/** How many rows show which column holds the words. */
const SAMPLED_ROWS = 64;

export const WORD_HEADING = /pauli|word|string|label|term|^op|observable/i;
export const COEFFICIENT_HEADING = /coef|weight|value|amplitude|(?<![a-z])re(?:al)?(?![a-z])/i;
const IMAGINARY_HEADING = /imag|(?<![a-z])im(?![a-z])/i;
const INDEX_HEADING = /^(?:|unnamed: 0|index|idx|id|#|no\.?|nr\.?|n|i|k|row)$/i;

/** Whether the numbers are those from 0 or from 1 up, in any order. */
function isCounting(numbers: readonly number[]): boolean {
  const sorted = Float64Array.from(numbers).sort();
  return sorted[0] <= 1 && sorted.every((number, i) => number === sorted[0] + i);
}

/** Whether the first of three or more columns numbers the rows. With no heading, 0,5,XX is more likely a decimal comma. */
function hasIndex({ headings, rows }: Table, terms: TermList): boolean {
  if (rows[0].length < 3 || !rows.every(([cell]) => /^\d+$/.test(textOf(cell)))) return false;
  const counting = isCounting(rows.map(([cell]) => Number(textOf(cell))));
  if (!headings) return counting && rows.some((row) => row.some((cell) => /\.\d*[1-9]/.test(textOf(cell))));
  if (!INDEX_HEADING.test(headings[0]))
    return (
      counting && !COEFFICIENT_HEADING.test(headings[0]) && headings.some((name) => COEFFICIENT_HEADING.test(name))
    );
  if (!counting) terms.warnAt(rows[0][0].offset, 'the row numbers skip or repeat; check that no term is missing');
  return true;
}

function findColumns(table: Table, terms: TermList): { word: number; real: number; imaginary?: number } {
  const { source } = terms;
  const { headings = [], rows } = table;
  const [first] = rows;
  const sample = rows.slice(0, SAMPLED_ROWS);
  const columns = first.map((_, column) => column).slice(Number(hasIndex(table, terms)));
  const named = (among: number[], heading: RegExp): number[] =>
    among.filter((column) => heading.test(headings[column] ?? ''));
  const only = (found: number[]): number | undefined => (found.length === 1 ? found[0] : undefined);
  const fail = (problem: string): never => failAt(source, first[0]?.offset ?? 0, problem);

  const words = columns.filter((column) => sample.some((row) => isWord(textOf(row[column]))));
  const word =
    only(words) ??
    only(named(words.length > 0 ? words : columns, WORD_HEADING)) ??
    fail(`expected one column of Pauli words, but found ${words.length}`);
  const others = columns.filter((column) => column !== word);
  const numeric = others.filter((column) =>
    rows.some((row) => !isScalar(row[column]) || parseComplex(textOf(row[column]))),
  );
  const zeros =
    !table.headings && numeric.length === 2 && rows.every((row) => Number(textOf(row[numeric[1]]) || 1) === 0);
  const imaginary = zeros ? numeric[1] : only(named(others, IMAGINARY_HEADING));
  const rest = (among: number[]): number[] => among.filter((column) => column !== imaginary);
  const real =
    only(rest(others)) ??
    only(named(rest(others), COEFFICIENT_HEADING)) ??
    only(rest(numeric)) ??
    fail(
      numeric.length < 2
        ? 'expected a coefficient beside each Pauli word'
        : `there are ${numeric.length} columns of numbers; head one "coefficient", or two "real" and "imag" (with decimal commas, split the columns by semicolons)`,
    );
  for (const column of rest(others).filter((column) => column !== real)) {
    if (!table.headings) mismatch(source, first[column], 'only a word and a coefficient in a table with no headings');
    terms.warnAt(
      first[column].offset,
      `${quote(headings[column])} is ignored; the coefficients are those of ${quote(headings[real])}`,
    );
  }
  return { word, real, imaginary };
}

export function addRows(table: Table, terms: TermList): void {
  const { source } = terms;
  const { headings, rows } = table;
  if (rows.length === 0) failAt(source, 0, 'the table has no rows');
  const width = headings?.length ?? rows[0].length;
  const uneven = rows.find((row) => row.length !== width);
  if (uneven) {
    refusePlaceholders(source, uneven);
    const found = quote(uneven.map(textOf).join(' | '));
    failAt(
      source,
      uneven[0]?.offset ?? 0,
      `expected ${counted(width, 'cell')} in each row, but found ${uneven.length}: ${found}`,
    );
  }
  const { word, real, imaginary } = findColumns(table, terms);
  for (const row of rows) {
    const [re, im] = complexIn(source, row[real]);
    const [extraIm, minusRe] = imaginary === undefined ? [0, 0] : complexIn(source, row[imaginary]);
    const cell = row[word];
    if (cell.kind !== 'string') mismatch(source, cell, 'a Pauli word');
    terms.addWord(cell.text, cell.offset, [re - minusRe, im + extraIm]);
  }
}
