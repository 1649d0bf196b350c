import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isXyz, parseAtoms, readXyz, readXyzFrame, xyzFrames } from '../../../src/hamiltonians/formats/xyz/xyz.js';
import { sourceOf } from '../../../src/text/source.js';
import { unnoticedMutations } from '../../mutations.js';
import { read as readFile } from './read-content.js';

const rowsOf = (atoms) => atoms.map(({ element, coordinates }) => [element, ...coordinates]);

function read(text, given = {}) {
  const warnings = [];
  const { atoms, ...rest } = readXyz(sourceOf(text, 'a.xyz'), (warning) => warnings.push(warning), given);
  return { rows: rowsOf(atoms), ...rest, warnings };
}

/** Nine protons. */
const hydroxyl = (comment, given = {}) => read(`2\n${comment}\nO 0 0 0\nH 0 0 0.97\n`, given);

test.each([
  ['total_charge=-1', -1, undefined],
  ['charge=1-', -1, undefined],
  ['Charge = −1', -1, undefined],
  ['hydroxide, charge -1.', -1, undefined],
  ['net charge: +1.0, Mult: 3', 1, 3],
  ['$chrg 1 $uhf 2', 1, 3],
  ['xtb --chrg -1 --uhf 0', -1, 1],
  ['{"charge": 1, "spin_multiplicity": 3}', 1, 3],
  ['charge="2+" 2S+1=2', 2, 2],
  ['charge, multiplicity = -1, 1', -1, 1],
  ['-1 1', -1, 1],
  ['-1 1 hydroxide', -1, 1],
  ['0 2 hydroxyl radical', 0, 2],
  ['spin=2', undefined, 2],
  ['spin=1', undefined, 2],
  ['spin=3/2', undefined, 4],
  ['charge=1 spin=2 multiplicity=3 triplet cation', 1, 3],
  ['Properties=species:S:1:pos:R:3 charge=-1 spin=0 pbc="F F F"', -1, 1],
  ['energy: -74.36 gnorm: 0.0003 xtb: 6.5.1 (b24c23e)', undefined, undefined],
  ['i = 12, time = 6.000, E = -74.1 UHF/6-31+G* optimisation', undefined, undefined],
])('the comment %j is read without a warning', (comment, charge, multiplicity) => {
  expect(hydroxyl(comment)).toMatchObject({ charge, multiplicity, warnings: [] });
});

test.each([
  ['charge=1 spin=3', 1, 3, /a.xyz:2:10: taking "spin=3" for 2S \+ 1/],
  ['charge=1 spin=2', 1, 3, /for 2S, so/],
  ['1 3 cation', 1, 3, /taking "1 3"/],
  ['3 2 frame', undefined, undefined, /"3 2" in the comment does not set the charge/],
  ['charge=0.25', undefined, undefined, /does not set the charge/],
  ['mulliken_charge=1', undefined, undefined, /does not set the charge/],
  ['hydroxide anion', undefined, undefined, /"anion"/],
  ['OH-', undefined, undefined, /"OH-"/],
  ['OH⁻', undefined, undefined, /does not set the charge/],
  ['q=-1', undefined, undefined, /does not set the charge/],
  ['-1', undefined, undefined, /does not set the charge/],
  ['quartet state', undefined, undefined, /does not set the multiplicity/],
  ['S=3/2', undefined, undefined, /does not set the multiplicity/],
  ['Lattice="9 0 0 0 9 0 0 0 9"', undefined, undefined, /periodic/],
  ['lengths in nm', undefined, undefined, /angstrom/],
  ['H 0 0 -0.97', undefined, undefined, /looks like an atom.*make the count 3/],
])('the comment %j draws a warning', (comment, charge, multiplicity, warning) => {
  expect(hydroxyl(comment)).toMatchObject({ charge, multiplicity, warnings: [expect.stringMatching(warning)] });
});

test('the config settles what the comment leaves open', () => {
  expect(() => hydroxyl('charge=-1 total_charge=1')).toThrow(/a.xyz:2:11: .*disagree on the charge/);
  expect(hydroxyl('charge=-1 total_charge=1 triplet anion', { charge: 1, multiplicity: 3 }).warnings).toEqual([]);
});

