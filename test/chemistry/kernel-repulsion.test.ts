import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { highestMomentum, placeShells, sizeOf } from '../../src/chemistry/basis/shells.js';
import { HermiteCoulomb } from '../../src/chemistry/integrals/hermite.js';
import { kernelIntegrals } from '../../src/chemistry/integrals/kernel-integrals.js';
import { KernelPairs } from '../../src/chemistry/integrals/kernel-pairs.js';
import { KernelRepulsion } from '../../src/chemistry/integrals/kernel-repulsion.js';
import { PackedRepulsion } from '../../src/chemistry/integrals/packed-repulsion.js';
import { pairImages } from '../../src/chemistry/integrals/pair-images.js';
import { plainIntegrals } from '../../src/chemistry/integrals/plain-integrals.js';
import { pairShells } from '../../src/chemistry/integrals/shell-pair.js';
import { asSupermatrix } from '../../src/chemistry/integrals/supermatrix.js';
import { Matrix, transformTensor } from '../../src/chemistry/matrix.js';
import { operateOnBasis } from '../../src/chemistry/symmetry/adapted-basis.js';
import { symmetricFrames } from '../../src/chemistry/symmetry/point-group.js';
import { pairIndex } from '../../src/linalg/combinatorics.js';
import { largestMagnitude } from '../../src/linalg/vectors.js';
import { Random } from '../../src/random.js';
import { Arena } from '../../src/wasm/arena.js';
import { Heap } from '../../src/wasm/heap.js';
import { largestDifference, repulsionOver } from './molecules.js';

const seeds = fc.nat(2 ** 30).map((seed) => new Random(seed));
const randomMatrix = (random, rows, columns) => Matrix.build(rows, columns, () => random.uniform() - 0.5);

/** Shells of these angular momenta on each atom, with exponents from 0.05 to 1000. */
function moleculeOf(random, momenta, positions, { cartesian = false, symmetric = false } = {}) {
  const definitions = momenta.map((list) => {
    const exponents = Array.from(
      { length: Math.max(...list) > 1 ? 1 : 3 },
      () => 0.05 * 2e4 ** (random.uniform() ** 2),
    );
    return { exponents, contractions: list.map((l) => ({ l, coefficients: exponents.map(() => random.uniform()) })) };
  });
  const given = positions.map((position) => ({ element: 1, position }));
  const { atoms, operations } = symmetric ? symmetricFrames(given)[0] : { atoms: given, operations: [] };
  const shells = placeShells(atoms, { name: 'random', cartesian, shellsOf: () => definitions });
  return [atoms, shells, pairImages(operations.map((operation) => operateOnBasis(operation, shells)))];
}

