// The lowest eigenpairs by Davidson's method with thick restarts. Levels are found one at a time, each from a
// new random start orthogonal to those before, so no symmetry sector and no copy of a degenerate level is missed.
import { RunError } from '../errors.js';
import { Random } from '../random.js';
import { yieldToEventLoop } from '../runtime.js';
import type { Eigenproblem } from './linear-operator.js';
import { RitzSubspace } from './subspace.js';
import { largestMagnitude, norm } from './vectors.js';

/** The residual to reach, relative to the operator's scale. An energy is off by that at worst, mostly by its square. */
const TOLERANCE = 1e-7;
/** The largest residual at any scale, so that huge terms do not blur the levels that small ones split. */
const MAX_RESIDUAL = 1e-6;
/**
 * The residual is at least the Ritz vector's part below the ceiling, times its height above the ceiling. Each step
 * makes that part grow, so once it must be this small there is nothing below.
 */
const MAX_MISSED = 1e-3;
const ROUNDING = 1e-13;
const MAX_ITERATIONS = 20_000;

/** The number of vectors in the subspace. More save steps, and fewer save memory and the time of each step. */
function subspaceWidth(length: number): number {
  return length <= 2 ** 17 ? 20 : length <= 2 ** 22 ? 9 : 5;
}

/** The memory that finding `count` levels takes. */
export function davidsonBytes(dimension: number, complex: boolean, count: number): number {
  const parts = complex ? 2 : 1;
  return 8 * dimension * (1 + parts * (2 * subspaceWidth(parts * dimension) + 2 + parts * (count - 1)));
}

export interface Eigenpair {
  readonly value: number;
  /** Of unit length. */
  readonly vector: Float64Array;
}

interface SearchOptions {
  /** The highest level that is still of use, once these have been found. */
  ceiling?(values: readonly number[]): number;
  /** Hears how many levels are found, and the next one's residual. */
  onStep?(found: number, residual: number): void;
}

/** The `count` lowest eigenpairs, ascending, with multiplicity; fewer if the others lie above the ceiling. */
export async function lowestEigenpairs(
  problem: Eigenproblem,
  count: number,
  { ceiling, onStep }: SearchOptions = {},
): Promise<Eigenpair[]> {
  const parts = problem.complex ? 2 : 1;
  const length = parts * problem.dimension;
  const diagonal = problem.diagonal();
  const random = new Random(0, 'davidson');
  const subspace = new RitzSubspace(problem, length, subspaceWidth(length));
  const pairs: Eigenpair[] = [];
  while (pairs.length < count) {
    const highest = ceiling?.(pairs.map(({ value }) => value)) ?? Number.POSITIVE_INFINITY;
    const start = startVector(diagonal, parts, random);
    const value = await lowestLevel(subspace, start, diagonal, highest, (residual) => onStep?.(pairs.length, residual));
    if (value > highest) break;
    pairs.push({ value, vector: pairs.length + 1 < count ? subspace.lockLowest() : subspace.takeLowest() });
  }
  return pairs.sort((a, b) => a.value - b.value);
}

async function lowestLevel(
  subspace: RitzSubspace,
  work: Float64Array,
  diagonal: Float64Array,
  ceiling: number,
  onStep: (residual: number) => void,
): Promise<number> {
  const shift = work.length === diagonal.length ? 0 : 1;
  const highest = largestMagnitude(diagonal);
  let scale = 0;
  await subspace.extend(work);
  for (let iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
    const level = subspace.lowest(work);
    const residual = norm(work);
    if (!Number.isFinite(residual)) throw new RunError('the eigenvalue search overflowed; scale the coefficients down');
    onStep(residual);
    scale = Math.max(scale, residual);
    const wanted = Math.min(TOLERANCE * scale, MAX_RESIDUAL);
    if (residual <= Math.max(wanted, ROUNDING * Math.max(Math.abs(level), highest, scale))) return level;
    if (residual < MAX_MISSED * (level - ceiling)) return level;
    // A preconditioner that stays positive can only lead downward, never to a level inside the spectrum.
    const floor = 0.02 * scale;
    for (let i = 0; i < work.length; i++) work[i] /= Math.max(diagonal[i >> shift] - level, 0) + floor;
    if (!(await subspace.extend(work))) return level;
    await yieldToEventLoop();
  }
  throw new RunError(`the eigenvalue search did not converge in ${MAX_ITERATIONS} steps`);
}

/** A random vector that is heavier on the basis states of low energy. */
function startVector(diagonal: Float64Array, parts: number, random: Random): Float64Array {
  let [least, sum] = [Number.POSITIVE_INFINITY, 0];
  for (let i = 0; i < diagonal.length; i++) {
    least = Math.min(least, diagonal[i]);
    sum += diagonal[i];
  }
  const width = 0.05 * (sum / diagonal.length - least);
  const vector = new Float64Array(parts * diagonal.length);
  for (let i = 0; i < vector.length; i++) {
    const weight = width > 0 ? width / (diagonal[Math.floor(i / parts)] - least + width) : 1;
    vector[i] = random.uniform(-1, 1) * weight * weight;
  }
  return vector;
}
