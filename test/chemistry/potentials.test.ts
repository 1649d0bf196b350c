import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtInBasis } from '../../src/chemistry/basis/built-in.js';
import { readNwchemBasis } from '../../src/chemistry/basis/nwchem.js';
import { placeShells } from '../../src/chemistry/basis/shells.js';
import { basisIntegrals } from '../../src/chemistry/integrals/basis-integrals.js';
import { overlapMatrix } from '../../src/chemistry/integrals/overlap.js';
import { diagonalise, Matrix } from '../../src/chemistry/matrix.js';
import { potentialGradient } from '../../src/chemistry/potentials/gradient.js';
import { scaledBessels } from '../../src/chemistry/potentials/kummer.js';
import { potentialMatrix } from '../../src/chemistry/potentials/matrix.js';
import { InputError } from '../../src/errors.js';
import { dot } from '../../src/linalg/vectors.js';
import { sourceOf } from '../../src/text/source.js';
import pyscf from '../fixtures/chemistry/elements.json';
import { unnoticedMutations } from '../mutations.js';
import { damaged } from './damage.js';
import { largestDifference, specOf } from './molecules.js';

const read = (text, warn = (_) => {}) => readNwchemBasis(sourceOf(text, 'my.nw'), 'my.nw', warn);
const position = fc.array(
  fc.integer({ min: -250, max: 250 }).map((value) => value / 100),
  { minLength: 3, maxLength: 3 },
);

test.each(pyscf.potentials)("the matrix and gradient of $molecule.atoms are PySCF's", async (expected) => {
  const { atoms, basis } = (await specOf({ molecule: expected.molecule })).source.molecule.value;
  const shells = placeShells(atoms, basis);
  expect(largestDifference(diagonalise(potentialMatrix(atoms, shells)).values, expected.spectrum)).toBeLessThan(1e-9);
  const gradient = potentialGradient(atoms, shells, overlapMatrix(shells));
  expect(largestDifference(gradient.data, expected.gradient.flat())).toBeLessThan(3e-9);
});

test('the gradient is the slope of the matrix', () => {
  const basis = builtInBasis('lanl2dz');
  const density = Matrix.build(17, 17, (i, j) => Math.cos(i * j + i + j));
  const property = fc.property(position, position, (place, direction) => {
    const at = (step) => [
      { element: 17, potential: basis.potentialOf(17), position: [0, 0, 3] },
      { element: 8, position: place.map((value, axis) => value + step * direction[axis]) },
    ];
    const energy = (step) => dot(density.data, potentialMatrix(at(step), placeShells(at(step), basis)).data);
    const gradient = potentialGradient(at(0), placeShells(at(0), basis), density);
    expect(dot(gradient.row(1), direction)).toBeCloseTo((energy(1e-5) - energy(-1e-5)) / 2e-5, 6);
  });
  fc.assert(property, { numRuns: 5 });
});

test('a local term -1/r is the attraction of one more proton, wherever the functions are', async () => {
  const basis = builtInBasis('6-31g*');
  const potential = { electrons: 0, local: [{ power: 1, exponent: 1e-14, coefficient: -1 }], semilocal: [] };
  const property = fc.asyncProperty(position, async (place) => {
    const shells = placeShells([{ element: 8, position: [0.1, 0.2, 0.305] }], basis);
    const [proton, nothing] = await Promise.all(
      [[{ element: 1, position: place }], []].map((atoms) => basisIntegrals(atoms, shells)),
    );
    const matrix = potentialMatrix([{ element: 1, potential, position: place }], shells);
    expect(largestDifference(matrix.data, proton.core.plus(nothing.core, -1).data)).toBeLessThan(1e-10);
  });
  await fc.assert(property, { numRuns: 5 });
});