const shapes = fc.tuple(
  fc.array(fc.array(fc.nat(2), { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 2 }),
  fc.integer({ min: 1, max: 3 }),
);
const molecules = fc.tuple(shapes, fc.boolean(), seeds).map(([[momenta, count], cartesian, random]) => {
  const reach = 20 ** random.uniform();
  const positions = Array.from({ length: count }, () => [0, 1, 2].map(() => reach * random.uniform()));
  return moleculeOf(random, momenta, positions, { cartesian });
});
const withHighMomenta = moleculeOf(
  new Random(1),
  [[3], [4]],
  [
    [0, 0, 0],
    [0.4, -0.7, 0.9],
  ],
);

/** The same random integrals for the plain loops, for the kernels, and as a supermatrix. */
async function twinsOf(size, random) {
  const [fast, slow] = [await KernelRepulsion.start(size, { threads: 1 }), new PackedRepulsion(size)];
  const sibling = fast.sibling();
  slow.values.set(randomMatrix(random, 1, slow.values.length).data);
  for (const { values } of [fast, sibling]) values.set(slow.values);
  return [slow, fast, asSupermatrix(sibling)];
}

async function expectSameIntegrals(fast, slow) {
  expect(largestDifference(fast.overlap.data, slow.overlap.data)).toBeLessThan(1e-13);
  expect(largestDifference(fast.core.data, slow.core.data)).toBeLessThan(1e-11);
  expect(largestDifference(await repulsionOver(fast), await repulsionOver(slow))).toBeLessThan(1e-11);
}

test('the kernels compute the integrals of the plain loops, from s to g, near and far', async () => {
  const property = fc.asyncProperty(molecules, async (molecule) =>
    expectSameIntegrals(await kernelIntegrals(...molecule, { threads: 1 }), await plainIntegrals(...molecule)),
  );
  await fc.assert(property, { numRuns: 25, examples: [[withHighMomenta]] });
});

test('more nuclei than lanes all attract', async () => {
  const random = new Random(6);
  const positions = Array.from({ length: 17 }, () => [0, 1, 2].map(() => 9 * random.uniform()));
  const [atoms, shells] = moleculeOf(random, [[0, 1]], positions);
  const molecule = [atoms.map((atom, k) => ({ ...atom, element: 1 + k })), shells.slice(0, 2), []];
  await expectSameIntegrals(await kernelIntegrals(...molecule, { threads: 1 }), await plainIntegrals(...molecule));
});

test('the kernel expands the products of shells as the plain loops do', () => {
  const arena = new Arena(Heap.fresh());
  const byFactors = ({ primitives }) => new Map(primitives.map((primitive) => [String(primitive.factors), primitive]));
  const numbersOf = ({ exponent, x, y, z, bound, products, hermites, weights }, coulomb, { indices }) => {
    const dense = new Float64Array(indices.length * coulomb.perPair);
    for (const [term, weight] of weights.entries()) dense[products[term] * coulomb.perPair + hermites[term]] = weight;
    return [[exponent], [x, y, z], [bound], dense];
  };
  const property = fc.property(molecules, ([, shells]) => {
    const coulomb = HermiteCoulomb.upTo(highestMomentum(shells));
    const inHeap = new KernelPairs(arena, [], shells, coulomb);
    for (const [index, slow] of pairShells(shells, coulomb).entries()) {
      const fast = inHeap.read(index);
      const bounds = fast.primitives.map(({ bound }) => bound);
      expect([fast.degree, fast.indices, bounds.length]).toEqual([slow.degree, slow.indices, slow.primitives.length]);
      expect(bounds).toEqual(bounds.toSorted((a, b) => b - a));
      expect(Math.abs(fast.bound - slow.bound)).toBeLessThanOrEqual(1e-12 * slow.bound);
      for (const [factors, primitive] of byFactors(slow)) {
        const found = numbersOf(byFactors(fast).get(factors), coulomb, slow);
        for (const [k, wanted] of numbersOf(primitive, coulomb, slow).entries())
          expect(largestDifference(found[k], wanted)).toBeLessThanOrEqual(1e-12 * largestMagnitude(wanted));
      }
    }
    arena.release();
  });
  fc.assert(property, { numRuns: 25, examples: [[withHighMomenta]] });
});

test('the kernels copy by symmetry what the plain loops compute', async () => {
  const rectangle = [-1, 1].flatMap((x) => [-1, 1].map((y) => [0.8 * x, 1.3 * y, 0]));
  const [atoms, shells, images] = moleculeOf(new Random(2), [[0, 1], [2]], rectangle, { symmetric: true });
  expect(images).toHaveLength(3);
  const slow = await plainIntegrals(atoms, shells, []);
  await expectSameIntegrals(await kernelIntegrals(atoms, shells, images, { threads: 1 }), slow);
});

test('the kernels build the Coulomb and exchange matrices of the plain loops', async () => {
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 16 }), seeds, async (size, random) => {
    const half = randomMatrix(random, size, size);
    const density = half.plus(half.transposed());
    const twins = await twinsOf(size, random);
    const [slow, ...others] = twins.map((each) => ({
      ...each.contract(density),
      field: each.closedShellField(density),
    }));
    for (const fast of others) {
      for (const key of ['field', 'coulomb', 'exchange'])
        expect(largestDifference(fast[key].data, slow[key].data)).toBeLessThan(1e-11);
    }
  });
  await fc.assert(property, { numRuns: 30, examples: [[47, new Random(3)]] });
});

