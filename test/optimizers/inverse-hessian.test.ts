import fc from 'fast-check';
import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { run } from '../../src/index.js';
import { dot, range } from '../../src/linalg/vectors.js';
import { inverseHessianTimes, scaledIdentity, updatedBy } from '../../src/optimizers/inverse-hessian.js';
import { Random } from '../../src/random.js';

const close = (values) => Array.from(values, (value: number) => expect.closeTo(value, 8));

test('the updates are those of the textbook: (1 - s y^T / s.y) H (1 - y s^T / s.y) + s s^T / s.y', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 7 }), fc.nat(), (size, seed) => {
      const random = new Random(seed);
      const draw = () => range(size).map(() => random.uniform(-1, 1));
      const pairs = range(3).map(() => {
        const s = draw();
        return { s, y: s.map((entry) => entry * random.uniform(0.5, 2)) };
      });
      const expected = pairs.reduce((matrix, { s, y }) => {
        const outer = (other) => Matrix.columnVector(s).mmul(Matrix.rowVector(other)).div(dot(s, y));
        const left = Matrix.eye(size).sub(outer(y));
        return left.mmul(matrix).mmul(left.transpose()).add(outer(s));
      }, Matrix.eye(size).mul(0.7));
      const vector = draw();
      const product = inverseHessianTimes(updatedBy(scaledIdentity(size, 0.7), pairs, size), Float64Array.from(vector));
      expect([...product]).toEqual(close(expected.mmul(Matrix.columnVector(vector)).to1DArray()));
    }),
  );
});

test('new coordinates are uncoupled, and get the least diagonal entry', () => {
  expect(updatedBy([5, 1, 2], [], 4)).toEqual([5, 1, 2, 0, 0, 2, 0, 0, 0, 2]);
});

test("ADAPT reaches the energy of release 1's defaults in far fewer evaluations", async () => {
  const atoms = range(4).map((i) => `H 0 0 ${1.5 * i}`);
  const config = { hamiltonian: { molecule: { atoms: atoms.join('; ') } }, ansatz: 'adapt' };
  const [kept, forgotten] = [await run(config), await run({ ...config, format_version: 1 })];
  // PySCF's full configuration interaction.
  for (const { energy } of [kept, forgotten]) expect(energy).toBeCloseTo(-1.9961503255, 6);
  expect(kept.evaluations).toBeLessThan(0.7 * forgotten.evaluations);
});
