// From two shells to their pair: its primitive pairs, their terms, and their one-electron integrals.
import {
  BATCH_BYTES,
  BOUND,
  CENTRE,
  CHARGES,
  CORE,
  COULOMB,
  DEGREE,
  EXPONENT,
  EXPONENT_COUNT,
  FACTORS,
  FIELD,
  FIRST_FUNCTION,
  FUNCTION_COUNT,
  HERMITE,
  INDICES,
  KETS,
  MAX_DECAY,
  MOMENTUM,
  NORMS,
  NUCLEI,
  NUCLEI_BYTES,
  NUCLEI_END,
  OWNER,
  PAIR_BOUND,
  POINT_EXPONENT,
  PRIMITIVE_BYTES,
  PRIMITIVES,
  PRIMITIVES_END,
  PRODUCT,
  PRODUCT_COUNT,
  SCRATCH,
  SHELL_CENTRE,
  TERM_BYTES,
  TERMS,
  TERMS_END,
  WEIGHT,
  WEIGHTS,
  WORK,
} from '../../../chemistry/integrals/layout';
import { addTo, copyBatch, dotOfBatches, pairIndex, word } from './batch';
import { decayOver } from './boys';
import { hermiteCoulomb, hermiteCount } from './hermite';
import { addPrimitives, countAt, exponentOf, spanAlong } from './products';

/** The root of 2 pi^(5/2). */
const COULOMB_ROOT = 5.914967172795613;

/** Fills the record `pair`, and puts its lists at `room`. Returns how many bytes those took. */
export function expandPair(plan: usize, pair: usize, first: usize, second: usize, room: usize): usize {
  const lefts = countAt(first + EXPONENT_COUNT);
  const rights = countAt(second + EXPONENT_COUNT);
  store<u32>(pair, countAt(first + MOMENTUM) + countAt(second + MOMENTUM), DEGREE);
  const primitives = writeIndices(pair, first, second, room);
  store<u32>(pair, primitives, PRIMITIVES);
  let distance = 0.0;
  for (let axis: usize = 0; axis < 3; axis++)
    distance += spanAlong(axis, first, second) * spanAlong(axis, first, second);

  let primitive = primitives;
  let terms = primitives + lefts * rights * PRIMITIVE_BYTES;
  for (let i: usize = 0; i < lefts; i++) {
    for (let j: usize = 0; j < (first === second ? i + 1 : rights); j++) {
      const p = exponentOf(first, i) + exponentOf(second, j);
      const share = exponentOf(second, j) / p;
      const decay = exponentOf(first, i) * share * distance;
      if (decay > MAX_DECAY) continue;
      addPrimitives(plan, pair, first, second, i, j, decayOver(decay));
      // Within one shell, (j, i) is the same Gaussian as (i, j).
      if (first === second && i !== j) addPrimitives(plan, pair, first, second, j, i, 1);
      store<f64>(primitive, p, EXPONENT);
      for (let axis: usize = 0; axis < 3; axis++) {
        const centre = load<f64>(first + 8 * axis, SHELL_CENTRE) + share * spanAlong(axis, first, second);
        store<f64>(primitive + 8 * axis, centre, CENTRE);
      }
      store<u32>(primitive, pair, OWNER);
      store<u32>(primitive, i, FACTORS);
      store<u32>(primitive, j, FACTORS + 4);
      terms = writeTerms(plan, pair, primitive, terms);
      addTo(pair + PAIR_BOUND, load<f64>(primitive, BOUND));
      addAttraction(plan, pair, primitive);
      sortIn(primitives, primitive);
      primitive += PRIMITIVE_BYTES;
    }
  }
  store<u32>(pair, primitive, PRIMITIVES_END);
  return terms - room;
}

