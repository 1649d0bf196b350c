// Runs a measurement plan on a backend's state, as hardware would: a circuit at a time.
import { totalOf } from '../../linalg/vectors.js';
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { State } from '../../sim/backend.js';
import type { MeasurementPlan } from '../plan.js';
import { allocateShots, type DrawShots } from './allocate.js';
import type { Counts } from './reduce.js';
import type { SamplingSettings, Usage } from './settings.js';
import { openSource } from './source.js';

/**
 * Spends the shots that the settings ask for, and hands over each batch of counts as it is drawn, so that
 * none need be stored. The shots of a pilot are counted as used, and are not handed over.
 */
export async function execute(
  plan: MeasurementPlan,
  state: State,
  settings: SamplingSettings,
  random: Random,
  take: (counts: Counts) => void,
): Promise<Usage> {
  const { circuits } = plan;
  const draw: DrawShots = async (shots, take) => {
    for (const [circuit, reading] of circuits.entries()) {
      const source = await openSource(state, reading, settings, random);
      const { correlated } = source;
      for (const [bin, row] of shots.entries()) {
        await source.tally(row[circuit], ({ outcomes, counts }) =>
          take({ circuit, bin, correlated, outcomes, counts }),
        );
      }
      await yieldToEventLoop();
    }
  };

  const { shots, pilot } = await allocateShots(plan, settings, draw);
  await draw(shots, take);
  return { shots: pilot.shots + totalOf(shots.flat()), circuits: pilot.circuits + circuits.length };
}
