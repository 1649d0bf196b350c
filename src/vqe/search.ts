// The loops of a VQE run, one inside another: for each state, for each restart, for each saddle point that is left,
// for each operator that ADAPT adds, for each step of the optimizer.

import type { Circuit } from '../circuits/circuit.js';
import { CostFunction } from '../estimation/cost-function.js';
import { compileEnergy } from '../estimation/energy.js';
import type { Estimator } from '../estimation/estimator.js';
import type { ResourceTally } from '../estimation/resources.js';
import { memoised } from '../once.js';
import { type Descent, stoppedAt } from '../optimizers/descent.js';
import { belowSaddle } from '../optimizers/negative-curvature.js';
import type { Objective } from '../optimizers/optimizer.js';
import type { Engine, KeptState, State } from '../sim/backend.js';
import { type Afford, type ShotBudget, withinBudget } from './budget.js';
import { type AdaptProgress, type AdaptSteps, type AnsatzMinimum, type AnsatzPoint, adapt } from './loops/adapt.js';
import { type DeflationProgress, deflate, type Penalties } from './loops/deflation.js';
import { minimise, type Start } from './loops/minimise.js';
import { type PurificationSteps, purify, type Weighted } from './loops/purification.js';
import { bestOf, type RestartProgress } from './loops/restarts.js';
import type { Resumable } from './loops/resumable.js';
import { leaveSaddles } from './loops/saddles.js';
import { objectiveOf, type SearchCost } from './objective.js';
import { parameterUnitsOf } from './scale.js';
import { nextOperator } from './selection.js';
import { circuitAt, type VqeSettings } from './settings.js';
import type { SymmetryPenalty } from './symmetry-penalty.js';

type AttemptProgress = AdaptProgress<Descent>;
type StateProgress = Weighted<RestartProgress<AnsatzMinimum, AttemptProgress>>;
export type SearchProgress = DeflationProgress<AnsatzMinimum, StateProgress>;

/** Where the search for each state ended, in the order in which they were found. */
export type VqeGuess = readonly AnsatzPoint[];

export interface SearchContext {
  readonly settings: VqeSettings;
  readonly estimator: Estimator;
  readonly tally: ResourceTally;
  readonly budget?: ShotBudget;
  /** From a nearby problem. Each state then gets one attempt, which starts there. */
  readonly guess?: VqeGuess;
  /** Present where the circuit could leave the spin or the irrep that is sought. */
  readonly symmetry?: SymmetryPenalty;
}

/** An excited state's own attempts start this near the ground state's start, from where the penalty leads to a low level. */
const EXCITED_SPREADS = [0.3, 1];
/** The further starts that an ansatz asks for lie this near its own. */
const START_SPREAD = 0.5;

/** The lowest `states` states of the ansatz. */
export function runSearch(
  context: SearchContext,
  states: number,
  resumable: Resumable<SearchProgress>,
): Promise<{ found: readonly AnsatzMinimum[]; kept: readonly KeptState[] }> {
  const { penalty, symmetryPenalty, restarts } = context.settings;

  function attempts(penalties: Penalties, weight: number, resumable: Resumable<StateProgress>): Promise<AnsatzMinimum> {
    async function attempt(index: number, inner: Resumable<AttemptProgress>): Promise<AnsatzMinimum> {
      const start = inner.resumed ? pointOf(inner.resumed) : await startOf(context, penalties.length, index);
      const steps = attemptSteps(context, penalties, weight, context.budget?.allowance(penalties.length, index));
      return leaveSaddles({ descend: (from, each) => adapt(steps, from, each), escape: steps.escape }, start, inner);
    }
    return bestOf(context.guess ? 1 : ownAttempts(context, penalties.length) + restarts, attempt, resumable);
  }

  function search(penalties: Penalties, resumable: Resumable<StateProgress>): Promise<AnsatzMinimum> {
    const { symmetry } = context;
    if (!symmetry) return attempts(penalties, 0, resumable);
    const steps: PurificationSteps<AnsatzMinimum, StateProgress> = {
      search: (weight, inner) => attempts(penalties, weight, inner),
      violationOf: (found) => symmetry.violationAt(found),
      // No weight removes what noise adds to the violation.
      canRepeat: (found) => !context.estimator.settings.noise && canRepeat(found, penalties.length),
    };
    return purify(symmetryPenalty, steps, resumable);
  }

  const canRepeat = ({ stop }: AnsatzMinimum, state: number): boolean =>
    stop !== 'max-shots' && (context.budget?.coversAnotherSearch(state) ?? true);
  return deflate(
    { states, penalty },
    { search, canRepeat, prepare: (found) => prepareState(context, found) },
    resumable,
  );
}

