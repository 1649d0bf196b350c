// The charts of a batch of energies: curves along a swept number, or else a comparison of named choices.

import type { BatchRow } from '../../workflows/batch/results.js';
import type { StoredBatch } from '../../workflows/report.js';
import { exactLabel } from '../subject.js';
import type { Axis, Chart, Series } from './chart.js';
import { energyAxis, errorAxis, errorOf, thinned } from './energy-axes.js';
import { curveKey, figure, grouped, labeller, type Rows } from './rows.js';

const MAX_HISTORIES = 60;
const MAX_HISTORY_POINTS = 200;
const MAX_MARKED = 60;
const MAX_LEVEL_SERIES = 12;

const ENERGY_CAPTION = 'The energy at each point.';
const ERROR_CAPTION = 'Distance of each final energy from the exact one.';
const EVALUATIONS: Axis = { title: 'Energy evaluations', log: true };

/** Where the rows stand along the horizontal axis, and which of them make one series. */
interface Arrangement {
  readonly x: Axis;
  xOf(row: BatchRow): number | string;
  readonly groups: readonly (readonly [label: string, rows: Rows])[];
  readonly style: Series['style'];
}

const methodOf = (rows: Rows): string => (rows[0].task === 'run' ? 'VQE' : exactLabel(rows));
const levelsOf = (row: BatchRow): number[] => (row.energies ?? []) as number[];
const finalError = (row: BatchRow): number => errorOf(figure(row, 'energy'), figure(row, 'exact'));

export function sweepCharts(rows: Rows, batch: StoredBatch): Chart[] {
  const { keys, key_units: units } = batch.result;
  const key = curveKey(rows, keys);
  const arrangement = key ? alongCurve(rows, key, units[key], keys.includes('seed')) : alongChoices(rows);
  const [{ unit, task }] = rows;
  const { x } = arrangement;
  const series = [
    ...groundSeries(arrangement),
    ...excitedSeries(arrangement),
    ...referenceSeries(arrangement, key !== undefined),
  ];
  const energy = { id: `${task}-energy`, caption: ENERGY_CAPTION, x, y: energyAxis(unit), series };
  if (task !== 'run') return [energy];

  const errors = {
    id: 'run-error',
    caption: ERROR_CAPTION,
    x,
    ...errorAxis(unit),
    series: seriesOf(arrangement, finalError),
  };
  if (key) return [energy, errors];
  const evaluations = {
    id: 'run-evaluations',
    caption: 'The evaluations that each run took.',
    x,
    y: EVALUATIONS,
    series: seriesOf(arrangement, (row) => figure(row, 'evaluations')),
  };
  return [descentChart(rows, batch), errors, evaluations, energy];
}

function alongCurve(rows: Rows, key: string, unit: string | undefined, repeated: boolean): Arrangement {
  const groups = grouped(rows, labeller(rows, key).of);
  return {
    x: curveAxis(key, rows, unit),
    xOf: ({ point }) => Number(point[key]),
    groups,
    style: repeated ? 'markers' : rows.length / groups.length > MAX_MARKED ? 'line' : 'joined',
  };
}

function curveAxis(key: string, rows: Rows, unit?: string): Axis {
  const values = [...new Set(rows.map(({ point }) => Number(point[key])))].sort((a, b) => a - b);
  const [least, middle, most] = [values[0], values[values.length >> 1], values[values.length - 1]];
  const log = least > 0 && most >= 100 * least && values[(values.length - 1) >> 1] + middle < 0.6 * most;
  return { title: unit ? `${key} (${unit})` : key, log, whole: values.every(Number.isInteger) };
}

/** The arrangement whose axis names the choices, so that all rows are one series. */
function alongChoices(rows: Rows): Arrangement {
  const { title, of } = labeller(rows);
  return {
    x: { title: title || ('seed' in rows[0].point ? 'seed' : '') },
    xOf: (row) => of(row) || String(row.point.seed ?? row.name),
    groups: [['', rows]],
    style: 'markers',
  };
}

function seriesOf({ groups, style, xOf }: Arrangement, height: (row: BatchRow) => number): Series[] {
  return groups.map(([label, rows], colour) => ({
    label: label || methodOf(rows),
    style,
    colour,
    points: rows.map((row) => ({ x: xOf(row), y: height(row) })),
  }));
}

/** The series of ground energies. A lone one is left as markers where the exact curve runs through them. */
function groundSeries({ groups, style, xOf }: Arrangement): Series[] {
  return groups.map(([label, rows], colour) => ({
    label: label || methodOf(rows),
    style:
      style === 'joined' && groups.length === 1 && rows.every(({ exact }) => typeof exact === 'number')
        ? 'markers'
        : style,
    colour,
    points: rows.map((row) => ({ x: xOf(row), y: figure(row, 'energy'), spread: figure(row, 'standard_error') })),
  }));
}

function excitedSeries({ groups, style, xOf }: Arrangement): Series[] {
  const series = groups.flatMap(([label, rows]) => {
    const levels = rows.reduce((most, row) => Math.max(most, levelsOf(row).length), 1);
    return Array.from({ length: levels - 1 }, (_, k) => ({
      label: [label, `state ${k + 1}`].filter(Boolean).join(', '),
      style,
      points: rows.map((row) => ({ x: xOf(row), y: levelsOf(row)[k + 1] })),
    }));
  });
  return groups.length > 1 && series.length > MAX_LEVEL_SERIES ? [] : series;
}

function referenceSeries({ groups, xOf }: Arrangement, isCurve: boolean): Series[] {
  const pointsOf = (column: string): Series['points'] =>
    groups.flatMap(([, rows], strand) => rows.map((row) => ({ x: xOf(row), y: figure(row, column), strand })));
  const look = (style: Series['style']) =>
    isCurve ? ({ style, colour: 'grey' } as const) : ({ style: 'markers' } as const);
  return [
    { label: 'Hartree-Fock', ...look('dashed'), points: pointsOf('hartree_fock') },
    { label: exactLabel(groups.flatMap(([, rows]) => rows)), ...look('line'), points: pointsOf('exact') },
  ];
}

function descentChart(rows: Rows, { historyOf }: StoredBatch): Chart {
  const descentOf = (row: BatchRow, strand: number): Series['points'] => {
    const steps = historyOf(row.folder).filter(({ state }) => state === 0);
    return thinned(steps, MAX_HISTORY_POINTS).map(({ evaluations, energy }) => ({
      x: evaluations,
      y: errorOf(energy, figure(row, 'exact')),
      strand,
    }));
  };
  return {
    id: 'run-descent',
    caption: 'Distance from the exact energy as each run went on.',
    x: EVALUATIONS,
    ...errorAxis(rows[0].unit),
    series: grouped(rows.slice(0, MAX_HISTORIES), labeller(rows).of).map(([label, some]) => ({
      label: label || methodOf(some),
      style: 'line',
      points: some.flatMap(descentOf),
    })),
  };
}
