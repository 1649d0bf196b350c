import fc from 'fast-check';
import { expect, test } from 'vitest';
import { highestBit, lowestBit, parityOf } from '../../src/pauli/bits.js';
import { BinarySpan, nullSpace } from '../../src/pauli/gf2.js';

const WIDTH = 6;
const ALL = Array.from({ length: 2 ** WIDTH }, (_, vector) => BigInt(vector));
const matrices = fc.array(fc.constantFrom(...ALL), { maxLength: 8 });

function allSums(rows) {
  const sums = new Set([0n]);
  for (const row of rows) for (const sum of [...sums]) sums.add(sum ^ row);
  return sums;
}

test('a span holds just the sums of its vectors, and gives each coset one name', () => {
  fc.assert(
    fc.property(matrices, fc.constantFrom(highestBit, lowestBit), (rows, pivotOf) => {
      const [span, members] = [new BinarySpan(rows, pivotOf), allSums(rows)];
      expect(new Set(ALL.filter((vector) => span.reduce(vector) === 0n))).toEqual(members);
      expect(span.size).toBe(BigInt(members.size));
      expect(new Set(ALL.map((vector) => span.reduce(vector))).size).toBe(ALL.length / members.size);
      expect(span.basis.map(pivotOf)).toEqual(span.pivots);
    }),
  );
});

test('kernels and null spaces are those that trying every vector finds', () => {
  fc.assert(
    fc.property(matrices, matrices, (vectors, rows) => {
      const map = (vector) => rows.reduce((image, row) => 2n * image + BigInt(parityOf(row & vector)), 0n);
      const killed = (candidates) => new Set([...candidates].filter((vector) => map(vector) === 0n));
      expect(allSums(new BinarySpan(vectors).kernel(map).basis)).toEqual(killed(allSums(vectors)));
      expect(allSums(nullSpace(rows, WIDTH))).toEqual(killed(ALL));
    }),
  );
});
