import type { RunResult } from '../../workflows/run/result.js';
import type { Chart } from './chart.js';
import { energyAxis, errorAxis, errorOf } from './energy-axes.js';

/** What each CNOT buys, for a run that made its own circuit. Any other run has no points, and so no chart. */
export function cnotChart({ cnot_curve: curve = [], compact, exact, unit }: RunResult): Chart {
  const reference = exact ?? compact?.reference;
  const points = curve.map(({ cnots, energy }) => ({
    x: cnots,
    y: reference === undefined ? energy : errorOf(energy, reference),
  }));
  const figure =
    reference === undefined
      ? 'The energy'
      : `The distance from ${exact === null ? "compact's reference" : 'the exact'} energy`;
  const circuits = compact
    ? 'for the best circuit that was found with each number of CNOTs'
    : 'after each operator that was added';
  return {
    id: 'cnots',
    caption: `${figure} ${circuits}.`,
    x: { title: 'CNOTs', whole: true },
    ...(reference === undefined ? { y: energyAxis(unit) } : errorAxis(unit)),
    series: [{ label: 'circuit', style: 'joined', points }],
  };
}
