// What the runs of a batch cost. With shots that is their shots, since an evaluation may take any number of them.
import type { BatchRow } from '../../../workflows/batch/results/results.js';
import type { StoredBatch } from '../../../workflows/report.js';
import type { Axis, Chart, ChartPoint } from '../chart.js';
import { errorAxis, errorOf, thinned, unitOf } from '../energy-axes.js';
import { factorsOf, figure, grouped, labelOf, type Rows, seedKeysOf } from '../rows.js';
import { type Layout, rowsOf, seriesOf } from './layout.js';

const MAX_HISTORIES = 60;
const MAX_HISTORY_POINTS = 200;
const MAX_SERIES = 12;

const EVALUATIONS: Axis = { title: 'Energy evaluations', log: true };
const SHOTS: Axis = { title: 'Total shots', log: true };

const hasShots = (row: BatchRow): boolean => figure(row, 'total_shots') > 0;

export function costCharts(layout: Layout): Chart[] {
  const evaluations = (row: BatchRow): number => (hasShots(row) ? Number.NaN : figure(row, 'evaluations'));
  const { x } = layout;
  return [
    {
      id: 'run-shots',
      caption: 'The shots that each run took.',
      x,
      y: SHOTS,
      series: seriesOf(layout, (row) => figure(row, 'total_shots')),
    },
    {
      id: 'run-evaluations',
      caption: 'The evaluations that each run without shots took.',
      x,
      y: EVALUATIONS,
      series: seriesOf(layout, evaluations),
    },
  ];
}

/** Error against cost: along the way without shots, and with them at the end, since the steps' energies are noisy. */
export function progressCharts(layout: Layout, { result, historyOf }: StoredBatch): Chart[] {
  const done = rowsOf(layout).filter(({ status }) => status === 'done');
  const seeds = seedKeysOf(result);
  const factors = factorsOf(done).filter((factor) => !seeds.includes(factor));
  const choices = grouped(done, (row) => labelOf(row, factors));
  if (choices.length > MAX_SERIES) return [];

  function descentOf(row: BatchRow): ChartPoint[] {
    const steps = historyOf(row.folder).filter(({ state }) => state === 0);
    return thinned(steps, MAX_HISTORY_POINTS).map(({ evaluations, energy, restart }) => ({
      x: evaluations,
      y: errorOf(energy, figure(row, 'exact')),
      strand: `${row.folder} ${restart}`,
    }));
  }
  const endOf = (row: BatchRow): ChartPoint => ({
    x: figure(row, 'total_shots'),
    y: errorOf(figure(row, 'noiseless_energy'), figure(row, 'exact')),
  });
  const share = Math.floor(MAX_HISTORIES / choices.length);
  const withoutShots = (rows: Rows): Rows => rows.filter((row) => !hasShots(row)).slice(0, share);
  const isCut = choices.some(([, rows]) => rows.length > share);
  return [
    {
      id: 'run-descent',
      caption: `Distance from the exact energy as each run went on${isCut ? `, for the first ${share} seeds` : ''}.`,
      x: EVALUATIONS,
      ...errorAxis(unitOf(done)),
      series: choices.map(([label, rows]) => ({ label, style: 'line', points: withoutShots(rows).flatMap(descentOf) })),
    },
    {
      id: 'run-error-and-shots',
      caption:
        'Where each run ended, without shot noise, and the shots that it took. Lower and further left is better.',
      x: SHOTS,
      ...errorAxis(unitOf(done), 'Noiseless error'),
      series: choices.map(([label, rows], colour) => ({ label, colour, style: 'markers', points: rows.map(endOf) })),
    },
  ];
}
