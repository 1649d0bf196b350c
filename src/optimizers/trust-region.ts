// The lowest point of a quadratic model within a ball, from products with its Hessian, which may be indefinite.
import { jacobiEigen } from '../linalg/jacobi.js';
import { addScaled, dot, norm, projectOut, range } from '../linalg/vectors.js';
import { yieldToEventLoop } from '../runtime.js';

export interface QuadraticModel {
  readonly gradient: Float64Array;
  /** Positive, and roughly the Hessian's diagonal. */
  readonly diagonal: Float64Array;
  hessianTimes(vector: Float64Array): Float64Array;
}

export interface TrustedStep {
  readonly step: Float64Array;
  /** What the model expects of the step; never positive. */
  readonly change: number;
}

const MAX_PRODUCTS = 40;
/** The residual at which the search ends, relative to the gradient. */
const ACCURACY = 0.02;
/** Added to every curvature, so that rounding along a flat direction does not call for a long step. */
const MIN_SHIFT = 1e-7;

/** Solves (Hessian + shift) step = -gradient exactly in a subspace, which grows by the residual as in Davidson's method. */
export async function trustRegionStep(
  model: QuadraticModel,
  radius: number,
  accuracy = ACCURACY,
): Promise<TrustedStep> {
  const { gradient, diagonal } = model;
  const [basis, images]: Float64Array[][] = [[], []];
  const projected: number[][] = [];
  let found: TrustedStep = { step: new Float64Array(gradient.length), change: 0 };
  let [residual, shift] = [gradient, 0];
  while (basis.length < Math.min(MAX_PRODUCTS, gradient.length) && norm(residual) > accuracy * norm(gradient)) {
    const direction = newDirection(
      [residual.map((value, i) => value / (diagonal[i] + shift)), residual.slice()],
      basis,
    );
    if (!direction) break;
    const image = model.hessianTimes(direction);
    basis.push(direction);
    images.push(image);
    projected.push(basis.map((vector) => dot(vector, image)));

    const slopes = basis.map((vector) => dot(vector, gradient));
    const within = solveDense(projected, slopes, radius);
    const step = new Float64Array(gradient.length);
    [residual, shift] = [gradient.slice(), within.shift];
    for (const [k, weight] of within.step.entries()) {
      addScaled(step, weight, basis[k]);
      addScaled(residual, weight, images[k]);
    }
    found = { step, change: (dot(step, gradient) + dot(step, residual)) / 2 };
    addScaled(residual, shift, step);
    await yieldToEventLoop();
  }
  return found;
}

/** The first of the candidates that has a part outside the basis, made orthonormal to it. */
function newDirection(candidates: readonly Float64Array[], basis: readonly Float64Array[]): Float64Array | undefined {
  for (const candidate of candidates) {
    const before = norm(candidate);
    projectOut(candidate, basis);
    const length = norm(candidate);
    if (length > 1e-6 * before) return candidate.map((value) => value / length);
  }
  return undefined;
}

/** With the Hessian as its lower triangle. The shift is the least that makes it positive and the step short enough. */
function solveDense(
  triangle: readonly (readonly number[])[],
  gradient: readonly number[],
  radius: number,
): { step: Float64Array; shift: number } {
  const size = gradient.length;
  const hessian = range(size).flatMap((i) => range(size).map((j) => triangle[Math.max(i, j)][Math.min(i, j)]));
  const { values, vectors } = jacobiEigen(Float64Array.from(hessian), size);
  const modes = range(size).map((k) => vectors.subarray(k * size, (k + 1) * size));
  const slopes = modes.map((mode) => dot(mode, gradient));
  const alongModes = (shift: number): number[] => slopes.map((slope, k) => -slope / (values[k] + shift));

  let low = Math.max(0, -values[0]) + MIN_SHIFT;
  let shift = norm(alongModes(low)) <= radius ? low : low + norm(gradient) / radius;
  while (shift - low > 1e-3 * (low + values[0])) {
    const middle = (low + shift) / 2;
    if (norm(alongModes(middle)) > radius) low = middle;
    else shift = middle;
  }
  const step = new Float64Array(size);
  for (const [k, weight] of alongModes(shift).entries()) addScaled(step, weight, modes[k]);
  return { step, shift };
}
