// Each piece of advice about molecules and Hamiltonians is followed here, and must help.
import { expect, test } from 'vitest';
import { exact, run } from '../../src/index.js';
import { WATER } from '../chemistry/molecules.js';
import { scratch } from '../cli/scratch.js';
import { read } from '../hamiltonians/read.js';

const H2 = 'H 0 0 0; H 0 0 0.74';
const molecule = (atoms, more = {}, beside = {}) => ({ molecule: { atoms, ...more }, ...beside });
const about = ({ warnings }, pattern) => warnings.filter((warning) => pattern.test(warning));

/** What the one group of `pattern` matches in a result's warnings. */
function advice(result, pattern) {
  const found = pattern.exec(result.warnings.join('\n'));
  expect(found, String(result.warnings)).not.toBeNull();
  return found[1];
}

test.each([
  ['C 0 0 0', {}, 3],
  ['N 0 0 0', {}, 4],
  ['N 0 0 0; N 0 0 4', { active: { electrons: 6, orbitals: 6 } }, 7],
])('the multiplicity named for %s finds the exact level', async (atoms, beside, expected) => {
  const multiplicity = Number(
    advice(await exact({ hamiltonian: molecule(atoms, {}, beside) }), /multiplicity to (\d)/),
  );
  expect(multiplicity).toBe(expected);
  const after = await run({ hamiltonian: molecule(atoms, { multiplicity }, beside) });
  expect(after.energy).toBeCloseTo(after.exact, 4);
  expect(about(after, /spin/)).toEqual([]);
});

test('the determinant named for another symmetry leads to the exact level', async () => {
  const config = { hamiltonian: molecule('O 0 0 0; H 0 0 1.94', { break_symmetry: true }) };
  const before = await run(config);
  const after = await run(config, { set: [advice(before, /another spatial symmetry.*--set '(.*)'/)] });
  expect(before.energy - before.exact).toBeGreaterThan(0.05);
  expect(after.energy - after.exact).toBeLessThan(2e-3);
  expect(about(after, /spatial symmetry/)).toEqual([]);
});

test('the ansatz named for a Hubbard chain solves it', async () => {
  const hubbard = (sites) => ({ hamiltonian: { model: { type: 'hubbard', sites } } });
  const set = [advice(await run(hubbard(4)), /Néel.*--set '(.*)'/)];
  // From PySCF 2.15's full CI.
  expect((await run(hubbard(4), { set })).energy).toBeCloseTo(-1.953145309, 5);
  expect((await run(hubbard(2))).warnings).toEqual([]);
});

test('adapt keeps the number of spinless fermions that a circuit changed', async () => {
  const hamiltonian = { terms: '0.5 XXI + 0.5 YYI + 0.5 IXX + 0.5 IYY - 2 ZII - 2 IZI - 2 IIZ', electrons: 1 };
  const ansatz = { initial_state: '100', gates: [{ gate: 'RY', wires: [0], params: ['a'] }] };
  const before = await run({ hamiltonian, ansatz, parameters: [1] });
  expect(advice(before, /left the sector of 1 fermion: it holds 0.0000.*The (\w+) ansatz/)).toBe('adapt');
  const after = await run({ hamiltonian, ansatz: 'adapt' });
  expect(after.energy).toBeCloseTo(-2 - Math.SQRT2, 6);
  expect(after.warnings).toEqual([]);
});

test('symmetrize gives a rounded geometry its group, and fewer parameters for the same energy', async () => {
  const atoms = 'O 0 0 0; H 0.958 0 0; H -0.240 0.927 0';
  const before = await run({ hamiltonian: molecule(atoms) });
  const after = await run({ hamiltonian: molecule(atoms) }, { set: [`${advice(before, /set (\S+): true/)}=true`] });
  expect([before.point_group, after.point_group]).toEqual(['Cs', 'C2v']);
  expect(Object.keys(after.parameters).length).toBeLessThan(0.6 * Object.keys(before.parameters).length);
  expect(after.energy).toBeCloseTo(before.energy, 5);
  expect(after.warnings).toEqual([]);
});

