import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createEncoding, decodeSentence, encodeSentence, hartreeFockBits } from '../../src/hamiltonians/encoding.js';
import { countTerms, integralSentence, termTotals } from '../../src/hamiltonians/integrals.js';
import { mappings } from '../../src/hamiltonians/mappings.js';
import { fermionNumber, spinSquaredOperator, spinZ } from '../../src/hamiltonians/spin.js';
import { integralSymmetries, keepsSymmetries, modeSymmetries } from '../../src/hamiltonians/symmetries.js';
import { range } from '../../src/linalg/vectors.js';
import { maskOf } from '../../src/pauli/bits.js';
import { applyIntegrals, element, randomIntegrals } from './slow.js';

const reference = { alpha: [0, 2], beta: [1] };
const layouts = mappings.names.flatMap((mapping) =>
  (['interleaved', 'blocked'] as const).flatMap((spinOrder) =>
    [false, true].map((taper) => ({ mapping, spinOrder, taper })),
  ),
);

test.each([
  ['jordan-wigner', [0, 2, 3, 6]],
  ['parity', [0, 1, 3, 4, 5]],
  ['bravyi-kitaev', [0, 1, 2, 3, 6]],
])('%s stores the sums that define it', (mapping, ones) => {
  expect(createEncoding({ orbitals: 4, mapping }).encode(maskOf([0, 2, 3, 6]))).toBe(maskOf(ones));
});

describe.each(layouts)('$mapping, $spinOrder, taper $taper', ({ mapping, spinOrder, taper }) => {
  const integrals = randomIntegrals(1, [0, 1, 0], false);
  const plain = createEncoding({ orbitals: 3, spinOrder });
  const symmetries = integralSymmetries(integrals, plain);
  const encoding = createEncoding({
    orbitals: 3,
    mapping,
    spinOrder,
    ...(taper && { taper: { symmetries, reference } }),
  });
  const states = range(2 ** encoding.qubits).map(BigInt);
  const sentence = integralSentence(integrals, encoding);

  test('two spins and one mirror save three qubits', () => {
    expect(encoding.qubits).toBe(taper ? 3 : 6);
    expect(states.map((ones) => encoding.encode(encoding.decode(ones)))).toEqual(states);
    expect(range(64).filter((n) => encoding.encode(BigInt(n)) !== undefined)).toHaveLength(states.length);
    if (!taper) expect(sentence.terms).toHaveLength(countTerms(integrals));
  });

  test('the sentence has the matrix elements of the ladder operators', () => {
    for (const column of states) {
      const image = applyIntegrals(integrals, encoding, Number(encoding.decode(column)));
      for (const row of states) {
        const [re, im] = element(sentence, row, column);
        expect(Math.hypot(re - (image.get(Number(encoding.decode(row))) ?? 0), im)).toBeLessThan(1e-12);
      }
    }
  });

  test('a word on qubits acts as its word on modes', () => {
    const bits = fc.constantFrom(...states);
    fc.assert(
      fc.property(bits, bits, bits, (x, z, column) => {
        const single = { qubits: encoding.qubits, terms: [{ coefficient: 1, word: { x, z } }] };
        const onModes = decodeSentence(single, encoding);
        expect(element(onModes, encoding.decode(column ^ x), encoding.decode(column))).toEqual(
          element(single, column ^ x, column),
        );
        expect(encodeSentence(onModes, encoding)).toEqual(single);
      }),
    );
  });

  test('the sentence shows the symmetries of the integrals', () => {
    const found = modeSymmetries({ qubits: encoding.qubits, sentence: () => sentence }, { encoding, reference });
    for (const flipped of range(64).map(BigInt))
      expect(keepsSymmetries(flipped, found)).toBe(keepsSymmetries(flipped, symmetries));
  });

  test('three unpaired electrons have N = 3, Sz = 1/2 and S^2 = 7/4', () => {
    const ones = hartreeFockBits({ encoding, reference });
    const values = [fermionNumber, spinZ, spinSquaredOperator].map(
      (observable) => element(observable(encoding), ones, ones)[0],
    );
    expect(values).toEqual([3, 0.5, 1.75]);
  });
});

test('S^2 exchanges the spins of two open shells', () => {
  const encoding = createEncoding({ orbitals: 2 });
  expect(element(spinSquaredOperator(encoding), maskOf([0, 3]), maskOf([1, 2]))).toEqual([1, 0]);
});

test('tapering keeps one qubit when every mode is conserved', () => {
  const taper = { symmetries: [1n, 2n], reference: { alpha: [0], beta: [0] } };
  const encoding = createEncoding({ orbitals: 1, taper });
  expect(encoding.qubits).toBe(1);
  expect(encoding.decode(hartreeFockBits({ encoding, reference: taper.reference }))).toBe(3n);
});

test('the totals of the terms are those of the terms that are built, in every mapping', () => {
  fc.assert(
    fc.property(fc.nat(1000), fc.boolean(), fc.constantFrom(...mappings.names), (seed, flag, mapping) => {
      const integrals = randomIntegrals(seed, [0, 1, 0], flag);
      const { terms } = integralSentence(integrals, createEncoding({ orbitals: 3, mapping }));
      const isIdentity = ({ word }) => word.x === 0n && word.z === 0n;
      const oneNorm = terms.reduce((sum, term) => sum + (isIdentity(term) ? 0 : Math.abs(term.coefficient)), 0);
      expect(termTotals(integrals)).toEqual({
        terms: terms.length,
        constant: expect.closeTo(terms.find(isIdentity).coefficient, 10),
        oneNorm: expect.closeTo(oneNorm, 10),
      });
    }),
    { numRuns: 20, seed: 1 },
  );
});
