import { expect } from 'vitest';

/** Numbers, or arrays of any depth, that agree entry by entry. */
export function expectNear(actual, expected, tolerance) {
  const [found, wanted] = [actual, expected].map((array) => [array].flat(5));
  expect(found).toHaveLength(wanted.length);
  expect(Math.max(...found.map((value, k) => Math.abs(value - wanted[k])))).toBeLessThan(tolerance);
}
