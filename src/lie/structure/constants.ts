import { InputError } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import { formatCount } from '../../text/format.js';
import { RealSum } from '../sparse/sum.js';
import { firstFrom, type SparseVector } from '../sparse/vector.js';
import type { Basis } from './basis.js';
import { type Slice, slicerFor } from './slices.js';

/**
 * One antisymmetric sparse matrix for each gamma: [iG_alpha, iG_beta] is the sum over gamma of its entry in row alpha
 * and column beta, times iG_gamma. Entries ascend by row, then by column.
 */
export type StructureConstants = readonly Slice[];

const MAX_CONSTANTS = 10_000_000;

/**
 * The structure constants in a basis. Coordinate gamma depends on only a few words of a bracket, so only the pairs
 * of words that multiply to those are visited, and no bracket is ever formed in full.
 */
export function structureConstants(basis: Basis, progress?: ReportProgress): StructureConstants {
  const slicer = slicerFor(basis);
  let count = 0;
  return basis.duals.map((dual, done) => {
    progress?.({ stage: 'Structure constants', done, total: basis.duals.length });
    const slice = slicer.slice(dual);
    count += slice.values.length;
    if (count <= MAX_CONSTANTS) return slice;
    throw new InputError(`this algebra has more than ${formatCount(MAX_CONSTANTS)} structure constants, the limit`);
  });
}

/** The rows of K_ab = trace(ad iG_a ad iG_b), which is minus the sum over c and d of f^c_ad f^d_cb. */
export function killingForm(constants: StructureConstants, progress?: ReportProgress): SparseVector[] {
  const sum = new RealSum();
  sum.reserve(constants.length);
  const cursors = new Int32Array(constants.length);
  return constants.map((_, a) => {
    progress?.({ stage: 'Killing form', done: a, total: constants.length });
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
