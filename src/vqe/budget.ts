// `optimizer.max_shots`: a limit on the shots of a search and its final energies, which the states and attempts share.
import { type Located, refuse, type Warn } from '../errors.js';
import type { ResourceTally } from '../estimation/resources.js';
import { formatCount } from '../text/format.js';

/** Thrown in place of an evaluation that the budget does not cover. */
export class BudgetSpent extends Error {}

/** Throws `BudgetSpent` unless this many more shots may be taken. */
export type Afford = (shots: number) => void;

/** How far above the mean of those before it an evaluation's shots are taken to lie, under a precision. */
const FORECAST_MARGIN = 1.5;

export interface BudgetShape {
  readonly states: number;
  /** For each state. */
  readonly attempts: number;
  /** The most shots that one energy takes, its overlaps with lower states included. */
  readonly shotsPerEnergy: number;
  /** Under a precision the state decides an energy's shots, so it may take more than that. */
  readonly isForecast: boolean;
}

/**
 * After each state's final energy is set aside, the attempts get equal shares in turn, and each inherits what
 * those before it left. The limits are on the running total, so a resumed run needs nothing but that.
 */
export class ShotBudget {
  private readonly share: number;

  constructor(
    private readonly maxShots: Located<number>,
    private readonly shape: BudgetShape,
    private readonly tally: ResourceTally,
  ) {
    const { states, attempts, shotsPerEnergy, isForecast } = shape;
    this.share = Math.floor((maxShots.value - states * shotsPerEnergy) / (states * attempts));
    if (this.share >= shotsPerEnergy) return;
    refuse(
      maxShots,
      `optimizer.max_shots must be at least ${states * (attempts + 1) * shotsPerEnergy} here: an energy takes ${isForecast ? 'about ' : ''}${shotsPerEnergy} shots, ` +
        `and each start and each final energy needs one. Raise it, or ${isForecast ? 'set a larger precision' : 'lower shots'}`,
    );
  }

  /** One energy is held back, so that an attempt whose optimizer cannot even start still has a value. */
  allowance(state: number, attempt: number): Afford {
    const limit = (state * this.shape.attempts + attempt + 1) * this.share - this.shape.shotsPerEnergy;
    return (shots) => {
      if (this.tally.total.shots + this.corrected(shots) > limit) throw new BudgetSpent();
    };
  }

  /** A gradient's shifted states are far from the proxy, so a forecast is raised to what evaluations have taken. */
  private corrected(shots: number): number {
    const { evaluations, shots: spent } = this.tally.total;
    return this.shape.isForecast && evaluations > 0 ? Math.max(shots, (FORECAST_MARGIN * spent) / evaluations) : shots;
  }

  /** Whether a state's share still covers an energy for each attempt. */
  coversAnotherSearch(state: number): boolean {
    const { attempts, shotsPerEnergy } = this.shape;
    return this.tally.total.shots + attempts * shotsPerEnergy <= (state + 1) * attempts * this.share;
  }

  warnIfExceeded(warn: Warn): void {
    const excess = this.tally.total.shots - this.maxShots.value;
    if (excess <= 0) return;
    warn(
      `the run took ${formatCount(excess)} shots more than optimizer.max_shots, since its last energies needed more than planned to meet the precision; for a strict limit, give shots in place of precision`,
    );
  }
}

/** What `work` gives, or undefined if the budget runs out in the course of it. */
export async function withinBudget<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof BudgetSpent) return undefined;
    throw error;
  }
}
