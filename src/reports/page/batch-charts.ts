import { pointText } from '../../workflows/batch/plan.js';
import type { BatchRow } from '../../workflows/batch/results.js';
import type { TaskName } from '../../workflows/batch/tasks.js';
import type { StoredBatch } from '../../workflows/report.js';
import type { Axis, Chart, Series } from './chart.js';
import { energyAxis, errorAxis, errorOf, thinned } from './energy-axes.js';

type Rows = readonly BatchRow[];

const MOST_HISTORIES = 60;
const MOST_PANELS = 6;
const MOST_MARKED = 60;

const figure = (row: BatchRow, column: string): number => Number(row[column] ?? Number.NaN);

function grouped(rows: Rows, keyOf: (row: BatchRow) => string): [string, BatchRow[]][] {
  const groups = new Map<string, BatchRow[]>();
  for (const row of rows) groups.get(keyOf(row))?.push(row) ?? groups.set(keyOf(row), [row]);
  return [...groups];
}

/** Tells rows apart by their names and swept values, but not by the `ignored` keys. Seeds are repeats of one thing. */
function labeller(rows: Rows, ...ignored: (string | undefined)[]): { title: string; of(row: BatchRow): string } {
  const varies = (read: (row: BatchRow) => unknown): boolean =>
    new Set(rows.map((row) => JSON.stringify(read(row)))).size > 1;
  const swept = [...new Set(rows.flatMap(({ point }) => Object.keys(point)))];
  const keys = swept.filter((key) => key !== 'seed' && !ignored.includes(key) && varies(({ point }) => point[key]));
  const named = varies(({ name }) => name);
  const shown = (key: string, value: unknown): string =>
    typeof value === 'string' ? value : pointText({ [key.replace(/.*\./, '')]: value });
  return {
    title: [...(named ? ['Config'] : []), ...keys].join(', '),
    of: ({ name, point }) =>
      [...(named ? [name] : []), ...keys.filter((key) => key in point).map((key) => shown(key, point[key]))].join(', '),
  };
}

/** The swept key to draw a curve along: the one with the most numbers. */
function curveKey(rows: Rows, keys: readonly string[]): string | undefined {
  const numeric = keys.filter((key) => key !== 'seed' && rows.every(({ point }) => typeof point[key] === 'number'));
  const count = (key: string): number => new Set(rows.map(({ point }) => point[key])).size;
  return numeric
    .filter((key) => count(key) > 1)
    .sort((a, b) => count(a) - count(b))
    .at(-1);
}

function curveAxis(key: string, rows: Rows, unit?: string): Axis {
  const values = [...new Set(rows.map(({ point }) => Number(point[key])))].sort((a, b) => a - b);
  const [least, middle, most] = [values[0], values[values.length >> 1], values[values.length - 1]];
  const log = least > 0 && most >= 100 * least && values[(values.length - 1) >> 1] + middle < 0.6 * most;
  return { title: unit ? `${key} (${unit})` : key, log, whole: values.every(Number.isInteger) };
}

