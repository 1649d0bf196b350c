import fc from 'fast-check';
import { expect, test } from 'vitest';
import { symmetricEigen } from '../../src/linalg/symmetric-eigen.js';
import { dot, range } from '../../src/linalg/vectors.js';

test('gives orthonormal eigenvectors in ascending order, degenerate ones too', () => {
  const entries = fc.array(fc.integer({ min: -2, max: 2 }), { minLength: 36, maxLength: 36 });
  const property = fc.property(fc.nat(6), entries, (size, pool) => {
    const rows = range(size).map((i) => range(size).map((j) => pool[6 * Math.max(i, j) + Math.min(i, j)]));
    const { values, vectors } = symmetricEigen(Float64Array.from(rows.flat()), size);
    const vector = (k) => vectors.subarray(k * size, (k + 1) * size);
    for (const k of range(size)) {
      if (k > 0) expect(values[k]).toBeGreaterThanOrEqual(values[k - 1]);
      for (const i of range(size)) {
        expect(dot(rows[i], vector(k))).toBeCloseTo(values[k] * vector(k)[i], 12);
        expect(dot(vector(i), vector(k))).toBeCloseTo(Number(i === k), 13);
      }
    }
  });
  fc.assert(property);
});
