import { describe, expect, test } from 'vitest';
import { exact } from '../../src/index.js';
import { follow, messagesOf, saved } from './follow.js';
import { ANION, ATOM, atom, BASIS, BOHR, SHELL, section } from './one-gaussian.js';

describe('an XYZ file', () => {
  const molecule = () => ({ basis: saved('basis.nw', BASIS) });
  const IONS = '2\ncharge=-2 in bohr\nH 0 0 0\nH 0 0 20\n';
  const EXTENDED = '1\nProperties=species:S:1:pos:R:3:initial_charges:R:1\nH 0 0 0 -1.0\n';
  follow(
    (text) => exact({ hamiltonian: { file: saved('atoms.xyz', text), molecule: molecule() } }),
    [
      ['write charge=... with a whole number', '1\ncharge=minus\nH 0 0 0\n', 'minus', '-1', ANION],
      ['disagree on the charge; remove one', '1\ncharge=0 charge=-1\nH 0 0 0\n', 'charge=0 ', '', ANION],
      ['write charge=... in the comment', EXTENDED, 'Properties', 'charge=-1 Properties', ANION],
      ['write multiplicity=3', '2\nspin=1\nH 0 0 0\nH 0 0 20\n', 'spin=1', 'multiplicity=3', 2 * ATOM],
      ['make the count 2 and put a comment line above it', '1\nH 0 0 0\nH 0 0 20\n', '1', '2\npair', 2 * ATOM],
      ['correct the count', '1\npair\nH 0 0 0\nH 0 0 20\n', '1', '2', 2 * ATOM],
      ['give each a line of its own', '1\npair\nH 0 0 0 H 0 0 20\n', /1(.*) H/s, '2$1\nH', 2 * ATOM],
      ['write decimals with a point', '2\npair\nH 0 0 0\nH 0 0 20,5\n', ',', '.', 2 * ATOM],
      ['write the coordinates with decimal points', '2\npair\nH 1 0 0 0\nH 2 0 0 20\n', /H \d 0/g, 'H 0.0', 2 * ATOM],
      ['remove the column that is no coordinate', '2\npair\nH 1 0 0 0\nH 2 0 0 20\n', /H \d/g, 'H', 2 * ATOM],
    ],
  );

  test.each([
    ['set hamiltonian.molecule.unit', IONS, { unit: 'bohr' }, 2 * ANION + 1 / 20],
    ['set hamiltonian.molecule.unit', IONS, { unit: 'angstrom' }, 2 * ANION + BOHR / 20],
    ['set hamiltonian.molecule.charge', '1\ncharge=minus\nH 0 0 0\n', { charge: -1 }, ANION],
  ])('%s in %j: %j', async (advice, text, keys, energy) => {
    const file = saved('atoms.xyz', text);
    const solve = (more) => exact({ hamiltonian: { file, molecule: { ...molecule(), ...more } } });
    expect(await messagesOf(solve({}))).toMatch(advice);
    expect(await solve(keys)).toMatchObject({ energies: [expect.closeTo(energy, 8)], warnings: [] });
  });
});

