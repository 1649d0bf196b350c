// The products of shells in a heap, in the form that `layout.ts` describes. A kernel expands them, and finds the
// one-electron integrals on the way.

import { pairIndex, pairMembers } from '../../linalg/combinatorics.js';
import { range, totalOf } from '../../linalg/vectors.js';
import { memoised } from '../../once.js';
import type { Arena } from '../../wasm/arena.js';
import type { Heap } from '../../wasm/heap.js';
import { type Shell, sizeOf } from '../basis/shells.js';
import type { Matrix } from '../matrix.js';
import { type Atom, nuclearCharge } from '../molecule.js';
import { type HermiteCoulomb, hermiteCount } from './hermite.js';
import * as Layout from './layout.js';
import { unpackTriangle } from './packed-repulsion.js';
import { COULOMB_FACTOR, type PrimitivePair, type ShellPair } from './shell-pair.js';

interface Exports {
  fillBoysTable(table: number): void;
  /** Returns how many bytes of `room` it took. */
  expandPair(plan: number, pair: number, first: number, second: number, room: number): number;
}

const boysTableIn = memoised((heap: Heap): number => {
  const table = heap.allocate(Layout.BOYS_TABLE_BYTES);
  heap.kernels<Exports>('repulsion').fillBoysTable(table);
  return table;
});

export class KernelPairs {
  /** Its words for the repulsion integrals and their images are still to be filled. */
  readonly plan: Uint32Array;
  /** The place of each pair in the heap, by `pairIndex`. */
  readonly ranks: Int32Array;
  readonly overlap: Matrix;
  /** The kinetic energy, and the attraction of the `atoms`. */
  readonly core: Matrix;
  private readonly heap: Heap;

  constructor(arena: Arena, atoms: readonly Atom[], shells: readonly Shell[], coulomb: HermiteCoulomb, threads = 1) {
    this.heap = arena.heap;
    const size = sizeOf(shells);
    const widest = Math.max(...shells.map(({ functions }) => functions.length));
    const plan = newPlan(arena, coulomb, widest ** 2, threads);
    const [overlap, core] = range(2).map(() => arena.zeros(pairIndex(size, 0)));
    const nuclei = nucleiInLanes(atoms);
    plan[Layout.OVERLAP / 4] = overlap.byteOffset;
    plan[Layout.CORE / 4] = core.byteOffset;
    plan[Layout.NUCLEI / 4] = arena.store(nuclei);
    plan[Layout.NUCLEI_END / 4] = plan[Layout.NUCLEI / 4] + nuclei.byteLength;
    this.plan = plan;
    this.ranks = expandPairs(arena, plan, shells);
    this.overlap = unpackTriangle(overlap, size);
    this.core = unpackTriangle(core, size);
  }

  /** Where primitive pair k of the pair with this `pairIndex` lies. */
  primitiveAddress(index: number, k: number): number {
    return this.wordsOf(index)[Layout.PRIMITIVES / 4] + k * Layout.PRIMITIVE_BYTES;
  }

  /** A copy of the pair with this `pairIndex`. */
  read(index: number): ShellPair {
    const words = this.wordsOf(index);
    const count = (words[Layout.PRIMITIVES_END / 4] - words[Layout.PRIMITIVES / 4]) / Layout.PRIMITIVE_BYTES;
    return {
      degree: words[Layout.DEGREE / 4],
      indices: this.heap.int32(words[Layout.INDICES / 4], words[Layout.PRODUCT_COUNT / 4]).slice(),
      primitives: range(count).map((k) => readPrimitive(this.heap, this.primitiveAddress(index, k))),
      bound: this.heap.float64(words.byteOffset + Layout.PAIR_BOUND, 1)[0],
    };
  }

  private wordsOf(index: number): Uint32Array {
    return this.heap.uint32(this.plan[Layout.PAIRS / 4] + this.ranks[index] * Layout.PAIR_BYTES, Layout.PAIR_BYTES / 4);
  }
}

