import { spectraOf } from '../../estimation/gradients/frequencies.js';
import type { Metric } from '../../estimation/gradients/metric.js';
import type { Instruments, Landscape } from '../../estimation/landscape.js';
import type { Objective } from '../../optimizers/optimizer.js';

/** A landscape as the optimizers see it. */
export function objectiveOf(
  landscape: Landscape,
  { engine, sampling, spending }: Instruments,
  curvature?: Float64Array,
): Objective {
  let spectra: ReturnType<typeof spectraOf> | undefined;
  const metrics = new Map<string, Metric>();
  return {
    noisy: sampling !== undefined,
    curvature: curvature && Array.from(curvature),
    value: (point) => landscape.value(Float64Array.from(point)),
    async slope(point) {
      const { value, gradient } = await landscape.slope(Float64Array.from(point));
      return { value, gradient: Array.from(gradient) };
    },
    async metric(point, approximation) {
      const { compileMetric } = await import('../../estimation/gradients/metric.js');
      const metric = metrics.get(approximation) ?? (await compileMetric(engine, landscape.circuit, approximation));
      metrics.set(approximation, metric);
      spending.circuits += metric.runs;
      spending.shots += metric.runs * (sampling?.shots ?? 0);
      return metric.at(Float64Array.from(point));
    },
    spectra: () => (spectra ??= spectraOf(landscape.circuit)),
  };
}