test('a lower Hartree-Fock solution is mentioned and not recommended, since it can raise the energy', async () => {
  const hydroxyl = (break_symmetry) => run({ hamiltonian: molecule('O 0 0 0; H 0 0 1.94', { break_symmetry }) });
  const [symmetric, broken] = [await hydroxyl(false), await hydroxyl(true)];
  expect(broken.hartree_fock).toBeLessThan(symmetric.hartree_fock);
  expect(broken.energy).toBeGreaterThan(symmetric.energy + 0.05);
  expect(about(symmetric, /hartree lower/)).toEqual([expect.not.stringContaining('break_symmetry')]);
});

test('a larger active space takes the step out of a curve', () => {
  const curve = (active) =>
    scratch().json('batch', {
      hamiltonian: molecule('O 0 0 0; H 0 ${r} 0.6; H 0 -${r} 0.6', {}, { active }),
      task: 'exact',
      sweep: { r: [1.2, 1.4, 1.6] },
    }).runs;
  const [small, large] = [curve({ electrons: 4, orbitals: 4 }), curve({ electrons: 8, orbitals: 6 })];
  const flags = (runs) => runs.map((row) => about(row, /changes character.*enlarge/).length);
  expect([flags(small), flags(large)]).toEqual([
    [0, 0, 1],
    [0, 0, 0],
  ]);
  // Stretching the bonds must cost energy.
  expect(small[2].energy).toBeLessThan(small[1].energy);
  expect(large[2].energy).toBeGreaterThan(large[1].energy);
});

test('an active space with the whole of a degenerate level, or none of it, keeps its states degenerate', async () => {
  const levels = (orbitals) =>
    exact({ hamiltonian: molecule('Li 0 0 0; H 0 0 1.6', {}, { active: { orbitals } }), states: 5 });
  const [none, cut, whole] = [await levels(3), await levels(4), await levels(5)];
  expect(cut.warnings).toEqual([expect.stringContaining('take the whole level or none')]);
  expect([none.warnings, whole.warnings]).toEqual([[], []]);
  // States 3 and 4 are the two components of the lowest Pi level.
  expect(cut.energies[4] - cut.energies[3]).toBeGreaterThan(1e-3);
  expect(whole.energies[4]).toBeCloseTo(whole.energies[3], 8);
});

test('the active space named for a molecule that is too large fits', async () => {
  const config = { hamiltonian: molecule(WATER, { basis: 'cc-pvdz' }) };
  const { message } = await exact(config).catch((error) => error);
  const setting = /fits is --set '(.*)'/.exec(message)[1];
  expect(scratch().json('validate', config, '--set', setting).valid).toBe(true);
});

test('a count for freeze_core chooses the core of an FCIDUMP', async () => {
  const folder = scratch();
  folder.text('hamiltonian', { hamiltonian: molecule(WATER) }, '-o', 'water.fcidump');
  const file = folder.path('water.fcidump');
  expect((await read({ file, freeze_core: true })).warnings).toEqual([expect.stringContaining('give it a count')]);
  expect(await read({ file, freeze_core: 2 })).toMatchObject({ qubits: 10, warnings: [] });
});

// Two dimers, each with the levels -1 and 1.
const DIMERS = '0.5 XXII + 0.5 YYII + 0.5 IIXX + 0.5 IIYY';

test('the layout named for an operator conserves its spins', async () => {
  const before = await read({ terms: DIMERS, electrons: 2 });
  const [mapping, spin_order] = [advice(before, /with mapping: (\S+)/), advice(before, /spin_order: (\w+)/)];
  const after = await exact({ hamiltonian: { terms: DIMERS, electrons: 2, mapping, spin_order } });
  expect(after).toMatchObject({ sector: { alpha: 1, beta: 1 }, energies: [expect.closeTo(-2, 8)], warnings: [] });
});