/** The tables, and the scratch space for pairs of up to `maxProducts` products. */
function newPlan(arena: Arena, coulomb: HermiteCoulomb, maxProducts: number, threads: number): Uint32Array {
  // The kernels take products two at a time.
  const products = maxProducts + 1;
  const potentialBytes = products * coulomb.perPair * Layout.BATCH_BYTES;
  const potentials = Layout.COULOMB + coulomb.values.length * Layout.BATCH_BYTES;
  const block = potentials + 2 * potentialBytes;
  const scratchBytes = block + Math.ceil(products ** 2 / Layout.LANES) * Layout.BATCH_BYTES;

  const plan = arena.heap.uint32(arena.allocate(Layout.PLAN_BYTES), Layout.PLAN_BYTES / 4);
  plan[Layout.BOYS_TABLE / 4] = boysTableIn(arena.heap);
  plan[Layout.COMBINED / 4] = arena.store(coulomb.combined);
  plan[Layout.COMBINED_ROW / 4] = 4 * coulomb.perPair;
  plan[Layout.RECURRENCE / 4] = arena.store(coulomb.recurrence);
  plan[Layout.NORMS / 4] = arena.store(coulomb.norms);
  plan[Layout.WORK / 4] = arena.allocate(Layout.WEIGHTS + 8 * products * coulomb.perPair);
  plan[Layout.SCRATCH / 4] = arena.allocate(threads * scratchBytes);
  plan[Layout.SCRATCH_BYTES / 4] = scratchBytes;
  plan[Layout.POTENTIALS / 4] = potentials;
  plan[Layout.TRANSPOSED / 4] = potentials + potentialBytes;
  plan[Layout.BLOCK / 4] = block;
  return plan;
}

/** Spare lanes hold no charge. */
function nucleiInLanes(atoms: readonly Atom[]): Float64Array {
  const batches = range(Math.ceil(atoms.length / Layout.LANES)).flatMap((batch) => {
    const lanes = range(Layout.LANES).map((lane) => {
      const atom = atoms.at(batch * Layout.LANES + lane);
      return [Layout.POINT_EXPONENT, ...(atom ? [...atom.position, nuclearCharge(atom)] : [0, 0, 0, 0])];
    });
    return lanes[0].flatMap((_, field) => lanes.map((fields) => fields[field]));
  });
  return Float64Array.from(batches);
}

/** Gives the rank of each pair. */
function expandPairs(arena: Arena, plan: Uint32Array, shells: readonly Shell[]): Int32Array {
  const { expandPair } = arena.heap.kernels<Exports>('repulsion');
  const records = shells.map(recordOf);
  const addresses = [arena.store(Float64Array.from(records.flat()))];
  for (const [i, { length }] of records.entries()) addresses.push(addresses[i] + 8 * length);

  // A pair is the bra of those before it, and it takes less work to have the lower degree in the bra.
  const members = pairMembers(shells.length).map(([i, j]) => ({ i, j, degree: shells[i].l + shells[j].l }));
  members.sort((a, b) => b.degree - a.degree);
  const ranks = new Int32Array(members.length);
  const pairs = arena.allocate(members.length * Layout.PAIR_BYTES);
  plan[Layout.PAIRS / 4] = pairs;
  let room = arena.allocate(totalOf(members.map(({ i, j }) => mostBytesOf(shells[i], shells[j]))));
  members.forEach(({ i, j }, rank) => {
    ranks[pairIndex(i, j)] = rank;
    room += expandPair(plan.byteOffset, pairs + rank * Layout.PAIR_BYTES, addresses[i], addresses[j], room);
  });
  return ranks;
}

const recordOf = ({ centre, l, offset, exponents, functions }: Shell): number[] => [
  ...[...centre, l, offset, functions.length, exponents.length, ...exponents],
  ...functions.flatMap(({ coefficients, polynomial }) => [
    ...[polynomial.length, ...coefficients],
    ...polynomial.flatMap(({ weight, powers }) => [weight, ...powers]),
  ]),
];

/** Room for a pair's indices, primitive pairs and terms, if no weight were zero. What stays unused takes no memory. */
function mostBytesOf(first: Shell, second: Shell): number {
  const products = first.functions.length * second.functions.length;
  const terms = products * hermiteCount(first.l + second.l);
  const primitives = first.exponents.length * second.exponents.length;
  return 8 * products + primitives * (Layout.PRIMITIVE_BYTES + terms * Layout.TERM_BYTES);
}

function readPrimitive(heap: Heap, address: number): PrimitivePair {
  const floats = heap.float64(address, Layout.TERMS / 8);
  const words = heap.uint32(address, Layout.PRIMITIVE_BYTES / 4);
  const [exponent, x, y, z, bound] = floats;
  const start = words[Layout.TERMS / 4];
  const bytes = words[Layout.TERMS_END / 4] - start;
  const [termFloats, termWords] = [heap.float64(start, bytes / 8), heap.int32(start, bytes / 4)];
  const [products, hermites, weights]: number[][] = [[], [], []];
  for (let term = 0; term < bytes; term += Layout.TERM_BYTES) {
    products.push(termWords[(term + Layout.PRODUCT) / 4]);
    hermites.push(termWords[(term + Layout.HERMITE) / 4]);
    weights.push((termFloats[(term + Layout.WEIGHT) / 8] * exponent) / Math.sqrt(COULOMB_FACTOR));
  }
  const factors = [words[Layout.FACTORS / 4], words[Layout.FACTORS / 4 + 1]] as const;
  return { factors, exponent, x, y, z, products, hermites, weights, bound };
}
