import type { State } from '../../sim/backend.js';
import type { Estimator } from '../estimator.js';
import type { Counted } from '../resources.js';
import { measureExactly } from './exact.js';
import type { Energy, Measurement, Results } from './measurement.js';
import { SampledMeasurements } from './sampled.js';
import { countCircuits } from './schedule.js';

/** Takes a list of measurements in a state, and says what that used, or would have used on hardware. */
export type Observer = (state: State, energy: Energy) => Promise<Counted<readonly Results[]>>;

export function observerOf(measurements: readonly Measurement[], { settings, random }: Estimator): Observer {
  if (settings.sampling) {
    const sampled = new SampledMeasurements(measurements, { ...settings.plan, ...settings.sampling });
    return async (state, energy) => {
      const { results, ...used } = await sampled.measure(state, random, energy);
      return { value: results, used };
    };
  }
  const circuits = countCircuits(measurements, settings.plan.grouping);
  return async (state, energy) => {
    const results: Results[] = [];
    for (const measurement of measurements) results.push([await measureExactly(state, measurement, energy)]);
    return { value: results, used: { circuits } };
  };
}