/** Returns the next address at which a float may lie. */
function writeIndices(pair: usize, first: usize, second: usize, start: usize): usize {
  let at = start;
  for (let a: usize = 0; a < countAt(first + FUNCTION_COUNT); a++) {
    for (let b: usize = 0; b < (first === second ? a + 1 : countAt(second + FUNCTION_COUNT)); b++, at += 4) {
      store<u32>(at, pairIndex(countAt(first + FIRST_FUNCTION) + a, countAt(second + FIRST_FUNCTION) + b));
    }
  }
  store<u32>(pair, start, INDICES);
  store<u32>(pair, (at - start) / 4, PRODUCT_COUNT);
  return (at + 7) & ~7;
}

/** Takes the weights that are not zero out of `WEIGHTS`, and finds their bound. Returns the address past the last. */
function writeTerms(plan: usize, pair: usize, primitive: usize, start: usize): usize {
  const p = load<f64>(primitive, EXPONENT);
  const share = COULOMB_ROOT / p;
  const root = sqrt(p);
  let term = start;
  let sum = 0.0;
  for (let product: usize = 0, from = word(plan + WORK) + WEIGHTS; product < word(pair + PRODUCT_COUNT); product++) {
    for (let degree: usize = 0, h: usize = 0, scale = 1.0; degree <= word(pair + DEGREE); degree++, scale *= root) {
      for (const count = hermiteCount(degree); h < count; h++, from += 8) {
        const weight = share * load<f64>(from);
        if (weight === 0) continue;
        store<f64>(from, 0);
        store<f64>(term, weight, WEIGHT);
        store<u32>(term, product, PRODUCT);
        store<u32>(term, h, HERMITE);
        term += TERM_BYTES;
        sum += abs(weight) * scale * load<f64>(word(plan + NORMS) + 8 * h);
      }
    }
  }
  store<f64>(primitive, sum / sqrt(sqrt(2 * p)), BOUND);
  store<u32>(primitive, start, TERMS);
  store<u32>(primitive, term, TERMS_END);
  return term;
}

/** The nuclei take the lanes as kets do. Their field on each Hermite Gaussian is summed first. */
function addAttraction(plan: usize, pair: usize, primitive: usize): void {
  const scratch = word(plan + SCRATCH);
  const field = word(plan + WORK) + FIELD;
  const hermites = hermiteCount(word(pair + DEGREE));
  for (let h: usize = 0; h < hermites; h++) store<f64>(field + 8 * h, 0);
  for (let nuclei = word(plan + NUCLEI); nuclei < word(plan + NUCLEI_END); nuclei += NUCLEI_BYTES) {
    for (let at: usize = 0; at < <usize>CHARGES; at += BATCH_BYTES) copyBatch(scratch + KETS + at, nuclei + at);
    hermiteCoulomb(plan, scratch, primitive, word(pair + DEGREE));
    for (let h: usize = 0; h < hermites; h++) {
      addTo(field + 8 * h, dotOfBatches(nuclei + CHARGES, scratch + COULOMB + h * BATCH_BYTES));
    }
  }
  // From the factors of the repulsion between two Gaussians to -2 pi / p.
  const scale = (-2 * Math.PI * sqrt<f64>(POINT_EXPONENT)) / COULOMB_ROOT;
  for (let term = word(primitive + TERMS); term < word(primitive + TERMS_END); term += TERM_BYTES) {
    const ij = word(word(pair + INDICES) + 4 * word(term + PRODUCT));
    addTo(word(plan + CORE) + 8 * ij, scale * load<f64>(term, WEIGHT) * load<f64>(field + 8 * word(term + HERMITE)));
  }
}

/** Moves the last primitive pair down to its place among those from `start` on, which have the largest bound first. */
function sortIn(start: usize, last: usize): void {
  for (let at = last; at > start && load<f64>(at - PRIMITIVE_BYTES, BOUND) < load<f64>(at, BOUND); ) {
    for (const end = at - PRIMITIVE_BYTES; at > end; ) {
      at -= 16;
      const lower = v128.load(at);
      v128.store(at, v128.load(at, PRIMITIVE_BYTES));
      v128.store(at, lower, PRIMITIVE_BYTES);
    }
  }
}