test.each([
  ['H 0.0 0.0 0.0\nH 0.0 0.0 1,6', /4:12: write decimals with a point/],
  ['H 0 0 0\nH 0 0,74', /with a point/],
  ['H, 0, 0, 0\nH, 0, 0, 1,6', /with a point/],
  ['H,0,0,0\nH,0,0,1,6', /with a point/],
  ['H 1 0 0 0\nH 2 0 0 0.8', /column 2 may hold serial numbers or x/],
  ['H 0 0 0 H 0 0 1\nH 0 0 2', /two atoms/],
])('refuses the atoms %j', (atoms, message) => {
  expect(() => read(`2\n\n${atoms}\n`)).toThrow(message);
});

test('inline atoms refuse a decimal comma, and take commas between numbers', () => {
  const inline = (text) => rowsOf(parseAtoms(sourceOf(text, 'c')));
  expect(inline('H 0,0,1; H 0, 0,2')).toEqual([
    [1, 0, 0, 1],
    [1, 0, 0, 2],
  ]);
  for (const text of ['H 0.0 0.0 1,6', 'H 0 1,6', 'H 0,0,1,6']) expect(() => inline(text)).toThrow(/comma/);
});

test('a column of charges or moments that the comment does not repeat draws a warning', () => {
  const text = '2\nProperties=species:S:1:pos:R:3:initial_charges:R:1\nO 0 0 0 -1.0\nH 0 0 1 0.0\n';
  expect(read(text).warnings).toEqual([expect.stringMatching(/adds up to -1/)]);
});

test.each([
  '1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1',
  '1.0 0.5 0.0 0.0\n0.5 2.0 0.0 0.0\n0.0 0.0 3.0 0.0\n0.0 0.0 0.0 4.0',
  '1 0.5 0 0\n0.5 2 0 0\n0 0 3 0\n0 0 0 4',
  '2,1,1,1\n1,2,1,1\n1,1,2,1\n1,1,1,2',
  '4\n2 1 1 1\n1 2 1 1\n1 1 2 1\n1 1 1 2',
  '1 1 1 1 1 1 1 1\n'.repeat(8),
])('%j is a matrix, and no geometry', async (text) => {
  expect((await readFile(text)).title).toMatch(/dense matrix/);
});

test('does not claim a count above Pauli terms', () => {
  expect(isXyz('2\nI -1.05\nY0 0.3')).toBe(false);
});

test.each([
  '2\n0 1\n1 0 0 0\n1 0 0 0.8',
  '2\n1.5 2.5\nH 0 0 0\nH 0 0 0.8',
  '4\n0 1\n1 0 0 0\n1 0 0 1\n1 0 0 2\n1 0 0 3',
  '1 0 0 0 0.1\n1 0 0 0.8 -0.1',
])('%j is a geometry, and no matrix', async (text) => {
  expect(await readFile(text)).toMatchObject({ kind: 'geometry', warnings: [] });
});

test('four atoms by atomic number draw a warning, since they could be a faulty matrix', async () => {
  const { kind, warnings } = await readFile('1 0.5 0.2 0\n2 1 0.3 0.1\n1 0.7 2 0.4\n1 0.2 0.9 3');
  expect([kind, warnings]).toEqual(['geometry', [expect.stringMatching(/as a matrix it is not symmetric/)]]);
});

test("the file's name tells a tetrahedron of hydrogen atoms from a symmetric matrix", async () => {
  const text = '1 1 1 1\n1 1 -1 -1\n1 -1 1 -1\n1 -1 -1 1';
  expect((await readFile(text)).kind).toBe('qubits');
  expect(await readFile(text, undefined, {}, 'h4.xyz')).toMatchObject({ kind: 'geometry', warnings: [] });
});

test('a row of whole numbers in the comment gives no charge', () => {
  expect(read('2\n1 2 3\nH 0 0 0\nH 0 0 1').charge).toBeUndefined();
});

