import type { Random } from '../../random.js';
import type { State } from '../../sim/backend.js';
import type { MeasurementPlan } from '../plan.js';
import { expectedShots } from './allocate.js';
import { execute } from './execute.js';
import { type Estimate, Reduction, readingOf } from './reduce.js';
import type { SamplingSettings } from './settings.js';

/** The most wires whose outcomes `limit` goes through. */
export const MAX_LISTED_WIRES = 22;

/** Executes a plan and reduces its counts. Nothing is carried from one estimate to the next. */
export class ShotEstimator {
  private expected?: number;

  constructor(
    readonly plan: MeasurementPlan,
    private readonly settings: SamplingSettings,
  ) {}

  /** What an estimate takes in all. Under a precision it is a forecast. */
  get shotsPerEstimate(): number {
    this.expected ??= expectedShots(this.plan, this.settings);
    return this.expected;
  }

  /** The estimate, with all the shots and circuits that it used, a pilot's included. */
  async estimate(state: State, random: Random): Promise<Estimate> {
    const { plan, settings } = this;
    const reduction = new Reduction(plan, typeof settings.shots === 'number' ? 0 : settings.shots.length);
    const usage = await execute(plan, state, settings, random, (counts) => reduction.add(counts));
    return { ...reduction.estimate(), ...usage };
  }

  /** What infinitely many shots would give, or undefined where the state does not list the probabilities. */
  async limit(state: State): Promise<number | undefined> {
    const { circuits, constant } = this.plan;
    if (!state.probabilities || circuits.some(({ wires }) => wires.length > MAX_LISTED_WIRES)) return undefined;
    let sum = constant;
    for (const circuit of circuits) {
      const { wires, basis, eigenvalue } = readingOf(circuit);
      const probabilities = await state.probabilities(wires, basis);
      sum += probabilities.reduce((mean, each, outcome) => (each > 0 ? mean + each * eigenvalue(outcome) : mean), 0);
    }
    return sum;
  }
}
