// The key `optimize_orbitals`: its settings for either solver, and CASSCF.

import type { OrbitalOptimization, OrbitalSpace } from '../chemistry/orbitals/space.js';
import { type Located, locating, refuse, type Warn } from '../errors.js';
import type { ReportProgress } from '../feedback.js';
import type { OptimizationSpec } from '../hamiltonians/spec.js';
import { range } from '../linalg/vectors.js';
import { counted } from '../text/format.js';
import { ExactSolver } from './exact-solver.js';
import { Rotations } from './loops/orbital-step.js';
import { type OrbitalSettings, optimizeOrbitals } from './loops/orbitals.js';
import type { Problem } from './target.js';

/** The energy's error goes as the square of these. VQE's own energies settle to about 1e-8. */
const TOLERANCE = { exact: 1e-6, vqe: 1e-4 };
const MAX_ITERATIONS = 100;

export function orbitalSettings(
  { weights, tolerance, maxIterations = MAX_ITERATIONS }: OptimizationSpec,
  states: number,
  solver: OrbitalOptimization['solver'],
): OrbitalSettings {
  if (weights && weights.value.length !== states) {
    const { length } = weights.value;
    refuse(
      weights,
      `there ${length === 1 ? 'is' : 'are'} ${counted(length, 'weight')} for ${counted(states, 'state')}; give one for each, or set states: ${length}`,
    );
  }
  const even = range(states).map(() => 1 / states);
  return { solver, weights: weights?.value ?? even, tolerance: tolerance ?? TOLERANCE[solver], maxIterations };
}

/** The problem over the orbitals in which its exact states are lowest. */
export async function casscf(
  start: Problem,
  spec: Located<OptimizationSpec>,
  { warn, progress, threads }: { warn: Warn; progress?: ReportProgress; threads?: number },
): Promise<Problem> {
  const settings = orbitalSettings(spec.value, start.target.states, 'exact');
  if (spec.value.isCheckedOnly) return start;
  const solver = new ExactSolver({ warn() {}, threads });
  const { problem, expansion } = await locating(spec.where, () =>
    optimizeOrbitals(start, solver, settings, { progress }),
  );
  warnUnlessConverged(problem, settings, warn);
  const space = problem.hamiltonian.orbitals as OrbitalSpace;
  const isChecked = space.data.optimization?.converged && space.pointGroup !== 'C1' && start.target.irrep === undefined;
  if (isChecked && (await new Rotations(space.withoutSymmetry(), false).isUnstable(expansion))) warn(SADDLE);
  return problem;
}

const SADDLE =
  'these orbitals are the best that keep their symmetries, but CASSCF goes lower if they may change them, so another program may report a lower energy; to allow that, set hamiltonian.molecule.break_symmetry: true';

export function warnUnlessConverged({ hamiltonian }: Problem, settings: OrbitalSettings, warn: Warn): void {
  const optimization = hamiltonian.orbitals?.data.optimization;
  if (!optimization || optimization.converged) return;
  const { solver, iterations, gradientNorm } = optimization;
  const cause =
    iterations >= settings.maxIterations
      ? 'raise hamiltonian.optimize_orbitals.max_iterations'
      : new Set(settings.weights).size > 1
        ? 'states of unequal weight may be changing places, so give them equal weights'
        : 'no step lowers the energy any more';
  warn(
    `the ${solver === 'exact' ? 'CASSCF ' : ''}orbitals did not converge: after ${counted(iterations, 'step')} their gradient is ${gradientNorm.toExponential(1)}, above the tolerance of ${settings.tolerance.toExponential()}; ${cause}`,
  );
}
