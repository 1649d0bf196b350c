import type { AnsatzFamily } from '../../circuits/ansatz.js';
import { InputError, locating, refuse, type Warn } from '../../errors.js';
import { settleEstimation } from '../../estimation/settings.js';
import { counted } from '../../text/format.js';
import { type BuiltAnsatz, buildAnsatz } from '../../vqe/ansatz.js';
import type { CompactPlan } from '../../vqe/compact/plan.js';
import { type ExactPlan, ExactSolver } from '../../vqe/exact-solver.js';
import { type Experiment, searchedStates } from '../../vqe/experiment.js';
import type { Resumable } from '../../vqe/loops/resumable.js';
import { sizeLimit, startingProblem } from '../../vqe/problem.js';
import { checkReach } from '../../vqe/reach.js';
import { settleVqe, type VqeSettings } from '../../vqe/settings.js';
import type { Problem } from '../../vqe/target.js';
import { type VqePlan, VqeSolver } from '../../vqe/vqe-solver.js';
import type { RunProgress } from '../folder/stored-progress.js';
import type { PropertyReader } from '../properties/circuit-states.js';
import { planProperties } from '../properties/plan.js';
import type { PropertyOptions } from '../properties/request.js';
import { type ClassicalPlan, planClassical } from '../shared/compare.js';
import { checkMitigation } from '../shared/mitigation.js';
import type { AbortableOptions } from '../shared/options.js';
import type { OptimumMeasurer } from './optimum.js';
import type { ExcitedSolver } from './qeom.js';

/** A run that has been built and checked, and has simulated nothing yet. */
export interface RunPlan {
  readonly problem: Problem;
  readonly family: AnsatzFamily;
  readonly initialState?: string;
  readonly settings: VqeSettings;
  readonly vqe: VqePlan;
  /** Present where the excited states come from the ground state's circuit. `problem` then asks for that state alone. */
  readonly qeom?: ExcitedSolver;
  /** Present where the config lists `measurements`. */
  readonly measure?: OptimumMeasurer;
  /** Present where the config lists `properties`. */
  readonly properties?: PropertyReader;
  /** For the exact energies to compare with, where the run gives them. */
  readonly exact?: ExactPlan;
  readonly classical: ClassicalPlan;
  /** Present where VQE optimises the orbitals. It does so, and gives the plan that takes up its finished search. */
  optimizeOrbitals?(resumable: Resumable<RunProgress>): Promise<RunPlan>;
  /** Present under `compact`, whose search takes the place of `vqe`'s. */
  readonly compact?: CompactPlan<RunPlan>;
}

type PlanOptions = AbortableOptions & PropertyOptions;

export async function planRun(experiment: Experiment, options: PlanOptions): Promise<RunPlan> {
  const { warn, progress, threads } = options;
  const estimation = settleEstimation(experiment.estimation);
  const asked = await startingProblem(experiment, { warn, progress, threads, limit: sizeLimit(experiment, 'search') });
  const start = { ...asked, target: { ...asked.target, states: searchedStates(experiment) } };
  const { qubits } = start.hamiltonian;
  if (asked.target.states > 2 ** qubits) {
    const register = `${counted(qubits, 'qubit')} ${qubits === 1 ? 'has' : 'have'}`;
    refuse(experiment.states, `${register} only ${2 ** qubits} states; ask for fewer`);
  }
  await checkReach(start.hamiltonian, estimation, warn);
  const first = await buildAnsatz(experiment, start.hamiltonian, warn);
  if (first.compaction && estimation.mitigation?.value.reference) {
    refuse(
      estimation.mitigation,
      "a run of compact cannot use reference, since it holds its angles fixed; run without it, and then use it in eval with the run's folder as parameters",
    );
  }
  const optimization = experiment.hamiltonian.value?.optimizeOrbitals;
  const orbitals = optimization && (await import('./orbitals.js'));
  const held = optimization && (await orbitals?.overHeldOrbitals(experiment, optimization, start, first, options));
  const [problem, ansatz] = held ? [held, await buildAnsatz(experiment, held.hamiltonian, warn)] : [start, first];
  const solver = new VqeSolver(settleVqe(experiment, problem, ansatz), estimation, options);
  const plan = {
    ...(await planOver(experiment, problem, ansatz, solver, options)),
    exact: await planComparison(experiment, problem, options),
  };
  if (ansatz.compaction) {
    async function planFor(found: BuiltAnsatz): Promise<RunPlan> {
      const evaluator = new VqeSolver(settleVqe(experiment, problem, found), estimation, options);
      return { ...(await planOver(experiment, problem, found, evaluator, options)), exact: plan.exact };
    }
    const { planCompact } = await import('../../vqe/compact/plan.js');
    return {
      ...plan,
      compact: await planCompact(experiment, problem.hamiltonian, ansatz, ansatz.compaction, { warn, planFor }),
    };
  }
  if (!optimization || !orbitals || held) return plan;

  const optimize = orbitals.planOrbitalRun(optimization, problem, solver, plan.vqe, options);
  return {
    ...plan,
    async optimizeOrbitals(resumable) {
      const final = await optimize(resumable);
      const best = plan.exact && (await orbitals.overExactOrbitals(optimization, final, options));
      const exact = best && (await planComparison(experiment, best, options));
      return { ...(await planOver(experiment, final, ansatz, solver, options)), exact };
    },
  };
}

/** All of a plan but its exact energies, which under `optimize_orbitals` are over other orbitals. */
async function planOver(
  experiment: Experiment,
  problem: Problem,
  { family, initialState }: BuiltAnsatz,
  solver: VqeSolver,
  options: PlanOptions,
): Promise<Omit<RunPlan, 'exact'>> {
  const vqe = await solver.plan(problem);
  checkMitigation(experiment, vqe.estimator, options.warn);
  return {
    problem,
    family,
    initialState,
    settings: solver.settings,
    vqe,
    qeom:
      experiment.excited.value === 'qeom' ? (await import('./qeom.js')).planQeom(experiment, vqe.estimator) : undefined,
    measure: await planMeasurer(experiment, vqe, options.warn),
    properties: await planProperties(experiment, vqe.estimator, experiment.states.value, options),
    classical: await planClassical(experiment, problem.hamiltonian),
  };
}

/** An estimate from sizes alone, so that every machine makes the same choice. */
const CHEAP_SECONDS = 3;

/** Exact energies that were asked for and are out of reach are refused now, and not after the run. */
export async function planComparison(
  { exact, states }: Experiment,
  { hamiltonian, target }: Problem,
  options: PlanOptions,
): Promise<RunPlan['exact']> {
  if (exact.value === false) return undefined;
  const problem = { hamiltonian, target: { ...target, states: states.value } };
  try {
    const plan = await locating(exact.where, () =>
      new ExactSolver({ ...options, needsOnlyEnergies: true }).plan(problem),
    );
    return exact.value === true || plan.seconds <= CHEAP_SECONDS ? plan : undefined;
  } catch (error) {
    if (exact.value === true || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

/** Release 1 never read a run's `measurements`, so a fault in them does not keep one of its runs from going on. */
async function planMeasurer(experiment: Experiment, vqe: VqePlan, warn: Warn): Promise<OptimumMeasurer | undefined> {
  try {
    if (experiment.measurements.value().length === 0) return undefined;
    return await (await import('./optimum.js')).planMeasurements(experiment, vqe.estimator, warn);
  } catch (error) {
    if (experiment.defaultsVersion > 1 || !(error instanceof InputError)) throw error;
    warn(`the run takes no measurements: ${error.problem}`);
    return undefined;
  }
}
