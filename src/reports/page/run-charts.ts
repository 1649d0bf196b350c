import type { HistoryRow } from '../../workflows/folder/history.js';
import type { StoredRun } from '../../workflows/report.js';
import { exactLabel } from '../sections/subject.js';
import type { Chart, ChartSeries } from './chart.js';
import { cnotChart } from './cnot-chart.js';
import { energyAxis, errorAxis, errorOf, thinned } from './energy-axes.js';
import { extrapolationChart } from './extrapolation-chart.js';
import { spectrumChart } from './spectrum-chart.js';

const MAX_POINTS = 1500;
const MAX_MARKED = 40;

export function runCharts({ result, history }: StoredRun): Chart[] {
  const { unit, hartree_fock: meanField, exact_energies: exact } = result;
  // The excited states of qEOM take no iterations.
  const energies = result.excited === 'qeom' ? [result.energy] : result.energies;
  const rows = thinned(history, MAX_POINTS);
  const seriesOf = (height: (row: HistoryRow) => number): ChartSeries[] =>
    energies.map((_, state) => ({
      label: `state ${state}`,
      style: rows.length <= MAX_MARKED ? 'joined' : 'line',
      points: rows
        .filter((row) => row.state === state)
        .map((row) => ({ x: row.iteration, y: height(row), strand: row.restart })),
    }));
  const x = { title: 'Iteration', whole: true };
  const levels = [
    ...(meanField === null ? [] : [{ label: 'Hartree-Fock', y: meanField }]),
    ...(exact ?? []).slice(0, energies.length).map((y, state) => ({
      label: energies.length > 1 ? `${exactLabel([result])} ${state}` : exactLabel([result]),
      y,
    })),
  ];
  const penalties = energies.length > 1 ? " An excited state's energy includes its overlap penalty." : '';
  return [
    spectrumChart(result.states),
    extrapolationChart(result),
    cnotChart(result),
    {
      id: 'error',
      caption: exact
        ? 'Distance from the exact energy at each iteration.'
        : 'Distance from the final energy at each iteration. The exact energy was not computed.',
      x,
      ...(exact ? errorAxis(unit) : { y: errorAxis(unit, 'Distance from the final energy').y }),
      series: seriesOf(({ energy, state }) =>
        exact ? errorOf(energy, exact[state]) : Math.abs(energy - energies[state]),
      ),
    },
    {
      id: 'energy',
      caption: `The energy at each iteration.${penalties}`,
      x,
      y: energyAxis(unit),
      levels,
      series: seriesOf(({ energy }) => energy),
    },
  ];
}
