import fc from 'fast-check';
import { expect, test } from 'vitest';
import { involutions } from '../../src/lie/structure/involutions.js';
import { range } from '../../src/linalg/vectors.js';
import { detailsOf } from '../../src/workflows/dla/details.js';
import { algebraFrom, bonds, elements, fields, slowBracket, textOf, UNLIMITED } from './slow.js';

const details = (texts, request) => detailsOf(algebraFrom(texts), request, UNLIMITED, () => {});
const length = (element) => Math.hypot(...element.map(([coefficient]) => coefficient));

test('the constants of a basis that is not orthogonal', () => {
  const { basis, structure_constants } = details(['X0', 'Y0', 'X0 - Z0'], { structureConstants: true });
  expect(basis.map(textOf)).toEqual(['1 X', '1 Y', '1 X + -1 Z']);
  expect(structure_constants.filter(([, alpha, beta]) => alpha === 0 && beta === 1)).toEqual([
    [0, 0, 1, -2],
    [2, 0, 1, 2],
  ]);
});

test('a constant is kept however small it is beside its generator', () => {
  const { structure_constants } = details(['1e-20 X0 + X1', 'Z0'], { structureConstants: true });
  const values = structure_constants
    .filter(([, alpha, beta]) => alpha === 0 && beta === 1)
    .map(([, , , value]) => value);
  expect(values).toEqual([expect.closeTo(2e-20, 30)]);
});

test('the constants rebuild every bracket, and the Killing form is their trace', () => {
  const coefficients = [1, -1, 2, 0.3, Math.PI, 1e-3, 250];
  const crowded = range(4).map((i) => [...'XYZ'].map((p) => [1 + i, `${'I'.repeat(i)}${p}${p}`.padEnd(5, 'I')]));
  const sets = fc
    .integer({ min: 1, max: 3 })
    .chain((qubits) => fc.array(elements(qubits, coefficients), { minLength: 1, maxLength: 3 }));
  fc.assert(
    fc.property(sets, (generators) => {
      const texts = generators.map(textOf);
      fc.pre(algebraFrom(texts).dimension <= 40n);
      const found = details(texts, { structureConstants: true, killingForm: true });
      const { basis, center, structure_constants: constants } = found;
      const rests = basis.map((a) => basis.map((b) => new Map(slowBracket(a, b).map(([c, word]) => [word, c]))));
      const ad = basis.map(() => basis.map(() => basis.map(() => 0)));
      const sizes = basis.map((a) => basis.map((b) => length(a) * length(b)));
      for (const [gamma, alpha, beta, value] of constants) {
        ad[alpha][gamma][beta] = value;
        sizes[alpha][beta] += Math.abs(value) * length(basis[gamma]);
        const rest = rests[alpha][beta];
        for (const [c, word] of basis[gamma]) rest.set(word, (rest.get(word) ?? 0) - value * c);
      }
      const errors = rests.flatMap((row, a) => row.map((rest, b) => Math.hypot(...rest.values()) / sizes[a][b]));
      expect(Math.max(...errors)).toBeLessThan(1e-10);

      const last = basis.length - 1;
      const products = range(basis.length).flatMap((c) => ad[0][c].map((value, d) => value * ad[last][d][c]));
      const entry = found.killing_form.find(([a, b]) => a === 0 && b === last)?.[2] ?? 0;
      expect(Math.abs(entry - products.reduce((a, b) => a + b))).toBeLessThanOrEqual(1e-10 * Math.hypot(...products));
      for (const element of center) {
        for (const other of basis) expect(length(slowBracket(element, other))).toBeLessThan(1e-8 * length(other));
      }
    }),
    { numRuns: 80, examples: [[crowded]] },
  );
});

test('the Killing form of su(2) is -8 on each Pauli matrix', () => {
  expect(details(['X0', 'Y0'], { killingForm: true }).killing_form).toEqual(range(3).map((i) => [i, i, -8]));
});

const everything = [...fields('X', 3), ...fields('Z', 3), ...bonds('Zi Zj', 3)];

// The dimensions and ranks of the symmetric spaces are Cartan's.
test.each([
  ['su(8) / so(8)', everything, 'AI', [28, 35, 7]],
  ['su(8) / sp(4)', everything, 'AII', [36, 27, 3]],
  ['su(8) / sp(4), by weight', everything, 'even-odd', [36, 27, 3]],
  ['su(8) / s(u(4) + u(4))', everything, 'AIII', [31, 32, 4]],
  ['so(8) / so(4) + so(4)', [...bonds('Xi Xj', 4), ...fields('Z', 4)], 'concurrence', [12, 16, 4]],
  ['su(5) + su(4) + u(1), over its real part', bonds('Xi Xj + Yi Yj + Zi Zj', 5), 'concurrence', [16, 24, 8]],
])('the Cartan decomposition of %s', (_, texts, name, dimensions) => {
  const { k, m, subalgebra } = details(texts, { cartan: { involution: involutions.get(name) } }).cartan;
  expect([k.length, m.length, subalgebra.length]).toEqual(dimensions);
  const inK = new Set(k.flat().map(([, word]) => word));
  expect(m.flatMap((a) => slowBracket(a, m[0])).filter(([c, word]) => Math.abs(c) > 1e-9 && !inK.has(word))).toEqual(
    [],
  );
  for (const a of subalgebra) for (const b of subalgebra) expect(length(slowBracket(a, b))).toBeLessThan(1e-9);
});

test('an involution that leaves the algebra is refused', () => {
  expect(() => details(['X0 + Y0'], { cartan: { involution: involutions.get('AI') } })).toThrow(/does not map/);
});
