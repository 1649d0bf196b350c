// The derivative by the nuclei's positions of an energy with fixed densities over the basis functions.
import { groupBy, pairIndex, pairMembers } from '../../linalg/combinatorics.js';
import { addScaled, range } from '../../linalg/vectors.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { BasisSet } from '../basis/basis-set.js';
import { highestMomentum, placeShells } from '../basis/shells.js';
import { between } from '../geometry/points.js';
import { type IntegralOptions, usesKernels } from '../integrals/basis-integrals.js';
import { HermiteCoulomb } from '../integrals/hermite.js';
import { overPairs } from '../integrals/pair-images.js';
import { pairShells } from '../integrals/shell-pair.js';
import { Matrix } from '../matrix.js';
import { type Atom, distance, nuclearCharge } from '../molecule.js';
import { operateOnBasis } from '../symmetry/adapted-basis.js';
import type { SymmetryFrame } from '../symmetry/point-group.js';
import { symmetricPart } from '../symmetry/vectors.js';
import type { PairDensity } from './pair-density.js';
import { type OneElectronDensities, ProductGradient } from './product-gradient.js';
import { plainPotentials } from './repulsion-potentials.js';

/** So many entries of the two-particle density are held at a time, and used between two looks at the event loop. */
const ENTRIES_PER_TURN = 2 ** 19;

export interface BasisDensities extends OneElectronDensities {
  readonly pairs: PairDensity;
}

/**
 * A row for each atom, on the frame's axes. The frame's operations must leave the densities as they are: of the
 * integrals that they turn into each other only one is differentiated, and the sum is made symmetric at the end.
 */
export async function integralGradient(
  frame: SymmetryFrame,
  basis: BasisSet,
  densities: BasisDensities,
  { progress, threads }: IntegralOptions,
): Promise<Matrix> {
  const { atoms, operations } = frame;
  const shells = placeShells(atoms, basis);
  const coulomb = HermiteCoulomb.upTo(1 + highestMomentum(shells));
  const members = pairMembers(shells.length);
  const images = operations.map((operation) => overPairs(operateOnBasis(operation, shells).shells, pairIndex));

  const gradient = nuclearGradient(atoms);
  if (atoms.some(({ potential }) => potential)) {
    const { potentialGradient } = await import('../potentials/gradient.js');
    addScaled(gradient.data, 1, potentialGradient(atoms, shells, densities.density).data);
  }
  const functions = densities.density.rows;
  const repulsion = usesKernels(functions)
    ? await (await import('./kernel-potentials.js')).kernelPotentials(shells, coulomb, threads)
    : plainPotentials(pairShells(shells, coulomb), coulomb);
  try {
    const { pairs } = repulsion;
    const distinct = range(pairs.length).filter((k) => multiplicityOf(k, images) > 0 && pairs[k].primitives.length > 0);
    // The kernel takes side by side the pairs that are alike in their shape, and in the operations that keep them.
    const kinds = groupBy(
      distinct.toSorted((a, b) => pairs[b].bound - pairs[a].bound),
      (k) => String([pairs[k].degree, pairs[k].indices.length, images.map((image) => image[k] === k)]),
    );
    let done = 0;
    for (const kind of kinds.values()) {
      const group = images.filter((image) => image[kind[0]] === kind[0]);
      const multiplicities = Float64Array.from(pairs, (_, k) => multiplicityOf(k, group));
      const count = Math.ceil(ENTRIES_PER_TURN / (pairs[kind[0]].indices.length * pairIndex(functions, 0)));
      for (let first = 0; first < kind.length; first += count) {
        const moved = kind.slice(first, first + count).map((index) => {
          const [i, j] = members[index];
          const products = new ProductGradient(shells[i], shells[j], pairs[index], densities);
          return { index, products, density: densities.pairs.rowsOf(products.functions) };
        });
        const part = new Matrix(atoms.length, 3);
        for (const [k, potentials] of repulsion.on(moved, multiplicities).entries())
          moved[k].products.addTo(part, potentials, atoms, coulomb);
        addScaled(gradient.data, operations.length / group.length, part.data);
        done += moved.length;
        progress?.({ stage: 'Forces', done: Math.floor((100 * done) / distinct.length), total: 100 });
        await yieldToEventLoop();
      }
    }
  } finally {
    await repulsion.close();
  }
  return symmetricPart(gradient, frame);
}

/** How many pairs a group turns this one into, if it is the first of them, and otherwise 0. */
function multiplicityOf(pair: number, group: readonly Int32Array[]): number {
  let keeping = 0;
  for (const image of group) {
    if (image[pair] < pair) return 0;
    if (image[pair] === pair) keeping++;
  }
  return group.length / keeping;
}

/** The derivative of the nuclei's repulsion. */
function nuclearGradient(atoms: readonly Atom[]): Matrix {
  const gradient = new Matrix(atoms.length, 3);
  for (const [i, a] of atoms.entries()) {
    for (const b of atoms.filter((other) => other !== a)) {
      const strength = (nuclearCharge(a) * nuclearCharge(b)) / distance(a.position, b.position) ** 3;
      addScaled(gradient.row(i), strength, between(a.position, b.position));
    }
  }
  return gradient;
}