describe('a basis file', () => {
  const NO_TERM = 'H ul\n2 1.0 0.0\n';
  const TWO_SETS = section('"wide"', 'H S\n0.25 1.0\n') + section('"tight"');
  follow(
    (text) => exact({ hamiltonian: { molecule: { atoms: 'H 0 0 0', basis: saved('basis.nw', text) } } }),
    [
      ['has no H; it covers He', BASIS.replace('H S', 'He S'), 'END', `${SHELL}END`, ATOM],
      ['needs a line "H nelec N"', `${BASIS}ECP\n${NO_TERM}END\n`, 'ECP', 'ECP\nH nelec 0', ATOM],
      [
        'between the lines ECP and END',
        section('', `${SHELL}H nelec 0\n${NO_TERM}`),
        'H nelec',
        'END\nECP\nH nelec',
        ATOM,
      ],
      ['line 7 too; remove one', `${BASIS}ECP\nH nelec 0\n${NO_TERM}${NO_TERM}END\n`, NO_TERM, '', ATOM],
      ['give the shells', section('', 'H library sto-3g\n'), 'H library sto-3g\n', SHELL, ATOM],
      ['remove one of the rows', section('', `${SHELL}0.5 0.3\n`), '0.5 0.3\n', '', ATOM],
      ['column 3 of this shell is all zeros; remove it', section('', 'H S\n0.5 1.0 0.0\n'), ' 0.0', '', ATOM],
      ['choose one', BASIS + section('"ao basis" CARTESIAN', 'He S\n1 1\n'), 'CARTESIAN', 'SPHERICAL', ATOM],
      [
        'at most one SET line, of the form: set "ao basis" NAME',
        `${TWO_SETS}set "tight"\n`,
        'set ',
        'set "ao basis" ',
        ATOM,
      ],
      ['keep one', TWO_SETS, /.*?END\n/s, '', ATOM],
      ['a line such as: set "ao basis" "wide"', TWO_SETS, /$/, 'set "ao basis" "wide"\n', atom(0.25)],
    ],
  );

  test.each([
    [true, 14],
    [false, 12],
  ])('cartesian: %s gives an s and a d shell %i spin orbitals', async (cartesian, qubits) => {
    const molecule = { atoms: 'H 0 0 0', basis: saved('basis.nw', section('', `${SHELL}H D\n1.0 1.0\n`)) };
    expect(await messagesOf(exact({ hamiltonian: { molecule } }))).toMatch('set hamiltonian.molecule.cartesian');
    expect(await exact({ hamiltonian: { molecule: { ...molecule, cartesian } } })).toMatchObject({
      qubits,
      warnings: [],
    });
  });
});

describe('atoms in a config', () => {
  follow(
    (atoms) => exact({ hamiltonian: { molecule: { atoms, basis: saved('basis.nw', BASIS) } } }),
    [
      ['no further column and no decimal comma', 'H 0 0 0 1', ' 1', '', ATOM],
      ['expected a semicolon between atoms', 'H 0 0 0 H 0 0 20', ' H', '; H', 2 * ATOM],
      ['remove a dummy atom', 'H 0 0 0; X 0 0 20', '; X 0 0 20', '', ATOM],
      ['give a ghost its element', 'H 0 0 0; Bq 0 0 20', 'Bq', 'ghost-H', ATOM],
      ['add a line "r = ..." below the atoms', 'H; H 1 r', /$/, '; r = 20', 2 * ATOM],
      ['too; remove one', 'H; H 1 r; r = 1; r = 20', 'r = 1; ', '', 2 * ATOM],
      ['refer to one by its number', 'X; X 1 1; H X 1 2 90', 'H X', 'H 1', ATOM],
      ['twice; take another atom', 'H; X 1 1; H 1 20 1 90', '1 90', '2 90', 2 * ATOM],
      ['give a dihedral angle', 'H; X 1 1; X 1 1 2 90; H 1 20 2 90 3 90 1', / 1$/, '', 2 * ATOM],
      ['in one place; refer to others', 'H; X 1 1; X 1 1 2 0; H 2 20 3 90 1 0', '3 90 1', '1 90 3', 2 * ATOM],
    ],
  );
});

test("a built-in set's name stands in for NWChem's library", async () => {
  const solve = (basis) => exact({ hamiltonian: { molecule: { atoms: 'H 0 0 0', basis } } });
  await expect(solve(saved('basis.nw', section('', 'H library sto-3g\n')))).rejects.toThrow("a built-in set's name");
  // Szabo and Ostlund, Modern Quantum Chemistry, section 3.5.2.
  expect((await solve('sto-3g')).energies).toEqual([expect.closeTo(-0.4666, 4)]);
});

test('four rows of four numbers are confirmed as atoms, or show their fault as a matrix', async () => {
  const file = saved('rows.txt', '1 0 0 0\n1 0 0 20\n1 0 20 0\n1 20 0 0\n');
  const molecule = { basis: saved('basis.nw', BASIS) };
  expect(await messagesOf(exact({ hamiltonian: { file, molecule } }))).toMatch('to xyz to confirm, or to matrix');
  const { energies, warnings } = await exact({ hamiltonian: { file, format: 'xyz', molecule } });
  expect(energies).toEqual([expect.closeTo(4 * ATOM, 8)]);
  expect(warnings.join()).not.toMatch('four atoms');
  await expect(exact({ hamiltonian: { file, format: 'matrix' } })).rejects.toThrow(/not Hermitian/);
});
