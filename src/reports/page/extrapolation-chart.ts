import { extrapolate } from '../../estimation/mitigation/extrapolate.js';
import { range } from '../../linalg/vectors.js';
import type { RunResult } from '../../workflows/run/result.js';
import type { Chart, ChartPoint } from './chart.js';
import { energyAxis } from './energy-axes.js';

const CURVE_STEPS = 60;

/** The energies of the folded circuits, and the curve through them. It has no series without `zne`. */
export function extrapolationChart(result: RunResult): Chart {
  const { extrapolation, energy, standard_error: error, ideal_energy: ideal, reference_shift: shift } = result;
  const { fit = 'linear', asymptote = 0, points = [] } = extrapolation ?? {};
  const [scales, energies] = [points.map(({ scale }) => scale), points.map((point) => point.energy)];
  const at = (x: number, y: number, spread: number | null): ChartPoint => ({ x, y, spread: spread ?? undefined });
  const curve = range(CURVE_STEPS + 1).map((step) => {
    const x = (step / CURVE_STEPS) * Math.max(0, ...scales);
    return { x, y: extrapolate({ scales, fit }, energies, asymptote, x).value };
  });
  const remark = shift === undefined ? '' : " The mitigated energy also has the reference state's shift.";
  return {
    id: 'extrapolation',
    caption: `The energy of the folded circuits, extrapolated to zero noise.${remark}`,
    x: { title: 'Scale of the noise', whole: true },
    y: energyAxis(result.unit),
    levels: typeof ideal === 'number' ? [{ label: 'ideal', y: ideal }] : [],
    series: extrapolation
      ? [
          { label: 'folded', style: 'markers', points: points.map((p) => at(p.scale, p.energy, p.standard_error)) },
          { label: `${fit} fit`, style: 'dashed', points: curve },
          { label: 'mitigated', style: 'markers', points: [at(0, energy, error)] },
        ]
      : [],
  };
}
