import type { EnergyCost } from '../estimation/cost-function.js';
import { spectraOf } from '../estimation/gradients/frequencies.js';
import type { ResourceTally } from '../estimation/resources.js';
import type { Objective } from '../optimizers/optimizer.js';
import type { Afford } from './budget.js';

/** What a search minimises: an energy, perhaps with a penalty that has its own estimator, and then no one `program`. */
export type SearchCost = Omit<EnergyCost, 'program'> & Partial<Pick<EnergyCost, 'program'>>;

interface ObjectiveOptions extends Pick<Objective, 'curvature' | 'rounding' | 'units'> {
  /** Asked before each evaluation, where the shots are limited. */
  readonly afford?: Afford;
}

/** A cost function as the optimizers see it: plain numbers out, and what each call used added to `tally`. */
export function objectiveOf(
  cost: SearchCost,
  tally: ResourceTally,
  { afford, ...hints }: ObjectiveOptions = {},
): Objective {
  let spectra: ReturnType<typeof spectraOf> | undefined;
  return {
    noisy: cost.isSampled,
    ...hints,
    takeStandardError: () => cost.takeStandardError(),
    async value(point) {
      afford?.(cost.shotsPerValue);
      return tally.take(await cost.value(Float64Array.from(point)));
    },
    async slope(point) {
      afford?.(cost.shotsPerValue + cost.shotsPerGradient);
      const { value, gradient } = tally.take(await cost.valueAndGradient(Float64Array.from(point)));
      return { value, gradient: Array.from(gradient) };
    },
    async metric(point, approximation) {
      // The metric draws no shots, and is only billed for them.
      const metric = await cost.metric(Float64Array.from(point), approximation);
      afford?.(metric.used.shots ?? 0);
      return tally.take(metric);
    },
    spectra: () => (spectra ??= spectraOf(cost.circuit)),
  };
}
