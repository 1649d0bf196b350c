// `spin_pure` and `irrep`. Expected states are PySCF's, from scripts/references/spin-states.py.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exact, objective, run } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';
import { outcomeOf, resumeFrom, solve, solveWithCheckpoints } from './runs.js';

const { cases } = JSON.parse(readFileSync('test/fixtures/chemistry/spin-states.json', 'utf8'));
const [water, methylene, amidogen] = cases;
const FCIDUMP = 'test/fixtures/hamiltonians/water-orbsym.fcidump';

const section = ({ atoms, multiplicity, active }, more = {}) => ({
  molecule: { atoms, multiplicity },
  active,
  ...more,
});

/** The fixture's states that these keys keep, as [energy, S^2, irrep]. */
function expected({ states, multiplicity }, { spin_pure = false, irrep = undefined } = {}) {
  const square = (multiplicity ** 2 - 1) / 4;
  return states.filter(([, spin, name]) => (!spin_pure || spin === square) && (!irrep || name === irrep));
}

const near = (value, digits = 6) => expect.closeTo(value, digits);

describe.each(cases)('exact states of $name', (molecule) => {
  test.each([false, true])('have their spins, irreps and excitation energies (spin_pure: %s)', async (spin_pure) => {
    const known = expected(molecule, { spin_pure });
    const { states } = await exact({ hamiltonian: section(molecule, { spin_pure }), states: 5 });
    expect(states.map(({ energy }) => energy)).toEqual(known.slice(0, 5).map(([energy]) => near(energy)));
    for (const { energy, spin_squared, irrep, excitation_ev } of states) {
      expect(known).toContainEqual([near(energy), near(spin_squared, 4), irrep]);
      expect(excitation_ev).toBeCloseTo((energy - known[0][0]) * 27.211386, 4);
    }
  });

  test('keep to each irrep, tapered or not', async () => {
    const irreps = [...new Set(molecule.states.map(([, , irrep]) => irrep))];
    for (const [k, irrep] of irreps.entries()) {
      const keys = { irrep, spin_pure: k % 3 !== 2, taper: k % 2 === 1, mapping: k < 2 ? 'parity' : 'bravyi-kitaev' };
      const { states } = await exact({ hamiltonian: section(molecule, keys), states: 2 });
      const known = expected(molecule, keys).slice(0, 2);
      expect(states).toMatchObject(
        known.map(([energy, spin]) => ({ energy: near(energy), spin_squared: near(spin, 4), irrep })),
      );
    }
  });
});

test('there are only as many singlets as the Weyl formula gives', async () => {
  const result = await exact({ hamiltonian: section(methylene, { spin_pure: true }), states: 36 });
  expect(result.states.map((state) => state.spin_squared)).toEqual(Array(20).fill(near(0)));
  expect(result.warnings).toEqual(["the electrons' sector has only 20 levels of this total spin"]);
});

test('the singlets of two Hubbard sites are those of the formula, as a model and as Pauli terms', async () => {
  // U = 4 and t = 1: U/2 -+ sqrt(U^2/4 + 4 t^2) and U. The triplet at 0 is left out.
  const singlets = [2 - Math.sqrt(8), 4, 2 + Math.sqrt(8)].map((energy) => near(energy));
  const hops = '- 0.5 XZXI - 0.5 YZYI - 0.5 IXZX - 0.5 IYZY';
  const terms = `2 IIII + ZZII + IIZZ - ZIII - IZII - IIZI - IIIZ ${hops}`;
  for (const source of [{ model: { type: 'hubbard', sites: 2, coulomb: 4 } }, { terms, electrons: 2 }]) {
    for (const taper of [false, true]) {
      const config = { hamiltonian: { ...source, spin_pure: true, taper }, states: 3 };
      expect((await exact(config)).energies).toEqual(singlets);
    }
  }
  const hamiltonian = { model: { type: 'hubbard', sites: 2, coulomb: 4 }, spin_pure: true };
  expect((await run({ hamiltonian, states: 2, ansatz: 'adapt' })).energies).toEqual(singlets.slice(0, 2));
});

