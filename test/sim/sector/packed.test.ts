// The kernels of large exact energies. Their slow twins are the plain operator and plain vectors.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { symmetricEigen } from '../../../src/linalg/symmetric-eigen.js';
import { plainAlgebra } from '../../../src/linalg/vector-algebra.js';
import { dot, norm, range } from '../../../src/linalg/vectors.js';
import { maskOf } from '../../../src/pauli/bits.js';
import { Random } from '../../../src/random.js';
import { ciVectorOf } from '../../../src/sim/determinants/ci-vector.js';
import { spinSquared } from '../../../src/sim/determinants/spin.js';
import { searchBlocks } from '../../../src/sim/exact/block-search.js';
import { planLevels } from '../../../src/sim/exact/levels.js';
import { packedBlocks } from '../../../src/sim/exact/packed-blocks.js';
import { embedded, splitByParities } from '../../../src/sim/exact/symmetry-blocks.js';
import { KernelContext } from '../../../src/sim/sector/context.js';
import { HeapAlgebra } from '../../../src/sim/sector/heap-algebra.js';
import { planSector } from '../../../src/sim/sector/operator.js';
import { distance, moleculeOf, recipes } from './problems.js';

/** Half of them have as many alpha as beta electrons. */
const molecules = (orbitals) =>
  fc
    .tuple(recipes(orbitals, ['integrals']), fc.boolean())
    .map(([recipe, isPaired]) => (isPaired ? { ...recipe, beta: recipe.alpha, restricted: true } : recipe));

function blocksOf(recipe, isSpinPure = false) {
  const hamiltonian = moleculeOf(recipe);
  const plan = planSector(hamiltonian, hamiltonian.electrons);
  const sets = [1, 2].map((bit) => Number(maskOf(range(recipe.irreps.length).filter((p) => recipe.irreps[p] & bit))));
  const parts = splitByParities(plan.space, sets);
  return { plan, blocks: packedBlocks(hamiltonian.electrons.integrals, plan.space, parts, isSpinPure) };
}

/** For each block a random vector and its two images, all in the whole space. */
async function productsOf({ plan, blocks }, threads) {
  const random = new Random(3);
  const products = [];
  for await (const problem of blocks.open(threads)) {
    const { space } = blocks.parts[products.length];
    const [vector, exact, rough] = range(3).map(() => problem.algebra.vector());
    for (let i = 0; i < vector.length; i++) vector[i] = random.normal();
    await problem.applyRoughly(vector, rough);
    await problem.apply(vector, exact);
    const [whole, ...images] = [vector, exact, rough].map((each) => embedded(problem.keep(each), space, plan.space));
    expect(norm(whole)).toBeCloseTo(norm(vector), 9);
    products.push({ vector: whole, exact: images[0], rough: images[1] });
    await problem.close();
  }
  return products;
}

async function checkProducts(recipe) {
  const { plan, blocks } = blocksOf(recipe);
  expect(blocks.parts.reduce((sum, { dimension }) => sum + dimension, 0)).toBe(plan.dimension);
  const plain = await plan.open(1);
  const products = await productsOf({ plan, blocks }, 1);
  for (const { vector, exact, rough } of products) {
    const image = new Float64Array(vector.length);
    await plain.apply(vector, image);
    expect(distance(exact, image)).toBeLessThan(1e-9);
    expect(distance(rough, image)).toBeLessThan(1e-5 * (1 + norm(image) / Math.sqrt(image.length)));
  }
  await plain.close();
  return { plan, blocks, products };
}

test('packed products, exact and rough, are those of the plain operator', () =>
  fc.assert(
    fc.asyncProperty(molecules(7), async (recipe) => void (await checkProducts(recipe))),
    { numRuns: 40 },
  ));

test.each([[range(11).map(() => 0)], [[0, 1, 0, 1, 1, 0, 0, 1, 0, 0, 1]]])(
  'they are so where rows fill many panels and bands, and threads change no bit: %j',
  async (irreps) => {
    const { products, ...problem } = await checkProducts({ seed: 8, irreps, alpha: range(4), beta: range(4) });
    for (const [k, threaded] of (await productsOf(problem, 3)).entries())
      for (const kind of ['exact', 'rough']) expect(distance(threaded[kind], products[k][kind])).toBe(0);
  },
);

