import fc from 'fast-check';
import { expect, test } from 'vitest';
import { maskOf, popcount, positionsOf } from '../../src/pauli/bits.js';

test('the set bits of a word of any width are found and counted', () => {
  const position = fc.oneof(fc.nat(20_000), fc.nat(600), fc.constantFrom(255, 256, 511, 512));
  fc.assert(
    fc.property(fc.uniqueArray(position), (positions) => {
      expect(positionsOf(maskOf(positions))).toEqual(positions.toSorted((a, b) => a - b));
      expect(popcount(maskOf(positions))).toBe(positions.length);
    }),
  );
});
