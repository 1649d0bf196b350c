import type { GroupComparison } from '../../workflows/group/result.js';
import type { Chart } from './chart.js';

/** Each method as a point: its shots against its circuits. */
export function comparisonChart({ methods, precision, unit, state }: GroupComparison): Chart {
  const goal = `a standard error of ${precision}${unit === 'hartree' ? ' hartree' : ''}`;
  return {
    id: 'shots-and-circuits',
    caption: `The circuits, and the shots for ${goal}. Lower and further left is better.`,
    x: { title: 'Circuits', log: true },
    y: {
      title: `Shots for ${precision}${unit === 'hartree' ? ' Ha' : ''}${state ? ` (state: ${state})` : ''}`,
      log: true,
    },
    series: methods.map(({ method, groups, shots_needed }) => ({
      label: method,
      style: 'markers',
      points: [{ x: groups.length, y: shots_needed }],
    })),
  };
}