async function denseLevels(plan) {
  const size = plan.dimension;
  const [plain, matrix] = [await plan.open(1), new Float64Array(size * size)];
  for (const column of range(size))
    await plain.apply(
      new Float64Array(size).fill(1, column, column + 1),
      matrix.subarray(column * size, (column + 1) * size),
    );
  await plain.close();
  const { values, vectors } = symmetricEigen(matrix, size);
  const spinOf = (k) => spinSquared([{ real: ciVectorOf(plan.space, vectors.subarray(k * size, (k + 1) * size)) }]);
  return range(size).map((k) => ({
    energy: values[k],
    spin: spinOf(k),
    vector: vectors.subarray(k * size, (k + 1) * size),
  }));
}

test('the search finds the lowest levels of the dense matrix, of any spin or of the least', () =>
  fc.assert(
    fc.asyncProperty(molecules(5), fc.boolean(), fc.integer({ min: 1, max: 4 }), async (given, isSpinPure, wanted) => {
      const recipe = isSpinPure ? { ...given, restricted: true, taper: false } : given;
      const { plan, blocks } = blocksOf(recipe, isSpinPure);
      const spin = Math.abs(recipe.alpha.length - recipe.beta.length) / 2;
      const levels = (await denseLevels(plan)).filter((level) => !isSpinPure || level.spin < spin * (spin + 1) + 0.5);
      expect(blocks.parts.reduce((sum, size) => sum + size.levels, 0)).toBe(levels.length);
      const count = Math.min(wanted, levels.length);
      const found = await searchBlocks(blocks, count, { threads: 1 });
      for (const k of range(count)) {
        expect(found[k].energy).toBeCloseTo(levels[k].energy, 9);
        const vector = embedded(found[k].vector, blocks.parts[found[k].block].space, plan.space);
        expect(Math.abs(dot(vector, levels[k].vector))).toBeCloseTo(1, 6);
      }
    }),
    { numRuns: 60 },
  ));

test.each([1, 2, 3, 4])(
  'a large space has the levels of its sentence, whichever block holds them: %i',
  async (seed) => {
    const recipe = { seed, irreps: [0, 1, 2, 3, 0, 1, 0, 2], alpha: range(4), beta: range(4 - Number(seed === 4)) };
    const levelsOf = async (source) =>
      (await planLevels(moleculeOf({ ...recipe, source }), 2, () => {})).solve({ threads: 1 }, (levels) =>
        levels.map(({ energy }) => energy),
      );
    expect(distance(await levelsOf('integrals'), await levelsOf('sentence'))).toBeLessThan(1e-9);
  },
);

test('vectors in the heap overlap, combine, divide and fill as plain ones do, on any number of threads', async () => {
  const contexts = [await KernelContext.start(1, 0), await KernelContext.start(3, 0)];
  const sizes = fc.record({
    length: fc.integer({ min: 1, max: 9000 }),
    count: fc.integer({ min: 2, max: 20 }),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(sizes, ({ length, count, seed }) => {
      const algebras = [plainAlgebra(length), ...contexts.map((context) => new HeapAlgebra(context, length))];
      const [plain, one, three] = algebras.map((algebra) => {
        const random = new Random(seed);
        const vectors = range(count).map(() => algebra.vector());
        for (const [k, vector] of vectors.entries())
          for (let i = 0; i < length; i++) vector[i] = Math.sin(seed + k * i);
        const shares = range(2).map(() => vectors.map(() => random.normal()));
        algebra.combine(vectors.slice(0, 2), vectors, shares);
        algebra.precondition(vectors[1], vectors[0], 0.2, 0.5);
        const overlaps = algebra.overlaps(vectors, vectors[0]);
        algebra.fillWithNoise(vectors[0], 1 + (seed % 1000));
        return [...overlaps, ...algebra.summarise(vectors[1]), ...vectors[0], ...vectors[1]];
      });
      expect(distance(one, plain)).toBeLessThan(1e-7);
      expect(distance(three, one)).toBe(0);
    }),
    { numRuns: 15 },
  );
  for (const context of contexts) await context.close();
});