test("an FCIDUMP's irreps are the numbers of its ORBSYM, counted as Molpro or as PySCF does", async () => {
  const [[energy]] = expected(water, { spin_pure: true, irrep: 'B1' });
  const text = readFileSync(FCIDUMP, 'utf8');
  const pyscf = text.replace(/(?<=ORBSYM=).*/, (labels) => labels.replace(/\d/g, (label) => '_0231'[label]));
  const folder = scratch();
  for (const file of [FCIDUMP, folder.path(folder.write('pyscf.fcidump', pyscf))]) {
    const { states } = await exact({ hamiltonian: { file, irrep: 2, spin_pure: true } });
    expect(states).toMatchObject([{ energy: near(energy), irrep: '2' }]);
  }
  const active = await exact({ hamiltonian: { file: FCIDUMP, irrep: 2, active: { electrons: 2, orbitals: 2 } } });
  expect(active.states).toMatchObject([{ irrep: '2', spin_squared: near(2) }]);
  const wrong = folder.path(folder.write('wrong.fcidump', text.replace(/ORBSYM=.*/, 'ORBSYM=1,1,2,2,3')));
  await expect(exact({ hamiltonian: { file: wrong, irrep: 2 } })).rejects.toThrow(/labels that fit its integrals/);
});

test.each([
  [section(water, { irrep: 'B3u' }), /point group of these orbitals is C2v, which has no irrep "B3u".*A1, A2, B1, B2/],
  [section(water, { irrep: 'A2', active: { electrons: 2, orbitals: 2 } }), /has the irrep A2.*can be A1, B1/],
  [{ file: FCIDUMP, irrep: 'B1' }, /numbers its irreps.*1, 2, 3, 4/],
  [{ model: { type: 'hubbard', sites: 2 }, irrep: 'A1' }, /irrep needs the symmetry of each orbital/],
  [{ terms: 'Z0 Z1', spin_pure: true }, /spin_pure needs electrons/],
  [{ terms: 'Z0 - Z1 - Z2 + Z3', electrons: 2, spin_pure: true }, /all directions of spin alike/],
])('what cannot be sought is refused with its cause: %#', async (hamiltonian, cause) => {
  await expect(exact({ hamiltonian })).rejects.toThrow(cause);
});

test('another irrep has no Hartree-Fock energy to compare with, and an objective says that it has no penalty', async () => {
  const hamiltonian = section(water, { irrep: 'b1', spin_pure: true });
  expect(await exact({ hamiltonian })).toMatchObject({ hartree_fock: null, sought: { multiplicity: 1, irrep: 'B1' } });
  await expect(exact({ hamiltonian, compare: ['mp2'] })).rejects.toThrow(/hamiltonian.irrep names another/);
  const cost = await objective({ hamiltonian });
  await cost.close();
  expect(cost.warnings).toEqual([expect.stringContaining('with no penalty')]);
});

test.each([
  [water, { irrep: 'A2', spin_pure: true }, 'uccsd', 1e-3],
  [water, { irrep: 'B1', spin_pure: true, taper: true, mapping: 'bravyi-kitaev' }, 'adapt', 2e-5],
  [methylene, { irrep: 'B1', mapping: 'parity', spin_order: 'blocked' }, { type: 'adapt', pool: 'qubit' }, 1e-4],
  [amidogen, { irrep: 'A1', spin_pure: true }, { type: 'uccsd', layers: 2 }, 2e-5],
  [methylene, { irrep: 'B1', spin_pure: true }, { type: 'kupccgsd', layers: 3 }, 1e-3],
])('a run ends in the state that is sought: %#', async (molecule, keys, ansatz, allowed) => {
  const [[energy, spin, irrep]] = expected(molecule, keys);
  const result = await run({ hamiltonian: section(molecule, keys), ansatz });
  expect(result).toMatchObject({ exact: near(energy), spin_squared: near(spin, 2), irrep });
  expect(Math.abs(result.energy - energy)).toBeLessThan(allowed);
});

test('a circuit that keeps no symmetry is led to the irrep, and one that starts outside it is flagged', async () => {
  const hamiltonian = section(water, { irrep: 'B1', spin_pure: true, active: { electrons: 2, orbitals: 2 } });
  const ansatz = { type: 'strongly-entangling', layers: 3 };
  const led = await run({ hamiltonian, ansatz, optimizer: { restarts: 2 } });
  expect(led).toMatchObject({ energy: near(led.exact, 4), spin_squared: near(0, 3), irrep: 'B1' });
  const outside = await run({ hamiltonian, ansatz: { initial_state: '1100' } });
  expect(outside.warnings).toContainEqual(expect.stringContaining('has the irrep A1, so its energy is not that of B1'));
});

