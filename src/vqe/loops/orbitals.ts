// Orbital optimisation: solve for the states, turn the orbitals to lower their average energy, and solve again. It is
// CASSCF around the exact solver, and orbital-optimised VQE around that one.
import { Matrix } from '../../chemistry/matrix.js';
import { type ActiveDensities, EnergyExpansion } from '../../chemistry/orbitals/energy-expansion.js';
import type { OrbitalOptimization, OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { InputError } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import { overOrbitals } from '../../hamiltonians/sources/molecule.js';
import { addScaled, norm } from '../../linalg/vectors.js';
import { counted, formatEnergy } from '../../text/format.js';
import type { Solution, SolverPlan } from '../solver.js';
import type { Problem } from '../target.js';
import { type Relaxation, Rotations } from './orbital-step.js';
import { nested, type Resumable } from './resumable.js';

/** A solver that may start from the `guess` that its solution of a nearby problem left. */
export interface WarmSolver<Guess, Progress> {
  plan(problem: Problem, guess?: Guess): Promise<SolverPlan<Solution & { readonly guess?: Guess }, Progress>>;
}

export interface OrbitalSettings extends Pick<OrbitalOptimization, 'solver' | 'weights'> {
  /** The norm of the gradient, in hartree, at which the orbitals have converged. */
  readonly tolerance: number;
  readonly maxIterations: number;
}

/** Orbitals whose states have been found. Matrices are stored by rows. */
interface Solved<Guess> {
  readonly coefficients: readonly number[];
  readonly guess?: Guess;
  readonly densities: { readonly one: readonly number[]; readonly two: readonly number[] };
  readonly energy: number;
}

/** Where the loop stands, while it solves for the states at the end of a step. */
export interface OrbitalSearch<Guess> {
  /** The steps tried so far, this one included. */
  readonly iterations: number;
  readonly from: Solved<Guess>;
  readonly step: readonly number[];
  readonly expectedChange: number;
  readonly radius: number;
  readonly relaxations: readonly Relaxation[];
  /** The step is zero, and serves to end on the best orbitals. */
  readonly isLast?: boolean;
}

export interface OrbitalProgress<Guess, Inner> {
  /** Absent while the states of the starting orbitals are sought. */
  readonly search?: OrbitalSearch<Guess>;
  readonly states: Inner;
}

interface OrbitalOptions<Guess, Inner> {
  /** For the states of the starting orbitals. */
  readonly guess?: Guess;
  readonly resumable?: Resumable<OrbitalProgress<Guess, Inner>>;
  readonly progress?: ReportProgress;
}

/** The lengths of a step, in radians. */
const RADIUS = { first: 0.4, most: 0.8, least: 1e-5 };
const MAX_RELAXATIONS = 8;

/**
 * The same problem over the orbitals that make its states' weighted energy least. The encoding stays, so one circuit
 * serves throughout. The solver's last solution is that of the problem returned.
 */
export async function optimizeOrbitals<Guess, Inner>(
  start: Problem,
  solver: WarmSolver<Guess, Inner>,
  settings: OrbitalSettings,
  { guess: firstGuess, resumable = { onStep() {} }, progress }: OrbitalOptions<Guess, Inner> = {},
): Promise<{ problem: Problem; guess?: Guess }> {
  const { solver: name, weights, tolerance, maxIterations } = settings;
  const initial = start.hamiltonian.orbitals as OrbitalSpace;
  const rotations = new Rotations(initial, name !== 'exact');
  const spaceOf = ({ coefficients }: Solved<Guess>): OrbitalSpace => {
    const { rows, columns } = initial.data.coefficients;
    return initial.with({ coefficients: new Matrix(rows, columns, Float64Array.from(coefficients)) });
  };

  let { search, states: resumed } = resumable.resumed ?? {};
  for (;;) {
    const [before, iterations] = [search, search?.iterations ?? 0];
    const space = before ? spaceOf(before.from).rotated(rotations.kappaOf(before.step)) : initial;
    const problem = before ? { ...start, hamiltonian: await overOrbitals(start.hamiltonian, space) } : start;
    const { densities, guess } = await (await solver.plan(problem, before?.from.guess ?? firstGuess)).solve(
      async (solution) => ({ densities: await averageDensities(solution, weights), guess: solution.guess }),
      nested(resumable, resumed, (states: Inner) => ({ search: before, states })),
    );
    resumed = undefined;

    const expansion = await EnergyExpansion.at(space, densities);
    const { energy } = expansion;
    const gradient = rotations.vectorOf(expansion.gradient);
    const gradientNorm = norm(gradient);
    const note = `energy ${formatEnergy(energy)}, gradient ${gradientNorm.toExponential(0)}`;
    progress?.({ stage: 'Orbitals', done: iterations, total: maxIterations, note });

    const isLower = !before || energy - before.from.energy < resolutionOf(energy, tolerance);
    const converged = gradientNorm < tolerance;
    if (before?.isLast || (isLower && (converged || iterations >= maxIterations))) {
      const optimization = {
        solver: name,
        weights,
        converged,
        iterations,
        gradientNorm,
        energy,
        density: densities.one,
      };
      const optimized = space.with({ origin: 'optimized', optimization, energies: undefined, occupations: undefined });
      return { problem: { ...problem, hamiltonian: await overOrbitals(start.hamiltonian, optimized) }, guess };
    }

    const relaxations = [...(before?.relaxations ?? [])];
    if (before && isLower) {
      const unrelaxed = rotations.vectorOf(expansion.withDensities(densitiesOf(before.from)).gradient);
      relaxations.unshift({ step: before.step, response: Array.from(gradient, (slope, k) => slope - unrelaxed[k]) });
    }
    const stored = { one: [...densities.one.data], two: [...densities.two] };
    const from = isLower
      ? { coefficients: [...space.data.coefficients.data], guess, densities: stored, energy }
      : before.from;
    const radius = before ? nextRadius(before, energy, isLower, tolerance) : RADIUS.first;
    const next = { from, radius, relaxations: relaxations.slice(0, MAX_RELAXATIONS) };
    if (radius < RADIUS.least || iterations >= maxIterations) {
      search = { ...next, iterations, step: Array.from(gradient, () => 0), expectedChange: 0, isLast: true };
      continue;
    }
    const model = isLower ? expansion : await EnergyExpansion.at(spaceOf(from), densitiesOf(from));
    const { step, change } = await rotations.step(model, next.relaxations, radius);
    search = { ...next, iterations: iterations + 1, step: [...step], expectedChange: change };
  }
}

/** A change in energy that rounding, or a solver that stops at about this gradient, can hide. */
const resolutionOf = (energy: number, tolerance: number): number => 1e-13 * Math.abs(energy) + 10 * tolerance ** 2;

/** The radius grows while the energy falls as the model expects, and shrinks where it does not. */
function nextRadius<Guess>(search: OrbitalSearch<Guess>, energy: number, isLower: boolean, tolerance: number): number {
  const { from, step, expectedChange, radius } = search;
  if (!isLower) return norm(step) / 3;
  if (-expectedChange < resolutionOf(energy, tolerance)) return radius;
  const agreement = (energy - from.energy) / expectedChange;
  return agreement < 0.25
    ? norm(step) / 2
    : agreement > 0.75
      ? Math.min(RADIUS.most, Math.max(radius, 2 * norm(step)))
      : radius;
}

function densitiesOf({ densities: { one, two } }: Solved<unknown>): ActiveDensities {
  const size = Math.sqrt(one.length);
  return { one: new Matrix(size, size, Float64Array.from(one)), two: Float64Array.from(two) };
}

async function averageDensities({ states }: Solution, weights: readonly number[]): Promise<ActiveDensities> {
  if (states.length < weights.length) {
    throw new InputError(
      `the orbitals cannot be averaged over ${weights.length} states, since the active space has only ${counted(states.length, 'such state')}`,
    );
  }
  const { rows } = (await states[0].oneParticleDensity()).real;
  const average = { one: new Matrix(rows, rows), two: new Float64Array(rows ** 4) };
  for (const [k, weight] of weights.entries()) {
    if (weight === 0) continue;
    addScaled(average.one.data, weight, (await states[k].oneParticleDensity()).real.data);
    addScaled(average.two, weight, await states[k].twoParticleDensity());
  }
  return average;
}