test('the radial grid resolves a tight function on another atom', () => {
  // The average of the Gaussian over a sphere about the nucleus is known, and a fine even grid integrates its square.
  const property = fc.property(fc.integer({ min: -2, max: 10 }), fc.integer({ min: 5, max: 40 }), (power, tenths) => {
    const [a, far] = [3 ** power, tenths / 10];
    const average = (r) =>
      ((2 * a) / Math.PI) ** 0.75 *
      ((Math.exp(-a * (r - far) ** 2) - Math.exp(-a * (r + far) ** 2)) / (4 * a * r * far));
    const step = 5e-4;
    let expected = 0;
    for (let r = step / 2; r < 12; r += step)
      expected += step * 4 * Math.PI * r * r * 5 * Math.exp(-0.3 * r * r) * average(r) ** 2;
    const potential = { electrons: 0, local: [], semilocal: [[{ power: 2, exponent: 0.3, coefficient: 5 }]] };
    const shells = placeShells([{ element: 1, position: [0, far, 0] }], read(`H S\n${a} 1`));
    const [found] = potentialMatrix([{ element: 3, potential, position: [0, 0, 0] }], shells).data;
    expect(found / expected).toBeCloseTo(1, 9);
  });
  fc.assert(property, { numRuns: 40 });
});

test.each([0.5, 3, 22.4, 22.6, 400])('the Bessel functions at %d have their closed forms', (z) => {
  const values = new Float64Array(11);
  scaledBessels(z, values);
  const [sinh, cosh] = [-1, 1].map((sign) => (1 + sign * Math.exp(-2 * z)) / 2);
  expect(largestDifference([sinh / z, cosh / z - sinh / z ** 2], values)).toBeLessThan(1e-14);
});

const withPotential = (rows) => `BASIS\nNa S\n1 1\nEND\nECP\n${rows}\nEND\n`;

test('reads a potential, without the terms that are zero', () => {
  const rows = 'na NELEC 10 # neon\nNa ul\n2 1.0 0.0\n\nNa P\n0 2.5D+00 3\n1 0.5 -4';
  const terms = [
    { power: 0, exponent: 2.5, coefficient: 3 },
    { power: 1, exponent: 0.5, coefficient: -4 },
  ];
  expect(read(withPotential(rows)).potentialOf(11)).toEqual({ electrons: 10, local: [], semilocal: [[], terms] });
});

test.each([
  ['Na ul\n2 1 1', /my.nw:6:1: this potential needs a line "Na nelec N"/],
  ['Na nelec 10', /has no terms/],
  ['Na nelec 11\nNa ul\n2 1 1', /from 0 to 10, but this is "11"/],
  ['Na nelec 10\n2 1 1\nNa S\n2 1 1', /my.nw:7:1: expected a line such as "Na ul"/],
  ['Na nelec 10\nNa ul\n1.5 2 1', /my.nw:8:1: a row begins with a power of r/],
  ['Na nelec 10\nNa ul\n2 1', /expected 3 numbers/],
  ['Na nelec 10\nNa ul\n2 -1 1', /an exponent must lie between/],
  ['Na nelec 10\nNa S\n2 1 1\nNa S\n2 1 1', /my.nw:9:1: .*on line 7 too/],
  ['Na nelec 10\nNa SP\n2 1 1', /expected nelec, ul or one of S, P/],
  ['Na library lanl2dz_ecp', /library is not at hand/],
])('refuses the potential %j', (rows, message) => {
  expect(() => read(withPotential(rows)).potentialOf(11)).toThrow(message);
});

test('a potential among the shells is refused, and a spin-orbit one is skipped with a warning', () => {
  expect(() => read('Na S\n1 1\nNa nelec 10\n').shellsOf(11)).toThrow(/my.nw:3:1: .*between the lines ECP and END/);
  const warnings = [];
  const basis = read('Na S\n1 1\nSO\nNa P\n2 1 1\nEND\n', (warning) => warnings.push(warning));
  expect([basis.potentialOf(11), warnings]).toEqual([undefined, [expect.stringMatching(/3:1: .*spin-orbit/)]]);
});

test('a damaged potential gives finite terms or an input error', () => {
  const property = fc.property(damaged(readFileSync('test/fixtures/chemistry/potentials.nw', 'utf8')), (text) => {
    try {
      expect(JSON.stringify(read(text).potentialOf(20) ?? {})).not.toContain('null');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { numRuns: 300 });
});

test('no token of a potential changes unnoticed', async () => {
  const text = withPotential('Na nelec 10\nNa ul\n1 1.5 -2.5\nNa S\n2 3.5 4.5');
  const result = (changed, warn) => read(changed, warn).potentialOf(11);
  const harmless = ({ offset }) => offset < text.indexOf('ECP');
  expect(await unnoticedMutations(text, result, { harmless })).toEqual([]);
});
