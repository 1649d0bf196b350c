// Repulsion integrals by the method of McMurchie and Davidson. One bra meets eight primitive kets of one degree at a
// time, whichever shells they belong to, so that the lanes are full however little the shells are contracted.
import {
  BATCH_BYTES,
  BLOCK,
  BOUND,
  COMBINED,
  COMBINED_ROW,
  COULOMB,
  DEGREE,
  FUNCTION_IMAGES,
  HERMITE,
  IMAGE_BYTES,
  IMAGES,
  IMAGES_END,
  INDICES,
  KETS,
  LANES,
  OWNER,
  PAIR_BOUND,
  PAIR_BYTES,
  PAIRS,
  POTENTIALS,
  PRIMITIVE_BYTES,
  PRIMITIVES,
  PRIMITIVES_END,
  PRODUCT,
  PRODUCT_COUNT,
  QUEUE,
  SCRATCH,
  SCRATCH_BYTES,
  TERM_BYTES,
  TERMS,
  TERMS_END,
  TRANSPOSED,
  VALUES,
  WEIGHT,
} from '../../../chemistry/integrals/layout';
import { addProduct } from '../common/complex';
import { addBatch, pairIndex, word } from './batch';
import { hermiteCoulomb, hermiteCount } from './hermite';

/** The bytes of one number for each of a pair's products, in whole vectors. */
// @inline
function rowBytesOf(pair: usize): usize {
  return 16 * ((word(pair + PRODUCT_COUNT) + 1) >> 1);
}

/**
 * The quartets of one pair of shells with the pairs up to it, save those that symmetry takes to a later quartet.
 * Contributions that are sure to be smaller than `screening` are skipped.
 */
export function fillRow(item: usize, thread: usize, first: usize, plan: usize, screening: f64): void {
  const row = first + item;
  const scratch = word(plan + SCRATCH) + thread * word(plan + SCRATCH_BYTES);
  const bra = word(plan + PAIRS) + row * PAIR_BYTES;
  const least = screening / load<f64>(bra, PAIR_BOUND);
  let queued: usize = 0;
  let degree: usize = 0;
  let unfinished: usize = 0;
  for (let column: usize = 0; column <= row; column++) {
    const ket = word(plan + PAIRS) + column * PAIR_BYTES;
    if (hasLaterImage(plan, row, column)) continue;
    for (let at = word(ket + PRIMITIVES); at < word(ket + PRIMITIVES_END); at += PRIMITIVE_BYTES) {
      if (load<f64>(at, BOUND) < least) break;
      if (queued === LANES || (queued > 0 && word(ket + DEGREE) !== degree)) {
        unfinished = addQueue(plan, scratch, bra, queued, unfinished, screening);
        queued = 0;
      }
      degree = word(ket + DEGREE);
      store<u32>(scratch + 4 * queued++, at, QUEUE);
    }
  }
  if (queued > 0) storeBlock(plan, scratch, bra, addQueue(plan, scratch, bra, queued, unfinished, screening));
}

function hasLaterImage(plan: usize, row: usize, column: usize): bool {
  const own = pairIndex(row, column);
  for (let image = word(plan + IMAGES); image < word(plan + IMAGES_END); image += word(plan + IMAGE_BYTES)) {
    if (pairIndex(word(image + 4 * row), word(image + 4 * column)) > own) return true;
  }
  return false;
}

/** Adds the queued kets to the block of their pair, which is stored once another begins. Returns the last pair. */
function addQueue(plan: usize, scratch: usize, bra: usize, queued: usize, unfinished: usize, screening: f64): usize {
  const least = screening / loadKets(scratch, queued);
  const degree = word(word(word(scratch + QUEUE) + OWNER) + DEGREE);
  const hermites = hermiteCount(degree);
  for (let at = word(bra + PRIMITIVES); at < word(bra + PRIMITIVES_END); at += PRIMITIVE_BYTES) {
    if (load<f64>(at, BOUND) < least) break;
    hermiteCoulomb(plan, scratch, at, word(bra + DEGREE) + degree);
    addPotentials(plan, scratch, at, hermites);
  }
  const rowBytes = rowBytesOf(bra);
  const transposed = scratch + word(plan + TRANSPOSED);
  transposePotentials(transposed, scratch + word(plan + POTENTIALS), rowBytes, degree);
  for (let lane: usize = 0; lane < queued; lane++) {
    const ket = word(scratch + QUEUE + 4 * lane);
    if (unfinished !== 0 && unfinished !== word(ket + OWNER)) storeBlock(plan, scratch, bra, unfinished);
    unfinished = word(ket + OWNER);
    addProducts(scratch + word(plan + BLOCK), transposed + lane * hermites * rowBytes, rowBytes, ket);
  }
  return unfinished;
}

