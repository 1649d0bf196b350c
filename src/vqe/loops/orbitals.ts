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

export interface OptimizedOrbitals<Guess> {
  /** The solver's last solution was of this problem. */
  readonly problem: Problem;
  readonly guess?: Guess;
  readonly expansion: EnergyExpansion;
}

/**
 * The same problem over the orbitals that make its states' weighted energy least. The encoding stays, so one circuit
 * serves throughout.
 */
export async function optimizeOrbitals<Guess, Inner>(
  start: Problem,
  solver: WarmSolver<Guess, Inner>,
  settings: OrbitalSettings,
  { guess: firstGuess, resumable = { onStep() {} }, progress }: OrbitalOptions<Guess, Inner> = {},
): Promise<OptimizedOrbitals<Guess>> {
  const { solver: name, weights, tolerance, maxIterations } = settings;
  const initial = start.hamiltonian.orbitals as OrbitalSpace;
  const rotations = new Rotations(initial, name !== 'exact');
  const over = async (space: OrbitalSpace): Promise<Problem> => ({
    ...start,
    hamiltonian: await overOrbitals(start.hamiltonian, space),
  });

  let { search, states: resumed } = resumable.resumed ?? {};
  for (;;) {
    const [tried, iterations] = [search, search?.iterations ?? 0];
    const space = tried ? spaceOf(tried.from, initial).rotated(rotations.kappaOf(tried.step)) : initial;
    const plan = await solver.plan(tried ? await over(space) : start, tried?.from.guess ?? firstGuess);
    const { densities, guess } = await plan.solve(
      async (solution) => ({ densities: await averageDensities(solution, weights), guess: solution.guess }),
      nested(resumable, resumed, (states: Inner) => ({ search: tried, states })),
    );
    resumed = undefined;

    const expansion = await EnergyExpansion.at(space, densities);
    const { energy } = expansion;
    const gradientNorm = norm(rotations.vectorOf(expansion.gradient));
    const note = `energy ${formatEnergy(energy)}, gradient ${gradientNorm.toExponential(0)}`;
    progress?.({ stage: 'Orbitals', done: iterations, total: maxIterations, note });

    const { isAccepted, ...trust } = tried ? judge(tried, expansion, rotations, settings) : FIRST_VERDICT;
    const converged = gradientNorm < tolerance;
    if (tried?.isLast || (isAccepted && (converged || iterations >= maxIterations))) {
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
      return { problem: await over(optimized), guess, expansion };
    }

    const from = tried && !isAccepted ? tried.from : solvedOf(space, densities, energy, guess);
    if (tried && (trust.radius < RADIUS.least || iterations >= maxIterations)) {
      search = { ...tried, from, step: tried.step.map(() => 0), isLast: true };
      continue;
    }
    const model = isAccepted ? expansion : await EnergyExpansion.at(spaceOf(from, initial), densitiesOf(from));
    const { step, change } = await rotations.step(model, trust.relaxations, trust.radius);
    search = { ...trust, from, iterations: iterations + 1, step: [...step], expectedChange: change };
  }
}

interface Verdict extends Pick<OrbitalSearch<unknown>, 'radius' | 'relaxations'> {
  readonly isAccepted: boolean;
}

const FIRST_VERDICT: Verdict = { isAccepted: true, radius: RADIUS.first, relaxations: [] };

/**
 * A step stands if it lowers the energy of the new states or of the old ones. A solver under penalties may then still
 * raise the energy, since it lowers something else. The radius grows while the energy falls as the model expects.
 */
function judge(
  tried: OrbitalSearch<unknown>,
  reached: EnergyExpansion,
  rotations: Rotations,
  { weights, tolerance }: OrbitalSettings,
): Verdict {
  const { from, step, expectedChange, radius } = tried;
  const unrelaxed = reached.withDensities(densitiesOf(from));
  const response = [...rotations.vectorOf(reached.gradient.plus(unrelaxed.gradient, -1))];
  const relaxations = [{ step, response }, ...tried.relaxations].slice(0, MAX_RELAXATIONS);

  // Where a higher state weighs more than a lower one, the old states may have changed places, and then prove nothing.
  const mayFlip = weights.some((weight, k) => weight > weights[k - 1]);
  const change = (mayFlip ? reached.energy : Math.min(reached.energy, unrelaxed.energy)) - from.energy;
  // What rounding, or a solver that stops at about this gradient, can hide.
  const resolution = 1e-13 * Math.abs(from.energy) + tolerance ** 2;
  if (change > resolution) return { isAccepted: false, radius: norm(step) / 3, relaxations };
  const agreement = -expectedChange < resolution ? 1 : change / expectedChange;
  const grown = agreement > 0.75 ? Math.min(RADIUS.most, Math.max(radius, 2 * norm(step))) : radius;
  return { isAccepted: true, radius: agreement < 0.25 ? norm(step) / 2 : grown, relaxations };
}

function solvedOf<Guess>(
  space: OrbitalSpace,
  { one, two }: ActiveDensities,
  energy: number,
  guess?: Guess,
): Solved<Guess> {
  return {
    coefficients: [...space.data.coefficients.data],
    guess,
    densities: { one: [...one.data], two: [...two] },
    energy,
  };
}

function spaceOf({ coefficients }: Solved<unknown>, initial: OrbitalSpace): OrbitalSpace {
  const { rows, columns } = initial.data.coefficients;
  return initial.with({ coefficients: new Matrix(rows, columns, Float64Array.from(coefficients)) });
}

function densitiesOf({ densities: { one, two } }: Solved<unknown>): ActiveDensities {
  const size = Math.sqrt(one.length);
  return { one: new Matrix(size, size, Float64Array.from(one)), two: Float64Array.from(two) };
}

export async function averageDensities({ states }: Solution, weights: readonly number[]): Promise<ActiveDensities> {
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
