import { Arena } from '../../wasm/arena.js';
import { highestMomentum, type Shell, sizeOf } from '../basis/shells.js';
import type { Matrix } from '../matrix.js';
import { usesKernels } from './basis-integrals.js';
import { HermiteCoulomb } from './hermite.js';
import { KernelPairs } from './kernel-pairs.js';
import { heapFor } from './kernel-repulsion.js';
import { oneElectronIntegrals } from './plain-integrals.js';

export function overlapMatrix(shells: readonly Shell[]): Matrix {
  const size = sizeOf(shells);
  if (!usesKernels(size)) return oneElectronIntegrals([], shells).overlap;
  const arena = new Arena(heapFor(size));
  const { overlap } = new KernelPairs(arena, [], shells, HermiteCoulomb.upTo(highestMomentum(shells)));
  arena.release();
  return overlap;
}