test('the layout named for its lower Hartree-Fock energy is the true one', async () => {
  const folder = scratch();
  folder.text('hamiltonian', { hamiltonian: molecule(H2, {}, { mapping: 'bravyi-kitaev' }) }, '-o', 'h2.txt');
  const given = { file: folder.path('h2.txt'), electrons: 2 };
  const mapping = advice(await read(given), /lower Hartree-Fock energy with mapping: (\S+)/);
  const after = await exact({ hamiltonian: { ...given, mapping } });
  // From PySCF 2.15's full CI.
  expect(after).toMatchObject({ energies: [expect.closeTo(-1.137283834, 7)], warnings: [] });
});

test('leaving out electrons gives the true levels of an operator that does not conserve them', async () => {
  const terms = 'X0 + X1';
  expect((await read({ terms, electrons: 1 })).warnings[0]).toContain('leave out `electrons`');
  expect(await exact({ hamiltonian: { terms } })).toMatchObject({ energies: [expect.closeTo(-2, 8)], warnings: [] });
});

test('orbitals in the order of their energies give the lowest reference', async () => {
  const levels = (first, second) => ({
    terms: `${first} Z0 + ${first} Z1 + ${second} Z2 + ${second} Z3`,
    electrons: 2,
  });
  expect((await read(levels(1, 2))).warnings.join()).toContain('order the orbitals by energy');
  expect(await exact({ hamiltonian: { ...levels(2, 1), mapping: 'jordan-wigner' } })).toMatchObject({
    hartree_fock: -2,
    warnings: [],
  });
});

const ODD = '0.5 X0 Z1 X2 + 0.5 Y0 Z1 Y2';

/** What is refused, the advice, and the same input with the advice followed. */
test.each([
  [molecule(H2, { charge: 2 }), 'it must be below 2', molecule(H2, { charge: 1 })],
  [molecule(H2, { multiplicity: 2 }), 'odd, from 1 to 3', molecule(H2, { multiplicity: 3 })],
  [molecule(H2, { multiplicity: 2 }), 'change it or the charge', molecule(H2, { multiplicity: 2, charge: 1 })],
  [molecule('H 0 0 0; H 0 0 0'), 'move or remove', molecule(H2)],
  [molecule('He 0 0 0', { multiplicity: 3 }), 'check the charge and the multiplicity', molecule('He 0 0 0')],
  [
    molecule(
      'Ar 0 0 0; Ar 0 0 3; Ar 0 0 6; Ar 0 0 9; Ar 0 0 12; Ar 0 0 15',
      { basis: 'cc-pvtz' },
      { active: { electrons: 2, orbitals: 1 } },
    ),
    'take a smaller basis set',
    molecule(
      'Ar 0 0 0; Ar 0 0 3; Ar 0 0 6; Ar 0 0 9; Ar 0 0 12; Ar 0 0 15',
      {},
      { active: { electrons: 2, orbitals: 1 } },
    ),
  ],
  [
    molecule('Li 0 0 0', { charge: 1 }, { freeze_core: true }),
    'leave freeze_core out',
    molecule('Li 0 0 0', { charge: 1 }),
  ],
  [
    molecule(WATER, {}, { freeze_core: true, active: { electrons: 10 } }),
    'leaves 8 electrons; shrink it',
    molecule(WATER, {}, { freeze_core: true, active: { electrons: 8 } }),
  ],
  [
    molecule(WATER, {}, { active: { electrons: 4, orbitals: [4, 5] } }),
    'leave electrons out',
    molecule(WATER, {}, { active: { orbitals: [4, 5] } }),
  ],
  [
    molecule(WATER, {}, { active: { electrons: 3 } }),
    'even number from 2 to 10',
    molecule(WATER, {}, { active: { electrons: 2 } }),
  ],
  [
    molecule(WATER, {}, { active: { electrons: 4, orbitals: 6 } }),
    'takes 2 to 4 orbitals',
    molecule(WATER, {}, { active: { electrons: 4, orbitals: 4 } }),
  ],
  [
    molecule(H2, {}, { electrons: 1 }),
    'set hamiltonian.molecule.charge',
    molecule(H2, { charge: 1 }, { electrons: 1 }),
  ],
  [
    { terms: 'Z0 + Z1', taper: true },
    'give hamiltonian.electrons too',
    { terms: 'Z0 + Z1', taper: true, electrons: 1 },
  ],
  [
    { terms: 'Z0 + Z1', electrons: 2, multiplicity: 3 },
    'it must be 1',
    { terms: 'Z0 + Z1', electrons: 2, multiplicity: 1 },
  ],
  [{ terms: ODD, electrons: 1, taper: true }, 'leave taper out', { terms: ODD, electrons: 1 }],
  [{ terms: `${ODD} + X1`, electrons: 1 }, 'set qubits: 4', { terms: `${ODD} + X1`, electrons: 1, qubits: 4 }],
  [{ terms: 'Z0 + Z1', freeze_core: true }, 'start from a geometry', molecule(WATER, {}, { freeze_core: true })],
])('the advice of refusal %# mends it', async (refused, text, mended) => {
  await expect(read(refused)).rejects.toThrow(text);
  expect((await read(mended)).qubits).toBeGreaterThan(0);
});

