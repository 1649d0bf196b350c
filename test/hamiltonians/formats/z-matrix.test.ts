import fc from 'fast-check';
import { expect, test } from 'vitest';
import { between, cross } from '../../../src/chemistry/geometry/points.js';
import { distance } from '../../../src/chemistry/molecule.js';
import { templateOf } from '../../../src/config/load.js';
import { geometryUnits } from '../../../src/config/study/key-roles.js';
import { InputError } from '../../../src/errors.js';
import { isZMatrix } from '../../../src/hamiltonians/formats/z-matrix/layout.js';
import { readZMatrix } from '../../../src/hamiltonians/formats/z-matrix/z-matrix.js';
import { dot, norm } from '../../../src/linalg/vectors.js';
import { sourceOf } from '../../../src/text/source.js';
import { damaged } from '../../chemistry/damage.js';
import { largestDifference, specOf } from '../../chemistry/molecules.js';
import pyscf from '../../fixtures/chemistry/elements.json';
import { unnoticedMutations } from '../../mutations.js';
import { read as readFile } from './read-content.js';

function read(text, warn = expect.fail) {
  const { atoms, ...stated } = readZMatrix([sourceOf(text, 'a.zmat')], warn);
  return { ...stated, elements: atoms.map(({ element }) => element), points: atoms.map((atom) => atom.coordinates) };
}

/** A distance, an angle and a dihedral angle, by the formula of Blondel and Karplus (1996). */
function measure([a, b, c, d]) {
  const [first, second, third] = [between(a, b), between(b, c), between(c, d)];
  const sine = norm(second) * dot(first, cross(second, third));
  const angles = [
    Math.acos(-dot(first, second) / norm(first) / norm(second)),
    Math.atan2(sine, dot(cross(first, second), cross(second, third))),
  ];
  return [norm(first), ...angles.map((angle) => (angle * 180) / Math.PI)];
}

const PEROXIDE = 'O\nO 1 1.45\nH 1 0.97 2 100\nH 2 0.97 1 100 3 -115';

test("a chiral molecule has PySCF's shape and hand", () => {
  const shape = (points) => [...points.flatMap((a) => points.map((b) => distance(a, b))), ...measure(points.slice(1))];
  const { text, coordinates } = pyscf.z_matrix;
  expect(largestDifference(shape(read(text).points), shape(coordinates))).toBeLessThan(1e-9);
});

test('the second atom is on z and the third in the xz plane', () => {
  expect(largestDifference(read('O; H 1 2; H 1 1 2 90').points.flat(), [0, 0, 0, 0, 0, 2, 1, 0, 0])).toBeLessThan(
    1e-15,
  );
});

test('each atom has the distance and the angles of its row', () => {
  const values = fc.tuple(
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 10, max: 170 }),
    fc.integer({ min: -179, max: 179 }),
  );
  const property = fc.property(fc.array(values, { minLength: 1, maxLength: 6 }), (rows) => {
    const lines = rows.map(([r, angle, dihedral], i) => `C ${i + 3} ${r} ${i + 2} ${angle} ${i + 1} ${dihedral}`);
    const { points } = read(['C', 'C 1 1', 'C 2 1 1 120', ...lines].join('\n'));
    for (const [i, row] of rows.entries())
      expect(largestDifference(measure(points.slice(i, i + 4).reverse()), row)).toBeLessThan(1e-8);
  });
  fc.assert(property);
});

