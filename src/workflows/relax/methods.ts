// The two ways to the state at each geometry, each with or without an optimisation of the orbitals.

import type { ActiveDensities } from '../../chemistry/orbitals/energy-expansion.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { locating, refuse } from '../../errors.js';
import { isNoisy } from '../../estimation/estimator.js';
import { settleEstimation } from '../../estimation/settings.js';
import type { ReportProgress } from '../../feedback.js';
import { buildAnsatz } from '../../vqe/ansatz.js';
import { diagnose } from '../../vqe/diagnostics/diagnose.js';
import { compareWithExact } from '../../vqe/diagnostics/exact-comparison.js';
import { exactSpinMismatch } from '../../vqe/diagnostics/spin.js';
import { ExactSolver } from '../../vqe/exact-solver.js';
import type { Experiment } from '../../vqe/experiment.js';
import type { FindState } from '../../vqe/loops/geometry.js';
import { averageDensities, optimizeOrbitals } from '../../vqe/loops/orbitals.js';
import { casscf, orbitalSettings, warnUnlessConverged } from '../../vqe/optimized-orbitals.js';
import { checkReach } from '../../vqe/reach.js';
import type { VqeGuess } from '../../vqe/search.js';
import { settleVqe } from '../../vqe/settings.js';
import type { Solution } from '../../vqe/solver.js';
import { irrepOf } from '../../vqe/state-labels.js';
import { isConverged } from '../../vqe/states.js';
import type { Problem } from '../../vqe/target.js';
import { VqeSolver } from '../../vqe/vqe-solver.js';
import { type RunProgress, restoredProgress, type StoredProgress, storedProgress } from '../folder/stored-progress.js';
import type { EigenstateReader } from '../properties/eigenstates.js';
import { optimizeWithVqe, overExactOrbitals } from '../run/orbitals.js';
import { planComparison } from '../run/plan.js';
import type { AbortableOptions } from '../shared/options.js';
import type { RelaxResult } from './result.js';

type Conclusion = Pick<RelaxResult, 'energy' | 'exact' | 'spin_squared' | 'irrep' | 'properties'> & {
  readonly isConverged: boolean;
  readonly densities: ActiveDensities;
};

export interface Method {
  readonly ansatz?: string;
  finder(progress: ReportProgress): FindState<VqeGuess, StoredProgress>;
  /** Solves at the last geometry once more, for the state's figures and for the warnings that they call for. */
  conclude(problem: Problem, guess: VqeGuess | undefined, properties: EigenstateReader): Promise<Conclusion>;
}

/** The error of a force is about the orbitals' gradient, so that must lie well below the limit on the forces. */
function orbitalSettingsOf({ hamiltonian, relax }: Experiment, solver: 'exact' | 'vqe') {
  const spec = hamiltonian.value?.optimizeOrbitals?.value;
  if (!spec) return undefined;
  const settings = orbitalSettings(spec, 1, solver);
  return { ...settings, tolerance: spec.tolerance ?? Math.min(settings.tolerance, relax.maxForce / 10) };
}

async function lowestOf({ hamiltonian }: Problem, solution: Solution) {
  const densities = await averageDensities(solution, [1]);
  return { orbitals: hamiltonian.orbitals as OrbitalSpace, energy: solution.states[0].energy, densities };
}

async function fieldsOf(solution: Solution, { hamiltonian }: Problem) {
  const [state] = solution.states;
  const [spin, densities] = [await state.spinSquared(), await averageDensities(solution, [1])];
  return { energy: state.energy, spin_squared: spin, irrep: await irrepOf(state, hamiltonian), densities };
}

const hasConvergedOrbitals = ({ hamiltonian }: Problem): boolean =>
  hamiltonian.orbitals?.data.optimization?.converged ?? true;

