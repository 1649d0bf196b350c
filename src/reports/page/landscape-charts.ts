// The charts of a batch of landscapes. Their axes are logarithmic, so a barren plateau is a falling straight line.
import type { StoredBatch } from '../../workflows/report.js';
import type { Chart, Series } from './chart.js';
import { curveKey, figure, grouped, labeller, type Rows } from './rows.js';

export function landscapeCharts(rows: Rows, { result: { keys } }: StoredBatch): Chart[] {
  const qubitsAlong = (key: string): boolean =>
    grouped(rows, labeller(rows, key).of).every(
      ([, some]) => new Set(some.map(({ qubits }) => qubits)).size === some.length,
    );
  const sizeKey = new Set(rows.map(({ qubits }) => qubits)).size > 1 ? keys.find(qubitsAlong) : undefined;
  const key = sizeKey ?? curveKey(rows, keys);
  const { title, of } = labeller(rows, key);
  const x = key === undefined ? { title } : { title: sizeKey ? 'Qubits' : key, whole: sizeKey !== undefined };
  const xOf = (row: Rows[number]): number | string =>
    sizeKey ? figure(row, 'qubits') : key === undefined ? of(row) || row.name : Number(row.point[key]);
  const groups = key === undefined ? [['', rows] as const] : grouped(rows, of);
  const seriesOf = (column: string, style: Series['style'], suffix = ''): Series[] =>
    groups.map(([label, some], colour) => ({
      label: [label, suffix].filter(Boolean).join(', '),
      style: key === undefined ? 'markers' : style,
      colour,
      points: some.map((row) => ({
        x: xOf(row),
        y: figure(row, column),
        spread: figure(row, `${column}_error`) || undefined,
      })),
    }));
  const predicted = rows.some((row) => row.predicted_variance !== null);
  return [
    {
      id: 'energy-variance',
      caption: 'The variance of the energy over random angles. A straight fall with the qubits is a barren plateau.',
      x,
      y: { title: 'Energy variance', log: true },
      series: [
        ...seriesOf('energy_variance', 'joined', 'sampled'),
        ...(predicted ? seriesOf('predicted_variance', 'dashed', 'predicted') : []),
      ],
    },
    {
      id: 'gradient-variance',
      caption: 'The variance of a derivative over random angles, as a mean over the parameters.',
      x,
      y: { title: 'Gradient variance', log: true },
      series: seriesOf('gradient_variance', 'joined'),
    },
    {
      id: 'fisher-rank',
      caption:
        'The directions in which the parameters move the state. It stops growing once they are more than enough.',
      x,
      y: { title: 'Fisher rank', whole: true },
      series: seriesOf('fisher_rank', 'joined'),
    },
  ];
}
