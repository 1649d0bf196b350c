// Tells a saddle point from a minimum, by Lanczos's method on Hessian-vector products.
import { symmetricEigen } from '../linalg/symmetric-eigen.js';
import { addScaled, dot, largestMagnitude, norm } from '../linalg/vectors.js';
import { Random } from '../random.js';
import { moved, type Objective, type Vector } from './optimizer.js';
import { resolutionAt, type Tolerances } from './stopping.js';

export interface StationaryPoint {
  readonly point: Vector;
  readonly value: number;
  /** Where the optimizer left it, which saves an evaluation. */
  readonly gradient?: Vector;
}

const MAX_PRODUCTS = 40;
/** The search ends once a direction of negative curvature could hold at most this much of its fair share of the start. */
const MAX_HIDDEN_SHARE = 0.01;
/** The distances at which the direction is tried, in radians. */
const TRIAL_RADIANS = [0.8, 0.2, 0.05];
/** In units of the scale: a smaller gain is not worth another descent. */
const MIN_GAIN = 1e-7;

/**
 * A lower point near a stationary one, if the objective curves downwards in some direction. Without `hasGradient` the
 * objective is asked for values alone.
 */
export async function belowSaddle(
  objective: Objective,
  at: StationaryPoint,
  rules: Tolerances,
  hasGradient: boolean,
): Promise<Vector | undefined> {
  const { point, value } = at;
  const units = objective.units ?? point.map(() => 1);
  const radiansOf = (direction: Vector): number => largestMagnitude(direction.map((each, i) => each / units[i]));
  const minGain = Math.max(MIN_GAIN * rules.scale, 10 * resolutionAt(value, rules));
  // A difference of gradients divides their rounding by the step, and one of values by its square.
  const epsilon = (objective.rounding ?? 0) / rules.scale;
  const step = hasGradient ? Math.max(1e-4, epsilon ** (1 / 3)) : Math.max(1e-3, epsilon ** (1 / 4));
  const gradientAt = hasGradient
    ? async (where: Vector) => (await objective.slope(where)).gradient
    : (where: Vector) => forwardDifferences(objective, where, step, units);
  const gradient = (hasGradient && at.gradient) || (await gradientAt(point));

  // In these coordinates the Hessian is near the identity wherever the objective's own estimate of it holds.
  const widths = units.map((unit, i) => 1 / Math.sqrt(objective.curvature?.[i] ?? rules.scale / unit ** 2));
  const widened = (vector: Vector): number[] => vector.map((each, i) => each * widths[i]);
  async function hessianTimes(vector: Vector): Promise<number[]> {
    const direction = widened(vector);
    const distance = step / radiansOf(direction);
    const change = moved(await gradientAt(moved(point, distance, direction)), -1, gradient);
    return widened(change).map((each) => each / distance);
  }

  const lowest = await lowestCurvature(hessianTimes, point.length);
  const direction = widened(lowest.vector);
  const downhill = (dot(gradient, direction) > 0 ? -1 : 1) / radiansOf(direction);
  for (const distance of TRIAL_RADIANS.map((radians) => radians * downhill)) {
    if ((-lowest.value * distance ** 2) / 2 <= minGain) break;
    for (const trial of [moved(point, distance, direction), moved(point, -distance, direction)])
      if ((await objective.value(trial)) < value - minGain) return trial;
  }
  return undefined;
}

async function forwardDifferences(objective: Objective, point: Vector, step: number, units: Vector): Promise<Vector> {
  const value = await objective.value(point);
  const gradient: number[] = [];
  for (const [i, unit] of units.entries())
    gradient.push(((await objective.value(point.with(i, point[i] + step * unit))) - value) / (step * unit));
  return gradient;
}

/** A curvature this far below zero, beside the identity, needs no refining. */
const PLAINLY_NEGATIVE = -0.05;

/**
 * The lowest Ritz pair of a symmetric matrix. While all Ritz values are positive, the start's weight on eigenvalues
 * below zero is at most 1 / sum p_k(0)^2 over the Lanczos polynomials p_k (the Chebyshev-Markov-Stieltjes bound), so a
 * well-conditioned minimum is known for one after a few products.
 */
async function lowestCurvature(
  times: (vector: Vector) => Promise<number[]>,
  size: number,
): Promise<{ value: number; vector: Vector }> {
  // A stream of its own leaves the run's random numbers as they are.
  const random = new Random(size, 'curvature');
  let residual = Array.from({ length: size }, () => random.normal());
  const basis: Vector[] = [];
  const [diagonal, offDiagonal, polynomials]: number[][] = [[], [], [1]];
  for (let k = 0; ; k++) {
    const length = norm(residual);
    basis.push(residual.map((each) => each / length));
    residual = await times(basis[k]);
    diagonal.push(dot(residual, basis[k]));
    for (const earlier of basis) addScaled(residual, -dot(residual, earlier), earlier);
    offDiagonal.push(norm(residual));
    const previous = k > 0 ? offDiagonal[k - 1] * polynomials[k - 1] : 0;
    polynomials.push(-(diagonal[k] * polynomials[k] + previous) / offDiagonal[k]);

    const { value, weights } = lowestOfTridiagonal(diagonal, offDiagonal);
    const isDecided = value > 0 ? dot(polynomials, polynomials) > size / MAX_HIDDEN_SHARE : value < PLAINLY_NEGATIVE;
    if (isDecided || basis.length === Math.min(size, MAX_PRODUCTS) || !(offDiagonal[k] > 1e-10))
      return { value, vector: basis.reduce((sum, vector, j) => moved(sum, weights[j], vector), Array(size).fill(0)) };
  }
}

function lowestOfTridiagonal(diagonal: Vector, offDiagonal: Vector): { value: number; weights: Float64Array } {
  const size = diagonal.length;
  const matrix = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    matrix[i * size + i] = diagonal[i];
    if (i > 0) matrix[i * size + i - 1] = matrix[(i - 1) * size + i] = offDiagonal[i - 1];
  }
  const { values, vectors } = symmetricEigen(matrix, size);
  return { value: values[0], weights: vectors.subarray(0, size) };
}