/** Puts each ket's exponent and centre in its lane, and the last one's in any spare lanes. Returns the largest bound. */
export function loadKets(scratch: usize, queued: usize): f64 {
  let largest = 0.0;
  for (let lane: usize = 0; lane < <usize>LANES; lane++) {
    const ket = word(scratch + QUEUE + 4 * min(lane, queued - 1));
    const to = scratch + 8 * lane;
    store<f64>(to, load<f64>(ket), KETS);
    store<f64>(to, load<f64>(ket, 8), KETS + BATCH_BYTES);
    store<f64>(to, load<f64>(ket, 16), KETS + 2 * BATCH_BYTES);
    store<f64>(to, load<f64>(ket, 24), KETS + 3 * BATCH_BYTES);
    largest = max(largest, load<f64>(ket, BOUND));
  }
  return largest;
}

/** Adds the potential of each product of one primitive bra on each Hermite Gaussian of the kets. */
export function addPotentials(plan: usize, scratch: usize, bra: usize, hermites: usize): void {
  const potentials = scratch + word(plan + POTENTIALS);
  const combined = word(plan + COMBINED);
  const combinedRow = word(plan + COMBINED_ROW);
  const values = scratch + COULOMB;
  for (let term = word(bra + TERMS), last = word(bra + TERMS_END); term < last; term += TERM_BYTES) {
    const weight = v128.load64_splat(term, WEIGHT);
    let to = potentials + word(term + PRODUCT) * hermites * BATCH_BYTES;
    let index = combined + word(term + HERMITE) * combinedRow;
    const end = index + 4 * hermites;
    do {
      addBatch(to, weight, values + word(index) * BATCH_BYTES);
      to += BATCH_BYTES;
      index += 4;
    } while (index < end);
  }
}

/**
 * Moves the potentials into the order of lane, Hermite Gaussian and product, and leaves zeros behind. Odd degrees
 * change sign, since the ket's derivatives are by the other centre.
 */
function transposePotentials(transposed: usize, potentials: usize, rowBytes: usize, degree: usize): void {
  const productBytes = hermiteCount(degree) * BATCH_BYTES;
  const laneBytes = hermiteCount(degree) * rowBytes;
  const zero = f64x2.splat(0);
  let sign = f64x2.splat(1);
  for (let reached: usize = 0, h: usize = 0; reached <= degree; reached++, sign = f64x2.neg(sign)) {
    for (const count = hermiteCount(reached); h < count; h++) {
      let from = potentials + h * BATCH_BYTES;
      for (let row = transposed + h * rowBytes, end = row + rowBytes; row < end; row += 16, from += 2 * productBytes) {
        for (let lanes = from, to = row; lanes < from + BATCH_BYTES; lanes += 16, to += 2 * laneBytes) {
          const even = f64x2.mul(sign, v128.load(lanes));
          const odd = f64x2.mul(sign, v128.load(lanes + productBytes));
          v128.store(to, v128.shuffle<f64>(even, odd, 0, 2));
          v128.store(to + laneBytes, v128.shuffle<f64>(even, odd, 1, 3));
          v128.store(lanes, zero);
          v128.store(lanes + productBytes, zero);
        }
      }
    }
  }
}

/** Adds one primitive ket to the block, which has a row of the bra's products for each product of the ket. */
function addProducts(block: usize, potentials: usize, rowBytes: usize, ket: usize): void {
  for (let term = word(ket + TERMS), last = word(ket + TERMS_END); term < last; term += TERM_BYTES) {
    const weight = v128.load64_splat(term, WEIGHT);
    let to = block + word(term + PRODUCT) * rowBytes;
    let from = potentials + word(term + HERMITE) * rowBytes;
    const end = to + rowBytes;
    do {
      v128.store(to, addProduct(v128.load(to), weight, v128.load(from)));
      to += 16;
      from += 16;
    } while (to < end);
  }
}

/** Writes the block and its images among the packed integrals, and clears it. */
function storeBlock(plan: usize, scratch: usize, bra: usize, ket: usize): void {
  const values = word(plan + VALUES);
  const block = scratch + word(plan + BLOCK);
  const rowBytes = rowBytesOf(bra);
  const bras = word(bra + INDICES);
  const brasEnd = bras + 4 * word(bra + PRODUCT_COUNT);
  const kets = word(ket + PRODUCT_COUNT);
  for (let image = word(plan + IMAGES); image < word(plan + IMAGES_END); image += word(plan + IMAGE_BYTES)) {
    const functions = image + word(plan + FUNCTION_IMAGES);
    for (let product: usize = 0; product < kets; product++) {
      const kl = word(functions + 4 * word(word(ket + INDICES) + 4 * product));
      for (let index = bras, from = block + product * rowBytes; index < brasEnd; index += 4, from += 8) {
        const ij = word(functions + 4 * word(index));
        store<u64>(values + 8 * pairIndex(ij >> 1, kl >> 1), load<u64>(from) ^ ((<u64>(ij ^ kl)) << 63));
      }
    }
  }
  for (let at = block, end = block + kets * rowBytes; at < end; at += 16) v128.store(at, f64x2.splat(0));
}
