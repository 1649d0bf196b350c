import { inspect } from 'node:util';
import fc from 'fast-check';
import { pauli } from 'ritz-vqe';
import { expect, test } from 'vitest';
import { near, refusal } from './support.js';

// The slow twin: matrices as rows of [re, im], from Kronecker products.
const real = (rows) => rows.map((row) => row.map((entry) => (Array.isArray(entry) ? entry : [entry, 0])));
const LETTERS = JSON.parse('{"I":[[1,0],[0,1]],"X":[[0,1],[1,0]],"Y":[[0,[0,-1]],[[0,1],0]],"Z":[[1,0],[0,-1]]}');
const product = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const total = (numbers) => numbers.reduce(([a, b], [c, d]) => [a + c, b + d], [0, 0]);
const kron = (a, b) => a.flatMap((p) => b.map((q) => p.flatMap((x) => q.map((y) => product(x, y)))));
const plus = (a, b, sign = 1) => a.map((row, i) => row.map((x, j) => total([x, product([sign, 0], b[i][j])])));
const times = (a, b) => a.map((row) => row.map((_, j) => total(row.map((x, k) => product(x, b[k][j])))));
const matrixOf = (terms, qubits) =>
  terms
    .map(([c, word]) => [...word.padEnd(qubits, 'I')].reduce((m, letter) => kron(m, real(LETTERS[letter])), [[c]]))
    .reduce((a, b) => plus(a, b));

function termLists(part, maxQubits) {
  const word = (length) => fc.string({ unit: fc.constantFrom(...'IIXYZ'), minLength: length, maxLength: length });
  const coefficient = fc.tuple(fc.oneof(part, fc.constantFrom(0, 1, -1)), fc.oneof(part, fc.constantFrom(0, 1)));
  return fc
    .integer({ min: 1, max: maxQubits })
    .chain((qubits) => fc.array(fc.tuple(coefficient, word(qubits)), { minLength: 1, maxLength: 5 }));
}

test('sums, products and commutators are those of the matrices, whatever the widths', () => {
  const lists = termLists(fc.double({ min: -3, max: 3, noNaN: true }), 3);
  fc.assert(
    fc.property(lists, lists, (left, right) => {
      const qubits = Math.max(left[0][1].length, right[0][1].length);
      const [a, b] = [matrixOf(left, qubits), matrixOf(right, qubits)];
      expect(pauli(left).plus(pauli(right)).matrix()).toEqual(near(plus(a, b), 10));
      expect(pauli(left).times(pauli(right)).matrix()).toEqual(near(times(a, b), 10));
      expect(pauli(left).commutator(pauli(right)).matrix()).toEqual(near(plus(times(a, b), times(b, a), -1), 10));
    }),
    { numRuns: 60 },
  );
});

test('its text and its terms give the same sum again, to the last bit', () => {
  const parts = fc.oneof(fc.double({ min: -1e300, max: 1e300, noNaN: true }), fc.integer({ min: -20, max: 20 }));
  fc.assert(
    fc.property(termLists(parts, 12), (terms) => {
      const sum = pauli(terms);
      for (const copy of [pauli(sum.toString()), pauli(sum.terms(), { qubits: sum.qubits })])
        expect([copy.qubits, copy.terms()]).toEqual([terms[0][1].length, sum.terms()]);
    }),
    { numRuns: 1000 },
  );
});

test.each([
  [pauli('ZII'), 'Z0 I2'],
  [pauli('X0').times('Y0'), '1j Z0'],
  [pauli('X0').times([1, -2]).plus(-3), '(1-2j) X0 - 3 I'],
  [pauli('XX').plus('-XX'), '0 I1'],
  [pauli([]), '0 I'],
  [pauli('Z0', { qubits: 2 }), 'Z0 I1'],
])('%s', (sum, text) => {
  expect([`${sum}`, JSON.stringify(sum), inspect(sum)]).toEqual([text, `"${text}"`, `pauli('${text}')`]);
});

test('what cancels up to rounding goes, and what is merely small stays', () => {
  const h = pauli('0.1 XX + 0.7 YZ + 0.3 ZI + 0.9 IY');
  expect(h.commutator(h.times(h).times(1 / 3)).terms()).toEqual([]);
  expect(pauli('1e-20 X0 + Z1').commutator('Z0').terms()).toEqual([[[0, -2e-20], 'YI']]);
});

test('doubtful text draws a warning', () => {
  const warnings = [];
  pauli('Z0 Z1 (1.5)', { warn: (warning) => warnings.push(warning) });
  expect(warnings).toEqual([expect.stringContaining("an equation's number")]);
});

test('a sum cannot be changed, and shows nothing but its width', () => {
  const sum = pauli('Z0');
  sum.terms()[0][0][0] = 5;
  sum.plus('X0');
  expect([String(sum), Object.isFrozen(sum), Reflect.ownKeys(sum)]).toEqual(['Z0', true, ['qubits']]);
});

test.each([
  [() => pauli(), /argument of pauli must be text/],
  [() => pauli(' '), /empty/],
  [() => pauli('Q0'), /Q0/],
  [() => pauli([[Number.NaN, 'Z']]), /each term must be a pair/],
  [() => pauli('Z3', { qubits: 2 }), /out of range/],
  [() => pauli('Z0').times(Number.POSITIVE_INFINITY), /argument of times .* not Infinity/],
  [() => pauli('Z0').plus({}), /argument of plus/],
  [() => pauli('1e200 Z0').times(1e200), /too large/],
  [() => pauli('Z10').matrix(), /limit of 10/],
])('%s is refused', async (work, message) => expect(await refusal(work)).toMatch(message));
