import type { BatchRow } from '../../workflows/batch/results.js';
import type { TaskName } from '../../workflows/batch/tasks.js';
import type { StoredBatch } from '../../workflows/report.js';
import type { Chart, Series } from './chart.js';
import { landscapeCharts } from './landscape-charts.js';
import { curveKey, figure, grouped, labeller, type Rows } from './rows.js';
import { sweepCharts } from './sweep-charts.js';

const MAX_PANELS = 6;

function groupCharts(rows: Rows, { result: { keys } }: StoredBatch): Chart[] {
  const subject = labeller(rows, ...keys.filter((key) => /^grouping(\.method)?$/.test(key)));
  const subjects = grouped(rows, subject.of);
  const methodOf = ({ method }: BatchRow): string => String(method);
  const methods = [...new Set(rows.map(methodOf))];
  const markers = (
    some: Rows,
    labelOf: typeof methodOf,
    pointOf: (row: BatchRow) => Series['points'][number],
  ): Series[] =>
    grouped(some, labelOf).map(([label, each]) => ({
      label,
      style: 'markers',
      colour: methods.includes(label) ? methods.indexOf(label) : undefined,
      points: each.map(pointOf),
    }));
  const goal = `a standard error of ${rows[0].precision}${rows[0].unit === 'hartree' ? ' hartree' : ''}`;
  const caption = `groups, and the shots for ${goal}. Lower and further left is better.`;
  const x = { title: 'Groups (circuits to run)', whole: true };

  const panels = subjects.map(([name, some], k) => ({
    id: subjects.length > 1 ? `groups-and-shots-${k + 1}` : 'groups-and-shots',
    caption: name ? `${name}: the ${caption}` : `The ${caption}`,
    x,
    y: { title: 'Shots (millions)' },
    series: markers(some, methodOf, (row) => ({ x: figure(row, 'groups'), y: figure(row, 'shots_needed') / 1e6 })),
  }));
  const overview = {
    id: 'groups-and-shots',
    caption: `The ${caption}`,
    x: { ...x, log: true },
    y: { title: 'Shots', log: true },
    series: markers(rows, methods.length > 1 ? methodOf : subject.of, (row) => ({
      x: figure(row, 'groups'),
      y: figure(row, 'shots_needed'),
    })),
  };
  const compression = {
    id: 'compression',
    caption: 'The share of circuits that grouping saves.',
    x: { title: subject.title },
    y: { title: 'Compression ratio (%)' },
    series: markers(rows, methodOf, (row) => ({
      x: subject.of(row) || row.name,
      y: 100 * figure(row, 'compression_ratio'),
    })),
  };
  return [...(methods.length > 1 && subjects.length <= MAX_PANELS ? panels : [overview]), compression];
}

function algebraCharts(rows: Rows, { result: { keys } }: StoredBatch): Chart[] {
  const key = curveKey(rows, keys);
  const isSize =
    key !== undefined &&
    new Set(rows.map(({ qubits }) => qubits)).size > 1 &&
    grouped(rows, labeller(rows, key).of).every(
      ([, some]) => new Set(some.map(({ qubits }) => qubits)).size === some.length,
    );
  const groups = grouped(rows, labeller(rows, isSize ? key : undefined).of);
  const seriesOf = (column: string): Series[] =>
    groups.map(([label, some], colour) => ({
      label,
      style: 'joined',
      colour,
      points: some.map((row) => ({ x: figure(row, 'qubits'), y: figure(row, column) })),
    }));
  const x = { title: 'Qubits', whole: true };
  const bounded = rows.some((row) => row.lower_bound) ? ' Some are lower bounds; see the table.' : '';
  return [
    {
      id: 'dimension',
      caption: `The dimension of the algebra. A straight line is exponential growth.${bounded}`,
      x,
      y: { title: 'Dimension', log: true },
      series: seriesOf('dimension'),
    },
    {
      id: 'loss-variance',
      caption: 'The variance of the loss that the algebra predicts for deep circuits.',
      x,
      y: { title: 'Loss variance', log: true },
      series: seriesOf('loss_variance'),
    },
  ];
}

const CHARTS: Readonly<Record<TaskName, (rows: Rows, batch: StoredBatch) => Chart[]>> = {
  run: sweepCharts,
  exact: sweepCharts,
  eval: sweepCharts,
  hamiltonian: () => [],
  compile: () => [],
  group: groupCharts,
  dla: algebraCharts,
  landscape: landscapeCharts,
};

export function batchCharts(batch: StoredBatch): Chart[] {
  const done = batch.result.runs.filter(({ status }) => status === 'done');
  return grouped(done, ({ task }) => task).flatMap(([, rows]) => CHARTS[rows[0].task](rows, batch));
}
