// Writes the products of shells into a heap, in the form that `layout.ts` describes.
import { totalOf } from '../../linalg/vectors.js';
import type { Heap } from '../../wasm/heap.js';
import * as Layout from './layout.js';
import type { Quartets } from './quartet.js';
import { COULOMB_FACTOR, type PrimitivePair, type ShellPair } from './shell-pair.js';

export interface QuartetPlan {
  readonly address: number;
  /** The room for the table of the Boys function, which is still to be filled. */
  readonly boysTable: number;
  /** The place of each pair among those that were written. */
  readonly ranks: Int32Array;
}

/** The plan for computing the quartets into the packed integrals at `values`. */
export function planQuartets(heap: Heap, quartets: Quartets, values: number, threads: number): QuartetPlan {
  const { pairs, coulomb } = quartets;
  // A pair is the bra of those before it, and it takes less work to have the lower degree in the bra.
  const order = pairs.map((_, k) => k).sort((a, b) => pairs[b].degree - pairs[a].degree);
  const { images, bytes: imageBytes, ranks } = writeImages(heap, quartets, order);

  const products = 1 + pairs.reduce((most, { indices }) => Math.max(most, indices.length), 0);
  const potentialBytes = products * coulomb.perPair * Layout.BATCH_BYTES;
  const potentials = Layout.COULOMB + coulomb.values.length * Layout.BATCH_BYTES;
  const block = potentials + 2 * potentialBytes;
  const scratchBytes = block + Math.ceil(products ** 2 / Layout.LANES) * Layout.BATCH_BYTES;
  const boysTable = heap.allocate(Layout.BOYS_TABLE_BYTES);

  const plan = new Uint32Array(Layout.PLAN_BYTES / 4);
  plan[Layout.VALUES / 4] = values;
  plan[Layout.PAIRS / 4] = writePairs(
    heap,
    order.map((k) => pairs[k]),
  );
  plan[Layout.BOYS_TABLE / 4] = boysTable;
  plan[Layout.COMBINED / 4] = heap.store(coulomb.combined);
  plan[Layout.COMBINED_ROW / 4] = 4 * coulomb.perPair;
  plan[Layout.RECURRENCE / 4] = heap.store(coulomb.recurrence);
  plan[Layout.IMAGES / 4] = images;
  plan[Layout.IMAGES_END / 4] = images + (quartets.images.length + 1) * imageBytes;
  plan[Layout.IMAGE_BYTES / 4] = imageBytes;
  plan[Layout.FUNCTION_IMAGES / 4] = 4 * pairs.length;
  plan[Layout.SCRATCH / 4] = heap.allocate(threads * scratchBytes);
  plan[Layout.SCRATCH_BYTES / 4] = scratchBytes;
  plan[Layout.POTENTIALS / 4] = potentials;
  plan[Layout.TRANSPOSED / 4] = potentials + potentialBytes;
  plan[Layout.BLOCK / 4] = block;
  return { address: heap.store(plan), boysTable, ranks };
}

function writeImages(heap: Heap, { pairs, images }: Quartets, order: readonly number[]) {
  const functionPairs = totalOf(pairs.map(({ indices }) => indices.length));
  const ranks = new Int32Array(order.length);
  for (const [rank, k] of order.entries()) ranks[k] = rank;
  const length = pairs.length + functionPairs;
  const table = new Int32Array((images.length + 1) * length);
  for (let at = 0; at < length; at++) table[at] = at < pairs.length ? at : 2 * (at - pairs.length);
  for (const [k, { shells, functions, signs }] of images.entries()) {
    const row = table.subarray((k + 1) * length);
    for (let rank = 0; rank < order.length; rank++) row[rank] = ranks[shells[order[rank]]];
    for (let ij = 0; ij < functionPairs; ij++) row[order.length + ij] = 2 * functions[ij] + Number(signs[ij] < 0);
  }
  return { images: heap.store(table), bytes: 4 * length, ranks };
}

function writePairs(heap: Heap, pairs: readonly ShellPair[]): number {
  const room = (bytesOf: (pair: ShellPair) => number): number => heap.allocate(totalOf(pairs.map(bytesOf)));
  const start = room(() => Layout.PAIR_BYTES);
  let index = room(({ indices }) => indices.byteLength);
  let primitive = room(({ primitives }) => primitives.length * Layout.PRIMITIVE_BYTES);
  let term = room(({ terms }) => terms * Layout.TERM_BYTES);
  const end = heap.allocate(0);
  const [floats, words] = [heap.float64(0, end / 8), heap.uint32(0, end / 4)];
  for (let k = 0, pair = start; k < pairs.length; k++, pair += Layout.PAIR_BYTES) {
    const { bound, degree, indices, primitives } = pairs[k];
    floats[(pair + Layout.PAIR_BOUND) / 8] = bound;
    words[(pair + Layout.DEGREE) / 4] = degree;
    words[(pair + Layout.PRODUCT_COUNT) / 4] = indices.length;
    words[(pair + Layout.INDICES) / 4] = index;
    words.set(indices, index / 4);
    index += indices.byteLength;
    words[(pair + Layout.PRIMITIVES) / 4] = primitive;
    for (const each of primitives) {
      floats.set([each.exponent, each.x, each.y, each.z, each.bound], primitive / 8);
      words[(primitive + Layout.OWNER) / 4] = pair;
      words[(primitive + Layout.TERMS) / 4] = term;
      term = writeTerms(floats, words, term, each);
      words[(primitive + Layout.TERMS_END) / 4] = term;
      primitive += Layout.PRIMITIVE_BYTES;
    }
    words[(pair + Layout.PRIMITIVES_END) / 4] = primitive;
  }
  return start;
}

/** Each weight takes its pair's share of the factor 2 pi^(5/2) / (p q). Returns the address past the last term. */
function writeTerms(floats: Float64Array, words: Uint32Array, start: number, primitive: PrimitivePair): number {
  const { exponent, products, hermites, weights } = primitive;
  const scale = Math.sqrt(COULOMB_FACTOR) / exponent;
  for (let k = 0, term = start; k < weights.length; k++, term += Layout.TERM_BYTES) {
    floats[(term + Layout.WEIGHT) / 8] = scale * weights[k];
    words[(term + Layout.PRODUCT) / 4] = products[k];
    words[(term + Layout.HERMITE) / 4] = hermites[k];
  }
  return start + weights.length * Layout.TERM_BYTES;
}
