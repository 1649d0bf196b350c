import type { CostFunction } from '../estimation/cost-function.js';
import { spectraOf } from '../estimation/gradients/frequencies.js';
import type { ResourceTally } from '../estimation/resources.js';
import type { Objective } from '../optimizers/optimizer.js';

/** A cost function as the optimizers see it: plain numbers out, and what each call used added to `tally`. */
export function objectiveOf(
  cost: CostFunction,
  tally: ResourceTally,
  hints: Pick<Objective, 'curvature' | 'units'> = {},
): Objective {
  let spectra: ReturnType<typeof spectraOf> | undefined;
  return {
    noisy: cost.isSampled,
    ...hints,
    takeStandardError: () => cost.takeStandardError(),
    value: async (point) => tally.take(await cost.value(Float64Array.from(point))),
    async slope(point) {
      const { value, gradient } = tally.take(await cost.valueAndGradient(Float64Array.from(point)));
      return { value, gradient: Array.from(gradient) };
    },
    metric: async (point, approximation) => tally.take(await cost.metric(Float64Array.from(point), approximation)),
    spectra: () => (spectra ??= spectraOf(cost.circuit)),
  };
}