test.each([
  ['labels', 'O1\nO2 O1 1.45\nH1 o1 0.97 O2 100\nH2 O2 0.97 O1 100 H1 -115'],
  ['semicolons, commas and remarks', '# peroxide\no; o,1,1.45 ! long; bond\n\nH, 1, 0.97, 2, 100;H\t2 .97 1 1D2 3 245'],
  ['atomic numbers', '8\n8 1 1.45\n1 1 0.97 2 100\n1 2 0.97 1 100 3 -115 0'],
  ['named values', 'O\nO 1 roo\nH 1 R 2 a\nH 2 r 1 +a 3 -d\n\nroo = 1.45\nr=0.97\nA 100\nd, 115'],
  ['names like atoms', 'O\nO 1 B1\nH 1 B2 2 A1\nH 2 B2 1 A1 3 D1\nB1 1.45\nB2 0.97\nA1 100\nD1 -115'],
  ['headings', 'O\nO 1 1.45\nH 1 r 2 a\nH 2 r 1 a 3 -115\n Variables:\nr= 0.97\n Constants:\na= 100'],
])('a file with %s gives the same atoms', async (_, text) => {
  const [found, expected] = [read(text), read(PEROXIDE)];
  expect(found.elements).toEqual([8, 8, 1, 1]);
  expect(largestDifference(found.points.flat(), expected.points.flat())).toBeLessThan(1e-14);
  expect(await readFile(text)).toMatchObject({ title: 'Z-matrix', warnings: [] });
});

test('a list of rows is read as the text is, and `unit` applies to the distances', async () => {
  const positions = async (molecule) =>
    (await specOf({ molecule })).source.molecule.value.atoms.map(({ position }) => position);
  const atoms = [['O'], 'O 1 1.45', ['H', 1, 0.97, 2, 100], ['H', 2, 'r', 1, 100, 3, -115], 'r = 0.97'];
  expect(await positions({ atoms, unit: 'bohr' })).toEqual(read(PEROXIDE).points);
});

test('a Gaussian input gives its charge and multiplicity, and says what is skipped', () => {
  const [text, warnings] = ['%chk=a.chk\n# HF/6-31G\n\nhydroxide\n\n-1 1\nO\nH 1 0.96\n', []];
  expect(isZMatrix(text)).toBe(true);
  expect(read(text, (warning) => warnings.push(warning))).toMatchObject({ charge: -1, multiplicity: 1 });
  expect(warnings).toEqual([expect.stringMatching(/a.zmat:1:1: skipping the title/)]);
  expect(read('+1,3\nO\nH 1 1')).toMatchObject({ charge: 1, multiplicity: 3 });
});

test('a straight chain needs no dummy, and a dummy is left out', () => {
  const line = [0, 0, 0, 0, 0, 1.2, 0, 0, -1, 0, 0, 2.2];
  const chain = read('C; C 1 1.2; H 1 1 2 180; H 2 1 1 180 3 0');
  const withDummies = read('C; C 1 1.2; X 1 1 2 90; H 1 1 3 90 2 180; X2 2 1 1 90 3 0; H 2 1 X2 90 1 180');
  for (const { points, elements } of [chain, withDummies]) {
    expect(elements).toEqual([6, 6, 1, 1]);
    expect(largestDifference(points.flat(), line)).toBeLessThan(1e-14);
  }
});

test('only the first atom off a line may refer to that line, and the advice mends the next', () => {
  const opening = 'C\nC 1 1.46\nN 2 1.16 1 180\nH 1 1.1 2 110 3 0\n';
  expect(() => read(`${opening}H 1 1.1 2 110 3 120`)).toThrow(/a.zmat:5:1: .*lie on a line.*an atom off that line/);
  const { points } = read(`${opening}H 1 1.1 2 110 4 120`);
  expect(largestDifference(measure([4, 0, 1, 3].map((i) => points[i])), [1.1, 110, 120])).toBeLessThan(1e-10);
});

