// The lowest eigenpairs by Davidson's method with thick restarts. Levels are found one at a time, each from a
// new random start orthogonal to those before, so no symmetry sector and no copy of a degenerate level is missed.
import { RunError } from '../errors.js';
import { Random } from '../random.js';
import { yieldToEventLoop } from '../runtime.js';
import { Diagonal } from './diagonal.js';
import type { Eigenproblem } from './linear-operator.js';
import { type Product, RitzSubspace } from './subspace.js';
import { plainAlgebra, type VectorAlgebra } from './vector-algebra.js';

/**
 * The residual to reach, relative to the operator's scale. An energy is that near a level, mostly by its square. Where
 * the diagonal is no guide, a lower level close by may have a tiny part in the start, which only a small residual shows.
 */
const TOLERANCE = { vectors: 1e-7, values: 1e-6, unguided: 1e-9 };
/** The largest residual at any scale, so that huge terms do not blur the levels that small ones split. */
const MAX_RESIDUAL = 1e-6;
const ROUNDING = 1e-13;
/** A bound on a rough product's error, relative to the operator's entries. */
const ROUGH_ERROR = 1e-6;
const MAX_ITERATIONS = 20_000;
/** Rough products that have not converged by then may never, so exact ones take over. */
const MAX_ROUGH_ITERATIONS = 500;
/** A low level can rest on basis states that lie so many couplings above the lowest, so the start weighs those alike. */
const REACH = 30;

/**
 * The residual is at least the Ritz vector's part below the ceiling, times its height above the ceiling. Each step
 * makes that part grow from a random start, so once it must be this small, a level below is most unlikely.
 */
const MAX_MISSED = { likely: 1e-4, unlikely: 1e-2 };

/** The number of vectors in the subspace. More save steps, and fewer save memory and the time of each step. */
function subspaceWidth(length: number): number {
  return length <= 2 ** 17 ? 20 : length <= 2 ** 22 ? 9 : 5;
}

/** The memory that finding `count` levels takes. */
export function davidsonBytes(dimension: number, complex: boolean, count: number, width?: number): number {
  const parts = complex ? 2 : 1;
  return 8 * dimension * (1 + parts * (2 * (width ?? subspaceWidth(parts * dimension)) + 2 + parts * (count - 1)));
}

export interface Eigenpair {
  readonly value: number;
  /** Of unit length, from the problem's algebra. */
  readonly vector: Float64Array;
  /** How far it lies below the least entry of the diagonal. */
  readonly depth: number;
}

export interface SearchOptions {
  /** If the problem `followsDiagonal`, the vectors are then ten times less exact, which their values do not feel. */
  readonly needsOnlyValues?: boolean;
  /** The highest level that is still of use, once these have been found. */
  ceiling?(values: readonly number[]): number;
  /** The most that a level is expected to lie below the diagonal. It counts only if the problem `followsDiagonal`. */
  readonly likelyDepth?: number;
  /** Hears how many levels are found, and the next one's residual. */
  onStep?(found: number, residual: number): void;
}

/** The `count` lowest eigenpairs, ascending, with multiplicity; fewer if the others lie above the ceiling. */
export async function lowestEigenpairs(
  problem: Eigenproblem,
  count: number,
  options: SearchOptions = {},
): Promise<Eigenpair[]> {
  const pairs: Eigenpair[] = [];
  const search = new LevelSearch(problem, options, (residual) => options.onStep?.(pairs.length, residual));
  if (!problem.followsDiagonal) await search.measureCoupling();
  while (pairs.length < count) {
    if (pairs.length > 0) search.exclude(pairs[pairs.length - 1].vector);
    const pair = await search.next(options.ceiling?.(pairs.map(({ value }) => value)) ?? Number.POSITIVE_INFINITY);
    if (!pair) break;
    pairs.push(pair);
  }
  return pairs.sort((a, b) => a.value - b.value);
}

class LevelSearch {
  private readonly algebra: VectorAlgebra;
  private readonly subspace: RitzSubspace;
  private readonly diagonal: Diagonal;
  private readonly random = new Random(0, 'davidson');
  /** The size of the entries off the diagonal. It is not needed, and left at 0, if the problem `followsDiagonal`. */
  private coupling = 0;
  /** The largest residual of the search for one level, or the coupling if that is larger. */
  private scale = 0;
  private readonly applyExactly: Product = (vector, image) => this.problem.apply(vector, image);

  constructor(
    private readonly problem: Eigenproblem,
    private readonly options: SearchOptions,
    private readonly onStep: (residual: number) => void,
  ) {
    const length = (problem.complex ? 2 : 1) * problem.dimension;
    this.algebra = problem.algebra ?? plainAlgebra(length);
    this.subspace = new RitzSubspace(this.algebra, problem.width ?? subspaceWidth(length));
    this.diagonal = new Diagonal(problem.diagonal(), this.algebra);
  }

