import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { determinantEnergy } from '../../../src/chemistry/determinant.js';
import { InputError } from '../../../src/errors.js';
import { isFcidump, readFcidump } from '../../../src/hamiltonians/formats/fcidump/fcidump.js';
import { writeFcidump } from '../../../src/hamiltonians/formats/fcidump/writer.js';
import { sourceOf } from '../../../src/text/source.js';
import { damaged } from '../../chemistry/damage.js';
import { largestDifference, solve, WATER } from '../../chemistry/molecules.js';
import { unnoticedMutations } from '../../mutations.js';

const read = (text, warn = (_) => {}) => readFcidump(sourceOf(text, 'FCIDUMP'), warn);
const energyOf = ({ integrals, reference }) => determinantEnergy(integrals, reference);

// The lower orbital is the second.
const HEADER = '&FCI NORB=2,NELEC=2,MS2=0,\n ORBSYM=5,1,\n ISYM=1,\n&END\n';
const RECORDS = '0.7 1 1 1 1\n0.18 2 1 2 1\n0.66 2 2 1 1\n0.67 2 2 2 2\n-0.5 1 1 0 0\n-1.25 2 2 0 0\n0.71 0 0 0 0\n';

test('fills the lowest determinant, and every place that symmetry makes equal', () => {
  const structure = read(HEADER + RECORDS);
  expect(structure.reference).toEqual({ alpha: [1], beta: [1] });
  expect(energyOf(structure)).toBeCloseTo(0.71 - 2 * 1.25 + 0.67, 14);
  expect([...structure.integrals.mixed]).toEqual([
    0.7, 0, 0, 0.66, 0, 0.18, 0.18, 0, 0, 0.18, 0.18, 0, 0.66, 0, 0, 0.67,
  ]);
});

test.each([
  ['a slash, lower case and no MS2', ` &fci norb= 2 nelec = 2\n /\n${RECORDS}`],
  [
    'dollar signs and other keys',
    `! made by hand\n$FCI NORB=2,NELEC=2,UHF=.FALSE.,PNTGRP=D2H,ORBSYM=2*1 $END\n${RECORDS}`,
  ],
  ['the electrons of each spin', HEADER.replace('NELEC=2', 'NELEC=1,1') + RECORDS],
  ['D exponents', HEADER + RECORDS.replace('0.18', '1.8D-01').replace('0.66', '0.66d+000')],
  ['repeated records and blank lines', `${HEADER}0.18 1 2 2 1\n\n\n0.66 1 1 2 2\n0.7 1 1 1 1\n${RECORDS}`],
  ['orbital energies after the constant', `${HEADER}${RECORDS}0.6 1 0 0 0\n-0.58 2 0 0 0`],
  ['a column of imaginary parts', HEADER + RECORDS.replace(/^\S+/gm, '$& 0.0E+00')],
  ['complex values in brackets', HEADER + RECORDS.replace(/^\S+/gm, '($&,0.0)')],
])('reads a file with %s', (_, text) => {
  expect(isFcidump(text)).toBe(true);
  const { irreps: _labels, ...plain } = read(HEADER + RECORDS);
  expect(read(text)).toMatchObject(plain);
});

test("warns of indices in the physicists' order", () => {
  const warnings: string[] = [];
  for (const records of [RECORDS, RECORDS.replace('0.18 2 1 2 1\n0.66 2 2 1 1', '0.18 2 2 1 1\n0.66 2 1 2 1')])
    read(HEADER + records, (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringContaining("physicists' order")]);
});

