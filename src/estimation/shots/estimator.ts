import type { Random } from '../../random.js';
import type { State } from '../../sim/backend.js';
import type { MeasurementPlan } from '../plan.js';
import { execute } from './execute.js';
import { type Estimate, Reduction } from './reduce.js';
import type { SamplingSettings } from './settings.js';

/** Executes a plan and reduces its counts. Nothing is carried from one estimate to the next. */
export class ShotEstimator {
  constructor(
    readonly plan: MeasurementPlan,
    private readonly settings: SamplingSettings,
  ) {}

  get groups(): number {
    return this.plan.circuits.length;
  }

  /** The estimate, with all the shots and circuits that it used, a pilot's included. */
  async estimate(state: State, random: Random): Promise<Estimate> {
    const { plan, settings } = this;
    const reduction = new Reduction(plan, typeof settings.shots === 'number' ? 0 : settings.shots.length);
    const usage = await execute(plan, state, settings, random, (counts) => reduction.add(counts));
    return { ...reduction.estimate(), ...usage };
  }
}
