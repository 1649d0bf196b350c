import type { GroupingSettings } from '../../grouping/grouping.js';
import type { State } from '../../sim/backend.js';
import type { Instruments } from '../landscape.js';
import type { ShotSettings } from '../shots/settings.js';
import { measureExactly } from './exact.js';
import type { Energy, Measurement, Results } from './measurement.js';
import { SampledMeasurements } from './sampled.js';
import { countCircuits } from './schedule.js';

/** Without shots, the grouping serves only to count circuits. */
export type Settings = ShotSettings | { readonly grouping: GroupingSettings };

/** Takes a list of measurements in a state. */
export type Observer = (state: State, energy: Energy) => Promise<readonly Results[]>;

/** An observer that counts into `spending` the circuits and shots that it takes, or would take on hardware. */
export function observerOf(
  measurements: readonly Measurement[],
  { random, spending }: Instruments,
  settings: Settings,
): Observer {
  if ('shots' in settings) {
    const sampled = new SampledMeasurements(measurements, settings);
    return async (state, energy) => {
      const { results, circuits, shots } = await sampled.measure(state, random, energy);
      spending.circuits += circuits;
      spending.shots += shots;
      return results;
    };
  }
  const circuits = countCircuits(measurements, settings.grouping);
  return async (state, energy) => {
    const results: Results[] = [];
    for (const measurement of measurements) results.push([await measureExactly(state, measurement, energy)]);
    spending.circuits += circuits;
    return results;
  };
}