describe('unrestricted orbitals', () => {
  const blocks = [
    [
      [0.7, 1, 1, 1, 1],
      [0.1, 2, 1, 2, 1],
      [0.5, 2, 2, 1, 1],
    ],
    [[0.8, 1, 1, 1, 1]],
    [
      [0.6, 1, 1, 1, 1],
      [0.4, 2, 2, 1, 1],
      [0.3, 1, 1, 2, 2],
    ],
    [
      [-2, 1, 1],
      [-1, 2, 2],
    ],
    [
      [-3, 1, 1],
      [-0.5, 2, 2],
    ],
  ];
  const spins = [[0, 0], [1, 1], [0, 1], [0], [1]];
  const lines = (indexOf, separator) =>
    `${blocks
      .map(
        (block, b) =>
          block
            .map(
              ([value, ...indices]) =>
                `${value} ${[...indices.map((p, k) => indexOf(p, spins[b][k >> 1])), 0, 0].slice(0, 4).join(' ')}\n`,
            )
            .join('') + separator,
      )
      .join('')}9 0 0 0 0\n`;
  const molpro = `&FCI NORB=2,NELEC=3,MS2=1,IUHF=1 /\n${lines((p) => p, '0 0 0 0 0\n')}`;

  test("come in Molpro's blocks", () => {
    expect(energyOf(read(molpro))).toBeCloseTo(9 - 2 - 1 - 3 + (0.5 - 0.1) + 0.6 + 0.4, 14);
  });

  test("come as Psi4's spin orbitals", () => {
    expect(read(`&FCI NORB=4,NELEC=3,MS2=1,UHF=.TRUE. /\n${lines((p, spin) => 2 * p - 1 + spin, '')}`)).toEqual(
      read(molpro),
    );
  });

  test('come as Qiskit wrote them, with no flag and an impossible MS2', () => {
    const warnings: string[] = [];
    const text = `&FCI NORB=2,NELEC=3,MS2=0 /\n${lines((p, spin) => p + 2 * spin, '')}`;
    expect(read(text, (warning) => warnings.push(warning))).toEqual(read(molpro));
    expect(warnings).toEqual([expect.stringMatching(/taking MS2=1/)]);
  });

  test('are written and read again', () => {
    expect(read(writeFcidump(read(molpro)))).toEqual(read(molpro));
  });

  test('are refused if cut short after a block', () => {
    expect(() => read(molpro.slice(0, molpro.indexOf('-2 1 1')))).toThrow(/truncated/);
  });
});

test('a written file keeps the integrals, with the filled orbitals first', async () => {
  const water = await solve(WATER);
  const copy = read(writeFcidump(water));
  expect(largestDifference(copy.integrals.mixed, water.integrals.mixed)).toBeLessThan(1e-14);
  expect(energyOf(copy)).toBeCloseTo(water.energy, 11);
  expect(read(writeFcidump(read(HEADER + RECORDS))).reference).toEqual({ alpha: [0], beta: [0] });
});

