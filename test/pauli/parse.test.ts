import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors.js';
import { parseSentence, parseSentences } from '../../src/pauli/parse.js';
import { sentenceText } from '../../src/pauli/sentence.js';
import { readText } from './read.js';

const read = (text, register?) => readText(text, register).terms;

describe('sentences as people type them', () => {
  test.each([
    ['0.5 XIZ', { XIZ: 0.5 }],
    ['x0 z2', { XIZ: 1 }],
    ['X0Z2 - 2*X_0 * Z_{2}', { XIZ: -1 }],
    ['0.25 Z0 Z2 + 1.5 Z2 Z0', { ZIZ: 1.75 }],
    ['X0 + -3 Z1', { XI: 1, IZ: -3 }],
    ['−1 I − 3 Z₀ + 4e0 · X₀', { I: -1, Z: -3, X: 4 }],
    ['1.5D-1 X ⊗ Y + X Z', { XY: 0.15, XZ: 1 }],
    ['(0.5+0j) [X0 Y1] +\n(-2+0j) []', { XY: 0.5, II: -2 }],
    ['-0.1 * I(0) + 0.2 * (Z(0) @ PauliX(wires=[1])) + 2 * I([0, 1])', { II: 1.9, ZX: 0.2 }],
    ['0.5 (X0 X1 + Y0 Y1) - 1', { XX: 0.5, YY: 0.5, II: -1 }],
    ['(1 - Z0)(1 - Z1)/4', { II: 0.25, IZ: -0.25, ZI: -0.25, ZZ: 0.25 }],
    ['# a comment\n1 XX\n\n-2 YY # another\n', { XX: 1, YY: -2 }],
    ['0.5j X0 - 0.5j X0 + Z0', { Z: 1 }],
    ['Z0 + 0 X2', { ZII: 1 }],
  ])('%s', (text, terms) => {
    expect(read(text)).toEqual(terms);
  });

  test('wires may have labels', () => {
    expect(read("Z(aux) + 2 X('a') + 3 Y1", { labels: ['a', 'b', 'aux'] })).toEqual({ IIZ: 1, XII: 2, IYI: 3 });
    expect(read('Z1', { labels: ['1', '2'] })).toEqual({ ZI: 1 });
  });

  test.each([31, 32, 33])('a dense word may have %i letters', (length) => {
    const word = 'XIZ'.padEnd(length, 'Y');
    expect(read(word)).toEqual({ [word]: 1 });
  });

  test('several sentences share a register', () => {
    expect(parseSentences(['X0', 'Z99']).map(({ qubits }) => qubits)).toEqual([100, 100]);
  });
});

describe('refusals', () => {
  test.each([
    ['Z0 +\n  0.5 Q1', /^h:2:7: .*Q is not a Pauli letter/],
    ['Z0 + 0.5j X0', /^h:1:6: .*not Hermitian/],
    ['0.5i X0', /not Hermitian/],
    ['nan Z0', /not a finite number/],
    ['1e999 Z0', /not a finite number/],
    ['1e300 * 1e300 Z0', /not a finite number/],
    ['XX + ZZZ', /^h:1:6: "ZZZ" has 3 letters, but "XX" has 2/],
    ['XX + Z2', /qubits count from 0/],
    ['X0 Y0', /qubit 0 appears twice/],
    ['0.5 XX 0.3 YY', /expected \+ or - before 0.3/],
    ['XX YY', /expected \+ or -/],
    ['XX -0.5', /ambiguous/],
    ['0,5 XX', /comma/],
    ['(X0', /no matching \)/],
    ['Z0 +', /the text ends/],
    ['', /the text ends/],
    [`X(${' '.repeat(200_000)}`, /the text ends/],
    ['Z0 / 0', /divide/],
    ['Z(a)', /hamiltonian.wires/],
    ['Z99999999999', /limit of 10,000 qubits/],
    [`${'('.repeat(5000)}Z0`, /nested deeper/],
    [Array.from({ length: 40 }, (_, q) => `(1 + Z${q})`).join(''), /multiply out/],
  ])('%#', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  test('of wires outside the register', () => {
    expect(() => read('Z2', { qubits: 2 })).toThrow(/wire 2 is out of range/);
    expect(() => read('Z(axu)', { labels: ['aux'] })).toThrow(/did you mean "aux"/);
    expect(() => read('Z0', { labels: ['1', '2'] })).toThrow(/unknown wire "0"/);
  });
});

test('a printed sentence reads back unchanged, on any number of qubits', () => {
  const terms = fc.dictionary(fc.stringMatching(/^[IXYZ]{70}$/), fc.double({ min: 1e-300, max: 1e300, noNaN: true }), {
    minKeys: 1,
  });
  fc.assert(
    fc.property(terms, (expected) => {
      const sentence = parseSentence(
        Object.entries(expected)
          .map(([word, size]) => `${size} ${word}`)
          .join('\n'),
      );
      expect(read(sentenceText(sentence), { qubits: 70 })).toEqual({ ...expected });
    }),
  );
});

test('any text gives a sentence or an input error', () => {
  const pieces = fc.constantFrom(...'XYZIixq0123.e+-*/@()[]j_# \n,⊗×^±', '10', 'X0', 'Z(1)', '1e308');
  fc.assert(
    fc.property(fc.array(pieces, { maxLength: 14 }), (parts) => {
      try {
        expect(Object.values(read(parts.join(''))).every(Number.isFinite)).toBe(true);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
      }
    }),
    { numRuns: 3000 },
  );
});

test('very long runs of one mark do not overflow the stack', () => {
  expect(() => read(`Z0 (1${'.1'.repeat(5e6)}`)).toThrow(InputError);
  expect(read(`${'#'.repeat(1e7)}\nZ0`)).toEqual({ Z: 1 });
});

test('a very long run of spaces is only space', () => {
  expect(parseSentence(`Z0${' '.repeat(2e7)}+ X0`).terms).toHaveLength(2);
});
