// The blocks of a Hamiltonian from integrals: one for each irrep, and where they can be told apart, for even and odd spins.
import { type Integrals, isRestricted } from '../../chemistry/electronic-structure.js';
import { davidsonBytes } from '../../linalg/davidson.js';
import { totalOf } from '../../linalg/vectors.js';
import { KernelContext } from '../sector/context.js';
import { heapBytesOf, productSeconds } from '../sector/cost.js';
import { integralSum } from '../sector/integral-sum.js';
import { PackedHamiltonian } from '../sector/packed-hamiltonian.js';
import { mirrorsOf, Packing, type Parity } from '../sector/packing.js';
import type { Space } from '../sector/space.js';
import type { Blocks } from './block-search.js';
import { countLowestSpin, keepLowestSpin } from './symmetry-blocks.js';

/** A wider subspace saves almost no steps with a Hamiltonian of electrons. */
const WIDTH = 6;
/** The time of a search, in products on all determinants. It decides whether threads pay. */
const TYPICAL_PRODUCTS = 10;

const isHalvable = (integrals: Integrals, space: Space): boolean =>
  isRestricted(integrals) && mirrorsOf(space) !== undefined;

/** The most that the search of any part holds in its heap. */
export function packedBytes(integrals: Integrals, parts: readonly Space[], states: number): number {
  const bytesFor = (part: Space): number => {
    const kept = part.dimension / (isHalvable(integrals, part) ? 2 : 1);
    return (
      heapBytesOf(part, { vectors: 2, hasIntegrals: true }) + davidsonBytes(kept, false, Math.min(states, kept), WIDTH)
    );
  };
  return Math.max(...parts.map(bytesFor));
}

/** `parts` are those of the `whole` space that symmetry keeps apart. For `followsDiagonal`, see `Eigenproblem`. */
export function packedBlocks(
  integrals: Integrals,
  whole: Space,
  parts: readonly Space[],
  isSpinPure: boolean,
  followsDiagonal = false,
): Blocks {
  const isHalved = isHalvable(integrals, whole);
  const parities: Parity[] = isHalved ? (isSpinPure ? [1] : [1, -1]) : [0];
  const packings = parts.map((part) =>
    parities.map((parity) => new Packing(part, parity)).filter(({ dimension }) => dimension > 0),
  );
  return {
    parts: packings
      .flat()
      .map(({ dimension, space }) => ({ space, dimension, levels: isSpinPure ? countLowestSpin(space) : dimension })),
    width: WIDTH,
    async *open(threads) {
      const context = await KernelContext.start(threads, TYPICAL_PRODUCTS * totalOf(parts.map(productSeconds)));
      try {
        context.heap.reserve(packedBytes(integrals, parts, 1));
        const sum = integralSum(integrals, whole);
        for (const [k, part] of parts.entries()) {
          const hamiltonian = await PackedHamiltonian.build(sum, part, context, isHalved);
          for (const packing of packings[k]) {
            const problem = hamiltonian.open(packing);
            function confine(vector: Float64Array): void {
              const amplitudes = problem.keep(vector);
              keepLowestSpin(amplitudes, part, 1);
              problem.pack(amplitudes, vector);
            }
            yield { ...problem, width: WIDTH, followsDiagonal, confine: isSpinPure ? confine : undefined };
          }
          hamiltonian.release();
        }
      } finally {
        await context.close();
      }
    },
  };
}
