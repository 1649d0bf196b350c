import type { Warn } from '../errors.js';
import { planEnergy } from '../estimation/energy.js';
import {
  type BackendReport,
  type Estimator,
  type EstimatorPlan,
  type EstimatorRequest,
  withEstimator,
} from '../estimation/estimator.js';
import { METRIC_NEEDS } from '../estimation/gradients/metric.js';
import { type ResourceCounts, ResourceTally } from '../estimation/resources.js';
import type { EstimationSettings } from '../estimation/settings.js';
import { shotsOf } from '../estimation/shots/settings.js';
import type { PlanningOptions } from '../grouping/scheme.js';
import { Random, type RandomState } from '../random.js';
import { yieldToEventLoop } from '../runtime.js';
import type { Need } from '../sim/backend.js';
import { ShotBudget } from './budget.js';
import { StateReader } from './eigenstate.js';
import type { Resumable } from './loops/resumable.js';
import { penaltyOf, runSearch, type SearchContext, type SearchProgress, type VqeGuess } from './search.js';
import type { VqeSettings } from './settings.js';
import type { Solution, Solver, SolverPlan } from './solver.js';
import { measureStates, type VqeState } from './states.js';
import type { SymmetryPenalty } from './symmetry-penalty.js';
import type { Problem } from './target.js';

export interface VqeProgress {
  readonly search: SearchProgress;
  /** The optimizer's steps, over all states, restarts and operators. */
  readonly iterations: number;
  readonly random: RandomState;
  readonly resources: ResourceCounts;
  /** The part of the latest step's value that is a penalty on the spin or the irrep. No later step depends on it. */
  readonly penalty?: number;
}

export interface VqeSolution extends Solution<VqeState> {
  /** From where to search for the states of a nearby problem. */
  readonly guess: VqeGuess;
  readonly backend: BackendReport;
  readonly iterations: number;
  readonly resources: ResourceCounts;
  /** Whether the optimizer's steps were too long for some state to settle. */
  readonly overshoots: boolean;
}

export interface VqePlan extends SolverPlan<VqeSolution, VqeProgress> {
  readonly estimator: EstimatorPlan;
}

const TYPICAL_ITERATIONS = 40;
/** ADAPT minimises many times, though mostly on circuits far shorter than its pool. */
const TYPICAL_MINIMISATIONS = 5;

/**
 * Finds eigenstates variationally. Its random numbers and its counts go on from one problem to the next, so that a
 * loop over orbitals or geometries is one run.
 */
export class VqeSolver implements Solver<VqeSolution, VqeProgress> {
  private readonly random: Random;
  private readonly tally = new ResourceTally();
  private iterations = 0;

  constructor(
    readonly settings: VqeSettings,
    private readonly estimation: EstimationSettings,
    private readonly options: PlanningOptions & { readonly warn: Warn; readonly threads?: number },
  ) {
    this.random = new Random(estimation.seed, 'shots');
  }

  /** `guess` is that of an earlier solution with the same circuit and as many states. */
  async plan(problem: Problem, guess?: VqeGuess): Promise<VqePlan> {
    // The electron count and the spin are reported where the backend can give them.
    const plan =
      (problem.hamiltonian.electrons ?? problem.hamiltonian.spinless)
        ? await this.planEstimator(problem, ['observables']).catch(() => this.planEstimator(problem, []))
        : await this.planEstimator(problem, []);
    const violation = await this.planViolation(problem);
    const budget = await this.budgetFor(plan, problem.target.states, violation);
    return {
      estimator: plan,
      seconds: plan.backend.value.seconds + (violation?.backend.value.seconds ?? 0),
      solve: (use, resumable) =>
        this.withEstimators(plan, violation, async (estimator, symmetry) => {
          const context = { settings: this.settings, estimator, tally: this.tally, guess, budget, symmetry };
          const { found, kept } = await runSearch(context, problem.target.states, this.counting(context, resumable));
          return StateReader.open(problem.hamiltonian, async (reader) => {
            const states = await measureStates(
              context,
              problem,
              found,
              kept,
              plan.job.needs.has('observables'),
              reader,
            );
            budget?.warnIfExceeded(this.options.warn);
            return use({
              states,
              guess: found.map(({ additions, point }) => ({ additions, point })),
              backend: estimator.report(),
              iterations: this.iterations,
              resources: this.tally.total,
              overshoots: found.some((minimum) => minimum.overshoots),
            });
          });
        }),
    };
  }