test('all transform each index by its own orbitals', async () => {
  const counts = fc.array(fc.nat(9), { minLength: 4, maxLength: 4 });
  const property = fc.asyncProperty(fc.integer({ min: 1, max: 9 }), counts, seeds, async (size, rows, random) => {
    const sets = rows.map((count) => randomMatrix(random, count, size));
    const twins = await twinsOf(size, random);
    const pairs = Matrix.build(size, size, pairIndex).data;
    const all = Matrix.build(size ** 2, size ** 2, (ij, kl) => twins[0].values[pairIndex(pairs[ij], pairs[kl])]);
    const expected = transformTensor(all.data, sets);
    const alike = transformTensor(
      all.data,
      sets.map(() => sets[0]),
    );
    for (const repulsion of twins) {
      const found = await repulsion.partialTransform(sets);
      expect(found).toHaveLength(expected.length);
      expect(largestDifference(found, expected)).toBeLessThan(1e-12);
      expect(largestDifference(await repulsion.transform(sets[0]), alike)).toBeLessThan(1e-12);
    }
  });
  await fc.assert(property, { numRuns: 40 });
});

test('integrals over orbitals that should be equal are exactly so', async () => {
  const random = new Random(7);
  const m = 4;
  const orbitals = randomMatrix(random, m, 6);
  for (const repulsion of await twinsOf(6, random)) {
    const all = await repulsion.transform(orbitals);
    const reordered = (order) =>
      all.map((_, at) => all[order.reduce((sum, place) => sum * m + (Math.floor(at / m ** (3 - place)) % m), 0)]);
    expect(reordered([1, 0, 2, 3])).toEqual(all);
    expect(reordered([2, 3, 0, 1])).toEqual(all);
  }
});

test('a transformation too large for one band has every entry in its place', async () => {
  const random = new Random(5);
  const [slow, fast] = await twinsOf(2, random);
  const sets = [80, 79, 78, 77].map((count) => randomMatrix(random, count, 2));
  const found = await fast.partialTransform(sets);
  for (let sample = 0; sample < 200; sample++) {
    const picks = sets.map(({ rows }) => random.integer(rows));
    const [expected] = await slow.partialTransform(sets.map((set, k) => set.pickRows([picks[k]])));
    expect(found[picks.reduce((at, pick, k) => at * sets[k].rows + pick)]).toBeCloseTo(expected, 13);
  }
});

test('no bit depends on the number of threads, or on addresses past 2 GiB', async () => {
  const random = new Random(4);
  const positions = Array.from({ length: 6 }, () => [0, 1, 2].map(() => 5 * random.uniform()));
  const molecule = moleculeOf(random, [[0, 1], [2]], positions);
  const orbitals = randomMatrix(random, 5, sizeOf(molecule[1]));
  const results = [];
  const high = Heap.fresh();
  high.allocate(2 ** 31);
  for (const threads of [1, 3]) {
    if (threads > 1) vi.spyOn(Heap, 'fresh').mockReturnValueOnce(high);
    const { core, repulsion } = await kernelIntegrals(...molecule, { threads });
    const density = orbitals.transposed().times(orbitals);
    const matrices = [core, ...Object.values(repulsion.contract(density)), repulsion.closedShellField(density)];
    const transformed = [
      await repulsion.transform(orbitals),
      await repulsion.partialTransform(Array(4).fill(orbitals)),
    ];
    results.push([...matrices.map(({ data }) => data), ...transformed]);
  }
  for (const [k, values] of results[0].entries()) expect(largestDifference(values, results[1][k])).toBe(0);
});
