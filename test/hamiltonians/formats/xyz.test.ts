import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/errors.js';
import { isXyz, parseAtoms, readXyz } from '../../../src/hamiltonians/formats/xyz/xyz.js';
import { sourceOf } from '../../../src/text/source.js';
import { damaged } from '../../chemistry/damage.js';

const read = (text, warn = (_) => {}) => readXyz(sourceOf(text, 'a.xyz'), warn);
const rows = (atoms) => atoms.map(({ element, coordinates }) => [element, ...coordinates]);
const ATOMS = 'Li 0 0 0\nH 0 -0.5 1.5\n';
const EXPECTED = [
  [3, 0, 0, 0],
  [1, 0, -0.5, 1.5],
];

test.each([
  ['a comment', `2\nlithium hydride\n${ATOMS}`],
  ['a blank comment', `2\n\n${ATOMS}`],
  ['no comment line', `2\n${ATOMS}`],
  ['a comment of numbers', `2\n1 0.0 -7.86 0.5\n${ATOMS}`],
  ['a comment like an atom', `2\nF 1 2 3\n${ATOMS}`],
  ['no count', ATOMS],
  ['blank lines, tabs and other letter case', '\n 2\n\nLIH\n\nLI\t0\t0\t0\n\nh 0 -.5 1.5'],
  ['atomic numbers and commas', '2\n\n3, 0, 0, 0\n1, 0, -0.5, 1.5\n'],
  ['numbered atoms and more columns', '2\n\nLi1 0 0 0 0.3\nD_2 0 -5D-1 15*^-1 -0.3\n1405.6\n[LiH]\n'],
  ['declared columns', '2\nProperties=species:S:1:Z:I:1:pos:R:3\nLi 3 0 0 0\nH 1 0 -0.5 1.5\n'],
])('reads a file with %s', (_, text) => {
  expect(isXyz(text)).toBe(true);
  expect(rows(read(text).atoms)).toEqual(EXPECTED);
});

test.each([
  ['GAMESS', 'Li 3.0 0 0 0\nH 1.0 0 -0.5 1.5\n'],
  ['Gaussian', 'Li -1 0.0 0.0 0.0\nH 0 0.0 -0.5 1.5\n'],
])("skips %s's column before x, and says so", (program, atoms) => {
  const warnings: string[] = [];
  expect(rows(read(`2\n\n${atoms}`, (warning) => warnings.push(warning)).atoms)).toEqual(EXPECTED);
  expect(warnings).toEqual([expect.stringContaining(program)]);
});

test.each([
  [`2\ncoordinates in a.u.\n${ATOMS}`, true],
  [`2\n\n${ATOMS}units bohr\n`, true],
  [`2\nE = -7.86 a.u.\n${ATOMS}`, false],
])('whether %j speaks of bohr: %s', (text, expected) => {
  expect(read(text).mentionsBohr).toBe(expected);
});

test('takes the first of several geometries, and says so', () => {
  const warnings: string[] = [];
  expect(rows(read(`2\n\n${ATOMS}2\n\nLi 0 0 0\nH 0 0 9\n`, (warning) => warnings.push(warning)).atoms)).toEqual(
    EXPECTED,
  );
  expect(warnings).toEqual(['a.xyz holds several geometries; taking the first, since hamiltonian.frame picks none']);
});

test.each([
  [`3\nx\n${ATOMS}`, /a.xyz:1:1: .*3 atoms, but the file has 2/],
  [`1\nx\n${ATOMS}`, /a.xyz:4:1: .*here is another/],
  [`1\n\n${ATOMS}`, /a.xyz:4:1: .*here is another/],
  ['2\n\nXx 0 0 0\nH 0 0 1\n', /a.xyz:3:1: unknown element "Xx"/],
  ['2\n\nH 0 0 0\nH 0 0', /a.xyz:4:1: expected an element and three coordinates/],
  ['1\nx\nH 0 zero 0\n', /a.xyz:3:5: expected a coordinate/],
  ['1\nx\nH 0,0 0,0 0,74\n', /a.xyz:3:4: write decimals with a point/],
  ['0\n\n', /at least one atom/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each(['0.5 XX\n0.2 ZZ', '2\n0.5 X0 Y1', '1 X0 Y1 Z2', 'I 0.5', ''])('does not claim %j', (text) => {
  expect(isXyz(text)).toBe(false);
});

test('reads atoms between semicolons, and misses a forgotten one', () => {
  expect(rows(parseAtoms(sourceOf('Li 0 0 0; H 0 -0.5 1.5;', 'c')))).toEqual(EXPECTED);
  expect(() => parseAtoms(sourceOf('Li 0 0 0 H 0 0 1', 'c'))).toThrow(/c:1:10: expected a semicolon/);
});

test('a damaged file gives finite atoms or a located error', () => {
  const property = fc.property(damaged(`2\ncharge=1\n${ATOMS}`), (text) => {
    try {
      isXyz(text);
      expect(rows(read(text).atoms).flat().every(Number.isFinite)).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError && error.location)) throw error;
    }
  });
  fc.assert(property, { numRuns: 500 });
});
