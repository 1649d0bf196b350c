// A run under `optimize_orbitals`: VQE and the orbitals in turn, before the run goes on over the final orbitals.

import { type Located, locating, refuse } from '../../errors.js';
import { isNoisy } from '../../estimation/estimator.js';
import { isSampled } from '../../estimation/settings.js';
import type { OptimizationSpec } from '../../hamiltonians/spec.js';
import type { BuiltAnsatz } from '../../vqe/ansatz.js';
import type { Experiment } from '../../vqe/experiment.js';
import { type OrbitalSettings, optimizeOrbitals } from '../../vqe/loops/orbitals.js';
import type { Resumable } from '../../vqe/loops/resumable.js';
import { casscf, orbitalSettings, warnUnlessConverged } from '../../vqe/optimized-orbitals.js';
import type { VqeGuess } from '../../vqe/search.js';
import type { Problem } from '../../vqe/target.js';
import type { VqePlan, VqeProgress, VqeSolver } from '../../vqe/vqe-solver.js';
import type { RunProgress } from '../folder/stored-progress.js';
import type { WorkOptions } from '../shared/options.js';

/** Single precision hides a smaller gradient. */
const FLOAT32_TOLERANCE = 1e-3;
/** The error of a force is about the orbitals' gradient. */
const TOLERANCE_FOR_FORCES = 1e-5;

/**
 * Where VQE cannot optimise the orbitals, the problem over those that stand in: a saved result's, or else CASSCF's. It is
 * undefined where VQE can.
 */
export async function overHeldOrbitals(
  experiment: Experiment,
  spec: Located<OptimizationSpec>,
  problem: Problem,
  ansatz: BuiltAnsatz,
  options: WorkOptions,
): Promise<Problem | undefined> {
  const { weights } = spec.value;
  if (weights && problem.target.states < experiment.states.value)
    refuse(weights, 'with excited: qeom the orbitals are optimised for the ground state alone; leave weights out');
  const obstacle = obstacleIn(experiment, ansatz);
  if (!obstacle) return undefined;
  const isSaved = problem.hamiltonian.orbitals?.data.optimization !== undefined;
  const source = isSaved ? 'those of the saved result' : "CASSCF's, which are found classically";
  options.warn(`VQE does not optimise the orbitals ${obstacle}, so they are held at ${source}`);
  return isSaved ? problem : casscf(problem, spec, options);
}

function obstacleIn({ estimation }: Experiment, { family, free }: BuiltAnsatz): string | undefined {
  if (isSampled(estimation)) return 'under shots';
  if (isNoisy(free.circuit, estimation)) return 'under noise';
  return family.gatesFollowHamiltonian
    ? `with the ${family.name} ansatz, whose gates would change with them`
    : undefined;
}

/** The problem over the optimised orbitals, whose finished search is the last progress that it reported. */
export type OrbitalRun = (resumable: Resumable<RunProgress>) => Promise<Problem>;

export function planOrbitalRun(
  spec: Located<OptimizationSpec>,
  problem: Problem,
  solver: VqeSolver,
  { estimator }: VqePlan,
  { warn }: WorkOptions,
): OrbitalRun {
  const isSingle = estimator.backend.value.options.dtype === 'float32';
  const usual = solver.settings.givesForces ? TOLERANCE_FOR_FORCES : undefined;
  const tolerance = spec.value.tolerance ?? (isSingle ? FLOAT32_TOLERANCE : usual);
  const settings = orbitalSettings({ ...spec.value, tolerance }, problem.target.states, 'vqe');
  return async (resumable) => {
    const found = await locating(spec.where, () => optimizeWithVqe(problem, solver, settings, resumable));
    warnUnlessConverged(found, settings, warn);
    return found;
  };
}

/** As `OrbitalRun`. `guess` is for the states of the starting orbitals. */
export async function optimizeWithVqe(
  start: Problem,
  solver: VqeSolver,
  settings: OrbitalSettings,
  { resumed, onStep }: Resumable<RunProgress>,
  guess?: VqeGuess,
): Promise<Problem> {
  const { problem } = await optimizeOrbitals<VqeGuess, VqeProgress>(start, solver, settings, {
    guess,
    resumable: {
      resumed: resumed && { search: resumed.orbitals, states: resumed },
      onStep: ({ search, states }) => onStep({ ...states, orbitals: search }),
    },
  });
  return problem;
}

/** What a run's energies are compared with: CASSCF, from the run's own orbitals. */
export function overExactOrbitals(
  spec: Located<OptimizationSpec>,
  problem: Problem,
  options: WorkOptions,
): Promise<Problem> {
  return casscf(problem, { ...spec, value: { weights: spec.value.weights } }, options);
}
