import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { readNwchemBasis } from '../../src/chemistry/basis/nwchem.js';
import { mp2 } from '../../src/chemistry/mp2.js';
import { InputError } from '../../src/errors.js';
import { sourceOf } from '../../src/text/source.js';
import { damaged } from './damage.js';
import { solve } from './molecules.js';

const SHELLS = `He S
  3.1  0.4
  0.6D+00  0.7  # a Fortran exponent
he f
  1.2  1.0
He G
  0.9  1.0

H SP
  1.3  0.3  0.5
  0.25 0.8  0.6
H D
  0.8  1.0
`;
const read = (text) => readNwchemBasis(sourceOf(text, 'my.nw'), 'my.nw');

function saved(text) {
  const folder = mkdtempSync(join(tmpdir(), 'ritz-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'my.nw'), text);
  return join(folder, 'my.nw');
}

test.each([
  ['SPHERICAL', -2.815187330069, -2.83092535461],
  ['CARTESIAN', -2.819703310022, -2.840418271646],
])("%s shells up to g give PySCF's energies", async (form, energy, second) => {
  const basis = saved(`# mine\nBASIS "ao basis" ${form} PRINT\n${SHELLS}END\n`);
  const result = await solve({ atoms: 'He 0 0 0; H 0.3 0.4 0.6', charge: 1, basis });
  expect(result.energy).toBeCloseTo(energy, 8);
  expect(mp2(result).energy).toBeCloseTo(second, 7);
  expect(result.warnings).toEqual([]);
});

test('a file that does not say is Cartesian with a warning, unless the config says', async () => {
  const molecule = { atoms: 'H 0 0 0', basis: saved(SHELLS) };
  expect(await solve(molecule)).toMatchObject({
    integrals: { orbitals: 10 },
    warnings: [expect.stringMatching(/neither/)],
  });
  expect(await solve({ ...molecule, cartesian: false })).toMatchObject({ integrals: { orbitals: 9 }, warnings: [] });
});

test('a repeated shell is dropped with a warning', async () => {
  const { energy, warnings } = await solve({ atoms: 'H 0 0 0', basis: saved('H S\n1 1\nH S\n1 1\n') });
  // One Gaussian of exponent a gives 3a/2 - sqrt(8a/pi).
  expect(energy).toBeCloseTo(1.5 - Math.sqrt(8 / Math.PI), 12);
  expect(warnings).toEqual([expect.stringMatching(/linearly dependent.*1 of its 2/)]);
});

test.each([
  ['BASIS SPHERICAL\nH S\n1 1\n', /my.nw:1:1: .*truncated/],
  ['H S\n1 1\n2\n', /my.nw:3:1: expected 2 numbers/],
  ['H S\n1 x\n', /my.nw:2:1: expected a number/],
  ['H S\n-1 1\n', /my.nw:2:1: an exponent must lie between/],
  ['H S\n1 0\n', /all zeros/],
  ['H SP\n1 1\n', /takes 2 coefficients/],
  ['H I\n1 1\n', /S, P, SP, D, F or G/],
  ['H 0\nS 1 1.00\n1 1\n****\n', /NWChem format|type S, P/],
  ['H S\n1 1\nECP\nH nelec 2\nEND\n', /core potentials/],
  ['He S\n1 1\n', /has no H; it covers He/],
  ['', /no shells/],
])('refuses %j', (text, message) => {
  expect(() => read(text).shellsOf(1)).toThrow(message);
});

test('a damaged file gives finite shells or an input error', () => {
  const property = fc.property(damaged(`BASIS SPHERICAL\n${SHELLS}END\n`), (text) => {
    try {
      const shells = [1, 2].flatMap((element) => read(text).shellsOf(element));
      const numbers = shells.flatMap(({ exponents, contractions }) => [
        ...exponents,
        ...contractions.flatMap((each) => [each.l, ...each.coefficients]),
      ]);
      expect(numbers.every(Number.isFinite)).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { numRuns: 500 });
});
