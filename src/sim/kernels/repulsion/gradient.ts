// The potentials that forces need. Eight primitive kets of one degree and size meet every bra of the molecule, and the
// two-particle density is folded in as soon as a bra's primitives have been summed.
import {
  BATCH_BYTES,
  BOUND,
  DEGREE,
  INDICES,
  LANE_BOUND,
  LANE_BYTES,
  LANE_DENSITY,
  LANE_POTENTIALS,
  LANE_PRIMITIVE,
  LANES,
  OWNER,
  PAIR_BOUND,
  PAIR_BYTES,
  PAIRS,
  POTENTIALS,
  PRIMITIVE_BYTES,
  PRIMITIVES,
  PRIMITIVES_END,
  PRODUCT_COUNT,
  QUEUE,
  SCRATCH,
  SCRATCH_BYTES,
  TRANSPOSED,
} from '../../../chemistry/integrals/layout';
import { addProduct } from '../common/complex';
import { gather, storeBatch, word } from './batch';
import { hermiteCoulomb, hermiteCount } from './hermite';
import { addPotentials, loadKets } from './quartets';

/**
 * Writes the potentials of one batch of `lanes`, without their own share of the factor 2 pi^(5/2) / (p q). A row of
 * the density is `rowBytes` long, and each thread has `blockBytes` from `blocks` on for the entries of one bra.
 */
export function sumPotentials(
  item: usize,
  thread: usize,
  plan: usize,
  pairs: usize,
  multiplicities: usize,
  lanes: usize,
  rowBytes: usize,
  blocks: usize,
  blockBytes: usize,
  largestEntry: f64,
  screening: f64,
): void {
  const scratch = word(plan + SCRATCH) + thread * word(plan + SCRATCH_BYTES);
  const block = blocks + thread * blockBytes;
  const batch = lanes + item * LANES * LANE_BYTES;
  for (let lane: usize = 0; lane < <usize>LANES; lane++) {
    store<u32>(scratch + 4 * lane, word(batch + lane * LANE_BYTES + LANE_PRIMITIVE), QUEUE);
  }
  loadKets(scratch, LANES);
  const ket = word(word(scratch + QUEUE) + OWNER);
  const degree = word(ket + DEGREE) + 1;
  const hermites = hermiteCount(degree);
  const products = word(ket + PRODUCT_COUNT);
  const potentials = scratch + word(plan + POTENTIALS);
  const sums = scratch + word(plan + TRANSPOSED);
  clear(sums, products * hermites);
  // The first lane has the largest bound.
  const reach = largestEntry * load<f64>(batch, LANE_BOUND);

  for (let k: usize = 0; k < pairs; k++) {
    const bra = word(plan + PAIRS) + k * PAIR_BYTES;
    const multiplicity = load<f64>(multiplicities + 8 * k);
    if (multiplicity * load<f64>(bra, PAIR_BOUND) * reach < screening) continue;
    const least = screening / gatherDensity(block, batch, products, rowBytes, bra, multiplicity);
    if (load<f64>(word(bra + PRIMITIVES), BOUND) < least) continue;
    clear(potentials, word(bra + PRODUCT_COUNT) * hermites);
    for (let at = word(bra + PRIMITIVES); at < word(bra + PRIMITIVES_END); at += PRIMITIVE_BYTES) {
      if (load<f64>(at, BOUND) < least) break;
      hermiteCoulomb(plan, scratch, at, word(bra + DEGREE) + degree);
      addPotentials(plan, scratch, at, hermites);
    }
    addWeighted(sums, block, potentials, products, word(bra + PRODUCT_COUNT), hermites);
  }
  scatter(batch, sums, products, degree);
}

// @inline
function clear(start: usize, batches: usize): void {
  const zero = f64x2.splat(0);
  for (let at = start, end = start + batches * BATCH_BYTES; at < end; at += BATCH_BYTES) {
    storeBatch(at, zero, zero, zero, zero);
  }
}

/** Puts the density in the order of ket product, bra product and lane. Returns the most of an entry times its bound. */
function gatherDensity(block: usize, batch: usize, kets: usize, rowBytes: usize, bra: usize, scale: f64): f64 {
  const indices = word(bra + INDICES);
  const indicesEnd = indices + 4 * word(bra + PRODUCT_COUNT);
  const factor = f64x2.splat(scale);
  let most = f64x2.splat(0);
  for (let two: usize = 0; two < <usize>LANES / 2; two++) {
    const lane = batch + 2 * two * LANE_BYTES;
    let even = word(lane + LANE_DENSITY);
    let odd = word(lane + LANE_BYTES + LANE_DENSITY);
    let largest = f64x2.splat(0);
    for (let ket: usize = 0, to = block + 16 * two; ket < kets; ket++, even += rowBytes, odd += rowBytes) {
      for (let index = indices; index < indicesEnd; index += 4, to += BATCH_BYTES) {
        const column = 8 * word(index);
        const entries = f64x2.mul(factor, gather(even, odd, column));
        largest = f64x2.pmax(largest, f64x2.abs(entries));
        v128.store(to, entries);
      }
    }
    const bounds = gather(lane, lane + LANE_BYTES, LANE_BOUND);
    most = f64x2.pmax(most, f64x2.mul(largest, bounds));
  }
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

/** In each lane, adds the product of the density's block and the potentials of the bra's products. */
function addWeighted(sums: usize, block: usize, potentials: usize, kets: usize, bras: usize, hermites: usize): void {
  const stride = hermites * BATCH_BYTES;
  for (let row = block, end = block + kets * bras * BATCH_BYTES; row < end; row += bras * BATCH_BYTES) {
    const rowEnd = row + bras * BATCH_BYTES;
    for (let column = potentials; column < potentials + stride; column += BATCH_BYTES, sums += BATCH_BYTES) {
      let a = v128.load(sums);
      let b = v128.load(sums, 16);
      let c = v128.load(sums, 32);
      let d = v128.load(sums, 48);
      for (let weight = row, from = column; weight < rowEnd; weight += BATCH_BYTES, from += stride) {
        a = addProduct(a, v128.load(weight), v128.load(from));
        b = addProduct(b, v128.load(weight, 16), v128.load(from, 16));
        c = addProduct(c, v128.load(weight, 32), v128.load(from, 32));
        d = addProduct(d, v128.load(weight, 48), v128.load(from, 48));
      }
      storeBatch(sums, a, b, c, d);
    }
  }
}

/** Hands each lane its sums. Odd degrees change sign, since a ket's derivatives are by the other centre. */
function scatter(batch: usize, sums: usize, products: usize, degree: usize): void {
  for (let lane: usize = 0; lane < <usize>LANES; lane++) {
    let to = word(batch + lane * LANE_BYTES + LANE_POTENTIALS);
    for (let product: usize = 0, from = sums + 8 * lane; product < products; product++) {
      for (let reached: usize = 0, h: usize = 0, sign = 1.0; reached <= degree; reached++, sign = -sign) {
        for (const count = hermiteCount(reached); h < count; h++, to += 8, from += BATCH_BYTES) {
          store<f64>(to, sign * load<f64>(from));
        }
      }
    }
  }
}
