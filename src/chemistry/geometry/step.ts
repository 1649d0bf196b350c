// The next geometry of a minimisation: a quasi-Newton step in redundant internal coordinates, within a trust radius.
// It depends on nothing but the geometries so far. So the coordinates are chosen anew at each step, as bonds break and
// angles straighten, and a stored path goes on as if it had never stopped.
import { choleskyFactor, choleskySolve } from '../../linalg/cholesky.js';
import { dampedSecant } from '../../linalg/damped-secant.js';
import { dot, largestMagnitude, norm, range } from '../../linalg/vectors.js';
import { Matrix } from '../matrix.js';
import type { Atom } from '../molecule.js';
import { modelSprings, type Spring } from './model.js';

/** A geometry that has been visited. Its vectors have x, y and z for each atom in turn, in atomic units. */
export interface PathPoint {
  readonly positions: readonly number[];
  readonly energy: number;
  readonly forces: readonly number[];
}

/** The trust radius: the most that a step may change any one Cartesian coordinate, in bohr. */
const RADIUS = { first: 0.3, most: 0.6 };
/** An energy that rises by less than this, in hartree, may only be less well converged. */
const NOISE = 1e-8;
/** How many of the latest steps teach the curvature. */
const MEMORY = 20;
const BACK_TRANSFORMATIONS = 25;

/** The length of the largest force on any atom. */
export const largestForce = (forces: readonly number[]): number =>
  Math.max(...range(forces.length / 3).map((i) => norm(forces.slice(3 * i, 3 * i + 3))));

export const placedAt = (atoms: readonly Atom[], positions: readonly number[]): Atom[] =>
  atoms.map((atom, i) => ({ ...atom, position: positions.slice(3 * i, 3 * i + 3) }));

/** The point from which the next step starts, and how far that may go. A step that went uphill is taken back. */
export function standingOf<Point extends PathPoint>(path: readonly Point[]): { best: Point; radius: number } {
  let [best, radius] = [path[0], RADIUS.first];
  for (const point of path.slice(1)) {
    const length = largestMagnitude(point.positions.map((value, k) => value - best.positions[k]));
    if (point.energy > best.energy + NOISE) radius = length / 2;
    else [best, radius] = [point, Math.min(RADIUS.most, Math.max(radius, 2 * length))];
  }
  return { best, radius };
}

export function nextPositions(atoms: readonly Atom[], path: readonly PathPoint[]): number[] {
  const { best, radius } = standingOf(path);
  const springs = modelSprings(placedAt(atoms, best.positions));
  const here = new Chart(springs, best.positions);
  const step = restrictedStep(learntHessian(here, path.slice(-MEMORY - 1)), best.forces, radius);

  // Walks to where the internal coordinates have changed as the straight step begins to change them.
  const wanted = apply(here.slopes, step);
  const straight = best.positions.map((value, k) => value + step[k]);
  let positions = straight;
  for (let round = 0; round < BACK_TRANSFORMATIONS; round++) {
    const there = new Chart(springs, positions);
    const correction = there.displacementFor(here.changeTo(there).map((change, k) => wanted[k] - change));
    positions = positions.map((value, k) => value + correction[k]);
    if (largestMagnitude(correction) < 1e-9) break;
  }
  return positions.every((value, k) => Math.abs(value - straight[k]) <= radius) ? positions : straight;
}

/** The internal coordinates about one geometry, each times the root of its stiffness: their model Hessian is 1. */
class Chart {
  private readonly values: number[] = [];
  /** Wilson's B matrix: a row for each internal coordinate, and a column for each Cartesian one. */
  readonly slopes: Matrix;
  /** B^T B, which is the model Hessian in Cartesian coordinates. */
  readonly metric: Matrix;
  private readonly solve: (vector: ArrayLike<number>) => Float64Array;

  constructor(
    readonly springs: readonly Spring[],
    positions: readonly number[],
  ) {
    this.slopes = new Matrix(springs.length, positions.length);
    for (const [k, { coordinate, stiffness }] of springs.entries()) {
      const { value, slopes } = coordinate.at(coordinate.atoms.map((i) => positions.slice(3 * i, 3 * i + 3)));
      this.values.push(value);
      for (const [m, i] of coordinate.atoms.entries()) {
        for (const axis of range(3)) this.slopes.row(k)[3 * i + axis] = Math.sqrt(stiffness) * slopes[m][axis];
      }
    }
    this.metric = this.slopes.transposed().times(this.slopes);
    this.solve = solverOf(this.metric);
  }

  changeTo(other: Chart): number[] {
    return this.springs.map(({ coordinate, stiffness }, k) => {
      const change = other.values[k] - this.values[k];
      const turns = coordinate.isPeriodic ? Math.round(change / (2 * Math.PI)) : 0;
      return Math.sqrt(stiffness) * (change - 2 * Math.PI * turns);
    });
  }

  /** The Cartesian displacement that comes closest to a change of the internal coordinates. */
  displacementFor(change: ArrayLike<number>): Float64Array {
    return this.solve(apply(this.slopes.transposed(), change));
  }

  internalForces(forces: readonly number[]): Float64Array {
    return apply(this.slopes, this.solve(forces));
  }
}

/** The model Hessian after a BFGS update for each step, which is measured in internal coordinates and brought here. */
function learntHessian(here: Chart, path: readonly PathPoint[]): Matrix {
  const charts = path.map(({ positions }) => new Chart(here.springs, positions));
  const back = here.slopes.transposed();
  const forces = charts.map((chart, k) => apply(back, chart.internalForces(path[k].forces)));
  let hessian = here.metric;
  for (let k = 1; k < path.length; k++) {
    const step = here.displacementFor(charts[k - 1].changeTo(charts[k]));
    const rise = forces[k - 1].map((force, at) => force - forces[k][at]);
    hessian = updated(hessian, step, rise);
  }
  return hessian;
}

/** With Powell's damping: one step softens a direction at most fivefold, so the Hessian stays positive. */
function updated(hessian: Matrix, step: Float64Array, rise: Float64Array): Matrix {
  const image = apply(hessian, step);
  const expected = dot(step, image);
  // An angle that was straight at an earlier geometry had no derivative there.
  if (!(expected > 0 && Number.isFinite(dot(step, rise)))) return hessian;
  const damped = dampedSecant(step, image, rise, 0.2);
  const curvature = dot(step, damped);
  return Matrix.build(
    hessian.rows,
    hessian.rows,
    (i, j) => hessian.get(i, j) + (damped[i] * damped[j]) / curvature - (image[i] * image[j]) / expected,
  );
}

/** Newton's step, with the Hessian shifted until the step fits the radius. That shortens the soft directions first. */
function restrictedStep(hessian: Matrix, forces: readonly number[], radius: number): Float64Array {
  for (let shift = 0; ; shift = Math.max(1e-5, 1.3 * shift)) {
    const step = solverOf(hessian.plus(Matrix.identity(hessian.rows), shift))(forces);
    if (largestMagnitude(step) <= radius || shift === Number.POSITIVE_INFINITY) return step;
  }
}

const apply = (matrix: Matrix, vector: ArrayLike<number>): Float64Array =>
  Float64Array.from(range(matrix.rows), (row) => dot(matrix.row(row), vector));

function solverOf({ rows, data }: Matrix): (vector: ArrayLike<number>) => Float64Array {
  const factor = choleskyFactor(data.slice(), rows);
  return (vector) => {
    const solution = Float64Array.from(vector);
    choleskySolve(factor, rows, solution);
    return solution;
  };
}
