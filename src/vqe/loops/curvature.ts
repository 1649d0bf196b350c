// Whether a geometry without forces is a saddle point, on which only its symmetry holds it. A move off the point group
// would need other qubits and another circuit, so the state keeps its density matrices, and the orbitals alone follow.
// A lowest state that followed too could only lie lower, so a way down that shows here is a real one.
import { nuclearForces } from '../../chemistry/forces/forces.js';
import { settledOrbitals } from '../../chemistry/geometry/carried-orbitals.js';
import { placedAt } from '../../chemistry/geometry/step.js';
import type { IntegralOptions } from '../../chemistry/integrals/basis-integrals.js';
import { diagonalise, Matrix } from '../../chemistry/matrix.js';
import type { Atom } from '../../chemistry/molecule.js';
import { type ActiveDensities, EnergyExpansion } from '../../chemistry/orbitals/energy-expansion.js';
import type { OrbitalSpace } from '../../chemistry/orbitals/space.js';
import { asymmetricMoves } from '../../chemistry/symmetry/vectors.js';
import { dot, largestMagnitude, norm, range, totalOf } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import { Rotations } from './orbital-step.js';

/** The length of the move over which the forces are compared, in bohr. */
const PROBE = 0.02;
/** The moves along a falling direction that are tried in turn, by their largest coordinate in bohr. */
const DESCENTS = [0.2, 0.1, 0.05];
/** A fall of less than this, in hartree, is no more than a geometry that has converged may still have to go. */
const LEAST_FALL = 1e-5;
const ORBITALS = { radius: 0.1, tolerance: 1e-6, maxSteps: 20 };

/** A geometry of less symmetry and a lower energy, where the curvature across the point group shows one. */
export async function geometryBelowSaddle(
  space: OrbitalSpace,
  densities: ActiveDensities,
  { progress, threads }: IntegralOptions,
): Promise<Atom[] | undefined> {
  const { frame, orientation, optimization } = space.data;
  const positions = space.atoms.flatMap(({ position }) => position);
  const onInputAxes = (move: Float64Array): Float64Array =>
    new Matrix(frame.atoms.length, 3, move).times(orientation.axes).data;
  async function orbitalsAfter(move: Float64Array, length: number): Promise<OrbitalSpace> {
    await yieldToEventLoop();
    const displaced = positions.map((value, k) => value + length * move[k]);
    const moved = await space.movedTo(placedAt(frame.atoms, displaced), { threads });
    return optimization ? bestOrbitalsFor(densities, moved) : settledOrbitals(moved);
  }
  const energyIn = async (orbitals: OrbitalSpace): Promise<number> =>
    (await EnergyExpansion.at(orbitals, densities)).energy;

  const irreps = asymmetricMoves(frame);
  const total = totalOf(irreps.map(({ rows }) => rows));
  const rule = optimization ? 'stationary' : 'subspaces';
  let done = 0;
  for (const framed of irreps) {
    const moves = range(framed.rows).map((k) => onInputAxes(framed.row(k)));
    // By symmetry there is no force along these moves at the start, so one side gives a central difference.
    const forces: Float64Array[] = [];
    for (const move of moves) {
      progress?.({ stage: 'Curvature', done: done++, total });
      forces.push(
        (await nuclearForces(await orbitalsAfter(move, PROBE), densities, rule, { warn() {}, threads })).data,
      );
    }
    const slope = (i: number, j: number): number => -dot(moves[i], forces[j]) / PROBE;
    const hessian = Matrix.build(moves.length, moves.length, (i, j) => (slope(i, j) + slope(j, i)) / 2);
    const { values, vectors } = diagonalise(hessian);
    if (values[0] >= 0) continue;

    const mode = onInputAxes(vectors.times(framed).row(0));
    const top = await energyIn(space);
    for (const length of DESCENTS) {
      const below = await orbitalsAfter(mode, length / largestMagnitude(mode));
      if ((await energyIn(below)) < top - LEAST_FALL) return below.atoms;
    }
  }
  return undefined;
}

/** Newton's method, from orbitals that are near the best for these density matrices. */
async function bestOrbitalsFor(densities: ActiveDensities, start: OrbitalSpace): Promise<OrbitalSpace> {
  const rotations = new Rotations(start, true);
  let space = start;
  for (let steps = 0; steps < ORBITALS.maxSteps; steps++) {
    const expansion = await EnergyExpansion.at(space, densities);
    if (norm(rotations.vectorOf(expansion.gradient)) < ORBITALS.tolerance) break;
    space = space.rotated(rotations.kappaOf((await rotations.step(expansion, [], ORBITALS.radius)).step));
  }
  return space;
}
