import { dot } from './vectors.js';

/**
 * Powell's damping, which keeps a BFGS update positive. Over `step`, a model `expected` one change of the gradient and
 * another was `found`. This is the mixture of the two nearest to `found` that keeps `least` of the expected curvature.
 */
export function dampedSecant(
  step: ArrayLike<number>,
  expected: Float64Array,
  found: Float64Array,
  least: number,
): Float64Array {
  const [before, after] = [dot(step, expected), dot(step, found)];
  const share = after < least * before ? ((1 - least) * before) / (before - after) : 1;
  return found.map((value, k) => share * value + (1 - share) * expected[k]);
}
