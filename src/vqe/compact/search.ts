// The search for the fewest CNOTs: annealings on several registers, one after another, of which the best is kept.
import { range } from '../../linalg/vectors.js';
import { Random, type RandomState } from '../../random.js';
import type { Chain } from '../../sim/reflections/chain.js';
import type { Resumable } from '../loops/resumable.js';
import { type Annealing, annealRound } from './anneal.js';
import type { OptimisedChain } from './chain-optimizer.js';
import { RegisterObjective } from './register-objective.js';
import type { ChainSpace } from './space.js';

export interface CurvePoint {
  readonly cnots: number;
  readonly energy: number;
}

export interface Candidate extends CurvePoint {
  /** That of its register. */
  readonly order: readonly number[];
  readonly chain: Chain;
  /** Of the objective, which is the energy or a little more. */
  readonly value: number;
}

/** Checkpoints hold it as it is, so fields may be added but not changed. */
export interface CompactProgress {
  /** The rounds that have ended, and the moves that they tried. */
  readonly iterations: number;
  readonly moves: number;
  readonly work: number;
  /** The annealings that have ended, and the work that they took. */
  readonly finished: { readonly attempts: number; readonly work: number };
  readonly attempt?: { readonly order: readonly number[]; readonly walk: Annealing };
  /** The shortest circuit that reaches the goal, and until there is one, the lowest. */
  readonly best?: Candidate;
  /** The circuits that no other beats in both CNOTs and value, the shortest first. */
  readonly front: readonly (CurvePoint & Pick<Candidate, 'value'>)[];
  readonly random: RandomState;
}

export interface CompactSettings {
  /** The value of the objective to get below. It lies above the lowest. */
  readonly goal: number;
  readonly effort: number;
  readonly seed: number;
}

/** In the simulator's units, each of which takes about a nanosecond. */
const WORK = 5e10;
/** Small problems end long before that work is done. These limits grow with the wires, and with the effort's root. */
const MOVES_PER_CNOT_AND_WIRE = 20;
const ATTEMPTS_PER_WIRE = 1.5;
const MIN_COUNTED_WIRES = 4;
/** While the goal has not been reached, an annealing goes on up to this stage, and there are so many times more. */
const OVERTIME = { stage: 4, attempts: 5 };
/** From the third on, every other annealing takes up the best circuit at this stage, where the schedule prunes it before it grows again. */
const REHEATED_STAGE = 0.4;
/** The qubits are ordered by their activities, each times a random factor whose logarithm has this deviation. */
const JITTER = 0.5;

const attemptsOf = (space: ChainSpace, effort: number): number =>
  Math.max(1, Math.round(ATTEMPTS_PER_WIRE * space.moves.length * Math.sqrt(effort)));

/** About how much of the search is done, from 0 to 1. */
export function shareDone(
  { work, finished, attempt }: CompactProgress,
  space: ChainSpace,
  { effort }: CompactSettings,
): number {
  const attempts = finished.attempts + Math.min(1, attempt?.walk.stage ?? 0);
  return Math.min(1, Math.max(work / (WORK * effort), attempts / attemptsOf(space, effort)));
}

export interface CompactListeners extends Resumable<CompactProgress> {
  /** Hears of a better circuit at once, with the progress of the last step, from which a search can go on. */
  onBest?(best: Candidate, progress: CompactProgress): void;
}

/** Each round of moves is a step. */
export async function searchCompact(
  space: ChainSpace,
  { goal, effort, seed }: CompactSettings,
  { resumed, onStep, onBest }: CompactListeners,
): Promise<CompactProgress & { best: Candidate }> {
  const random = new Random(seed, 'compact');
  if (resumed) random.state = resumed.random;
  let {
    iterations = 0,
    moves = 0,
    work = 0,
    finished = { attempts: 0, work: 0 },
    attempt,
    best,
    front = [],
  }: Partial<CompactProgress> = resumed ?? {};
  const progress = (): CompactProgress => ({
    iterations,
    moves,
    work,
    finished,
    attempt,
    best,
    front,
    random: random.state,
  });
  let lastStep = progress();
  const isReached = (): boolean => best !== undefined && best.value <= goal;

  function note(objective: RegisterObjective, { chain, value }: OptimisedChain): void {
    const cnots = objective.cnotsOf(chain);
    if (front.some((point) => point.cnots <= cnots && point.value <= value)) return;
    const point = { cnots, value, energy: objective.energyOf(chain) };
    front = [...front.filter((other) => other.cnots < cnots || other.value < value), point].sort(
      (a, b) => a.cnots - b.cnots,
    );
    if (best && (isReached() ? value > goal || cnots > best.cnots : value > best.value)) return;
    best = { ...point, chain, order: objective.register.order };
    onBest?.(best, lastStep);
  }

  /** Another annealing needs about the work that the earlier ones took. */
  const canGoOn = (): boolean =>
    !(isReached() && best?.cnots === 0) &&
    finished.attempts < attemptsOf(space, effort) * (isReached() ? 1 : OVERTIME.attempts) &&
    WORK * effort - finished.work > (0.5 * finished.work) / finished.attempts;

  while (!best || attempt || canGoOn()) {
    if (!attempt && best && finished.attempts > 1 && finished.attempts % 2 === 0)
      attempt = { order: best.order, walk: { chain: best.chain, stage: REHEATED_STAGE, trim: 1 } };
    const order = attempt?.order ?? orderOf(space, random);
    const objective = await RegisterObjective.open(space, order);
    const schedule = {
      goal,
      work: WORK * effort - finished.work,
      movesPerCnot: MOVES_PER_CNOT_AND_WIRE * Math.max(MIN_COUNTED_WIRES, objective.wires) * Math.sqrt(effort),
      onOptimised: (optimised: OptimisedChain) => note(objective, optimised),
    };
    try {
      do {
        objective.simulator.work = 0;
        const { walk, tried } = await annealRound(
          objective,
          attempt?.walk ?? { chain: objective.empty, stage: 0, trim: 1 },
          schedule,
          random,
        );
        iterations++;
        moves += tried;
        work += objective.simulator.work;
        const hasEnded = walk.stage >= (isReached() ? 1 : OVERTIME.stage) || (isReached() && best?.cnots === 0);
        attempt = hasEnded ? undefined : { order, walk };
        if (hasEnded) finished = { attempts: finished.attempts + 1, work };
        lastStep = progress();
        await onStep(lastStep);
      } while (attempt);
    } finally {
      objective.close();
    }
  }
  return { ...progress(), best };
}

/** The most active qubits come first. They are the best to leave to the sums, and the others may never be needed. */
function orderOf({ activity }: ChainSpace, random: Random): number[] {
  const keys = activity.map((each) => (each + 1e-9) * Math.exp(JITTER * random.normal()));
  return range(keys.length).sort((a, b) => keys[b] - keys[a]);
}