const shell = (rows, header = 'BASIS "ao basis" SPHERICAL') => `${header}\nH S\n${rows}\nEND\n`;

test.each([
  [shell('1.0 0.5\n1.0 0.5'), 'remove one of the rows'],
  [shell('1.0 1.0 0.0'), 'all zeros; remove it'],
  [`${shell('1.0 1.0')}${shell('2.0 1.0', 'BASIS "ao basis" CARTESIAN').replace('H S', 'He S')}`, 'choose one'],
  [shell('1.0 1.0').replace('H S\n1.0 1.0', 'H library sto-3g'), 'give the shells'],
])('the advice on basis file %# mends it', async (refused, text) => {
  const folder = scratch();
  const withBasis = (content) => read(molecule(H2, { basis: folder.path(folder.write('basis.nw', content)) }));
  await expect(withBasis(refused)).rejects.toThrow(text);
  expect((await withBasis(shell('1.0 1.0'))).qubits).toBe(4);
});

test('a larger basis set has room for the electrons where the functions of a small one coincide', async () => {
  const folder = scratch();
  const basis = folder.path(folder.write('basis.nw', shell('1e-6 1.0')));
  const atoms = 'H 0 0 0; H 0 0 0.15';
  await expect(read(molecule(atoms, { basis, multiplicity: 3 }))).rejects.toThrow('take a larger basis set');
  expect((await read(molecule(atoms, { basis: '6-31g', multiplicity: 3 }))).qubits).toBeGreaterThan(2);
});

test('spin_pure gives the spin that was asked for, in the exact energy and in the state', async () => {
  const oxygen = { hamiltonian: molecule('O 0 0 0; O 0 0 1.22', {}, { active: { electrons: 2, orbitals: 2 } }) };
  const mixture = { hamiltonian: molecule('H 0 0 0; H 0 0 4'), ansatz: { initial_state: '1001', symmetry: false } };
  for (const config of [oxygen, { ...mixture, optimizer: { tolerance: 1e-4 } }]) {
    const key = advice(await run(config), /set (hamiltonian.spin_pure): true/);
    const after = await run(config, { set: [`${key}=true`] });
    expect(after.spin_squared).toBeLessThan(1e-3);
    expect(about(after, /spin/)).toEqual([]);
  }
});

test('adapt makes a spin pure that a short circuit left mixed', async () => {
  const hamiltonian = molecule('H 0 0 0; H 0 0 0.74', {}, { irrep: 'B1u', spin_pure: true });
  const before = await run({
    hamiltonian,
    ansatz: { gates: [{ gate: 'RZ', wires: [0], params: ['a'] }], initial_state: '1001' },
  });
  const after = await run({ hamiltonian, ansatz: advice(before, /spin pure, but ansatz: (\w+) can/) });
  expect([before.spin_squared, after.spin_squared]).toEqual([expect.closeTo(1, 6), expect.closeTo(0, 6)]);
});
