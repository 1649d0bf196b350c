// The charts of a batch's energies, of their errors, and of the differences between its cases.
import type { BatchResult, BatchRow } from '../../../workflows/batch/results/results.js';
import type { Baseline } from '../../../workflows/batch/study/study.js';
import { exactLabel } from '../../sections/subject.js';
import type { Chart, ChartSeries } from '../chart.js';
import { energyAxis, errorAxis, errorOf, unitOf } from '../energy-axes.js';
import { figure, grouped, hasFigure, type Rows } from '../rows.js';
import { baselineSeries, byProblem, comparedIn } from './baselines.js';
import { fileName } from './figure-chart.js';
import { type Layout, layoutOf, rowsOf, seriesOf } from './layout.js';

const MAX_PANELS = 6;
const MAX_LEVEL_SERIES = 12;
/** Beside more problems than this, grey curves could not be matched to their markers. */
const MAX_PROBLEMS_WITH_BASELINES = 4;

/** The energy at a run's final parameters, without the noise of the shots that measured it. */
const noiseless = (row: BatchRow): number => figure(row, row.noiseless_energy == null ? 'energy' : 'noiseless_energy');

function methodOf(rows: Rows): string {
  const done = rows.filter(({ status }) => status === 'done');
  if (rows[0].task === 'relax') return 'relaxed';
  return rows[0].task === 'run' ? 'VQE' : rows[0].task === 'exact' ? exactLabel(done) : 'circuit';
}

/** The layout, and with `compare` also a part of it for each of a few problems, where the methods can be told apart. */
function panelsOf(layout: Layout): { name: string; layout: Layout }[] {
  const problems = byProblem(layout);
  const isParted = problems.length > 1 && problems.length <= MAX_PANELS && comparedIn(layout).length > 0;
  const parts = problems.map((groups) => ({
    name: `${groups.map(({ label }) => label).join('; ')}: `,
    layout: { ...layout, groups },
  }));
  return [{ name: '', layout }, ...(isParted ? parts : [])];
}

/** The energies beside their baselines. Runs that compete are shown without shot noise, which would reward luck. */
export function energyCharts(whole: Layout, id: string, title: string, caption: string): Chart[] {
  return panelsOf(whole).map(({ name, layout }, panel) => {
    const rows = rowsOf(layout);
    const problems = byProblem(layout).length;
    const compete =
      layout.style === 'markers' ||
      layout.groups.length > 1 ||
      layout.groups.some(({ conditions }) => conditions.some((condition) => condition.rows.length > 1));
    const hidesNoise = compete && hasFigure(rows, 'noiseless_energy');
    const own = hidesNoise
      ? seriesOf(layout, noiseless, methodOf(rows))
      : seriesOf(
          layout,
          (row) => figure(row, 'energy'),
          methodOf(rows),
          (row) => figure(row, 'standard_error'),
        );
    const methods: Baseline[] = [
      ...(problems === 1 ? ['hartree_fock' as const, ...comparedIn(layout)] : []),
      ...(problems <= MAX_PROBLEMS_WITH_BASELINES && rows[0].task === 'run' ? ['exact' as const] : []),
    ];
    // A lone series is left as markers where the exact curve runs through them.
    const isOnExact =
      own.length === 1 &&
      layout.style === 'joined' &&
      methods.includes('exact') &&
      !compete &&
      rows.every(({ status, exact }) => status !== 'done' || typeof exact === 'number');
    return {
      id: panel === 0 ? id : `${id}-${panel}`,
      caption: `${name}${caption}${hidesNoise ? ' It is taken at the final parameters, without shot noise.' : ''}`,
      x: layout.x,
      y: energyAxis(unitOf(rows), title),
      series: [
        ...own.map((each): ChartSeries => (isOnExact ? { ...each, style: 'markers' } : each)),
        ...excitedSeries(layout, layout.groups.length + comparedIn(layout).length + 1),
        ...baselineSeries(layout, methods),
      ],
    };
  });
}

function excitedSeries(layout: Layout, firstColour: number): ChartSeries[] {
  const levelsOf = (row: BatchRow): number[] => (row.energies as number[] | undefined) ?? [];
  const count = rowsOf(layout).reduce((most, row) => Math.max(most, levelsOf(row).length), 1) - 1;
  const series = Array.from({ length: count }, (_, k) =>
    seriesOf(layout, (row) => levelsOf(row)[k + 1]).map((each) => ({
      ...each,
      label: [each.label, `state ${k + 1}`].filter(Boolean).join(', '),
    })),
  ).flat();
  if (layout.groups.length > 1 && series.length > MAX_LEVEL_SERIES) return [];
  return series.map((each, k) => ({ ...each, colour: firstColour + k }));
}

/** How far the runs and the methods of `compare` are from the exact energy. */
export function errorCharts(whole: Layout): Chart[] {
  return panelsOf(whole).map(({ name, layout }, panel) => {
    const rows = rowsOf(layout);
    const [{ task }] = rows;
    const exact = (row: BatchRow): number => figure(row, task === 'exact' ? 'energy' : 'exact');
    const hasShots = hasFigure(rows, 'noiseless_energy');
    const methods = byProblem(layout).length === 1 ? comparedIn(layout) : [];
    return {
      id: `${task}-error${panel === 0 ? '' : `-${panel}`}`,
      caption: `${name}Distance of each final energy from the exact one${hasShots ? ', without shot noise' : ''}.`,
      x: layout.x,
      ...errorAxis(unitOf(rows), hasShots ? 'Noiseless error' : 'Error'),
      series: [
        ...(task === 'run' ? seriesOf(layout, (row) => errorOf(noiseless(row), exact(row)), 'VQE') : []),
        ...baselineSeries(layout, methods, (method) => (row) => errorOf(figure(row, method), exact(row))),
      ],
    };
  });
}

/** The differences in the form of a batch's rows, by their names. */
export function differenceRows({ differences = [], runs }: BatchResult): [string, Rows][] {
  const configs = new Map(grouped(runs, ({ name }) => name));
  const rows = differences.map(({ name, config, ...figures }): BatchRow => {
    const cases = configs.get(config) ?? runs;
    const { task, active_space } = cases.find((row) => row.active_space) ?? cases[0];
    return {
      ...figures,
      name: config,
      case: name,
      task,
      active_space,
      status: 'done',
      error: null,
      warnings: [],
      folder: '',
    };
  });
  return grouped(rows, (row) => String(row.case));
}

export function differenceCharts(batch: BatchResult): Chart[] {
  const differences = differenceRows(batch);
  const all = differences.flatMap(([, rows]) => rows);
  if (
    differences.length > 1 &&
    differences.every(([, rows]) => rows.length === 1) &&
    new Set(all.map(({ unit }) => unit)).size === 1
  ) {
    const layout = { ...layoutOf(all, batch), x: { title: '' } };
    return energyCharts(layout, 'differences', 'Difference', 'Each difference between the cases.');
  }
  return differences
    .slice(0, MAX_PANELS)
    .flatMap(([name, rows]) =>
      energyCharts(
        layoutOf(rows, batch),
        `difference-${fileName(name)}`,
        name,
        `The difference "${name}" at each point.`,
      ),
    );
}
