// The layout that every terminal report shares.
import { formatCount } from '../text/format.js';

/** A row that is left out where its value is unknown. */
export type Fact = readonly [label: string, value: string | null | undefined | false];

/** Control characters in a user's text would act on the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, '\ufffd');
}

/** A report's first lines: what it is about, and where that came from. */
export function heading(name: string, size: string, origin?: string | null): string {
  return [`${name}: ${size}`, ...(origin ? [`  ${origin}`] : [])].map(printable).join('\n');
}

/** Labels and values in two columns. */
export function facts(rows: readonly Fact[]): string {
  const known = rows.flatMap(([label, value]) => (typeof value === 'string' ? [[label, value]] : []));
  const width = known.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  return known.map(([label, value]) => `  ${printable(label).padEnd(width)}  ${printable(value)}`.trimEnd()).join('\n');
}

const NUMERIC = /^([-+]?[\d,.]+(e[-+]?\d+)?( ?[%a-zA-Z]{1,3})?|-|)$/;

export const isNumeric = (cell: string): boolean => NUMERIC.test(cell);

/** The cells of a table, for the terminal or for a page. */
export interface Grid {
  readonly head: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** The first rows of a grid, and a count of the rest. */
export function shortTable({ head, rows }: Grid, most: number): string {
  return (
    table(head, rows.slice(0, most)) + (rows.length > most ? `\n  and ${formatCount(rows.length - most)} more` : '')
  );
}

/** A ruled table. Columns of numbers are set to the right. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  const columns = head.map((title, column) => ({
    width: rows.reduce((widest, row) => Math.max(widest, row[column].length), title.length),
    numeric: rows.every((row) => isNumeric(row[column])),
  }));
  const line = (cells: readonly string[]): string => {
    const padded = columns.map(({ width, numeric }, i) =>
      numeric ? cells[i].padStart(width) : cells[i].padEnd(width),
    );
    return `  ${printable(padded.join('  '))}`.trimEnd();
  };
  return [head, columns.map(({ width }) => '-'.repeat(width)), ...rows].map(line).join('\n');
}

/** Joins the parts that are present, with a blank line between them. */
export function paragraphs(...parts: readonly (string | null | undefined | false)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
