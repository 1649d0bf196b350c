// Advice on files of integrals, matrices and other programs' binary formats.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exactFile, follow } from './follow.js';

// Two electrons in one orbital have the energy 2 h + (11|11) + the constant.
const FCIDUMP = '&FCI NORB=1, NELEC=2, MS2=0,\n&END\n0.5 1 1 1 1\n-1.25 1 1 0 0\n0.25 0 0 0 0\n';
const fcidump = (piece, replacement) => FCIDUMP.replace(piece, replacement);

describe('an FCIDUMP', () => {
  follow(exactFile('FCIDUMP'), [
    ['add the line "0.0 1 1 0 0"', fcidump('-1.25 1 1 0 0\n', ''), /$/, '0.0 1 1 0 0\n', 0.75],
    ['add the line "0.0 0 0 0 0"', fcidump('0.25 0 0 0 0\n', ''), /$/, '0.0 0 0 0 0\n', -2],
    ['add "NELEC=..."', fcidump('NELEC=2, ', ''), 'MS2', 'NELEC=2, MS2', -1.75],
    ['close it with a line "&END"', fcidump('&END\n', ''), '\n', '\n&END\n', -1.75],
    ['or "/"', fcidump('&END\n', ''), '\n', '\n/\n', -1.75],
    ['different values; remove one', fcidump('MS2', 'NELEC=1, MS2'), 'NELEC=1, ', '', -1.75],
    ['correct one', fcidump('NELEC=2', 'NELEC=1,0'), 'MS2=0', 'MS2=1', -1],
    ['give NELEC as the total', fcidump('NELEC=2, MS2=0', 'NELEC=2,0, MS2=0'), '2,0', '2', -1.75],
    ['NORB is too large', fcidump('NORB=1', 'NORB=2'), 'NORB=2', 'NORB=1', -1.75],
    ['write the file for an active space', fcidump('NORB=1', 'NORB=9999'), '9999', '1', -1.75],
    ['or write the file over real orbitals', fcidump('MS2', 'ORBSYM=-1, MS2'), '-1,', '1,', -1.75],
    [
      'k-points, which are not supported; write the file over real orbitals',
      fcidump('MS2', 'NPROP=3 1 1, MS2'),
      'NPROP=3 1 1, ',
      '',
      -1.75,
    ],
    ['write the file over real orbitals', fcidump('MS2', 'SYMLZ=1, MS2'), 'SYMLZ=1, ', '', -1.75],
    ['write decimals with a point', fcidump('1.25', '1,25'), '1,25', '1.25', -1.75],
  ]);
});

const binary = (magic) => Buffer.from(`${magic}\0\0\0\0`, 'latin1');
const TABLE = 'coefficient,pauli\n0.5,Z0\n2,Z1\n';
// SciPy's archive of -1.5 II + 0.25 ZI + 0.5 XY, in which the last two terms anticommute.
const ARCHIVE = readFileSync('test/fixtures/hamiltonians/coo.npz');
const renamed = (member, name) => Buffer.from(ARCHIVE.toString('latin1').replaceAll(member, name), 'latin1');

test.each([
  ['HDF5 file; export its integrals as an FCIDUMP', binary('\x89HDF'), FCIDUMP, -1.75],
  ['or its operator as text', binary('\x89HDF'), '0.5 Z0 + 2 Z1', -2.5],
  ['Excel workbook; save its table as CSV', binary('\xd0\xcf\x11\xe0'), TABLE, -2.5],
  ['a document; save its table as CSV', renamed('data.npy', 'mimetype'), TABLE, -2.5],
  ['pickle; print the operator to a text file', binary('\x80'), '0.5 Z0 + 2 Z1', -2.5],
  ['write it with scipy.sparse.save_npz', renamed('format.npy', 'layout.npy'), ARCHIVE, -1.5 - Math.hypot(0.25, 0.5)],
])('a binary file is saved anew: %s', async (advice, refused, content, energy) => {
  await expect(exactFile('operator')(refused)).rejects.toThrow(advice);
  expect(await exactFile('operator')(content)).toMatchObject({ energies: [expect.closeTo(energy, 8)], warnings: [] });
});
