import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Matrix } from '../../src/chemistry/matrix.js';
import { EnergyExpansion } from '../../src/chemistry/orbitals/energy-expansion.js';
import { structureOf } from '../../src/chemistry/orbitals/structure.js';
import { dot, norm, range } from '../../src/linalg/vectors.js';
import { trustRegionStep } from '../../src/optimizers/trust-region.js';
import { Random } from '../../src/random.js';
import { ExactSolver } from '../../src/vqe/exact-solver.js';
import { buildProblem } from '../../src/vqe/problem.js';
import { experimentOf } from '../experiment.js';
import { WATER } from './molecules.js';

const warn = () => {};

function randomMatrix(size, random, sign) {
  const matrix = Matrix.build(size, size, () => random.uniform(-1, 1));
  return matrix.plus(matrix.transposed(), sign);
}

test('the gradient and the Hessian are the differences of the energy of rotated integrals', async () => {
  const hamiltonian = { molecule: { atoms: WATER, charge: 1 }, active: { orbitals: [2, 4, 6] } };
  const problem = await buildProblem(await experimentOf({ hamiltonian }), { warn });
  const densities = await (await new ExactSolver({ warn }).plan(problem)).solve(async ({ states: [state] }) => ({
    one: (await state.oneParticleDensity()).real,
    two: await state.twoParticleDensity(),
  }));
  async function energyOf(space) {
    const { constant, alpha } = (await structureOf(space)).integrals;
    return constant + dot(alpha.oneBody, densities.one.data) + dot(alpha.twoBody, densities.two) / 2;
  }

  await fc.assert(
    fc.asyncProperty(fc.nat(), async (seed) => {
      const random = new Random(seed);
      const [start, first, second] = range(3).map(() => randomMatrix(7, random, -1));
      const space = problem.hamiltonian.orbitals.rotated(start);
      const expansion = await EnergyExpansion.at(space, densities);
      const h = 1e-4;
      const at = (a, b) => energyOf(space.rotated(new Matrix(7, 7).plus(first, a * h).plus(second, b * h)));
      // Each angle stands twice in an antisymmetric matrix.
      const slope = dot(expansion.gradient.data, first.data) / 2;
      const curvature = dot(expansion.hessianTimes(first).data, second.data) / 2;
      const crossed = (await at(1, 1)) - (await at(1, -1)) - (await at(-1, 1)) + (await at(-1, -1));
      expect(expansion.energy).toBeCloseTo(await at(0, 0), 10);
      expect(slope).toBeCloseTo(((await at(1, 0)) - (await at(-1, 0))) / (2 * h), 4);
      expect(curvature).toBeCloseTo(crossed / (4 * h * h), 3);
    }),
    { numRuns: 5 },
  );
});

test('no point within the radius is lower than the trusted step, even where the Hessian is indefinite', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.nat(),
      fc.integer({ min: 1, max: 6 }),
      fc.constantFrom(0.1, 1, 10),
      async (seed, size, radius) => {
        const random = new Random(seed);
        const hessian = randomMatrix(size, random, 1).plus(Matrix.identity(size), random.uniform(0, 4));
        const vector = () => Float64Array.from(range(size), () => random.uniform(-1, 1));
        const hessianTimes = (x) => new Matrix(1, size, x).times(hessian).data;
        const gradient = vector();
        const valueAt = (x) => dot(gradient, x) + dot(x, hessianTimes(x)) / 2;
        const { step, change } = await trustRegionStep(
          { gradient, hessianTimes, diagonal: gradient.map(() => 1) },
          radius,
          1e-10,
        );
        expect(norm(step)).toBeLessThanOrEqual(radius * (1 + 1e-9));
        expect(change).toBeCloseTo(valueAt(step), 8);
        for (const x of range(50).map(vector)) {
          const scale = radius * Math.min(1, 1 / norm(x));
          expect(valueAt(x.map((value) => scale * value))).toBeGreaterThanOrEqual(1.01 * change);
        }
      },
    ),
    { numRuns: 40 },
  );
});
