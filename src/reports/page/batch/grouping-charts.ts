// The charts of a batch of groupings.
import type { BatchResult, BatchRow } from '../../../workflows/batch/results/results.js';
import type { Chart, ChartSeries } from '../chart.js';
import { factorsOf, figure, grouped, labelOf, type Rows, seedKeysOf } from '../rows.js';

const MAX_PANELS = 6;

export function groupingCharts(all: Rows, batch: BatchResult): Chart[] {
  const rows = all.filter(({ status }) => status === 'done');
  const seeds = seedKeysOf(batch);
  const factors = factorsOf(rows).filter((factor) => !seeds.includes(factor) && !/^grouping(\.method)?$/.test(factor));
  const subjectOf = (row: BatchRow): string => labelOf(row, factors);
  const subjects = grouped(rows, subjectOf);
  const methodOf = ({ method }: BatchRow): string => String(method);
  const methods = [...new Set(rows.map(methodOf))];
  const markers = (
    some: Rows,
    seriesLabel: typeof methodOf,
    pointOf: (row: BatchRow) => ChartSeries['points'][number],
  ): ChartSeries[] =>
    grouped(some, seriesLabel).map(([label, each]) => ({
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
    series: markers(rows, methods.length > 1 ? methodOf : subjectOf, (row) => ({
      x: figure(row, 'groups'),
      y: figure(row, 'shots_needed'),
    })),
  };
  const compression = {
    id: 'compression',
    caption: 'The share of circuits that grouping saves.',
    x: { title: factors.filter((factor) => factor !== 'name').join(', ') },
    y: { title: 'Compression ratio (%)' },
    series: markers(rows, methodOf, (row) => ({
      x: subjectOf(row) || row.name,
      y: 100 * figure(row, 'compression_ratio'),
    })),
  };
  return [...(methods.length > 1 && subjects.length <= MAX_PANELS ? panels : [overview]), compression];
}
