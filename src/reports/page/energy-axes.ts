import { CHEMICAL_ACCURACY } from '../../chemistry/electronic-structure.js';
import type { Axis, Chart } from './chart.js';
import type { Rows } from './rows.js';

/** The unit of the rows that are done, if they share one. */
export function unitOf(rows: Rows): string | undefined {
  const [unit, ...others] = new Set(rows.filter(({ status }) => status === 'done').map((row) => row.unit));
  return typeof unit === 'string' && others.length === 0 ? unit : undefined;
}

const unitText = (unit: unknown): string => (typeof unit === 'string' ? unit : 'units of H');

export const energyAxis = (unit: unknown, title = 'Energy'): Axis => ({ title: `${title} (${unitText(unit)})` });

/** A log axis of errors, with chemical accuracy marked where that means something. */
export function errorAxis(unit: unknown, title = 'Error'): Pick<Chart, 'y' | 'levels'> {
  return {
    y: { title: `${title} (${unitText(unit)})`, log: true },
    levels: unit === 'hartree' ? [{ label: 'chemical accuracy', y: CHEMICAL_ACCURACY }] : [],
  };
}

/** An energy's error, but no less than its rounding, since zero has no place on a log axis. */
export function errorOf(energy: number, exact: number): number {
  return Math.max(Math.abs(energy - exact), 1e-14 * Math.abs(exact));
}

/** At most about `limit` of the rows, with all of the first ones, where a descent is steepest, and the last. */
export function thinned<Row>(rows: readonly Row[], limit: number): Row[] {
  const stride = Math.ceil((2 * rows.length) / limit);
  return rows.filter((_, k) => k < limit / 2 || k % stride === 0 || k === rows.length - 1);
}
