import { InputError } from '../errors.js';
import { formatCount } from '../text/format.js';
import type { Basis } from './basis.js';
import { partnersOf } from './span.js';
import { columnsOf, RealSum } from './sparse.js';

/** [iG_alpha, iG_beta] is the sum over gamma of value iG_gamma. */
export type StructureConstant = [gamma: number, alpha: number, beta: number, value: number];

export type MatrixEntry = [row: number, column: number, value: number];

const MAX_CONSTANTS = 10_000_000;

/**
 * Those that are not zero, in ascending order. Coordinate gamma depends on only a few words of a bracket, so only
 * the pairs of words that multiply to those are visited, and no bracket is ever formed in full.
 */
export function structureConstants({ words, elements, duals }: Basis): StructureConstant[] {
  const columns = columnsOf(elements, words.size);
  const constants: StructureConstant[] = [];
  const sum = new RealSum();
  sum.reserve(elements.length);
  const partnerLists: Int32Array[] = [];
  let [gamma, alpha] = [0, 0];
  const record = (beta: number, value: number): void => {
    constants.push([gamma, alpha, beta, value]);
  };
  for (gamma = 0; gamma < duals.length; gamma++) {
    const { indices: products, values: weights } = duals[gamma];
    for (let k = 0; k < products.length; k++) partnerLists[k] = partnersOf(words, products[k], partnerLists[k]);
    for (alpha = 0; alpha < elements.length; alpha++) {
      const { indices, values } = elements[alpha];
      const before = sum.work;
      for (let k = 0; k < products.length; k++) {
        const partners = partnerLists[k];
        for (let at = 0; at < indices.length; at++) {
          const partner = partners[indices[at]];
          if (partner === 0) continue;
          const end = Math.abs(partner);
          const factor = (partner > 0 ? 2 : -2) * weights[k] * values[at];
          sum.addRange(columns.indices, columns.values, columns.starts[end - 1], columns.starts[end], factor);
        }
      }
      if (sum.work > before) sum.takeEach(record);
    }
    if (constants.length > MAX_CONSTANTS) {
      throw new InputError(`this algebra has more than ${formatCount(MAX_CONSTANTS)} structure constants, the limit`);
    }
  }
  return constants;
}

/** K_ab = trace(ad iG_a ad iG_b) = sum over c and d of f^c_ad f^d_bc; the entries that are not zero, ascending. */
export function killingForm(constants: readonly StructureConstant[], dimension: number): MatrixEntry[] {
  const betas = Int32Array.from(constants, ([, , beta]) => beta);
  const values = Float64Array.from(constants, ([, , , value]) => value);
  const runs = new Map<number, { from: number; to: number }>();
  const byAlpha = Array.from({ length: dimension }, (): StructureConstant[] => []);
  for (const [at, constant] of constants.entries()) {
    const key = constant[0] * dimension + constant[1];
    runs.set(key, { from: runs.get(key)?.from ?? at, to: at + 1 });
    byAlpha[constant[1]].push(constant);
  }
  const sum = new RealSum();
  sum.reserve(dimension);
  const form: MatrixEntry[] = [];
  for (const [a, own] of byAlpha.entries()) {
    for (const [c, , d, value] of own) {
      const run = runs.get(d * dimension + c);
      if (run) sum.addRange(betas, values, run.from, run.to, -value);
    }
    sum.takeEach((b, value) => form.push([a, b, value]));
  }
  return form;
}