/** The ground state once it is found, and until then where its search stands. */
export function lowestPointOf({ found, next }: SearchProgress): AnsatzPoint {
  return next?.attempt && found.length === 0 ? pointOf(next.attempt) : found[0];
}

/** The part of the latest step's value that is a penalty on the spin or the irrep. */
export async function penaltyOf({ symmetry }: SearchContext, { next }: SearchProgress): Promise<number | undefined> {
  return symmetry && next?.attempt && (next.weight ?? 0) * (await symmetry.violationAtStep(pointOf(next.attempt)));
}

function pointOf({ additions, minimisation }: AttemptProgress): AnsatzPoint {
  return { additions, point: minimisation.iterate.point };
}

/** A state that was found is prepared for each of its readings, from one program. */
const programsOf = memoised((engine: Engine) => memoised((circuit: Circuit) => engine.compile(circuit)));

export async function prepareState({ settings, estimator }: SearchContext, at: AnsatzPoint): Promise<State> {
  return (await programsOf(estimator.engine)(circuitAt(settings, at))).prepare(Float64Array.from(at.point));
}

interface AttemptSteps extends AdaptSteps<Descent> {
  escape(found: AnsatzMinimum): Promise<(AnsatzPoint & Start) | undefined>;
}

/** The stops on exact values at which the gradient is level, as it is on a saddle point. */
const STATIONARY: readonly AnsatzMinimum['stop'][] = ['gradient-tolerance', 'energy-tolerance', 'pool-gradient'];