test.each([
  [`${HEADER}0.2 1 2 1 2\n${RECORDS}`, /FCIDUMP:7:1: "2 1 2 1" is 0.18, but "1 2 1 2" on line 5 is 0.2: .*Hermitian/],
  [`${HEADER}0.1 1 2 0 0\n0.2 2 1 0 0\n${RECORDS}`, /Hermitian/],
  [`${HEADER}0.1 1 1 1 1\n${RECORDS}`, /must repeat its value/],
  [`${HEADER}0.1 0.2 2 1 1 1\n${RECORDS}`, /FCIDUMP:5:1: .*imaginary/],
  [`${HEADER}0.1 3 1 1 1\n${RECORDS}`, /FCIDUMP:5:1: orbital 3 is past the 2/],
  [`${HEADER}0.1 0 1 1 1\n${RECORDS}`, /count from 1/],
  [`${HEADER}NaN 2 1 1 1\n${RECORDS}`, /FCIDUMP:5:1: expected an integral/],
  [`${HEADER}0,0 2 1 1 1\n${RECORDS}`, /with a point/],
  [HEADER + RECORDS.slice(0, 30), /FCIDUMP:7:1: .*truncated/],
  [HEADER + RECORDS.replace('0.71 0 0 0 0\n', ''), /truncated: it lacks the constant/],
  [HEADER.replace('&END', '') + RECORDS, /never ends/],
  [HEADER.replace('NELEC=2,', '') + RECORDS, /lacks NELEC/],
  [HEADER.replace('NELEC=2', 'NELEC=5') + RECORDS, /FCIDUMP:1:13: 2 orbitals hold 0 to 4/],
  [HEADER.replace('NELEC=2', 'NELEC=2,0') + RECORDS, /NELEC=2,0 has MS2=2, not 0/],
  [HEADER.replace('NELEC=2', 'NELEC=1,1,1') + RECORDS, /NELEC takes one number/],
  [HEADER.replace('ISYM=1', 'NELEC=4') + RECORDS, /FCIDUMP:3:2: NELEC is given twice/],
  [HEADER.replace('ISYM=1', 'UHF=yes') + RECORDS, /must be .TRUE./],
  [HEADER.replace('ISYM=1', 'NPROP=3,1,1') + RECORDS, /k-points/],
  [HEADER.replace('5,1', '5,-5') + RECORDS, /good Lz/],
  [HEADER + RECORDS.replace(/^-.*\n/gm, ''), /no one-electron integrals/],
  [HEADER.replace('MS2=0', 'MS2=1') + RECORDS, /MS2=1 is impossible/],
  [HEADER.replace('NORB=2', 'NORB=5000') + RECORDS, /1 to 100 orbitals/],
  [HEADER.replace('ISYM=1', 'ST=1') + RECORDS, /transcorrelated/],
  [HEADER.replace('ISYM=1', 'TREL=.TRUE.') + RECORDS, /relativistic/],
])('refuses bad file %#', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('a damaged file gives a finite energy or a located error', () => {
  const property = fc.property(damaged(HEADER + RECORDS), (text) => {
    try {
      expect(Number.isFinite(energyOf(read(text)))).toBe(true);
    } catch (error) {
      if (!(error instanceof InputError && error.location)) throw error;
    }
  });
  fc.assert(property, { numRuns: 500 });
});

test.each([
  [HEADER.replace('MS2', 'MS') + RECORDS, /FCIDUMP:1:21: skipping the unknown key MS/],
  [HEADER.replace('ISYM=1', 'ISYM=5') + RECORDS, /ISYM=5 is not used/],
  [HEADER.replace('5,1', '5,1,1') + RECORDS, /ORBSYM has 3 labels/],
  [HEADER.replace('NORB=2', 'NORB=3').replace('5,1', '3*1') + RECORDS, /no integrals of orbital 3/],
  [HEADER + RECORDS.replace('-0.5 1 1 0 0\n', ''), /no one-electron integral "1 1 0 0"/],
  [HEADER + RECORDS.replace('0.7 1 1 1 1\n', ''), /no Coulomb integral "1 1 1 1"/],
  [HEADER + RECORDS.slice(RECORDS.indexOf('-0.5')), /no two-electron integrals/],
])('warns of doubtful file %#', (text, message) => {
  const warnings = [];
  read(text, (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringMatching(message)]);
});

test('records read back the same in any order of lines and of indices, and any spelling', () => {
  const records = RECORDS.trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number));
  const number = fc.constantFrom(
    String,
    (x) => x.toExponential(8).replace('e', 'D'),
    (x) => `(${x},0.0)`,
  );
  const style = fc.tuple(number, fc.constantFrom(' ', '\t', ' , '), fc.boolean(), fc.boolean(), fc.boolean());
  const all = { minLength: records.length, maxLength: records.length };
  fc.assert(
    fc.property(fc.shuffledSubarray(records, all), fc.array(style, all), (shuffled, styles) => {
      const lines = shuffled.map(([value, i, j, k, l], at) => {
        const [spell, separator, swapsLeft, swapsRight, swapsPairs] = styles[at];
        const [left, right] = [swapsLeft ? [j, i] : [i, j], swapsRight ? [l, k] : [k, l]];
        return [spell(value), ...(swapsPairs && k ? [...right, ...left] : [...left, ...right])].join(separator);
      });
      expect(read(HEADER + lines.join('\n'))).toEqual(read(HEADER + RECORDS));
    }),
  );
});

test('no token changes unnoticed', async () => {
  // A comma and END are optional, and the labels of ORBSYM are only counted.
  const harmless = ({ token, replacement, offset }) =>
    (/^(,|END)$/.test(token) && replacement === '') ||
    (/^ ORBSYM/.test(HEADER.slice(HEADER.lastIndexOf('\n', offset) + 1)) && /\d/.test(replacement));
  expect(await unnoticedMutations(HEADER + RECORDS, read, { harmless })).toEqual([]);
});
