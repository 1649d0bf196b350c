import type { RelaxResult, RelaxStep } from '../../workflows/relax/result.js';
import type { Chart } from './chart.js';
import { energyAxis } from './energy-axes.js';

export function relaxCharts({ path, unit, force_tolerance: tolerance }: RelaxResult): Chart[] {
  const x = { title: 'Step', whole: true };
  const along = (label: string, height: (point: RelaxStep) => number): Chart['series'] => [
    { label, style: 'joined', points: path.map((point) => ({ x: point.step, y: height(point) })) },
  ];
  return [
    {
      id: 'relax-energy',
      caption: 'The energy at each geometry. After a step that raises it, the search goes back to the lowest one.',
      x,
      y: energyAxis(unit),
      series: along('energy', ({ energy }) => energy),
    },
    {
      id: 'relax-force',
      caption: 'The largest force on any atom at each geometry.',
      x,
      y: { title: 'Largest force (hartree/bohr)', log: true },
      levels: [{ label: 'converged', y: tolerance }],
      series: along('largest force', (point) => point.max_force),
    },
  ];
}
