// The potentials of `repulsion-potentials.ts`, from the SIMD kernel and its threads.

import { pairIndex } from '../../linalg/combinatorics.js';
import { largestMagnitude } from '../../linalg/vectors.js';
import { Arena } from '../../wasm/arena.js';
import type { Kernel } from '../../wasm/board.js';
import { Heap } from '../../wasm/heap.js';
import { Team } from '../../wasm/team.js';
import { type Shell, sizeOf } from '../basis/shells.js';
import { type HermiteCoulomb, hermiteCount } from '../integrals/hermite.js';
import { KernelPairs } from '../integrals/kernel-pairs.js';
import * as Layout from '../integrals/layout.js';
import { COULOMB_FACTOR } from '../integrals/shell-pair.js';
import { derivativeBound, FORCE_SCREENING, type RepulsionPotentials } from './repulsion-potentials.js';

interface Exports {
  sumPotentials: Kernel;
}

/** What one thread takes for each entry of the two-particle density. */
const SECONDS_PER_ENTRY = 1e-7;

export async function kernelPotentials(
  shells: readonly Shell[],
  coulomb: HermiteCoulomb,
  cores?: number,
): Promise<RepulsionPotentials> {
  const functions = sizeOf(shells);
  const heap = new Heap();
  const wasm = heap.kernels<Exports>('repulsion');
  const team = await Team.start({ seconds: SECONDS_PER_ENTRY * pairIndex(functions, 0) ** 2, cores });
  const inHeap = new KernelPairs(new Arena(heap), [], shells, coulomb, team.threads);
  const { plan, ranks } = inHeap;
  const pairs = Array.from(ranks, (_, index) => inHeap.read(index));
  const blockBytes = Layout.BATCH_BYTES * pairs.reduce((most, { indices }) => Math.max(most, indices.length), 0) ** 2;
  const blocks = heap.allocate(team.threads * blockBytes);
  const byRank = heap.zeros(pairs.length);

  const on: RepulsionPotentials['on'] = (moved, multiplicities) => {
    for (let k = 0; k < pairs.length; k++) byRank[ranks[k]] = multiplicities[k];
    const { indices, degree } = pairs[moved[0].index];
    const size = indices.length * hermiteCount(degree + 1);
    const densities = moved.map(({ density }) => heap.store(density.data));
    const results = moved.map(({ index }) => heap.allocate(8 * size * pairs[index].primitives.length));
    // Lanes of like size share a batch, since the largest of them decides what is skipped.
    const lanes = moved
      .flatMap(({ index }, k) =>
        pairs[index].primitives.map((primitive, i) => ({
          bound: derivativeBound(primitive),
          addresses: [inHeap.primitiveAddress(index, i), densities[k], results[k] + 8 * size * i],
        })),
      )
      .sort((a, b) => b.bound - a.bound);
    const batches = Math.ceil(lanes.length / Layout.LANES);
    const table = heap.allocate(batches * Layout.LANES * Layout.LANE_BYTES);
    for (let k = 0, at = table; k < batches * Layout.LANES; k++, at += Layout.LANE_BYTES) {
      const { bound, addresses } = lanes[Math.min(k, lanes.length - 1)];
      heap.float64(at + Layout.LANE_BOUND, 1)[0] = bound;
      heap.uint32(at + Layout.LANE_PRIMITIVE, addresses.length).set(addresses);
    }

    const largest = moved.reduce((most, { density }) => Math.max(most, largestMagnitude(density.data)), 0);
    const ofDensity = [table, 8 * pairIndex(functions, 0), blocks, blockBytes, largest];
    team.run(
      wasm.sumPotentials,
      batches,
      plan.byteOffset,
      pairs.length,
      byRank.byteOffset,
      ...ofDensity,
      FORCE_SCREENING,
    );
    const potentials = moved.map(({ index }, k) => {
      const { primitives } = pairs[index];
      const values = heap.float64(results[k], size * primitives.length).slice();
      for (let at = 0; at < values.length; at++)
        values[at] *= Math.sqrt(COULOMB_FACTOR) / primitives[Math.floor(at / size)].exponent;
      return values;
    });
    for (const address of [table, ...densities, ...results]) heap.release(address);
    return potentials;
  };
  return { pairs, on, close: () => team.close().finally(() => heap.close()) };
}
