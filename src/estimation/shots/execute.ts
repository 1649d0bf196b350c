// Runs a measurement plan on a backend's state, as hardware would: a circuit at a time.
import { ALLOCATIONS, apportion } from '../../grouping/allocations.js';
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { State } from '../../sim/backend.js';
import type { MeasurementPlan } from '../plan.js';
import { type Counts, Reduction } from './reduce.js';
import { binsOf, type SamplingSettings, shotsOf, type Usage } from './settings.js';
import { openSource } from './source.js';

/** A tenth of a bin goes to the pilot, if that makes at least two shots. */
const pilotShots = (shots: number): number => (shots < 20 ? 0 : Math.floor(shots / 10));

/** Draws the shots of each bin (a row) and circuit (a column), and hands over each batch. */
type DrawShots = (shots: readonly (readonly number[])[], take: (counts: Counts) => void) => Promise<void>;

/**
 * Spends `settings.shots` times the number of circuits, and hands over each batch of counts as it is drawn, so that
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

  const allocation = ALLOCATIONS.get(plan.allocation);
  const bins = binsOf(settings);
  const pilots = bins.map((shots) => (allocation.pilot && circuits.length > 1 ? pilotShots(shots) : 0));
  const pilot = pilots.reduce((sum, shots) => sum + shots);
  const claims =
    pilot > 0
      ? (await pilotDeviations(plan, pilot, draw)).map((deviation) => allocation.claim(deviation))
      : circuits.map(({ share }) => share);
  await draw(
    bins.map((shots, bin) => apportion(shots - pilots[bin], claims)),
    take,
  );
  return { shots: shotsOf(settings) * circuits.length, circuits: (pilot > 0 ? 2 : 1) * circuits.length };
}

/**
 * Each circuit's standard deviation. These shots stay out of the estimate, which would be biased if they also set
 * their own weight. One imagined shot at the planned deviation saves a circuit whose pilot saw no spread.
 */
async function pilotDeviations(plan: MeasurementPlan, shots: number, draw: DrawShots): Promise<number[]> {
  const reduction = new Reduction(plan);
  const shares = plan.circuits.map(({ share }) => share);
  await draw([apportion(shots, shares)], (counts) => reduction.add(counts));
  return reduction.averages.map(({ shots, squaredError }, circuit) =>
    Math.sqrt((shots ** 2 * squaredError + plan.circuits[circuit].deviation ** 2) / (shots + 1)),
  );
}
