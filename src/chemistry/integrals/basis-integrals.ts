import type { ReportProgress } from '../../feedback.js';
import { addScaled } from '../../linalg/vectors.js';
import { hasSpareKernels } from '../../wasm/support.js';
import { type Shell, sizeOf } from '../basis/shells.js';
import type { Matrix } from '../matrix.js';
import type { Atom } from '../molecule.js';
import type { BasisOperation } from '../symmetry/adapted-basis.js';
import type { BasisRepulsion } from './packed-repulsion.js';
import { pairImages } from './pair-images.js';
import { plainIntegrals } from './plain-integrals.js';

/** All that Hartree-Fock needs to know of the basis functions. */
export interface BasisIntegrals {
  readonly overlap: Matrix;
  /** Kinetic energy, nuclear attraction and core potentials. */
  readonly core: Matrix;
  readonly repulsion: BasisRepulsion;
}

export interface IntegralOptions {
  readonly progress?: ReportProgress;
  /** The most threads to use, if so many pay. Default: the available cores. */
  readonly threads?: number;
}

/** Fewer functions than this are done sooner than the kernels are loaded. */
const MIN_KERNEL_FUNCTIONS = 3;

/** Whether the integrals of so many functions go to the kernels. */
export const usesKernels = (size: number): boolean => size >= MIN_KERNEL_FUNCTIONS && hasSpareKernels();

/** The integrals over basis functions. Those that one of the `operations` turns into each other are computed once. */
export async function basisIntegrals(
  atoms: readonly Atom[],
  shells: readonly Shell[],
  operations: readonly BasisOperation[] = [],
  { progress, threads }: IntegralOptions = {},
): Promise<BasisIntegrals> {
  const images = pairImages(operations);
  const integrals = usesKernels(sizeOf(shells))
    ? await (await import('./kernel-integrals.js')).kernelIntegrals(atoms, shells, images, { cores: threads }, progress)
    : await plainIntegrals(atoms, shells, images, progress);
  if (atoms.some(({ potential }) => potential))
    addScaled(integrals.core.data, 1, (await import('../potentials/matrix.js')).potentialMatrix(atoms, shells).data);
  return integrals;
}
