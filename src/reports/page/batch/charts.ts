// The charts that a batch gets, by its task.

import type { TaskName } from '../../../workflows/batch/point/tasks.js';
import type { BatchResult } from '../../../workflows/batch/results/results.js';
import type { StoredBatch } from '../../../workflows/report.js';
import type { Chart } from '../chart.js';
import { curveKey, grouped, hasFigure, type Rows, seedKeysOf } from '../rows.js';
import { spectraCharts } from '../spectrum-chart.js';
import { byProblem, comparedIn } from './baselines.js';
import { costCharts, progressCharts } from './cost-charts.js';
import { differenceCharts, energyCharts, errorCharts } from './energy-charts.js';
import { extraCharts, figureChart } from './figure-chart.js';
import { groupingCharts } from './grouping-charts.js';
import { type Layout, layoutOf, rowsOf } from './layout.js';
import { algebraCharts, circuitCharts, hamiltonianCharts, landscapeCharts } from './size-charts.js';

const energiesOf = (layout: Layout): Chart[] =>
  energyCharts(layout, `${rowsOf(layout)[0].task}-energy`, 'Energy', 'The energy at each point.');

function vqeCharts(layout: Layout, batch: StoredBatch): Chart[] {
  const [energies, errors, extras] = [energiesOf(layout), errorCharts(layout), extraCharts(layout)];
  if (layout.style === 'markers')
    return [...errors, ...progressCharts(layout, batch), ...costCharts(layout), ...energies, ...extras];
  // Without exact energies, nothing says that the series solve different problems.
  const problems = hasFigure(rowsOf(layout), 'exact') ? byProblem(layout).length : 1;
  const hasRivals = problems < layout.groups.length;
  return [...energies, ...errors, ...(hasRivals ? costCharts(layout) : []), ...extras];
}

const CHARTS: Readonly<Record<TaskName, (layout: Layout, batch: StoredBatch, rows: Rows) => Chart[]>> = {
  run: vqeCharts,
  exact: (layout) => [...energiesOf(layout), ...errorCharts(layout), ...extraCharts(layout)],
  eval: (layout) => [
    ...energiesOf(layout),
    figureChart(layout, 'variance', 'The variance of the Hamiltonian, which is zero in an eigenstate.', {
      title: 'Variance',
      log: false,
    }),
    ...extraCharts(layout),
  ],
  relax: (layout) => [...energiesOf(layout), ...extraCharts(layout)],
  hamiltonian: (layout) => [...hamiltonianCharts(layout), ...(comparedIn(layout).length > 0 ? energiesOf(layout) : [])],
  compile: circuitCharts,
  group: (_, { result }, rows) => groupingCharts(rows, result),
  dla: (_, { result }, rows) => algebraCharts(rows, result),
  landscape: (_, { result }, rows) => landscapeCharts(rows, result),
};

/** The rows that can share a chart: those of one task, along one key. Failed rows are kept, to break the lines. */
function partsOf(batch: BatchResult): Rows[] {
  const seeds = seedKeysOf(batch);
  const sweeps = grouped(batch.runs, ({ task, point }) => JSON.stringify([task, Object.keys(point)]));
  const parts = new Map(
    sweeps.flatMap(([, rows]) => {
      const part = `${rows[0].task} ${rows[0].task === 'group' ? '' : curveKey(rows, seeds)}`;
      return rows.map((row) => [row, part] as const);
    }),
  );
  return grouped(batch.runs, (row) => String(parts.get(row)))
    .map(([, rows]) => rows)
    .filter((rows) => rows.some(({ status }) => status === 'done'));
}

export function batchCharts(batch: StoredBatch): Chart[] {
  const { result } = batch;
  return [
    ...differenceCharts(result),
    ...spectraCharts(result.runs),
    ...partsOf(result).flatMap((rows) => CHARTS[rows[0].task](layoutOf(rows, result), batch, rows)),
  ];
}
