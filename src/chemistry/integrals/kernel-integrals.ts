// The integrals over basis functions, from the SIMD kernels and their threads.
import type { ReportProgress } from '../../feedback.js';
import { pairIndex } from '../../linalg/combinatorics.js';
import { Arena } from '../../wasm/arena.js';
import type { Demand } from '../../wasm/team.js';
import { highestMomentum, type Shell, sizeOf } from '../basis/shells.js';
import type { Atom } from '../molecule.js';
import { HermiteCoulomb } from './hermite.js';
import { KernelPairs } from './kernel-pairs.js';
import { KernelRepulsion } from './kernel-repulsion.js';
import * as Layout from './layout.js';
import { PackedRepulsion } from './packed-repulsion.js';
import type { PairImages } from './pair-images.js';
import { asSupermatrix } from './supermatrix.js';

/** What one thread takes for each repulsion integral, its use in Hartree-Fock included. */
const SECONDS_PER_INTEGRAL = 1e-7;

export async function kernelIntegrals(
  atoms: readonly Atom[],
  shells: readonly Shell[],
  images: readonly PairImages[],
  demand: Demand,
  progress?: ReportProgress,
) {
  const size = sizeOf(shells);
  const seconds = SECONDS_PER_INTEGRAL * PackedRepulsion.lengthFor(size);
  const repulsion = await KernelRepulsion.start(size, { seconds, ...demand });
  const arena = new Arena(repulsion.heap);
  try {
    const coulomb = HermiteCoulomb.upTo(highestMomentum(shells));
    const { plan, ranks, overlap, core } = new KernelPairs(arena, atoms, shells, coulomb, repulsion.team.threads);
    const table = imageTable(images, ranks, pairIndex(size, 0));
    plan[Layout.VALUES / 4] = repulsion.values.byteOffset;
    plan[Layout.IMAGES / 4] = arena.store(table);
    plan[Layout.IMAGES_END / 4] = plan[Layout.IMAGES / 4] + table.byteLength;
    plan[Layout.IMAGE_BYTES / 4] = table.byteLength / (images.length + 1);
    plan[Layout.FUNCTION_IMAGES / 4] = ranks.byteLength;
    await repulsion.compute(plan.byteOffset, ranks.length, progress);
    return { overlap, core, repulsion: asSupermatrix(repulsion) };
  } finally {
    arena.release();
  }
}

/** The `IMAGES` of `layout.ts`. */
function imageTable(images: readonly PairImages[], ranks: Int32Array, functionPairs: number): Int32Array {
  const pairs = ranks.length;
  const length = pairs + functionPairs;
  const table = new Int32Array((images.length + 1) * length);
  for (let at = 0; at < length; at++) table[at] = at < pairs ? at : 2 * (at - pairs);
  for (const [k, { shells, functions, signs }] of images.entries()) {
    const row = table.subarray((k + 1) * length);
    for (let pair = 0; pair < pairs; pair++) row[ranks[pair]] = ranks[shells[pair]];
    for (let ij = 0; ij < functionPairs; ij++) row[pairs + ij] = 2 * functions[ij] + Number(signs[ij] < 0);
  }
  return table;
}
