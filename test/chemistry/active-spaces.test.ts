import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exact, orbitals, run } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';
import { LITHIUM_HYDRIDE, largestDifference, WATER } from './molecules.js';

const PYSCF = JSON.parse(readFileSync('test/fixtures/chemistry/active-spaces.json', 'utf8'));
const N2 = 'N 0 0 0; N 0 0 1.1';
const of = (atoms, active, more = {}) => ({ hamiltonian: { molecule: { atoms }, active, ...more } });
const column = (result, field) => result.orbitals.map((orbital) => orbital[field]);

describe('atomic orbitals', () => {
  test.each(PYSCF.avas)("$hamiltonian.active.atomic_orbitals give PySCF's AVAS", async (known) => {
    const result = await exact({ hamiltonian: known.hamiltonian });
    expect(result).toMatchObject({ active_space: known.active_space, orbital_type: 'avas' });
    expect(result.energies[0]).toBeCloseTo(known.energy, 6);
  });

  test('one of two equal atoms costs the symmetry that exchanges them', async () => {
    expect((await exact(of(WATER, { atomic_orbitals: 'h 1S' }))).point_group).toBe('C2v');
    expect((await exact(of(WATER, { atomic_orbitals: '1 H 1s', threshold: 0.1 }))).point_group).toBe('Cs');
  });

  test('a shell inside a core potential cannot be named, and names no character', async () => {
    const iodide = (basis, label) => ({
      hamiltonian: { molecule: { atoms: 'H 0 0 0; I 0 0 1.6', basis }, active: { atomic_orbitals: [label] } },
    });
    await expect(orbitals(iodide('lanl2dz', 'I 4d'))).rejects.toThrow(
      /core potential replaces that shell; it has 5s, 5p$/,
    );
    await expect(orbitals(iodide('def2-svp', 'I 3d'))).rejects.toThrow(/it has 4s, 5s, 4p, 5p, 4d$/);
    const result = await orbitals(iodide('lanl2dz', 'I 5p'));
    expect(result.active_space).toEqual({ electrons: 6, orbitals: 4 });
    expect(String(column(result, 'character'))).not.toMatch(/I [1-4]/);
  });

  test('past xenon none can be named, and indices serve', async () => {
    const folder = scratch();
    const text = 'BASIS SPHERICAL\nBa S\n0.1 1\nBa S\n0.03 1\nEND\nECP\nBa nelec 54\nBa ul\n2 1 0.5\nEND\n';
    const molecule = { atoms: 'Ba 0 0 0', basis: folder.path(folder.write('barium.nw', text)) };
    const listed = (active) => orbitals({ hamiltonian: { molecule, active } });
    await expect(listed({ atomic_orbitals: ['Ba 6s'] })).rejects.toThrow(
      'only up to Xe; choose the orbitals of Ba by index',
    );
    expect(column(await listed({ orbitals: [0] }), 'active')).toEqual([true, false]);
  });

  test('electrons and orbitals fix the size, and keep the heaviest', async () => {
    const labels = { atomic_orbitals: ['N 2p'] };
    const sized = async (size) => (await orbitals(of(N2, { ...labels, ...size }))).active_space;
    expect(await sized({ orbitals: 4 })).toEqual({ electrons: 4, orbitals: 4 });
    expect(await sized({ electrons: 4 })).toEqual({ electrons: 4, orbitals: 5 });
    // PySCF's weights are 0.99 for sigma, 0.98 for pi, 0.99 for pi* and 0.23 for sigma*.
    const five = await orbitals(of(N2, { ...labels, electrons: 6, orbitals: 5 }));
    const irreps = five.orbitals.filter(({ active }) => active).map(({ irrep }) => irrep);
    expect(irreps.sort()).toEqual(['Ag', 'B2g', 'B2u', 'B3g', 'B3u']);
  });
});

describe("MP2's natural orbitals", () => {
  test.each(PYSCF.natural)(
    "of $hamiltonian.molecule.atoms are PySCF's",
    async ({ hamiltonian, occupations, energy }) => {
      expect(largestDifference(column(await orbitals({ hamiltonian }), 'occupation'), occupations)).toBeLessThan(1e-7);
      expect((await exact({ hamiltonian })).energies[0]).toBeCloseTo(energy, 6);
    },
  );

  test("of an open shell are those of PySCF's unrestricted MP2", async () => {
    const { molecule, occupations } = PYSCF.open_shell;
    const result = await orbitals({ hamiltonian: { molecule, active: { natural: true } } });
    expect(largestDifference(column(result, 'occupation'), occupations)).toBeLessThan(1e-7);
  });
});

test("the frontier orbitals of each irrep are PySCF's", async () => {
  const { r, energies } = PYSCF.curve;
  const active = { occupied: { a1: 1, B1: 1 }, virtual: { A1: 1, B2: 1 } };
  for (const k of [0, 4])
    expect((await exact(of(`O 0 0 0; H 0 ${r[k]} 0.6; H 0 -${r[k]} 0.6`, active))).energies[0]).toBeCloseTo(
      energies[k],
      7,
    );
});

test('an unpaired electron is active whether or not its irrep is named', async () => {
  const cation = (occupied) => ({
    hamiltonian: { molecule: { atoms: WATER, charge: 1 }, active: { occupied, virtual: { A1: 1 } } },
  });
  for (const occupied of [{ A1: 1 }, { A1: 1, B1: 1 }])
    expect((await exact(cation(occupied))).active_space).toEqual({ electrons: 3, orbitals: 3 });
});

