// The integrals in plain JavaScript. They serve the smallest molecules, and are the slow twin of `kernel-integrals.ts`.
import type { ReportProgress } from '../../feedback.js';
import { pairIndex } from '../../linalg/combinatorics.js';
import { yieldToEventLoop } from '../../runtime.js';
import { highestMomentum, type Shell, sizeOf } from '../basis/shells.js';
import { type Atom, nuclearCharge } from '../molecule.js';
import { HermiteCoulomb, hermiteCount } from './hermite.js';
import { PackedRepulsion, unpackTriangle } from './packed-repulsion.js';
import type { PairImages } from './pair-images.js';
import { fillRow, QuartetKernel } from './quartet.js';
import { type PrimitivePair, pairShells } from './shell-pair.js';

export async function plainIntegrals(
  atoms: readonly Atom[],
  shells: readonly Shell[],
  images: readonly PairImages[],
  progress?: ReportProgress,
) {
  const { pairs, coulomb, overlap, core } = oneElectronIntegrals(atoms, shells);
  const repulsion = new PackedRepulsion(overlap.rows);
  const kernel = new QuartetKernel(coulomb, Math.max(...pairs.map(({ indices }) => indices.length)));
  for (let row = 0; row < pairs.length; row++) {
    fillRow(row, { pairs, images }, kernel, repulsion.values);
    // Each row is longer than the one before it.
    progress?.({ stage: 'Integrals', done: Math.floor(100 * ((row + 1) / pairs.length) ** 2), total: 100 });
    await yieldToEventLoop();
  }
  return { overlap, core, repulsion };
}

/** The one-electron integrals, with their products of shells and tables, which the repulsion integrals use again. */
export function oneElectronIntegrals(atoms: readonly Atom[], shells: readonly Shell[]) {
  const size = sizeOf(shells);
  const coulomb = HermiteCoulomb.upTo(highestMomentum(shells));
  const pairs = pairShells(shells, coulomb);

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