test.each([
  ['O\nH 1', /a.zmat:2:1: the second atom .* such as "H 1 0.96"/],
  ['O\nH 1 1\nH 1 1', /a.zmat:3:1: the third atom/],
  ['O\nH 1 1\nH 1 1 2 90\nH 0 0 1', /a.zmat:4:1: .*a dihedral angle/],
  ['O\nQ 1 1', /a.zmat:2:1: unknown element "Q"/],
  ['O\nH 0 1', /a.zmat:2:3: .*counted from 1/],
  ['O\nH 2 1', /a.zmat:2:3: .*an earlier atom/],
  ['O\nH C1 1', /an earlier atom/],
  ['H\nH 1 1\nO H 1 2 90', /a.zmat:3:3: several atoms have the label "H"/],
  ['O\nH 1 1\nH 1 1 1 90', /a.zmat:3:7: .*atom 1 twice/],
  ['O\nH 1 -1', /a.zmat:2:5: a distance must be above 0/],
  ['O\nH 1 0,96', /a.zmat:2:6: write decimals with a point/],
  ['O\nH 1 1\nH 1 1 2 200', /a.zmat:3:9: an angle must lie from 0 to 180/],
  ['O\nH 1 r', /a.zmat:2:5: "r" has no value; add a line "r = ..."/],
  ['O\nH 1 2*r\nr=1', /expected a number or a name/],
  ['O\nH 1 r\nr=1\nR=2', /a.zmat:4:1: "R" has a value on line 3 too/],
  ['O\nH 1 r\nr 1.0 S 10 0.1\n', /a.zmat:3:1: /],
  ['O\nH 1 r\nr=1\nH 1 r 2 90', /a.zmat:4:1: expected a name and its value/],
  ['N\nH 1 1\nH 1 1 2 107\nH 1 1 2 107 3 107 1', /a second bond angle/],
  ['O\nX 1 1\nX 1 1 2 0\nH 2 1 3 90 1 0', /a.zmat:4:1: .*in one place/],
  ['X\nX 1 1', /no dummy/],
  ['0 0\nO\nH 1 1', /a multiplicity of 1 or more/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test.each([
  ['O\nH 1 1\nH 1 1 2 1.82', /a.zmat:3:9: taking 1.82 for degrees/],
  ['O\nH 1 1\nr = 2', /a.zmat:3:1: no atom uses "r = 2"/],
])('%j draws a warning', (text, message) => {
  const warnings = [];
  read(text, (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test.each(['I', 'X\nY 0.5', '2\n1 1 0.5\nH 0 0 0\nH 0 0 1', '3\n1 1 2\n1 3 4\n2 4 5', 'H 0 0 0'])(
  'does not claim %j',
  (text) => {
    expect(isZMatrix(text)).toBe(false);
  },
);

test.each(['He', 'O\nH 2 0.96', 'Q\nH 1 0.96'])("the file's name makes %j a Z-matrix", async (text) => {
  expect(await readFile(text, undefined, {}, 'a.zmat')).toMatchObject({ title: 'Z-matrix' });
});

test("a sweep's angles are in degrees, and its distances in the molecule's unit", () => {
  const atoms = 'O\nH 1 ${r}\nH 1 s 2 ${2*half}\nH 1 1 2 90 3 -d\nd = ${twist}\ns = ${s}';
  const template = templateOf({ hamiltonian: { molecule: { atoms } } });
  expect(Object.fromEntries(geometryUnits({ template, keys: ['r', 'half', 'twist', 's', 'seed'] }))).toEqual({
    r: 'angstrom',
    half: 'degrees',
    twist: 'degrees',
    s: 'angstrom',
  });
});

const NAMED = '1 2\nO\nN 1 1.45\nH 1 r 2 100\nH 2 0.97 1 95 3 -d\nr = 0.96\nd 115\n';

test('a damaged file gives finite atoms or a located error', () => {
  const property = fc.property(damaged(NAMED), (text) => {
    try {
      isZMatrix(text);
      expect(
        read(text, () => {})
          .points.flat()
          .every(Number.isFinite),
      ).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError && error.location)) throw error;
    }
  });
  fc.assert(property, { numRuns: 500 });
});

test('no token changes unnoticed', async () => {
  const harmless = ({ token, replacement }) => token === '=' && replacement === '';
  expect(await unnoticedMutations(NAMED, read, { harmless })).toEqual([]);
});