test('each frame has its own atoms, comment and faults', () => {
  const frames = xyzFrames(sourceOf('1\ncharge=1\nLi 0 0 0\n\n2\n\nH 0 0 0\nH 0 0 1\n2\ncut\nH 0 0 0\n', 'a.xyz'));
  const [first, second, third] = frames.map((frame) => () => readXyzFrame(frame, expect.fail));
  expect(first()).toMatchObject({ charge: 1, atoms: [{ element: 3 }] });
  expect(second()).toMatchObject({ charge: undefined, atoms: [{ element: 1 }, { coordinates: [0, 0, 1] }] });
  expect(third).toThrow(/a.xyz:9:1: .*truncated/);
});

const ELEMENTS = [
  ['H', 1, 1.00783],
  ['Li', 3, 6.94],
  ['O', 8, 15.999],
  ['Cl', 17, 34.969],
];
const NUMBERS = [
  (x) => x.toFixed(3),
  (x) => x.toExponential(6).replace('e', 'D'),
  (x) => x.toFixed(4).replace('-', '−'),
  (x) => x.toExponential(6).replace('e', '*^'),
];
/** What stands before the coordinates, whether that draws a warning, and the comment that it needs. */
const OPENINGS = [
  [([symbol]) => [symbol], false],
  [([symbol], i) => [`${symbol.toUpperCase()}${i + 1}`], false],
  [([, protons]) => [protons], false],
  [([symbol], i) => [i + 7, symbol], false, 'Properties=id:I:1:species:S:1:pos:R:3'],
  [([symbol], i) => [symbol, i + 1], true],
  [([symbol], i) => [i + 1, symbol], true],
  [([symbol, , mass]) => [symbol, mass], true],
  [([symbol, protons, mass], i) => [i, symbol, protons.toFixed(4), mass], true],
  [([, protons], i) => [i + 1, protons, 0], true],
];

test('a molecule reads back the same in every spelling', () => {
  const coordinate = fc.integer({ min: -999, max: 999 }).map((value) => value / 1000);
  const atom = fc.tuple(fc.constantFrom(...ELEMENTS), coordinate, coordinate, coordinate);
  const spelling = fc.record({
    number: fc.constantFrom(...NUMBERS),
    opening: fc.constantFrom(...OPENINGS),
    separator: fc.constantFrom(' ', '\t', ', ', '   '),
    key: fc.constantFrom('charge=', 'Total_Charge: ', 'chrg ', 'net charge = '),
    sign: fc.constantFrom(String, (q) => `${Math.abs(q)}${q < 0 ? '-' : '+'}`, NUMBERS[2]),
  });
  const molecule = fc.array(atom, { minLength: 2, maxLength: 5 });
  fc.assert(
    fc.property(molecule, fc.integer({ min: -2, max: 1 }), spelling, (atoms, charge, style) => {
      const [opening, warns, comment = 'x'] = style.opening;
      const lines = atoms.map(([element, ...place], i) =>
        [...opening(element, i), ...place.map(style.number)].join(style.separator),
      );
      const text = [atoms.length, `${comment} ${style.key}${style.sign(charge)}`, ...lines].join('\n');
      const result = read(text);
      expect(result.rows).toEqual(atoms.map(([[, protons], ...place]) => [protons, ...place]));
      expect([result.charge, result.warnings.length > 0, isXyz(text)]).toEqual([charge, warns, true]);
    }),
    { numRuns: 400 },
  );
});

test('no token outside the comment changes unnoticed', async () => {
  const atoms = 'O 0.1 0.2 0.3\nH -0.4 0.5 0.97\nCl 1.5 2.5 -3.5\n';
  const result = (text, warn) => rowsOf(readXyz(sourceOf(text, 'a.xyz'), warn).atoms);
  // Without its count, a file is a bare list of the same atoms.
  const harmless = ({ offset, replacement }) => offset === 0 && replacement === '';
  expect(await unnoticedMutations(`3\n\n${atoms}`, result, { harmless })).toEqual([]);
  expect(await unnoticedMutations(atoms, result)).toEqual([]);
  expect(
    await unnoticedMutations(atoms.replaceAll('\n', '; ').slice(0, -2), (text) =>
      rowsOf(parseAtoms(sourceOf(text, 'c'))),
    ),
  ).toEqual([]);
});