  private async planViolation(problem: Problem): Promise<EstimatorPlan | undefined> {
    if (!problem.target.isSpinPure && problem.target.irrep === undefined) return undefined;
    const { planViolation } = await import('./symmetry-penalty.js');
    return planViolation(problem, this.settings, this.estimation, this.requestFor(problem, []));
  }

  private withEstimators<Result>(
    energy: EstimatorPlan,
    violation: EstimatorPlan | undefined,
    work: (estimator: Estimator, symmetry?: SymmetryPenalty) => Promise<Result>,
  ): Promise<Result> {
    return withEstimator(energy, this.random, async (estimator) => {
      if (!violation) return work(estimator);
      const { SymmetryPenalty } = await import('./symmetry-penalty.js');
      return withEstimator(violation, this.random, (other) =>
        work(estimator, new SymmetryPenalty(other, this.settings)),
      );
    });
  }

  private async budgetFor(
    { measurement, mitigation, settings: { sampling } }: EstimatorPlan,
    states: number,
    violation?: EstimatorPlan,
  ): Promise<ShotBudget | undefined> {
    const { maxShots, restarts } = this.settings;
    if (!maxShots || !measurement || !sampling) return undefined;
    const { expectedShots } = await import('../estimation/shots/allocate.js');
    const penalty =
      violation?.measurement && expectedShots(violation.measurement, violation.settings.sampling ?? sampling);
    const shotsPerEnergy =
      expectedShots(mitigation?.shots ?? measurement, sampling) + (penalty ?? 0) + shotsOf(sampling) * (states - 1);
    return new ShotBudget(
      maxShots,
      { states, attempts: 1 + restarts, shotsPerEnergy, isForecast: sampling.precision !== undefined },
      this.tally,
    );
  }

  private planEstimator(problem: Problem, wanted: readonly Need[]): Promise<EstimatorPlan> {
    return planEnergy(this.estimation, this.requestFor(problem, wanted));
  }

  private requestFor({ hamiltonian, target: { states } }: Problem, wanted: readonly Need[]): EstimatorRequest {
    const { free, selector, minimiser, restarts, maxShots } = this.settings;
    const { optimizer, tolerance, maxIterations } = minimiser;
    const usesMetric = optimizer.entry.uses.includes('metric');
    const steps = tolerance === 0 && !maxShots ? maxIterations : Math.min(maxIterations, TYPICAL_ITERATIONS);
    return {
      hamiltonian,
      circuit: selector?.withWholePool(free.circuit) ?? free.circuit,
      needs: new Set([...(states > 1 ? ['overlaps' as const] : []), ...(usesMetric ? METRIC_NEEDS : []), ...wanted]),
      evaluations: (1 + steps) * (selector ? TYPICAL_MINIMISATIONS : 1) * (states * (2 + restarts) - 1),
      keptStates: states - 1 + Number(usesMetric),
      differentiates: optimizer.entry.uses.includes('gradient') || selector !== undefined,
      threads: this.options.threads,
      warn: this.options.warn,
      progress: this.options.progress,
      signal: this.options.signal,
    };
  }

  /** The search's view of `outer`: this solver's own state is restored now, and added to each step. */
  private counting(context: SearchContext, outer?: Resumable<VqeProgress>): Resumable<SearchProgress> {
    const resumed = outer?.resumed;
    if (resumed) {
      this.iterations = resumed.iterations;
      this.random.state = resumed.random;
      this.tally.total = resumed.resources;
    }
    return {
      resumed: resumed?.search,
      onStep: async (search) => {
        if (isIteration(search)) this.iterations++;
        const { iterations, random, tally } = this;
        const penalty = await penaltyOf(context, search);
        await outer?.onStep({ search, iterations, random: random.state, resources: tally.total, penalty });
        await yieldToEventLoop();
      },
    };
  }
}

/** Whether the step just taken was an optimizer's, and not its first evaluation or the end of a state. */
export function isIteration({ next }: SearchProgress): boolean {
  return (next?.attempt?.minimisation.iterations ?? 0) > 0;
}