  async measureCoupling(): Promise<void> {
    this.coupling = await this.diagonal.couplingOf(this.applyExactly, this.subspace.unused(), this.random);
  }

  exclude(vector: Float64Array): void {
    this.subspace.lock(vector);
    if (this.problem.complex) this.subspace.lock(vector.map((_, i) => (i % 2 === 0 ? -vector[i + 1] : vector[i - 1])));
  }

  /** The lowest level that is left, unless it lies above the ceiling. Rough products bring it near, and exact ones end. */
  async next(ceiling: number): Promise<Eigenpair | undefined> {
    const { problem, subspace, diagonal } = this;
    const vector = this.algebra.vector();
    this.scale = this.coupling;
    this.randomise(vector);
    if (problem.applyRoughly) {
      // This does without the projections, since a level outside the confines can only make the estimate lower.
      const margin = ROUGH_ERROR * Math.max(diagonal.size, this.coupling);
      const estimate = await this.descend(vector, ceiling + margin, problem.applyRoughly, true);
      subspace.takeLowest(vector);
      if (estimate === undefined) return undefined;
    }
    problem.confine?.(vector);
    if (problem.applyRoughly && this.norm(vector) < 0.5) {
      this.randomise(vector);
      problem.confine?.(vector);
    }
    const ritzValue = await this.descend(vector, ceiling, this.applyExactly, false);
    subspace.takeLowest(vector);
    if (ritzValue === undefined || ritzValue > ceiling) return undefined;
    // A broad start leaves the rounding of the highest entries in the Ritz value, and a fresh product does not.
    const value = problem.followsDiagonal ? ritzValue : await this.rayleighQuotient(vector);
    return { value, vector, depth: diagonal.least - value };
  }

  private async rayleighQuotient(vector: Float64Array): Promise<number> {
    const [, image] = this.subspace.unused();
    await this.applyExactly(vector, image);
    const [mean, weight] = this.algebra.overlaps([image, vector], vector);
    return mean / weight;
  }

  private randomise(vector: Float64Array): void {
    this.diagonal.randomise(vector, this.random, this.problem.followsDiagonal ? 4 : 2, REACH * this.coupling);
  }

  /** Builds a subspace from `work` until its lowest Ritz value has converged, or has proved to lie above the ceiling. */
  private async descend(
    work: Float64Array,
    ceiling: number,
    apply: Product,
    isRough: boolean,
  ): Promise<number | undefined> {
    const { subspace, diagonal } = this;
    const { likelyDepth = Number.POSITIVE_INFINITY } = this.options;
    const isUnlikely = this.problem.followsDiagonal && diagonal.least - likelyDepth > ceiling;
    const missed = isUnlikely ? MAX_MISSED.unlikely : MAX_MISSED.likely;
    const residuals: number[] = [];
    await subspace.extend(work, apply);
    while (residuals.length < MAX_ITERATIONS) {
      const value = subspace.lowest(work);
      const residual = this.norm(work);
      if (!Number.isFinite(residual))
        throw new RunError('the eigenvalue search overflowed; scale the coefficients down');
      this.onStep(residual);
      this.scale = Math.max(this.scale, residual);
      residuals.push(residual);
      if (residual < missed * (value - ceiling)) return undefined;
      if (this.hasConverged(value, residuals, isRough)) return value;

      // A preconditioner that stays positive can only lead downward, never to a level inside the spectrum.
      this.algebra.precondition(work, diagonal.entries, value, 0.02 * this.scale);
      if (!isRough) this.problem.confine?.(work);
      if (!(await subspace.extend(work, apply))) return value;
      await yieldToEventLoop();
    }
    throw new RunError(`the eigenvalue search did not converge in ${MAX_ITERATIONS} steps`);
  }

  private hasConverged(value: number, residuals: readonly number[], isRough: boolean): boolean {
    const { scale, diagonal, options } = this;
    const residual = residuals[residuals.length - 1];
    const guided = options.needsOnlyValues ? TOLERANCE.values : TOLERANCE.vectors;
    const wanted = Math.min((this.problem.followsDiagonal ? guided : TOLERANCE.unguided) * scale, MAX_RESIDUAL);
    if (residual <= ROUNDING * Math.max(Math.abs(value), diagonal.size, scale)) return true;
    if (!isRough) return residual <= wanted;
    if (residuals.length >= MAX_ROUGH_ITERATIONS) return true;
    // Rough products go a little further, so that one exact product can confirm them, unless their own error stops them.
    const hasStalled = residual < 10 * ROUGH_ERROR * scale && residual > (residuals.at(-4) ?? Number.POSITIVE_INFINITY);
    return hasStalled || residual <= Math.max(0.9 * wanted, 0.3 * ROUGH_ERROR * scale);
  }

  private norm(vector: Float64Array): number {
    return Math.sqrt(this.algebra.overlaps([vector], vector)[0]);
  }
}
