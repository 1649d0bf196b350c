import type { ReportProgress } from '../../feedback.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { Shell } from '../basis/shells.js';
import { Matrix } from '../matrix.js';
import type { Atom } from '../molecule.js';
import type { BasisOperation } from '../symmetry/adapted-basis.js';
import { HermiteCoulomb } from './hermite.js';
import { PackedRepulsion } from './packed-repulsion.js';
import { QuartetKernel, SCREENING } from './quartet.js';
import { pairIndex, pairShells, type ShellPair } from './shell-pair.js';

/** All that Hartree-Fock needs to know of the basis functions. */
export interface BasisIntegrals {
  readonly overlap: Matrix;
  /** Kinetic energy and nuclear attraction. */
  readonly core: Matrix;
  readonly repulsion: PackedRepulsion;
}

/** The integrals over basis functions. Those that one of the `operations` turns into each other are computed once. */
export async function basisIntegrals(
  atoms: readonly Atom[],
  shells: readonly Shell[],
  operations: readonly BasisOperation[] = [],
  progress?: ReportProgress,
): Promise<BasisIntegrals> {
  const { pairs, coulomb, overlap, core } = oneElectronIntegrals(atoms, shells);
  const repulsion = new PackedRepulsion(overlap.rows);
  const kernel = new QuartetKernel(coulomb, Math.max(...shells.map(({ functions }) => functions.length)) ** 2);
  const moving = new Map(operations.map((operation) => [String(operation.shells), operation]));
  moving.delete(String(shells.map((_, i) => i)));
  const images = [...moving.values()].map(pairImagesOf);
  for (let bra = 0; bra < pairs.length; bra++) {
    fillRow(bra, pairs, images, kernel, repulsion.values);
    // Each row is longer than the one before it.
    progress?.({ stage: 'Integrals', done: Math.floor(100 * ((bra + 1) / pairs.length) ** 2), total: 100 });
    await yieldToEventLoop();
  }
  return { overlap, core, repulsion };
}

export const overlapMatrix = (shells: readonly Shell[]): Matrix => oneElectronIntegrals([], shells).overlap;

/** The one-electron integrals, with their products of shells and tables, which the repulsion integrals use again. */
function oneElectronIntegrals(atoms: readonly Atom[], shells: readonly Shell[]) {
  const size = shells.reduce((sum, { functions }) => sum + functions.length, 0);
  const coulomb = HermiteCoulomb.upTo(Math.max(...shells.map(({ l }) => l)));
  const pairs = shells.flatMap((first, i) =>
    shells.slice(0, i + 1).map((second) => pairShells(first, second, coulomb)),
  );

  const [overlap, core] = [new Float64Array(pairIndex(size, 0)), new Float64Array(pairIndex(size, 0))];
  for (const pair of pairs) addOneElectron(pair, atoms, coulomb, overlap, core);
  const unpack = (triangle: Float64Array): Matrix => Matrix.build(size, size, (i, j) => triangle[pairIndex(i, j)]);
  return { pairs, coulomb, overlap: unpack(overlap), core: unpack(core) };
}

function addOneElectron(
  { primitives, indices, degree, kinetic }: ShellPair,
  atoms: readonly Atom[],
  coulomb: HermiteCoulomb,
  overlap: Float64Array,
  core: Float64Array,
): void {
  for (let product = 0; product < indices.length; product++) core[indices[product]] = kinetic[product];
  for (const { exponent, x, y, z, products, hermites, weights } of primitives) {
    const volume = (Math.PI / exponent) ** 1.5;
    for (let term = 0; term < weights.length; term++) {
      if (hermites[term] === 0) overlap[indices[products[term]]] += volume * weights[term];
    }
    for (const { element, position } of atoms) {
      const scale = (-2 * Math.PI * element) / exponent;
      coulomb.compute(degree, exponent, x - position[0], y - position[1], z - position[2], scale);
      for (let term = 0; term < weights.length; term++) {
        core[indices[products[term]]] += weights[term] * coulomb.values[hermites[term]];
      }
    }
  }
}

/** What an operation makes of each pair of shells and of functions, by `pairIndex`. */
interface PairImages {
  readonly shells: Int32Array;
  readonly functions: Int32Array;
  readonly signs: Int32Array;
}

function pairImagesOf({ shells, functions, signs }: BasisOperation): PairImages {
  const overPairs = (list: readonly number[], combine: (a: number, b: number) => number): Int32Array =>
    Int32Array.from(list.flatMap((a, i) => list.slice(0, i + 1).map((b) => combine(a, b))));
  return {
    shells: overPairs(shells, pairIndex),
    functions: overPairs(functions, pairIndex),
    signs: overPairs(signs, (a, b) => a * b),
  };
}

/** The quartets of pair `row` with the pairs up to it, save those that symmetry takes to a later quartet. */
function fillRow(
  row: number,
  pairs: readonly ShellPair[],
  images: readonly PairImages[],
  kernel: QuartetKernel,
  values: Float64Array,
): void {
  for (let column = 0; column <= row; column++) {
    const first = pairs[row];
    const second = pairs[column];
    if (first.bound * second.bound < SCREENING) continue;
    if (images.some(({ shells }) => pairIndex(shells[row], shells[column]) > pairIndex(row, column))) continue;
    const swap = QuartetKernel.cost(second, first) < QuartetKernel.cost(first, second);
    const bra = swap ? second : first;
    const ket = swap ? first : second;
    kernel.compute(bra, ket);
    store(kernel.block, bra.indices, ket.indices, images, values);
  }
}

function store(
  block: Float64Array,
  bra: Int32Array,
  ket: Int32Array,
  images: readonly PairImages[],
  values: Float64Array,
): void {
  for (let row = 0, at = 0; row < bra.length; row++) {
    for (let column = 0; column < ket.length; column++) {
      const value = block[at++];
      if (value === 0) continue;
      const ij = bra[row];
      const kl = ket[column];
      values[pairIndex(ij, kl)] = value;
      for (let k = 0; k < images.length; k++) {
        const { functions, signs } = images[k];
        values[pairIndex(functions[ij], functions[kl])] = signs[ij] * signs[kl] * value;
      }
    }
  }
}
