// Splits each word's coefficient over the groups that hold it. A group with the covariances C and the part c of the
// coefficients has the deviation sqrt(c^T C c), and the shot cost is the square of the sum of the deviations. For given
// shares m the best parts are m C^-1 y, where (sum over groups of m C^-1) y = coefficients. For given parts the best
// shares go as the deviations. The two steps take turns, and since the cost is convex they lead to its minimum.
import { choleskyFactor, choleskyInverse, choleskySolve } from '../../linalg/cholesky.js';
import { addScaled, dot, totalOf } from '../../linalg/vectors.js';
import type { Covariance } from '../proxy/sparse-state.js';

/** Inverting the covariances of more words would take too long, so a larger group counts as uncorrelated. */
export const MAX_CORRELATED_WORDS = 600;
/** Steps of conjugate gradients for each change of the shares. The last solution is a good start, so few are needed. */
const SOLVER_STEPS = 3;
/** A share is multiplied by this power of its gain. At 1/2 the cost is sure to fall, and more gets there sooner. */
const GAIN_POWER = 0.8;
const MIN_SHARE = 1e-12;

/** Words that one circuit can measure, with their part of the shots. */
export class PoolGroup {
  /** C^-1, by rows. Absent for uncorrelated words of variance 1. */
  readonly inverse?: Float64Array;
  private readonly gathered: Float64Array;

  constructor(
    readonly words: readonly number[],
    public share: number,
    covariance?: Covariance,
  ) {
    const size = words.length;
    this.gathered = new Float64Array(size);
    if (!covariance || size > MAX_CORRELATED_WORDS) return;
    const matrix = new Float64Array(size * size);
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) matrix[i * size + j] = covariance(words[i], words[j]);
    this.inverse = choleskyInverse(choleskyFactor(matrix, size), size);
  }

  /** Adds share C^-1 y to `sum`, both being over all words, and returns y^T C^-1 y. */
  addPart(y: Float64Array, sum: Float64Array): number {
    const { words, inverse, gathered, share } = this;
    const size = words.length;
    for (let i = 0; i < size; i++) gathered[i] = y[words[i]];
    let gain = 0;
    for (let i = 0, at = 0; i < size; i++) {
      let entry = inverse ? 0 : gathered[i];
      if (inverse) for (let j = 0; j < size; j++) entry += inverse[at++] * gathered[j];
      sum[words[i]] += share * entry;
      gain += gathered[i] * entry;
    }
    return gain;
  }
}

export class Splitting {
  groups: PoolGroup[] = [];
  /** y, the slope of half the cost by each coefficient. */
  readonly slopes: Float64Array;
  /** The shot cost in the proxy, as of the last round. */
  cost = Number.POSITIVE_INFINITY;
  private readonly blockOf: Int32Array;
  private readonly placeOf: Int32Array;

  /** `blocks` divide the words so that most covariance lies within a block. They precondition the solver. */
  constructor(
    private readonly coefficients: Float64Array,
    private readonly blocks: readonly (readonly number[])[],
  ) {
    this.slopes = new Float64Array(coefficients.length);
    this.blockOf = new Int32Array(coefficients.length);
    this.placeOf = new Int32Array(coefficients.length);
    for (const [block, words] of blocks.entries()) {
      for (const [place, word] of words.entries()) [this.blockOf[word], this.placeOf[word]] = [block, place];
    }
  }

  /** Splits for the present shares, and then moves shots to the groups whose gain y^T C^-1 y is above the mean. */
  round(): void {
    const { groups, slopes } = this;
    this.solve(SOLVER_STEPS);
    const unused = new Float64Array(slopes.length);
    const gains = groups.map((group) => Math.max(0, group.addPart(slopes, unused)));
    this.cost = totalOf(groups.map(({ share }, g) => share * gains[g]));
    const claims = groups.map(({ share }, g) => Math.max(MIN_SHARE, share * (gains[g] / this.cost) ** GAIN_POWER));
    const total = totalOf(claims);
    for (const [g, group] of groups.entries()) group.share = claims[g] / total;
  }

  /** Each group's part of its words' coefficients. What the solver leaves of one goes to its largest group. */
  parts(): number[][] {
    const { groups, slopes, coefficients } = this;
    this.solve(10 * SOLVER_STEPS);
    const rest = coefficients.slice();
    const part = new Float64Array(slopes.length);
    const parts = groups.map((group) => {
      for (const word of group.words) part[word] = 0;
      group.addPart(slopes, part);
      for (const word of group.words) rest[word] -= part[word];
      return group.words.map((word) => part[word]);
    });
    for (const g of [...groups.keys()].sort((a, b) => groups[b].share - groups[a].share)) {
      for (const [place, word] of groups[g].words.entries()) {
        parts[g][place] += rest[word];
        rest[word] = 0;
      }
    }
    return parts;
  }

  /** Preconditioned conjugate gradients for the slopes, from their present values. */
  private solve(steps: number): void {
    const { slopes } = this;
    const precondition = this.preconditioner();
    const residual = this.coefficients.slice();
    addScaled(residual, -1, this.times(slopes));
    let direction = precondition(residual);
    let size = dot(residual, direction);
    for (let step = 0; step < steps && size > 1e-12 * Math.abs(dot(this.coefficients, slopes)); step++) {
      const image = this.times(direction);
      const length = size / dot(direction, image);
      addScaled(slopes, length, direction);
      addScaled(residual, -length, image);
      const next = precondition(residual);
      const before = size;
      size = dot(residual, next);
      addScaled(next, size / before, direction);
      direction = next;
    }
  }

  private times(y: Float64Array): Float64Array {
    const sum = new Float64Array(y.length);
    for (const group of this.groups) group.addPart(y, sum);
    return sum;
  }

  /** The inverse of the matrix without its entries between blocks. */
  private preconditioner(): (vector: Float64Array) => Float64Array {
    const { blocks, blockOf, placeOf } = this;
    const matrices = blocks.map(({ length }) => new Float64Array(length * length));
    for (const { words, inverse, share } of this.groups) {
      for (let i = 0; i < words.length; i++) {
        const block = blockOf[words[i]];
        const matrix = matrices[block];
        const row = placeOf[words[i]] * blocks[block].length;
        if (!inverse) matrix[row + placeOf[words[i]]] += share;
        else {
          for (let j = 0, at = i * words.length; j < words.length; j++)
            if (blockOf[words[j]] === block) matrix[row + placeOf[words[j]]] += share * inverse[at + j];
        }
      }
    }
    const factors = matrices.map((matrix, block) => choleskyFactor(matrix, blocks[block].length));
    const gathered = new Float64Array(blockOf.length);
    return (vector) => {
      const solved = new Float64Array(vector.length);
      for (const [block, words] of blocks.entries()) {
        for (let i = 0; i < words.length; i++) gathered[i] = vector[words[i]];
        choleskySolve(factors[block], words.length, gathered);
        for (let i = 0; i < words.length; i++) solved[words[i]] = gathered[i];
      }
      return solved;
    };
  }
}
