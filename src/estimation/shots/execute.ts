// Runs a measurement plan on a backend's state, as hardware would: a circuit at a time.
import { totalOf } from '../../linalg/vectors.js';
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { State } from '../../sim/backend.js';
import { multinomial, type Tally } from '../../sim/sampling/samplers.js';
import type { MeasurementPlan } from '../plan.js';
import { allocateShots, type DrawShots } from './allocate.js';
import type { Counts } from './reduce.js';
import { type SamplingSettings, type Usage, usesMultinomial } from './settings.js';
import { openSource } from './source.js';
import { type Distribution, openSparseSource } from './sparse-source.js';

/** A small circuit of the sparse source takes hardly longer than a look at the clock. */
const SPARSE_CIRCUITS_PER_YIELD = 16;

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
  const sparse = usesMultinomial(settings) ? await openSparseSource(plan, state) : undefined;
  const draw: DrawShots = async (shots, take) => {
    for (let circuit = 0; circuit < circuits.length; circuit++) {
      const distribution = sparse?.(circuit);
      if (distribution) {
        for (let bin = 0; bin < shots.length; bin++) {
          const { outcomes, counts } = tallyFrom(distribution, shots[bin][circuit], random);
          take({ circuit, bin, correlated: false, outcomes, counts });
        }
      } else {
        const source = await openSource(state, circuits[circuit], settings, random);
        const { correlated } = source;
        for (const [bin, row] of shots.entries())
          await source.tally(row[circuit], (tally) => take({ circuit, bin, correlated, ...tally }));
      }
      if (!distribution || circuit % SPARSE_CIRCUITS_PER_YIELD === 0) await yieldToEventLoop();
    }
  };

  const { shots, pilot } = await allocateShots(plan, settings, draw);
  await draw(shots, take);
  return { shots: pilot.shots + totalOf(shots.flat()), circuits: pilot.circuits + circuits.length };
}

function tallyFrom({ outcomes, weights }: Distribution, shots: number, random: Random): Tally {
  const tally = multinomial(weights, shots, random);
  for (let at = 0; at < tally.outcomes.length; at++) tally.outcomes[at] = outcomes[tally.outcomes[at]];
  return tally;
}
