// The chart of any one column of a batch.

import { TASKS } from '../../../workflows/batch/point/tasks.js';
import { tableColumns } from '../../../workflows/batch/results/columns.js';
import type { BatchRow } from '../../../workflows/batch/results/results.js';
import { BASELINES } from '../../../workflows/batch/study/study.js';
import { ENERGIES } from '../../batch/cells.js';
import type { Axis, Chart } from '../chart.js';
import { errorAxis, errorOf, unitOf } from '../energy-axes.js';
import { figure, hasFigure, type Rows } from '../rows.js';
import { type Layout, rowsOf, seriesOf } from './layout.js';

const MAX_EXTRA_CHARTS = 8;

/** The energy that each error is of. */
const ERRORS = new Map([
  ['energy_error', 'energy'],
  ['noiseless_error', 'noiseless_energy'],
]);

/** Any text as the name of a file. */
export const fileName = (text: string): string =>
  text
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, '-')
    .slice(0, 60)
    .replace(/^-|-$/g, '') || 'chart';

/** A dimension past 2^53 comes as its digits, and may be past the largest number. */
function exponentOf(value: unknown): number {
  if (typeof value !== 'string') return Math.log10(Number(value ?? Number.NaN));
  return Math.log10(Number(`0.${value.slice(0, 17)}`)) + value.length;
}

function errorBar(row: BatchRow, column: string): number {
  const error =
    column === 'energy' ? 'standard_error' : row.task === 'landscape' ? `${column}_error` : `${column} standard_error`;
  return figure(row, error);
}

/** The axis is logarithmic if it is told to be, or if the values are positive and span two powers of ten. */
export function figureChart(layout: Layout, column: string, caption: string, axis: Partial<Axis> = {}): Chart {
  const rows = rowsOf(layout);
  const unit = unitOf(rows);
  const chart = { id: fileName(column), caption, x: layout.x };
  const energy = ERRORS.get(column);
  if (energy) {
    const series = seriesOf(layout, (row) => errorOf(figure(row, energy), figure(row, 'exact')));
    return { ...chart, ...errorAxis(unit, axis.title ?? `|${column}|`), series };
  }
  const title =
    axis.title ?? (unit && [...ENERGIES, 'standard_error'].includes(column) ? `${column} (${unit})` : column);
  if (column === 'dimension' || column === 'dimension_at_least')
    return { ...chart, y: { title, log: 'exponents' }, series: seriesOf(layout, (row) => exponentOf(row[column])) };
  const values = rows.map((row) => figure(row, column)).filter(Number.isFinite);
  values.sort((a, b) => a - b);
  // What is zero but for rounding is no reason for a log axis.
  const log = values[0] > 1e-12 && values[values.length - 1] >= 100 * values[0];
  return {
    ...chart,
    y: { log, whole: values.every(Number.isInteger), ...axis, title },
    series: seriesOf(
      layout,
      (row) => figure(row, column),
      '',
      (row) => errorBar(row, column),
    ),
  };
}

/** The columns that hold a number in some row. A cut's bits only look like one. */
export const figureColumns = (rows: Rows): string[] =>
  tableColumns(rows).filter((column) =>
    rows.some(
      (row) =>
        /^(number|boolean)$/.test(typeof row[column]) || (column.startsWith('dimension') && hasFigure([row], column)),
    ),
  );

const EXTRAS = new Map([
  ['approximation_ratio', ['Approximation ratio', 'The mean weight of a measured cut, over that of the largest cut.']],
  ['optimum_probability', ['Chance of a largest cut', 'The chance that one shot gives a largest cut.']],
  ['best_cut_weight', ['Weight of the best cut', 'The weight of the best cut among the likely outcomes.']],
  ['dipole', ['Dipole (debye)', "The length of the lowest state's dipole moment."]],
  ['cnots', ['CNOTs', 'The CNOTs in the circuit.']],
]);

/** A chart for each figure that the config asked for, such as a measurement, or that its problem brings. */
export function extraCharts(layout: Layout): Chart[] {
  const rows = rowsOf(layout);
  const [{ task }] = rows;
  const usual: readonly string[] = [...TASKS[task].columns, ...BASELINES, 'optimizer_rank'];
  return figureColumns(rows)
    .filter((column) => !usual.includes(column) && !column.endsWith(' standard_error'))
    .slice(0, MAX_EXTRA_CHARTS)
    .map((column) => {
      const [title, caption] = EXTRAS.get(column) ?? [column, `The value of ${column} at each point.`];
      return { ...figureChart(layout, column, caption, { title }), id: `${task}-${fileName(column)}` };
    });
}
