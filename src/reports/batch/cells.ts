// How the terminal and the page write a batch's values and figures.
import { shortened } from '../../catalog.js';
import { formatCount, formatEnergy, significant } from '../../text/format.js';
import { BASELINES, type SweptValues } from '../../workflows/batch/study/study.js';
import type { Grid } from '../terminal.js';

const MAX_VALUE_LENGTH = 40;

/** A swept value or a name, which is cut if it is long. */
export function valueText(value: unknown): string {
  if (value === null || value === undefined) return '-';
  if (typeof value === 'number' && !Number.isInteger(value)) return String(significant(value, 8));
  const text = value instanceof Object ? JSON.stringify(value) : String(value);
  return shortened(text, MAX_VALUE_LENGTH);
}

/** The columns that hold an energy. */
export const ENERGIES: readonly string[] = [
  'energy',
  'noiseless_energy',
  'ideal_energy',
  'unmitigated_energy',
  ...BASELINES,
];

/** A figure is never cut. A dimension past 2^53 comes as its digits. */
export function figureText(column: string, value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'string') return column === 'dimension' ? formatCount(BigInt(value)) : value;
  if (typeof value !== 'number') return valueText(value);
  if (ENERGIES.includes(column)) return formatEnergy(value);
  if (/^(energy|noiseless|standard)_error$/.test(column)) return value.toExponential(1);
  return Number.isInteger(value) || Math.abs(value) >= 1e4 ? formatCount(Math.round(value)) : value.toPrecision(4);
}

export type Column<Row> = readonly [title: string, text: (row: Row) => string];

interface Labelled {
  readonly name: string;
  readonly case?: string;
  readonly point: SweptValues;
}

/** The columns that tell rows apart: the name if it varies or nothing else does, the case, and the swept keys. */
export function labelColumns(rows: readonly Labelled[], keys: readonly string[]): Column<Labelled>[] {
  const columns = keys
    .filter((key) => rows.some(({ point }) => key in point))
    .map((key): Column<Labelled> => [key.replace(/^hamiltonian\./, ''), ({ point }) => valueText(point[key])]);
  if (rows.some((row) => row.case !== undefined)) columns.unshift(['case', (row) => valueText(row.case)]);
  if (columns.length === 0 || rows.some(({ name }) => name !== rows[0].name))
    columns.unshift(['name', ({ name }) => valueText(name)]);
  return columns;
}

/** A column that is unknown throughout is left out. */
export function gridOf<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Grid {
  const known = columns.filter(([, text]) => rows.some((row) => text(row) !== '-'));
  return { head: known.map(([title]) => title), rows: rows.map((row) => known.map(([, text]) => text(row))) };
}