test.each([
  { atomic_orbitals: ['Li 2s', 'H 1s'] },
  { electrons: 2, orbitals: 2, natural: true },
  { occupied: { A1: 1 }, virtual: { A1: 1 } },
])('VQE is exact for two electrons in %j, tapered and under another mapping', async (active) => {
  const result = await run(of(LITHIUM_HYDRIDE, active, { mapping: 'parity', taper: true }));
  expect(result.energy).toBeCloseTo((await exact(of(LITHIUM_HYDRIDE, active))).energies[0], 7);
});

test.each([
  [{ atomic_orbitals: ['N 2px', 'N 2py'], electrons: 2, orbitals: 3 }, /degenerate orbitals: two have a weight/],
  [{ electrons: 2, orbitals: 3, natural: true }, /degenerate orbitals: 5 and 6 .* occupation/],
  [{ occupied: { B2u: 1 }, virtual: { B3g: 1 } }, /degenerate orbitals: 4 and 5/],
  [{ atomic_orbitals: ['N 2px'], electrons: 2, orbitals: 3 }, /no part in its atomic orbitals/],
])('%j is warned of', async (active, pattern) => {
  expect(String((await orbitals(of(N2, active))).warnings)).toMatch(pattern);
});

test.each([
  [{ occupied: { B2u: 1 } }, /is C2v, which has no irrep "B2u"; its irreps are A1, A2, B1, B2/],
  [{ occupied: { B1: 2 } }, /B1 has only 1 occupied orbital, not 2/],
  [{ occupied: { B1: 1, b1: 1 } }, /twice/],
  [{ virtual: { A1: 1 } }, /all empty/],
  [{ occupied: { A1: 1 }, electrons: 2 }, /leave electrons out/],
  [{ occupied: { A1: 1 }, natural: true }, /natural and occupied are two ways/],
  [{ atomic_orbitals: ['C 2p'] }, /no such atom/],
  [{ atomic_orbitals: ['O 3d'] }, /O has no atomic orbital 3d; it has 1s, 2s, 2p/],
  [{ atomic_orbitals: ['O 2pxy'] }, /it has 2px, 2py, 2pz/],
  [{ atomic_orbitals: ['0 H 1s'] }, /the H atoms are 1, 2/],
  [{ atomic_orbitals: ['lone pair'] }, /names no atomic orbital/],
  [{ atomic_orbitals: ['O 2p'], orbitals: [3, 4] }, /a count and not a list/],
  [{ atomic_orbitals: ['O 2p'], electrons: 3 }, /cannot have 3 electrons/],
  [{ atomic_orbitals: ['H 1s'], threshold: 0.99 }, /no electrons/],
  [{ electrons: 2, threshold: 0.5 }, /threshold/],
])('%j is refused', async (active, pattern) => {
  await expect(exact(of(WATER, active))).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringMatching(pattern),
  });
});

test.each([{ active: { natural: true } }, { active: { occupied: { A1: 1 } } }, { optimize_orbitals: true }])(
  'integrals from a file refuse %j',
  async (keys) => {
    const hamiltonian = { file: 'test/fixtures/hamiltonians/H2.fcidump', ...keys };
    await expect(exact({ hamiltonian })).rejects.toThrow(/needs a molecule's atoms and basis set/);
  },
);

describe('the list of orbitals', () => {
  test("has water's textbook orbitals, named on the axes of the input", async () => {
    const result = await orbitals(of('O 0 0 0; H 0.757 0.586 0; H -0.757 0.586 0', { orbitals: [2, 6] }));
    expect(column(result, 'irrep')).toEqual(['A1', 'A1', 'B2', 'A1', 'B1', 'A1', 'B2']);
    expect(column(result, 'occupation')).toEqual([2, 2, 2, 2, 2, 0, 0]);
    expect(result.orbitals.filter(({ active }) => active).map(({ index }) => index)).toEqual([2, 6]);
    const leading = column(result, 'character').map((character) => character.replace(/ \d+%.*/, ''));
    expect(leading.slice(0, 5)).toEqual(['O 1s', 'O 2s', 'O 2px', 'O 2py', 'O 2pz']);
    expect(result.orbitals[4].character).toBe('O 2pz 100%');
  });

  test.each(PYSCF.molden)(
    "goes into a Molden file as PySCF's does, from s to g (Cartesian: $cartesian)",
    async (known) => {
      const { atoms, cartesian, coefficients } = known;
      const { path, read } = scratch();
      const molecule = { atoms, cartesian, charge: 2, basis: 'test/fixtures/chemistry/polarised.nw' };
      await orbitals({ hamiltonian: { molecule } }, { molden: path('out.molden') });
      const [head, lowest] = read('out.molden').split(' Sym=');
      const written = [...lowest.matchAll(/^ *\d+ +(\S+)$/gm)].map(([, value]) => Number(value));
      const sign = Math.sign(written[0] * coefficients[0]);
      expect(written).toHaveLength(coefficients.length);
      expect(
        largestDifference(
          written.map((value) => sign * value),
          coefficients,
        ),
      ).toBeLessThan(1e-6);
      expect(head.includes('[5D]')).toBe(!cartesian);
      // The first atom, in bohr.
      expect(head).toMatch(/He 1 2 +0\.18897\d+ +0\.37794\d+ +0\.56691\d+/);
    },
  );

  test('is refused for what is no molecule', async () => {
    await expect(orbitals({ hamiltonian: { terms: 'Z0' } })).rejects.toThrow(/only a molecule/);
  });
});