/** An ansatz that does not grow stops where its optimizer does. */
function attemptSteps(
  { settings, estimator, tally, symmetry }: SearchContext,
  penalties: Penalties,
  weight: number,
  afford?: Afford,
): AttemptSteps {
  const { free, selector, defaultsVersion } = settings;
  const { tolerance, scale } = settings.minimiser;
  const rounding = (estimator.engine.precision?.epsilon ?? 0) * scale;
  // No tolerance can be finer than the engine's rounding, but 0 still means never to stop early.
  const minimiser = { ...settings.minimiser, tolerance: tolerance && Math.max(tolerance, rounding) };
  const isRandom = estimator.sampling !== undefined || estimator.engine.isStochastic === true;
  // The descent, the choice of an operator and the check of the curvature share one compiled program.
  const costOf = memoised(async (circuit: Circuit): Promise<SearchCost> => {
    const energy = await compileEnergy(estimator, circuit, penalties);
    return symmetry?.addedTo(energy, circuit, weight) ?? energy;
  });

  async function objectiveAt(at: AnsatzPoint): Promise<Objective> {
    const circuit = circuitAt(settings, at);
    // The ansatz knows its curvature only near the ground state.
    const curvature = at.additions.length === 0 && penalties.length === 0 ? free.curvature : undefined;
    return objectiveOf(await costOf(circuit), tally, {
      afford,
      rounding,
      curvature: curvature && Array.from(curvature),
      units: defaultsVersion > 1 ? parameterUnitsOf(circuit) : undefined,
    });
  }

  return {
    // Curvature that was learnt from shots would mislead for good.
    handOn: ({ iterate }) =>
      defaultsVersion > 1 && !estimator.sampling && iterate.point.length > 0 ? iterate : undefined,
    async minimise(start, resumable) {
      const objective = await objectiveAt(start);
      const minimum = await withinBudget(() => minimise(minimiser, objective, start, estimator.random, resumable));
      // A mean over trajectories jumps where one of them changes its course, and there a line search ends.
      if (minimum) return isRandom && minimum.stop === 'no-progress' ? { ...minimum, stop: 'noise-floor' } : minimum;
      // The optimizer could not start, so the energy that the budget holds back is taken there.
      const { point } = start;
      const value = await objectiveOf(await costOf(circuitAt(settings, start)), tally).value(point);
      const stop = point.length > 0 ? 'max-shots' : 'no-parameters';
      await resumable.onStep(stoppedAt(point, value, stop));
      return { point, value, stop };
    },
    async escape(found) {
      const { additions, point, stop, iterations = 0 } = found;
      const isChecked = defaultsVersion > 1 && !isRandom && minimiser.tolerance > 0;
      if (!isChecked || !STATIONARY.includes(stop) || point.length === 0) return undefined;
      if (iterations >= minimiser.maxIterations) return undefined;
      const hasGradient = selector !== undefined || minimiser.optimizer.entry.uses.includes('gradient');
      const lower = await belowSaddle(await objectiveAt(found), found, minimiser, hasGradient);
      return lower && { additions, point: lower, iterations: iterations + 1 };
    },
    async select(reached) {
      if (!selector || reached.stop === 'max-shots') return reached.stop;
      const context = { selector, hamiltonian: estimator.hamiltonian, tally, afford, costOf };
      const choose = estimator.settings.noise?.value.hasGateNoise
        ? (await import('./noisy-selection.js')).nextUnderNoise
        : nextOperator;
      const next =
        (await withinBudget(() => choose(context, free.circuit, reached, minimiser.tolerance))) ?? 'max-shots';
      if (typeof next !== 'string' && symmetry)
        return { ...next, penalty: weight * (await symmetry.violationAt(reached)) };
      const stop = isRandom && (next === 'no-progress' || next === 'gate-noise') ? 'noise-floor' : next;
      // A pool with nothing to add does not make up for angles that ended above where they had been.
      return reached.overshoots && (stop === 'noise-floor' || stop === 'pool-gradient' || stop === 'gate-noise')
        ? 'energy-rose'
        : stop;
    },
  };
}

/** An excited state gets a second attempt unasked: every level above the one that is sought is a place to get stuck. */
function ownAttempts({ estimator, settings }: SearchContext, state: number): number {
  if (estimator.sampling) return 1;
  return state > 0 ? 2 : (settings.ansatz.starts ?? 1);
}

/** Where an attempt on a state begins. All but the very first begin at random angles. */
async function startOf(context: SearchContext, state: number, attempt: number): Promise<AnsatzPoint> {
  const { free, defaultsVersion } = context.settings;
  if (context.guess) return context.guess[state];
  if (state === 0 && attempt === 0) return { additions: [], point: Array.from(free.start) };
  const additions = await startingOperators(context, state, attempt);
  const isRestart = attempt >= ownAttempts(context, state);
  const spread = isRestart ? Math.PI : state === 0 ? START_SPREAD : EXCITED_SPREADS[attempt];
  const units = defaultsVersion > 1 ? parameterUnitsOf(free.circuit, isRestart ? 'slowest' : 'fastest') : [];
  const centre = [...free.start, ...additions.map(() => 0)];
  const { random } = context.estimator;
  return { additions, point: centre.map((angle, i) => angle + random.uniform(-spread, spread) * (units[i] ?? 1)) };
}

/** ADAPT seeks state k first among the k lowest excitations, and then among random ones. */
async function startingOperators(
  context: SearchContext,
  state: number,
  attempt: number,
): Promise<AnsatzPoint['additions']> {
  const { settings, estimator, tally } = context;
  const { free, selector } = settings;
  if (!selector) return [];
  const energyOf = async (circuit: Circuit, parameters: Float64Array): Promise<number> =>
    tally.take(await (await CostFunction.compile(estimator, circuit)).value(parameters));
  const lowest = attempt + 1 < ownAttempts(context, state) ? await selector.lowestOperators(state, free, energyOf) : [];
  return lowest.length > 0 ? lowest : selector.randomOperators(free.circuit.qubits, estimator.random);
}
