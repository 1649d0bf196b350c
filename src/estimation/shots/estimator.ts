import { ALLOCATIONS, type Allocation, apportion, DEFAULT_ALLOCATION } from '../../grouping/allocations.js';
import { groupTerms, normOf, readoutsOf } from '../../grouping/grouping.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { State } from '../../sim/backend.js';
import { Average } from './average.js';
import { type Meter, meterOf } from './meter.js';
import { binsOf, type ShotSettings, shotsOf, type Usage } from './settings.js';
import { openSource, type ShotSource } from './source.js';

export interface Mean {
  readonly value: number;
  /** Null where a group had a single shot, which shows no spread. */
  readonly standardError: number | null;
}

export interface Estimate extends Mean, Usage {
  /** One for each bin of a shot vector, and otherwise none. The estimate itself pools the shots of all. */
  readonly bins: readonly Mean[];
}

/** A tenth of a bin goes to the pilot, if that makes at least two shots. */
const pilotShare = (shots: number): number => (shots < 20 ? 0 : Math.floor(shots / 10));

const sum = (numbers: readonly number[]): number => numbers.reduce((total, number) => total + number, 0);

/** Measures a sentence as hardware would, one circuit to a group. Nothing is carried from one call to the next. */
export class ShotEstimator {
  private readonly constant: number;
  private readonly meters: readonly Meter[];
  private readonly norms: readonly number[];
  private readonly allocation: Allocation;

  constructor(
    sentence: PauliSentence,
    private readonly settings: ShotSettings,
  ) {
    const grouping = groupTerms(sentence, settings.grouping);
    this.constant = grouping.constant;
    this.meters = readoutsOf(grouping).map(meterOf);
    this.norms = grouping.groups.map(normOf);
    this.allocation = ALLOCATIONS.get(settings.allocation ?? DEFAULT_ALLOCATION);
  }

  get groups(): number {
    return this.meters.length;
  }

  async estimate(state: State, random: Random): Promise<Estimate> {
    const { meters, allocation, settings } = this;
    const bins = binsOf(settings);
    const pilots = bins.map((shots) => (allocation.pilot && meters.length > 1 ? pilotShare(shots) : 0));
    const piloted = sum(pilots) > 0;
    const deviations = piloted ? await this.pilot(state, sum(pilots), random) : this.norms;
    const claims = deviations.map((deviation) => allocation.claim(deviation));
    const shares = bins.map((shots, bin) => apportion(shots - pilots[bin], claims));

    const pooled = meters.map(() => new Average());
    const binned = bins.length === 1 ? [pooled] : bins.map(() => meters.map(() => new Average()));
    for (const [group, meter] of meters.entries()) {
      const source = await openSource(state, meter, settings, random);
      for (const [bin, averages] of binned.entries()) {
        await record(source, meter, shares[bin][group], new Set([averages[group], pooled[group]]));
      }
      await yieldToEventLoop();
    }
    return {
      ...meanOf(pooled, this.constant),
      bins: Array.isArray(settings.shots) ? binned.map((averages) => meanOf(averages, this.constant)) : [],
      shots: shotsOf(settings) * meters.length,
      circuits: (piloted ? 2 : 1) * meters.length,
    };
  }

  /**
   * Each group's standard deviation. These shots stay out of the estimate, which would be biased if they also set
   * their own weight. One imagined shot at the group's norm keeps a pilot that saw no spread from starving it.
   */
  private async pilot(state: State, shots: number, random: Random): Promise<number[]> {
    const deviations: number[] = [];
    for (const [group, share] of apportion(shots, this.norms).entries()) {
      const [meter, average] = [this.meters[group], new Average()];
      await record(await openSource(state, meter, this.settings, random), meter, share, [average]);
      deviations.push(Math.sqrt((share ** 2 * average.squaredError + this.norms[group] ** 2) / (share + 1)));
    }
    return deviations;
  }
}

function record(source: ShotSource, meter: Meter, shots: number, averages: Iterable<Average>): Promise<void> {
  return source.tally(shots, ({ outcomes, counts }) => {
    const values = outcomes.map(meter.eigenvalue);
    for (const average of averages) average.addBatch(values, counts, source.correlated);
  });
}

/** Groups are measured apart, so their squared errors add. */
function meanOf(averages: readonly Average[], constant: number): Mean {
  const squaredError = sum(averages.map((average) => average.squaredError));
  return {
    value: constant + sum(averages.map(({ mean }) => mean)),
    standardError: Number.isNaN(squaredError) ? null : Math.sqrt(squaredError),
  };
}
