// The charts of how Hamiltonians, circuits, Lie algebras and landscapes grow.
import type { BatchResult } from '../../../workflows/batch/results/results.js';
import type { Chart, ChartSeries } from '../chart.js';
import { factorsOf, figure, isContinuous, type Rows, seedKeysOf } from '../rows.js';
import { figureChart } from './figure-chart.js';
import { type Layout, layoutOf, seriesOf } from './layout.js';

/** Along the qubits, if a swept number changes them. */
function bySize(rows: Rows, batch: BatchResult): Layout {
  const seeds = seedKeysOf(batch);
  const layout = factorsOf(rows)
    .filter((factor) => !seeds.includes(factor) && isContinuous(rows, factor))
    .map((along) => layoutOf(rows, batch, { along, figure: 'qubits' }))
    .find(({ style }) => style === 'joined');
  return layout ? { ...layout, x: { ...layout.x, title: 'Qubits' } } : layoutOf(rows, batch);
}

export function hamiltonianCharts(layout: Layout): Chart[] {
  return [
    figureChart(layout, 'terms', 'The Pauli terms of the Hamiltonian, any identity included.', { title: 'Terms' }),
    figureChart(layout, 'qubits', 'The qubits that the Hamiltonian acts on.', { title: 'Qubits' }),
    figureChart(
      layout,
      'one_norm',
      "The sum of the coefficients' sizes. The shots that an energy takes are bounded by its square.",
      { title: 'One-norm' },
    ),
  ];
}

export function circuitCharts(layout: Layout): Chart[] {
  return [
    figureChart(layout, 'cnots', 'The CNOTs in the decomposed circuit.', { title: 'CNOTs' }),
    figureChart(layout, 'depth', 'The depth of the decomposed circuit.', { title: 'Depth' }),
    figureChart(layout, 'parameter_count', 'The parameters of the circuit.', { title: 'Parameters' }),
  ];
}

export function algebraCharts(rows: Rows, batch: BatchResult): Chart[] {
  const layout = bySize(rows, batch);
  const growth = layout.style === 'joined' && !layout.x.log ? ' A straight line is exponential growth.' : '';
  const bounded = rows.some((row) => row.lower_bound)
    ? ' Algebras of which only a lower bound is known are left out; the table has them.'
    : '';
  return [
    figureChart(layout, 'dimension', `The dimension of the algebra.${growth}${bounded}`, { title: 'Dimension' }),
    figureChart(layout, 'loss_variance', 'The variance of the loss that the algebra predicts for deep circuits.', {
      title: 'Loss variance',
      log: true,
    }),
  ];
}

/** The variances are on log axes, so a barren plateau is a falling straight line. */
export function landscapeCharts(rows: Rows, batch: BatchResult): Chart[] {
  const layout = bySize(rows, batch);
  const caption = 'The variance of the energy over random angles. A straight fall with the qubits is a barren plateau.';
  const sampled = figureChart(layout, 'energy_variance', caption, { title: 'Energy variance', log: true });
  const labelled = (series: readonly ChartSeries[], kind: string): ChartSeries[] =>
    series.map((each) => ({ ...each, label: [each.label, kind].filter(Boolean).join(', ') }));
  const predicted = seriesOf({ ...layout, style: 'dashed' }, (row) => figure(row, 'predicted_variance'));
  return [
    { ...sampled, series: [...labelled(sampled.series, 'sampled'), ...labelled(predicted, 'predicted')] },
    figureChart(
      layout,
      'gradient_variance',
      'The variance of a derivative over random angles, as a mean over the parameters.',
      { title: 'Gradient variance', log: true },
    ),
    figureChart(
      layout,
      'fisher_rank',
      'The directions in which the parameters move the state. It stops growing once they are more than enough.',
      { title: 'Fisher rank' },
    ),
  ];
}