export async function exactMethod(experiment: Experiment, start: Problem, options: AbortableOptions): Promise<Method> {
  const { warn, threads } = options;
  const orbitals = orbitalSettingsOf(experiment, 'exact');
  await locating(experiment.hamiltonian.where, () => new ExactSolver(options).plan(start));
  return {
    finder: (progress) => async (given) => {
      const solver = new ExactSolver({ warn() {}, progress, threads });
      const problem = orbitals ? (await optimizeOrbitals(given, solver, orbitals, { progress })).problem : given;
      return { ...(await (await solver.plan(problem)).solve((found) => lowestOf(problem, found))), evaluations: 0 };
    },
    async conclude(problem, _, properties) {
      const optimization = experiment.hamiltonian.value?.optimizeOrbitals;
      if (orbitals) warnUnlessConverged(problem, orbitals, warn);
      // It takes no step, and warns where the orbitals are the best only within their symmetry.
      if (optimization && hasConvergedOrbitals(problem)) await casscf(problem, optimization, options);
      return (await new ExactSolver(options).plan(problem)).solve(async (found) => {
        const [state] = found.states;
        for (const warning of exactSpinMismatch(await state.spins(), problem.target)) warn(warning);
        const [read] = await properties([state], { ...options, converged: true });
        const fields = await fieldsOf(found, problem);
        return { ...fields, ...read, exact: state.energy, isConverged: hasConvergedOrbitals(problem) };
      });
    },
  };
}

export async function vqeMethod(experiment: Experiment, start: Problem, options: AbortableOptions): Promise<Method> {
  const { warn } = options;
  const estimation = settleEstimation(experiment.estimation);
  await checkReach(start.hamiltonian, estimation, warn);
  const ansatz = await buildAnsatz(experiment, start.hamiltonian, warn);
  const { family, initialState } = ansatz;
  if (family.compaction)
    refuse(
      experiment.ansatz,
      'relax cannot be combined with compact, whose gates change with the geometry; relax with uccsd first',
    );
  const settings = settleVqe(experiment, start, ansatz, true);
  const orbitals = orbitalSettingsOf(experiment, 'vqe');
  // A solver for each geometry, whose counts and random numbers then owe nothing to where a run was resumed.
  const newSolver = (): VqeSolver => new VqeSolver(settings, estimation, { ...options, progress: undefined });

  const { estimator } = await newSolver().plan(start);
  if (isNoisy(estimator.job.circuit, estimation))
    refuse(estimation.noise ?? experiment.ansatz, 'relax cannot be combined with noise; leave it out');
  if (estimator.backend.value.options.dtype === 'float32')
    refuse(
      estimator.backend,
      'relax cannot be combined with float32, whose rounding hides the last steps; use float64',
    );
  const isCompared = (await planComparison(experiment, start, options)) !== undefined;

  const finder: Method['finder'] = (progress) => async (given, guess, outer) => {
    let latest = outer.resumed && restoredProgress(outer.resumed);
    async function onStep(now: RunProgress): Promise<void> {
      latest = now;
      progress({ stage: 'VQE', done: now.iterations, total: settings.minimiser.maxIterations });
      await outer.onStep(storedProgress(now));
    }
    const solver = newSolver();
    const problem = orbitals
      ? await optimizeWithVqe(given, solver, orbitals, { resumed: latest, onStep }, guess)
      : given;
    // After an optimisation of the orbitals, the latest progress is the finished search over the final ones.
    const turns = latest?.orbitals;
    return (await solver.plan(problem, guess)).solve(
      async (found) => ({
        ...(await lowestOf(problem, found)),
        guess: found.guess,
        evaluations: found.resources.evaluations,
      }),
      { resumed: latest, onStep: (now) => onStep({ ...now, orbitals: turns }) },
    );
  };

  const conclude: Method['conclude'] = async (problem, guess, properties) => {
    if (orbitals) warnUnlessConverged(problem, orbitals, warn);
    const { solution, fields } = await (await newSolver().plan(problem, guess)).solve(async (found) => {
      const [state] = found.states;
      const [read] = await properties([state], { ...options, converged: isConverged(state.stop) });
      return { solution: found, fields: { ...(await fieldsOf(found, problem)), ...read } };
    });
    const [state] = solution.states;
    const optimization = experiment.hamiltonian.value?.optimizeOrbitals;
    const best = isCompared && optimization ? await overExactOrbitals(optimization, problem, options) : problem;
    const exact = isCompared ? await planComparison(experiment, best, options) : undefined;
    const comparison = await exact?.solve((found) => compareWithExact(found, problem.hamiltonian, state));
    const levels = comparison?.levels ?? null;
    const finished = { problem, family, initialState, settings: { ...settings, isWarmStart: true }, solution };
    for (const warning of await diagnose({ ...finished, levels, comparison })) warn(warning);
    return {
      ...fields,
      exact: levels?.[0] ?? null,
      isConverged: isConverged(state.stop) && hasConvergedOrbitals(problem),
    };
  };
  return { ansatz: family.name, finder, conclude };
}