function energyCharts(rows: Rows, { result: { keys, key_units: units }, historyOf }: StoredBatch): Chart[] {
  const key = curveKey(rows, keys);
  const label = labeller(rows, key);
  const groups = grouped(rows, label.of);
  const [{ unit, task }] = rows;
  const seeded = keys.includes('seed');
  const x = key ? curveAxis(key, rows, units[key]) : { title: label.title || (seeded ? 'seed' : '') };
  const xOf = (row: BatchRow): number | string =>
    key ? Number(row.point[key]) : label.of(row) || String(row.point.seed ?? row.name);
  const pointsOf = (some: Rows, height: (row: BatchRow) => number) =>
    some.map((row) => ({ x: xOf(row), y: height(row) }));
  const style = key && !seeded ? (rows.length / groups.length > MOST_MARKED ? 'line' : 'joined') : 'markers';
  const own = task === 'run' ? 'VQE' : 'exact';
  /** Along a curve each group is a series; otherwise the axis already names the groups. */
  const seriesOf = (height: (row: BatchRow) => number): Series[] =>
    (key ? groups : [[own, rows] as const]).map(([name, some], colour) => ({
      label: name || own,
      style,
      colour,
      points: pointsOf(some, height),
    }));
  const reference = (name: string, column: string, dash: Series['style'], colour: number): Series => {
    const points = groups.flatMap(([, some], strand) =>
      pointsOf(some, (row) => figure(row, column)).map((point) => ({ ...point, strand })),
    );
    return key
      ? { label: name, style: dash, colour: 'grey', points }
      : { label: name, style: 'markers', colour, points };
  };
  const error = (row: BatchRow): number => errorOf(figure(row, 'energy'), figure(row, 'exact'));

  const found = seriesOf((row) => figure(row, 'energy')).map((series, k): Series => {
    const some = key ? groups[k][1] : rows;
    const beside = task === 'run' && style === 'joined' && some.every((row) => row.exact !== null);
    return {
      ...series,
      style: beside ? 'markers' : style,
      points: series.points.map((point, i) => ({ ...point, spread: figure(some[i], 'standard_error') })),
    };
  });
  const levels = rows.reduce((most, { energies }) => Math.max(most, (energies as number[]).length), 1);
  const excited = Array.from(
    { length: groups.length > 1 ? 0 : levels - 1 },
    (_, k): Series => ({
      label: `state ${k + 1}`,
      style,
      colour: k + 1,
      points: pointsOf(rows, ({ energies }) => (energies as number[])[k + 1]),
    }),
  );
  const series = [
    ...found,
    ...excited,
    reference('Hartree-Fock', 'hartree_fock', 'dashed', 1),
    reference('exact', 'exact', 'line', 4),
  ];
  const energy: Chart = { id: `${task}-energy`, caption: 'The energy at each point.', x, y: energyAxis(unit), series };
  if (task !== 'run') return [energy];

  const errors: Chart = {
    id: 'run-error',
    caption: 'Distance of each final energy from the exact one.',
    x,
    ...errorAxis(unit),
    series: seriesOf(error),
  };
  if (key) return [energy, errors];
  const descents = grouped(rows.slice(0, MOST_HISTORIES), label.of).map(
    ([name, some]): Series => ({
      label: name || own,
      style: 'line',
      points: some.flatMap((row, strand) =>
        thinned(
          historyOf(row.folder).filter(({ state }) => state === 0),
          200,
        ).map((step) => ({ x: step.evaluations, y: errorOf(step.energy, figure(row, 'exact')), strand })),
      ),
    }),
  );
  const spent = { title: 'Energy evaluations', log: true };
  return [
    {
      id: 'run-descent',
      caption: 'Distance from the exact energy as each run went on.',
      x: spent,
      ...errorAxis(unit),
      series: descents,
    },
    errors,
    {
      id: 'run-evaluations',
      caption: 'The evaluations that each run took.',
      x,
      y: spent,
      series: seriesOf((row) => figure(row, 'evaluations')),
    },
    energy,
  ];
}

function groupCharts(rows: Rows, { result: { keys } }: StoredBatch): Chart[] {
  const subject = labeller(rows, ...keys.filter((key) => /^grouping(\.method)?$/.test(key)));
  const methods = [...new Set(rows.map(({ method }) => String(method)))];
  const byMethod = (some: Rows, pointOf: (row: BatchRow) => Series['points'][number]): Series[] =>
    grouped(some, ({ method }) => String(method)).map(([label, each]) => ({
      label,
      style: 'markers',
      colour: methods.indexOf(label),
      points: each.map(pointOf),
    }));
  const subjects = grouped(rows, subject.of);
  const apart = subjects.length <= MOST_PANELS && methods.length > 1;
  const unit = rows[0].unit === 'hartree' ? ' hartree' : '';
  const trades = (apart ? subjects : [['', rows] as const]).map(
    ([name, some], k): Chart => ({
      id: apart && subjects.length > 1 ? `groups-and-shots-${k + 1}` : 'groups-and-shots',
      caption: `${name ? `${name}: the` : 'The'} groups, and the shots for a standard error of ${rows[0].precision}${unit}. Lower and further left is better.`,
      x: { title: 'Groups (circuits to run)', whole: true, log: !apart },
      y: { title: apart ? 'Shots (millions)' : 'Shots', log: !apart },
      series: byMethod(some, (row) => ({
        x: figure(row, 'groups'),
        y: figure(row, 'shots_needed') / (apart ? 1e6 : 1),
      })),
    }),
  );
  const ratios = byMethod(rows, (row) => ({
    x: subject.of(row) || row.name,
    y: 100 * figure(row, 'compression_ratio'),
  }));
  return [
    ...trades,
    {
      id: 'compression',
      caption: 'The share of circuits that grouping saves.',
      x: { title: subject.title },
      y: { title: 'Compression ratio (%)' },
      series: ratios,
    },
  ];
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
  run: energyCharts,
  exact: energyCharts,
  group: groupCharts,
  dla: algebraCharts,
};

export function batchCharts(batch: StoredBatch): Chart[] {
  const done = batch.result.runs.filter(({ status }) => status === 'done');
  return grouped(done, ({ task }) => task).flatMap(([, rows]) => CHARTS[rows[0].task](rows, batch));
}
