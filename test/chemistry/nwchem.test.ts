import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { readNwchemBasis } from '../../src/chemistry/basis/nwchem.js';
import { mp2 } from '../../src/chemistry/correlation/mp2.js';
import { InputError } from '../../src/errors.js';
import { sourceOf } from '../../src/text/source.js';
import { unnoticedMutations } from '../mutations.js';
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
const read = (text, warn = (_) => {}) => readNwchemBasis(sourceOf(text, 'my.nw'), 'my.nw', warn);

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
  ['', /no shells/],
  ['BASIS a\nH S\n1 1\nEND\nBASIS b\nH S\n2 1\nEND\n', /my.nw:1:1: the file has the sets "a", "b"/],
  ['BASIS a\nH S\n1 1\nEND\nset "ao basis" b\n', /my.nw:5:1: no set is named "b"/],
  ['BASIS\nH S\n1 1\nEND\nBASIS\nH S\n2 1\nEND\n', /my.nw:6:1: .*already has shells from line 2/],
  ['H1 S\n1 1\nH2 S\n2 1\n', /already has shells/],
  ['BASIS SPHERICAL\nH S\n1 1\nEND\nBASIS CARTESIAN\nHe S\n2 1\nEND\n', /choose one/],
  ['BASIS a\nH S\n1 1\nBASIS b\nH S\n2 1\nEND\n', /my.nw:4:1: expected END/],
  ['H library sto-3g\n', /library/],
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

const setOf = (name, exponent, element = 'H') => `BASIS ${name} SPHERICAL\n${element} S\n${exponent} 1\nEND\n`;

test.each([
  [setOf('"guess"', 2) + setOf('"ao basis"', 1), [/my.nw:1:1: .*only "ao basis" is taken/]],
  [setOf('', 1) + setOf('small', 2), [/only "ao basis"/]],
  [`${setOf('"ao basis"', 2) + setOf('Large', 1)}set "ao basis" large\n`, []],
  [setOf('"cd basis"', 2) + setOf('"cc-pVDZ"', 1), []],
  [setOf('', 2, 'He') + setOf('', 1), []],
])('takes one set of %j', (text, expected) => {
  const warnings = [];
  expect(read(text, (warning) => warnings.push(warning)).shellsOf(1)).toMatchObject([{ exponents: [1] }]);
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

test('a shell reads back the same in every spelling', () => {
  const value = fc.integer({ min: 1, max: 9999 }).map((each) => each / 1000);
  const rows = fc.uniqueArray(fc.tuple(value, value), {
    minLength: 1,
    maxLength: 5,
    selector: ([exponent]) => exponent,
  });
  const number = fc.constantFrom(
    String,
    (x) => x.toExponential(6).replace('e', 'D'),
    (x) => `\t+${x.toFixed(5)}`,
  );
  const frame = fc.constantFrom(
    ['Li P', ''],
    ['basis\nli  p # 2p', 'end'],
    ['BASIS "mine" PRINT\n#\nLI P', `END\n${setOf('"xc basis"', 1, 'Li')}`],
  );
  fc.assert(
    fc.property(rows, number, frame, (primitives, spell, [head, tail]) => {
      const text = [head, ...primitives.map((row) => row.map(spell).join(' ')), tail].join('\n');
      const largest = Math.max(...primitives.map(([, coefficient]) => coefficient));
      expect(read(text).shellsOf(3)).toEqual([
        {
          exponents: primitives.map(([exponent]) => exponent),
          contractions: [{ l: 1, coefficients: primitives.map(([, coefficient]) => coefficient / largest) }],
        },
      ]);
    }),
  );
});

test('no token changes unnoticed', async () => {
  const text = 'BASIS SPHERICAL\nH S\n3.1 0.4\n0.6 -0.7 # two\nH SP\n1.3 0.3 0.5\n0.25 0.8 0.6\nEND\n';
  const result = (changed, warn) => {
    const basis = read(changed, warn);
    return [basis.cartesian, basis.shellsOf(1)];
  };
  expect(await unnoticedMutations(text, result, { comments: /#.*/g })).toEqual([]);
});