const H2 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.74' }, spin_pure: true };
const openShell = { ...H2, irrep: 'B1u' };

test('excited states skip the triplet, under a weight that is raised if it must be', async () => {
  const config = { hamiltonian: { ...H2, molecule: { atoms: 'H 0 0 0; H 0 0 2.5' } }, states: 3 };
  const { states, exact_energies } = await run(config);
  expect(states).toMatchObject(exact_energies.map((energy) => ({ energy: near(energy), spin_squared: near(0, 4) })));
  const fixed = await run({ ...config, symmetry_penalty: 0.01 });
  expect(fixed.states[1].spin_squared).toBeCloseTo(2, 3);
  expect(fixed.warnings).toContainEqual(expect.stringContaining('leave out symmetry_penalty'));
});

test('no energy of a run holds the penalty', async () => {
  // The sector has a singlet and a triplet, so an energy lies between theirs, and the start is half of each.
  const [triplet, singlet] = (await exact({ hamiltonian: { ...openShell, spin_pure: false }, states: 2 })).energies;
  const energies = [];
  const config = { hamiltonian: openShell, symmetry_penalty: 3 };
  await run(
    { ...config, parameters: 'zeros', optimizer: 'adam' },
    { onIteration: ({ energy }) => energies.push(energy) },
  );
  expect(energies[0]).toBeCloseTo((triplet + singlet) / 2, 10);
  expect(Math.max(...energies)).toBeLessThan(singlet + 1e-10);

  const cut = await run({
    ...config,
    ansatz: { type: 'adapt', max_operators: 1 },
    optimizer: { type: 'adam', max_iterations: 3 },
  });
  expect(cut.spin_squared).toBeGreaterThan(0.1);
  const mixture = singlet + ((triplet - singlet) * cut.spin_squared) / 2;
  expect([cut.energy, cut.operators[0].energy]).toEqual([near(mixture, 10), near(mixture, 10)]);
});

test('with shots the spin is measured too, within the budget', async () => {
  const result = await run({ hamiltonian: openShell, parameters: 'zeros', shots: 2000, optimizer: { max_shots: 4e7 } });
  expect(result.noiseless_energy).toBeCloseTo(result.exact, 2);
  expect(result.spin_squared).toBeLessThan(0.02);
  expect(result.total_shots).toBeLessThanOrEqual(4e7);
});

test.each([
  { hamiltonian: { ...openShell, molecule: { atoms: 'H 0 0 0; H 0 0 2.5' } }, ansatz: 'adapt' },
  { hamiltonian: openShell, parameters: 'zeros', shots: 100, optimizer: { max_iterations: 4 } },
])('a run goes on bit for bit from every step, whatever the weight has become: %#', async (config) => {
  const { result, checkpoints } = await solveWithCheckpoints(config);
  expect(new Set(checkpoints.map(({ progress }) => progress.weight)).size).toBeGreaterThan(1);
  for (const checkpoint of checkpoints) {
    const resumed = await resumeFrom(config, checkpoint);
    expect([outcomeOf(resumed), resumed.operators]).toEqual([outcomeOf(result), result.operators]);
  }
});

test("UCCSD's further layers start as the identity, and mend a broken bond", async () => {
  const hamiltonian = { molecule: { atoms: 'H 0 0 0; H 0 0 1.8; H 0 0 3.6; H 0 0 5.4' } };
  const layered = (layers, optimizer = {}) => solve({ hamiltonian, ansatz: { type: 'uccsd', layers }, optimizer });
  const [one, two] = [await layered(1), await layered(2)];
  const names = Object.keys(one.parameters);
  expect(Object.keys(two.parameters)).toEqual([...names, ...names.map((name) => `${name}_1`)]);
  expect(two.energy - two.exact).toBeLessThan((one.energy - one.exact) / 20);
  const starts = [await layered(1, { max_iterations: 0 }), await layered(3, { max_iterations: 0 })];
  expect(starts[1].energy).toBeCloseTo(starts[0].energy, 12);
});
