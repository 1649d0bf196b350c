import { CHEMICAL_ACCURACY } from '../run.js';
import type { Axis, Chart } from './chart.js';

const unitText = (unit: unknown): string => (unit === 'hartree' ? 'hartree' : 'units of H');

export const energyAxis = (unit: unknown): Axis => ({ title: `Energy (${unitText(unit)})` });

/** A log axis of errors, with chemical accuracy marked where that means something. */
export function errorAxis(unit: unknown, title = 'Error'): Pick<Chart, 'y' | 'levels'> {
  return {
    y: { title: `${title} (${unitText(unit)})`, log: true },
    levels: unit === 'hartree' ? [{ label: 'chemical accuracy', y: CHEMICAL_ACCURACY }] : [],
  };
}

/** An error of zero has no place on a log axis, so those below rounding are drawn at it. */
export function errorOf(energy: number, exact: number): number {
  return Math.max(Math.abs(energy - exact), 1e-14 * Math.abs(exact));
}

/** At most about `most` of the rows, with all of the first ones, where a descent is steepest, and the last. */
export function thinned<Row>(rows: readonly Row[], most: number): Row[] {
  const stride = Math.ceil((2 * rows.length) / most);
  return rows.filter((_, k) => k < most / 2 || k % stride === 0 || k === rows.length - 1);
}
