import type { ReportProgress } from '../../feedback.js';
import { addScaled } from '../../linalg/vectors.js';
import { hasSpareKernels } from '../../wasm/support.js';
import { type Shell, sizeOf } from '../basis/shells.js';
import type { Matrix } from '../matrix.js';
import { type Atom, nuclearCharge } from '../molecule.js';
import type { BasisOperation } from '../symmetry/adapted-basis.js';
import { HermiteCoulomb, hermiteCount } from './hermite.js';
import { PackedRepulsion, unpackTriangle } from './packed-repulsion.js';
import { pairImages } from './pair-images.js';
import { type PrimitivePair, pairIndex, pairShells } from './shell-pair.js';

/** All that Hartree-Fock needs to know of the basis functions. */
export interface BasisIntegrals {
  readonly overlap: Matrix;
  /** Kinetic energy, nuclear attraction and core potentials. */
  readonly core: Matrix;
  readonly repulsion: PackedRepulsion;
}

export interface IntegralOptions {
  readonly progress?: ReportProgress;
  /** The most threads to use, if so many pay. Default: the available cores. */
  readonly threads?: number;
}

/** Fewer functions than this are done sooner than the kernels are loaded. */
const MIN_KERNEL_FUNCTIONS = 12;
/** What one thread takes for each repulsion integral, its use in Hartree-Fock included. */
const SECONDS_PER_INTEGRAL = 5e-8;

/** The integrals over basis functions. Those that one of the `operations` turns into each other are computed once. */
export async function basisIntegrals(
  atoms: readonly Atom[],
  shells: readonly Shell[],
  operations: readonly BasisOperation[] = [],
  { progress, threads }: IntegralOptions = {},
): Promise<BasisIntegrals> {
  const repulsion = await emptyRepulsion(sizeOf(shells), threads);
  const { pairs, coulomb, overlap, core } = oneElectronIntegrals(atoms, shells);
  if (atoms.some(({ potential }) => potential))
    addScaled(core.data, 1, (await import('../potentials/matrix.js')).potentialMatrix(atoms, shells).data);
  await repulsion.compute({ pairs, coulomb, images: pairImages(operations) }, progress);
  return { overlap, core, repulsion };
}

/** Whether the integrals of so many functions go to the kernels. */
export const usesKernels = (size: number): boolean => size >= MIN_KERNEL_FUNCTIONS && hasSpareKernels();

async function emptyRepulsion(size: number, threads?: number): Promise<PackedRepulsion> {
  if (!usesKernels(size)) return new PackedRepulsion(size);
  const { KernelRepulsion } = await import('./kernel-repulsion.js');
  const seconds = SECONDS_PER_INTEGRAL * PackedRepulsion.lengthFor(size);
  return KernelRepulsion.start(size, { seconds, cores: threads });
}

export const overlapMatrix = (shells: readonly Shell[]): Matrix => oneElectronIntegrals([], shells).overlap;

/** The one-electron integrals, with their products of shells and tables, which the repulsion integrals use again. */
function oneElectronIntegrals(atoms: readonly Atom[], shells: readonly Shell[]) {
  const size = sizeOf(shells);
  const coulomb = HermiteCoulomb.upTo(Math.max(...shells.map(({ l }) => l)));
  const pairs = shells.flatMap((first, i) =>
    shells.slice(0, i + 1).map((second) => pairShells(first, second, coulomb)),
  );

  const [overlap, core] = [new Float64Array(pairIndex(size, 0)), new Float64Array(pairIndex(size, 0))];
  const nuclei = Float64Array.from(atoms.flatMap((atom) => [...atom.position, nuclearCharge(atom)]));
  const potentials = new Float64Array(coulomb.perPair);
  for (const { primitives, indices, degree, kinetic } of pairs) {
    indices.forEach((ij, product) => {
      core[ij] = kinetic[product];
    });
    primitives.forEach((primitive) => {
      nuclearPotentials(primitive, degree, nuclei, coulomb, potentials);
      addOneElectron(primitive, indices, potentials, overlap, core);
    });
  }
  return { pairs, coulomb, overlap: unpackTriangle(overlap, size), core: unpackTriangle(core, size) };
}

/** The energy of each of a primitive pair's Hermite Gaussians among the `nuclei`, which are x, y, z and a charge. */
function nuclearPotentials(
  { exponent, x, y, z }: PrimitivePair,
  degree: number,
  nuclei: Float64Array,
  coulomb: HermiteCoulomb,
  potentials: Float64Array,
): void {
  const count = hermiteCount(degree);
  potentials.fill(0, 0, count);
  for (let at = 0; at < nuclei.length; at += 4) {
    const scale = (-2 * Math.PI * nuclei[at + 3]) / exponent;
    coulomb.compute(degree, exponent, x - nuclei[at], y - nuclei[at + 1], z - nuclei[at + 2], scale);
    for (let h = 0; h < count; h++) potentials[h] += coulomb.values[h];
  }
}

function addOneElectron(
  { exponent, products, hermites, weights }: PrimitivePair,
  indices: Int32Array,
  potentials: Float64Array,
  overlap: Float64Array,
  core: Float64Array,
): void {
  const volume = (Math.PI / exponent) ** 1.5;
  for (let term = 0; term < weights.length; term++) {
    const ij = indices[products[term]];
    if (hermites[term] === 0) overlap[ij] += volume * weights[term];
    core[ij] += weights[term] * potentials[hermites[term]];
  }
}
