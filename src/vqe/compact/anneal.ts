// Simulated annealing of a circuit's gates. A move is kept if the error that it removes is worth the CNOTs that it
// adds, or the reverse. The price of a CNOT steers the error down from the reference's to the one that is allowed.
import type { Random } from '../../random.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { Chain } from '../../sim/reflections/chain.js';
import type { OptimisedChain } from './chain-optimizer.js';
import { randomMove } from './moves.js';
import type { RegisterObjective } from './register-objective.js';

/** Where an annealing stands. */
export interface Annealing {
  readonly chain: Chain;
  /** From 0 to 1, and beyond for one that goes on because it has not reached the goal. */
  readonly stage: number;
  /** The factor that the price has needed so far to hold the error on schedule. */
  readonly trim: number;
}

export interface AnnealingSchedule {
  /** The value of the objective to get below. */
  readonly goal: number;
  /** An annealing ends after this much work, or sooner after this many moves for each of its CNOTs. */
  readonly work: number;
  readonly movesPerCnot: number;
  /** Hears of every chain that was optimised. */
  onOptimised(optimised: OptimisedChain): void;
}

/** Each round starts with no knowledge of the curvature, so a walk holds all on which the later rounds depend. */
const ROUND_MOVES = 200;
const MAX_ROUND_STAGES = 0.05;
/** What a move costs beside its simulations. */
const MOVE_WORK = 200_000;
/** Errors count from this share of the allowed one below the lowest level, so that no more accuracy pays for ever. */
const MARGIN = 0.3;
/** The stage at which the schedule reaches the goal. */
const ARRIVAL = 0.8;
/** The schedule follows this power of the stage, since the moves on short chains are cheap. */
const HASTE = 0.55;
/** A further CNOT gains less than those so far did on average. */
const PRICE_SHARE = 0.7;
/** Added to a count of CNOTs, so that an empty chain has a price and a pace too. */
const FEW_CNOTS = 5;
/** In CNOTs, at the start and at the end. */
const TEMPERATURE = { first: 0.5, last: 0.25 };
/** Past so many CNOTs a chain is kept cooler and optimised further, since it sheds an idle gate less easily than it gains one. */
const LONG_CHAIN = 30;
const TRIM = { rate: 0.002, min: 0.02, max: 6 };
/** An optimisation ends when it gains less than this share of a CNOT's price. */
const SETTLED = 0.02;

export async function annealRound(
  objective: RegisterObjective,
  walk: Annealing,
  schedule: AnnealingSchedule,
  random: Random,
): Promise<{ walk: Annealing; tried: number }> {
  const { simulator, optimizer, space, diagonal } = objective;
  const floor = space.lowest - MARGIN * (schedule.goal - space.lowest);
  const [first, allowed] = [diagonal[0] - floor, schedule.goal - floor];
  let { stage, trim } = walk;
  let counted = simulator.work;

  optimizer.keep();
  let current = await optimizer.optimise(walk.chain, { threshold: Number.POSITIVE_INFINITY, gain: 1e-4 * allowed });
  optimizer.keep(current);
  schedule.onOptimised(current);

  let tried = 0;
  for (; tried < ROUND_MOVES && stage < walk.stage + MAX_ROUND_STAGES; tried++) {
    const [cnots, error] = [objective.cnotsOf(current.chain), current.value - floor];
    const aim = first * (allowed / first) ** Math.min(1, (stage / ARRIVAL) ** HASTE);
    trim = Math.min(TRIM.max, Math.max(TRIM.min, trim * (aim / error) ** TRIM.rate));
    // Each CNOT so far has divided the error by about the same factor.
    const price = (trim * aim * PRICE_SHARE * Math.log(2 + first / error)) / (cnots + FEW_CNOTS);
    const shortness = Math.min(1, LONG_CHAIN / cnots);
    const temperature =
      (TEMPERATURE.first + (TEMPERATURE.last - TEMPERATURE.first) * Math.min(1, stage)) * shortness ** 0.7;
    const gain = SETTLED * shortness * Math.min(price, 0.05 * error);

    const chain = randomMove(objective, current.chain, random);
    if (chain) {
      const allowance = cnots - objective.cnotsOf(chain) - temperature * Math.log(1 - random.uniform());
      const threshold = current.value + price * allowance;
      const next = threshold > space.lowest && (await optimizer.optimise(chain, { threshold, gain }));
      if (next) schedule.onOptimised(next);
      if (next && next.value < threshold) {
        current = next;
        optimizer.keep(current);
      }
    }
    simulator.work += MOVE_WORK;
    stage += Math.max(1 / (schedule.movesPerCnot * (cnots + FEW_CNOTS)), (simulator.work - counted) / schedule.work);
    counted = simulator.work;
    await yieldToEventLoop();
  }
  return { walk: { chain: current.chain, stage, trim }, tried };
}
