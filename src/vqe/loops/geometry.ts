// A geometry optimisation: solve for the lowest state, find the forces, move the atoms, and carry the orbitals along.
import { nuclearForces } from '../../chemistry/forces/forces.js';
import { settledOrbitals } from '../../chemistry/geometry/carried-orbitals.js';
import { largestForce, nextPositions, type PathPoint, placedAt, standingOf } from '../../chemistry/geometry/step.js';
import type { IntegralOptions } from '../../chemistry/integrals/basis-integrals.js';
import { Matrix } from '../../chemistry/matrix.js';
import type { ActiveDensities } from '../../chemistry/orbitals/energy-expansion.js';
import { type OrbitalOptimization, OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { symmetricPart } from '../../chemistry/symmetry/vectors.js';
import { collectFeedback } from '../../feedback.js';
import { overOrbitals } from '../../hamiltonians/sources/molecule.js';
import type { RelaxSpec } from '../experiment.js';
import type { Problem } from '../target.js';
import { nested, type Resumable } from './resumable.js';

/** The lowest state at one geometry. */
export interface StateAtGeometry<Guess> {
  /** The orbitals that were given, unless the solver has optimised them. */
  readonly orbitals: OrbitalSpace;
  readonly energy: number;
  readonly densities: ActiveDensities;
  /** Where the search at a nearby geometry can start. */
  readonly guess?: Guess;
  /** Of a circuit's energy. */
  readonly evaluations: number;
}

export type FindState<Guess, Inner> = (
  problem: Problem,
  guess: Guess | undefined,
  resumable: Resumable<Inner>,
) => Promise<StateAtGeometry<Guess>>;

/** A point of the path. Its `forces` are the part that keeps the point group. */
export interface Visit extends PathPoint {
  readonly evaluations: number;
}

/** What is kept of the lowest geometry so far. Matrices are stored by rows. */
interface Lowest<Guess> {
  /** The atoms in the frame of the orbitals, and how that frame lies. */
  readonly framed: readonly number[];
  readonly origin: readonly number[];
  readonly axes: readonly number[];
  readonly coefficients: readonly number[];
  readonly hartreeFock?: number;
  readonly optimization?: Omit<OrbitalOptimization, 'density'> & { readonly density: readonly number[] };
  readonly guess?: Guess;
  /** In full, with any part that breaks the point group. */
  readonly forces: readonly number[];
  /** Those that its forces gave. */
  readonly warnings: readonly string[];
}

export interface GeometryProgress<Guess, Inner> {
  readonly path: readonly Visit[];
  readonly lowest?: Lowest<Guess>;
  /** The search for the state at the next geometry, while that is under way. */
  readonly search?: Inner;
}

export interface Relaxed<Guess> extends Pick<Lowest<Guess>, 'guess' | 'forces' | 'warnings'> {
  /** The problem at the lowest geometry, on the qubits of the first. */
  readonly problem: Problem;
  readonly path: readonly Visit[];
  readonly stop: 'max-force' | 'max-steps' | 'no-progress' | 'broken-symmetry';
}

/** After so many steps in a row that went uphill, each half as long as the one before, there is no way down. */
const MAX_FAILURES = 6;

/** The atoms keep their point group, so that one encoding and one circuit serve for the whole path. */
export async function relaxGeometry<Guess, Inner>(
  start: Problem,
  find: FindState<Guess, Inner>,
  settings: RelaxSpec,
  resumable: Resumable<GeometryProgress<Guess, Inner>>,
  options: IntegralOptions = {},
): Promise<Relaxed<Guess>> {
  const first = start.hamiltonian.orbitals as OrbitalSpace;
  const over = async (space: OrbitalSpace): Promise<Problem> => ({
    ...start,
    hamiltonian: await overOrbitals(start.hamiltonian, space),
  });
  let { path, lowest, search }: GeometryProgress<Guess, Inner> = resumable.resumed ?? { path: [] };
  for (;;) {
    const stop = lowest && stopOf(path, lowest, settings);
    if (lowest && stop) return { ...lowest, problem: await over(restored(first, lowest)), path, stop };

    const problem = lowest ? await over(await stepFrom(restored(first, lowest), path, options)) : start;
    const before = { path, lowest };
    const inner = nested(resumable, search, (progress: Inner) => ({ ...before, search: progress }));
    const { orbitals, energy, densities, guess, evaluations } = await find(problem, lowest?.guess, inner);
    search = undefined;

    const { warn, warnings } = collectFeedback();
    const rule = orbitals.data.origin === 'optimized' ? 'stationary' : 'subspaces';
    const forces = [...(await nuclearForces(orbitals, densities, rule, { ...options, warn })).data];
    const positions = orbitals.atoms.flatMap(({ position }) => position);
    path = [...path, { positions, energy, forces: keepingSymmetry(orbitals, forces), evaluations }];
    if (standingOf(path).best === path.at(-1)) lowest = { ...stored(orbitals), guess, forces, warnings };
    await resumable.onStep({ path, lowest });
  }
}

function stopOf<Guess>(
  path: readonly Visit[],
  lowest: Lowest<Guess>,
  { maxForce, maxSteps }: RelaxSpec,
): Relaxed<Guess>['stop'] | undefined {
  const { best } = standingOf(path);
  if (largestForce(lowest.forces) <= maxForce) return 'max-force';
  if (largestForce(best.forces) <= maxForce / 10) return 'broken-symmetry';
  if (path.length > maxSteps) return 'max-steps';
  return path.slice(-MAX_FAILURES).includes(best) ? undefined : 'no-progress';
}

/** The orbitals at the next geometry. Optimised ones are only moved, since the solver will optimise them again. */
async function stepFrom(space: OrbitalSpace, path: readonly Visit[], options: IntegralOptions): Promise<OrbitalSpace> {
  const { atoms } = space;
  const { positions } = standingOf(path).best;
  const step = nextPositions(atoms, path).map((value, k) => value - positions[k]);
  const next = keepingSymmetry(space, step).map((change, k) => positions[k] + change);
  const moved = await space.movedTo(placedAt(atoms, next), options);
  return space.data.optimization ? moved : settledOrbitals(moved);
}

/** The part of a vector on each atom, on the axes of the input, that the orbitals' operations leave as it is. */
function keepingSymmetry({ data: { frame, orientation } }: OrbitalSpace, vectors: readonly number[]): number[] {
  const framed = matrixOf(frame.atoms.length, vectors).times(orientation.axes.transposed());
  return [...symmetricPart(framed, frame).times(orientation.axes).data];
}

const matrixOf = (rows: number, entries: readonly number[]): Matrix =>
  new Matrix(rows, entries.length / rows, Float64Array.from(entries));

function stored({ data }: OrbitalSpace): Omit<Lowest<never>, 'forces' | 'warnings'> {
  return {
    framed: data.frame.atoms.flatMap(({ position }) => position),
    origin: data.orientation.origin,
    axes: [...data.orientation.axes.data],
    coefficients: [...data.coefficients.data],
    hartreeFock: data.hartreeFock,
    optimization: data.optimization && { ...data.optimization, density: [...data.optimization.density.data] },
  };
}

function restored<Guess>({ data }: OrbitalSpace, lowest: Lowest<Guess>): OrbitalSpace {
  const { optimization } = lowest;
  const size = data.window.active.length;
  return OrbitalSpace.of({
    basis: data.basis,
    electrons: data.electrons,
    irreps: data.irreps,
    window: data.window,
    origin: optimization ? 'optimized' : 'followed',
    optimization: optimization && { ...optimization, density: matrixOf(size, optimization.density) },
    hartreeFock: lowest.hartreeFock,
    frame: { ...data.frame, atoms: placedAt(data.frame.atoms, lowest.framed) },
    orientation: { origin: lowest.origin, axes: matrixOf(3, lowest.axes) },
    coefficients: matrixOf(data.coefficients.rows, lowest.coefficients),
  });
}
