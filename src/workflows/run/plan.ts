import type { AnsatzFamily } from '../../circuits/ansatz.js';
import { InputError, locating, refuse, type Warn } from '../../errors.js';
import { settleEstimation } from '../../estimation/settings.js';
import type { ReportProgress } from '../../feedback.js';
import { counted } from '../../text/format.js';
import { buildAnsatz } from '../../vqe/ansatz.js';
import { type ExactPlan, ExactSolver } from '../../vqe/exact-solver.js';
import { type Experiment, searchedStates } from '../../vqe/experiment.js';
import { buildProblem, type Problem, sizeLimit } from '../../vqe/problem.js';
import { checkReach } from '../../vqe/reach.js';
import { settleVqe, type VqeSettings } from '../../vqe/settings.js';
import { type VqePlan, VqeSolver } from '../../vqe/vqe-solver.js';
import { type ClassicalPlan, planClassical } from '../compare.js';
import type { PropertyReader } from '../properties/circuit-states.js';
import { planProperties } from '../properties/plan.js';
import type { PropertyOptions } from '../properties/request.js';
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
}

interface PlanOptions extends PropertyOptions {
  readonly warn: Warn;
  readonly progress?: ReportProgress;
  readonly signal?: AbortSignal;
  readonly threads?: number;
}

export async function planRun(experiment: Experiment, options: PlanOptions): Promise<RunPlan> {
  const { warn, progress } = options;
  const estimation = settleEstimation(experiment.estimation);
  const asked = await buildProblem(experiment, { warn, progress, limit: sizeLimit(experiment, 'search') });
  const problem = { ...asked, target: { ...asked.target, states: searchedStates(experiment) } };
  const { qubits } = problem.hamiltonian;
  if (asked.target.states > 2 ** qubits) {
    const register = `${counted(qubits, 'qubit')} ${qubits === 1 ? 'has' : 'have'}`;
    refuse(experiment.states, `${register} only ${2 ** qubits} states; ask for fewer`);
  }
  await checkReach(problem.hamiltonian, estimation, warn);
  const ansatz = await buildAnsatz(experiment, problem.hamiltonian, warn);
  const settings = settleVqe(experiment, problem, ansatz);
  const vqe = await new VqeSolver(settings, estimation, options).plan(problem);
  return {
    problem,
    family: ansatz.family,
    initialState: ansatz.initialState,
    settings,
    vqe,
    qeom:
      experiment.excited.value === 'qeom' ? (await import('./qeom.js')).planQeom(experiment, vqe.estimator) : undefined,
    measure: await planMeasurer(experiment, vqe, warn),
    properties: await planProperties(experiment, vqe.estimator, asked.target.states, options),
    exact: await planComparison(experiment, asked, options),
    classical: await planClassical(experiment, problem.hamiltonian),
  };
}

/** An estimate from sizes alone, so that every machine makes the same choice. */
const CHEAP_SECONDS = 3;

/** Exact energies that were asked for and are out of reach are refused now, and not after the run. */
async function planComparison(
  { exact }: Experiment,
  problem: Problem,
  options: PlanOptions,
): Promise<RunPlan['exact']> {
  if (exact.value === false) return undefined;
  try {
    const plan = await locating(exact.where, () => new ExactSolver(options).plan(problem));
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
