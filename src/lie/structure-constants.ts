import { InputError } from '../errors.js';
import { formatCount } from '../text/format.js';
import type { Basis } from './basis.js';
import { partnersOf } from './span.js';
import { type Columns, columnsOf, firstFrom, RealSum, type SparseVector } from './sparse.js';

/**
 * One antisymmetric sparse matrix for each gamma: [iG_alpha, iG_beta] is the sum over gamma of its entry in row alpha
 * and column beta, times iG_gamma. Entries ascend by row, then by column.
 */
export type StructureConstants = readonly Slice[];

export interface Slice {
  readonly alphas: Int32Array;
  readonly betas: Int32Array;
  readonly values: Float64Array;
}

const MAX_CONSTANTS = 10_000_000;

/**
 * Coordinate gamma depends on only a few words of a bracket, so only the pairs of words that multiply to those are
 * visited, and no bracket is ever formed in full.
 */
export function structureConstants(basis: Basis): StructureConstants {
  const slicer = new Slicer(basis);
  let count = 0;
  return basis.duals.map((dual) => {
    const slice = slicer.slice(dual);
    count += slice.values.length;
    if (count <= MAX_CONSTANTS) return slice;
    throw new InputError(`this algebra has more than ${formatCount(MAX_CONSTANTS)} structure constants, the limit`);
  });
}

class Slicer {
  private readonly columns: Columns;
  private readonly sum = new RealSum();
  private readonly partners: Int32Array[] = [];
  /** Where each column goes on with the elements after alpha. */
  private readonly later: Int32Array;
  /** The entries above the diagonal, of which the first `count` are this slice's. */
  private readonly upper = { alphas: [] as number[], betas: [] as number[], values: [] as number[], count: 0 };
  private readonly rowStarts: Int32Array;
  private alpha = 0;

  constructor(private readonly basis: Basis) {
    this.columns = columnsOf(basis.elements, basis.words.size);
    this.later = new Int32Array(this.columns.starts.length);
    this.rowStarts = new Int32Array(basis.elements.length + 1);
    this.sum.reserve(basis.elements.length);
  }

  slice({ indices: products, values: weights }: SparseVector): Slice {
    const { basis, columns, partners, later, sum } = this;
    for (let k = 0; k < products.length; k++) partners[k] = partnersOf(basis.words, products[k], partners[k]);
    later.set(columns.starts);
    this.upper.count = 0;
    for (this.alpha = 0; this.alpha < basis.elements.length; this.alpha++) {
      const { indices, values } = basis.elements[this.alpha];
      const before = sum.work;
      for (let at = 0; at < indices.length; at++) later[indices[at]]++;
      for (let k = 0; k < products.length; k++) {
        const partnerOf = partners[k];
        for (let at = 0; at < indices.length; at++) {
          const partner = partnerOf[indices[at]];
          if (partner === 0) continue;
          const word = Math.abs(partner) - 1;
          const factor = 2 * ((partner >> 31) | 1) * weights[k] * values[at];
          sum.addRange(columns.indices, columns.values, later[word], columns.starts[word + 1], factor);
        }
      }
      if (sum.work > before) sum.takeEach(this.record);
    }
    return this.mirrored();
  }

  private readonly record = (beta: number, value: number): void => {
    const { upper } = this;
    upper.alphas[upper.count] = this.alpha;
    upper.betas[upper.count] = beta;
    upper.values[upper.count++] = value;
  };

  /** Both triangles, by a counting sort on rows. */
  private mirrored(): Slice {
    const { alphas, betas, values, count } = this.upper;
    const starts = this.rowStarts.fill(0);
    for (let at = 0; at < count; at++) {
      starts[alphas[at] + 1]++;
      starts[betas[at] + 1]++;
    }
    for (let row = 1; row < starts.length; row++) starts[row] += starts[row - 1];
    const buffer = new ArrayBuffer(32 * count);
    const slice = {
      values: new Float64Array(buffer, 0, 2 * count),
      alphas: new Int32Array(buffer, 16 * count, 2 * count),
      betas: new Int32Array(buffer, 24 * count, 2 * count),
    };
    for (let at = 0; at < count; at++) {
      const above = starts[alphas[at]]++;
      const below = starts[betas[at]]++;
      slice.alphas[above] = slice.betas[below] = alphas[at];
      slice.betas[above] = slice.alphas[below] = betas[at];
      slice.values[above] = values[at];
      slice.values[below] = -values[at];
    }
    return slice;
  }
}

/** The rows of K_ab = trace(ad iG_a ad iG_b), which is minus the sum over c and d of f^c_ad f^d_cb. */
export function killingForm(constants: StructureConstants): SparseVector[] {
  const sum = new RealSum();
  sum.reserve(constants.length);
  const cursors = new Int32Array(constants.length);
  return constants.map((_, a) => {
    for (const [c, { alphas, betas, values }] of constants.entries()) {
      for (; alphas[cursors[c]] === a; cursors[c]++) {
        const other = constants[betas[cursors[c]]];
        const [from, to] = [firstFrom(other.alphas, c), firstFrom(other.alphas, c + 1)];
        sum.addRange(other.betas, other.values, from, to, -values[cursors[c]]);
      }
    }
    return sum.take();
  });
}
