import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { evaluate, exact, group, hamiltonian, orbitals, run } from '../../src/index.js';
import { largestDifference } from '../chemistry/molecules.js';
import { scratch } from '../cli/scratch.js';

const PYSCF = JSON.parse(readFileSync('test/fixtures/chemistry/active-spaces.json', 'utf8'));
const known = (name) => PYSCF.casscf.find((each) => each.name === name);
const [LIH, WATER] = [known('LiH'), known('stretched water')];
const configOf = ({ hamiltonian, energies }, keys = {}, more = {}) => ({
  hamiltonian: { ...hamiltonian, ...keys },
  states: energies.length,
  ...more,
});

describe.each(PYSCF.casscf)('$name', (each) => {
  test("has PySCF's CASSCF energies and occupations", async () => {
    const result = await exact(configOf(each));
    // Only their average is stationary, so several energies are less sharp than one.
    expect(largestDifference(result.energies, each.energies)).toBeLessThan(each.energies.length > 1 ? 1e-6 : 1e-8);
    expect(result.hartree_fock).toBeCloseTo(each.hartree_fock, 8);
    expect(result.orbital_optimization).toMatchObject({ solver: 'exact', converged: true });
    const active = (await orbitals(configOf(each))).orbitals.filter((orbital) => orbital.active);
    expect(
      largestDifference(
        active.map(({ occupation }) => occupation),
        each.occupations,
      ),
    ).toBeLessThan(1e-4);
  });

  test('is reached by orbital-optimised ADAPT', async () => {
    const result = await run(configOf(each, {}, { ansatz: 'adapt' }));
    expect(result).toMatchObject({ converged: true, orbital_optimization: { solver: 'vqe', converged: true } });
    const error = each.energies.length > 1 ? 1e-4 : 2e-6;
    expect(largestDifference(result.energies, each.energies)).toBeLessThan(error);
    expect(largestDifference(result.exact_energies, each.energies)).toBeLessThan(1e-6);
  });
});

test.each([
  [{ mapping: 'parity', taper: true }, {}],
  [{ mapping: 'bravyi-kitaev', spin_order: 'blocked' }, { ansatz: 'kupccgsd' }],
  [{ active: { atomic_orbitals: ['Li 2s', 'H 1s'], electrons: 2, orbitals: 2 } }, { ansatz: 'all-singles-doubles' }],
  [{ active: { natural: true, electrons: 2, orbitals: 2 } }, { optimizer: { restarts: 1 } }],
])('two electrons reach CASSCF with %j and %j', async (keys, more) => {
  expect((await run(configOf(LIH, keys, more))).energy).toBeCloseTo(LIH.energies[0], 5);
});

test('with every orbital active, the rotations do what the circuit lacks', async () => {
  // In their natural orbitals, two electrons need no excitations but those of the pair.
  const gates = [1, 2, 3].map((k) => ({
    gate: 'DoubleExcitation',
    wires: [0, 1, 2 * k, 2 * k + 1],
    params: [`t${k}`],
  }));
  const molecule = { atoms: 'H 0 0 0; H 0 0 1.5', basis: '6-31g' };
  const pairs = (optimize_orbitals) =>
    run({ hamiltonian: { molecule, optimize_orbitals }, ansatz: { initial_state: 'hartree-fock', gates } });
  const [fixed, turned] = [await pairs(false), await pairs(true)];
  expect(fixed.energy - fixed.exact).toBeGreaterThan(5e-3);
  expect(turned.energy).toBeCloseTo(fixed.exact, 6);
});

describe('the orbitals of a run', () => {
  async function finished() {
    const folder = scratch();
    const result = await run(configOf(WATER, {}, { ansatz: { type: 'adapt', max_operators: 3 } }), {
      out: folder.path('run'),
    });
    const config = (keys, more = {}) =>
      configOf(WATER, keys, { ansatz: 'adapt', parameters: folder.path('run'), ...more });
    return { ...folder, result, config };
  }

  test('go with its angles, through parameters and through a compiled config', async () => {
    const { result, config, text, json } = await finished();
    expect(result.energy - result.exact).toBeGreaterThan(1e-3);
    expect(await evaluate(config({}))).toMatchObject({ energy: expect.closeTo(result.energy, 9), warnings: [] });
    text('compile', 'run', '-o', 'compiled.yaml');
    expect(json('eval', 'compiled.yaml').energy).toBeCloseTo(result.energy, 9);
    // The exact solver takes no notice of them.
    expect((await exact(config({}))).energies[0]).toBeCloseTo(WATER.energies[0], 8);
  });

  test('are missed where the config has others, and the advice brings them back', async () => {
    const { result, config, path } = await finished();
    const without = await evaluate(config({ optimize_orbitals: false }));
    expect(String(without.warnings)).toMatch(/same path as hamiltonian.orbitals_from/);
    expect(without.energy - result.energy).toBeGreaterThan(1e-3);
    const restored = await evaluate(config({ optimize_orbitals: false, orbitals_from: path('run') }));
    expect(restored).toMatchObject({ energy: expect.closeTo(result.energy, 9), warnings: [] });

    const judged = (more) => group(configOf(WATER, {}, more), { state: path('run') });
    expect(String((await judged({})).warnings)).toMatch(/other orbitals.*--set hamiltonian.orbitals_from=/);
    expect((await group(configOf(WATER, { orbitals_from: path('run') }), { state: path('run') })).warnings).toEqual([]);
  });

  test('are refused for another molecule or size, and when they are damaged', async () => {
    const { result, path, write } = await finished();
    const from = (file, keys = {}) => exact(configOf(WATER, { orbitals_from: path(file), ...keys }));
    await expect(from('run', { active: { electrons: 2, orbitals: 2 } })).rejects.toThrow(/4 electrons in 4 orbitals/);
    await expect(from('run', { molecule: LIH.hamiltonian.molecule })).rejects.toThrow(/another molecule/);
    await expect(from(write('plain.json', { parameters: {} }))).rejects.toThrow(/holds no orbitals/);
    const optimized_orbitals = { ...result.optimized_orbitals, core: [[1]] };
    await expect(from(write('cut.json', { ...result, optimized_orbitals }))).rejects.toThrow(/damaged/);
  });
});

test.each([
  [{ shots: 100, optimizer: { max_iterations: 2 } }, 'under shots'],
  [{ noise: { two_qubit: 0.001 }, optimizer: { max_iterations: 2 } }, 'under noise'],
  [{ ansatz: { type: 'hva', layers: 1 }, optimizer: { max_iterations: 2 } }, 'with the hva ansatz'],
])("%j holds CASSCF's orbitals, and says so", async (more, reason) => {
  const result = await run(configOf(LIH, {}, more));
  expect(result.warnings).toContainEqual(expect.stringContaining(`does not optimise the orbitals ${reason}`));
  expect(result.orbital_optimization.solver).toBe('exact');
  expect(result.exact).toBeCloseTo(LIH.energies[0], 8);
});

test("the library's Hamiltonian is over CASSCF's orbitals", async () => {
  const built = await hamiltonian(LIH.hamiltonian);
  expect(built.hartreeFock).toBeCloseTo(LIH.hartree_fock, 8);
  expect((await exact({ hamiltonian: built })).energies[0]).toBeCloseTo(LIH.energies[0], 8);
});

test('a saddle point among symmetric orbitals is named, and break_symmetry leaves it', async () => {
  const [symmetric, lowest] = PYSCF.saddle;
  const before = await exact(configOf(symmetric));
  expect(before.energies[0]).toBeCloseTo(symmetric.energies[0], 7);
  const [, key] = /set (\S+): true/.exec(String(before.warnings));
  const after = await exact(configOf(symmetric), { set: [`${key}=true`] });
  expect(after).toMatchObject({ energies: [expect.closeTo(lowest.energies[0], 7)], warnings: [] });
});

test.each([exact, run])('too few steps are named, and more of them converge', async (solve) => {
  const config = configOf(WATER, { optimize_orbitals: { max_iterations: 1 } });
  const before = await solve(config);
  expect(before.orbital_optimization).toMatchObject({ converged: false, iterations: 1 });
  expect(before.converged).toBeFalsy();
  const [, key] = /did not converge.*raise ([\w.]+)/.exec(String(before.warnings));
  expect((await solve(config, { set: [`${key}=20`] })).orbital_optimization.converged).toBe(true);
});

test('an excited state that sinks to the ground state is named, and equal weights converge', async () => {
  const solve = (weights) => exact(configOf(known('two weighted singlets of LiH'), { optimize_orbitals: { weights } }));
  expect(String((await solve([0, 1])).warnings)).toMatch(/did not converge.*give them equal weights/);
  expect((await solve([1, 1])).orbital_optimization).toMatchObject({ converged: true, weights: [0.5, 0.5] });
});

test.each([
  [{ weights: [1, 1] }, {}, /2 weights for 1 state; give one for each, or set states: 2/],
  [{ weights: [0] }, {}, /above 0/],
  [{ weights: [1, 1] }, { states: 2, excited: 'qeom' }, /qeom/],
])('%j with %j is refused', async (optimize_orbitals, more, pattern) => {
  await expect(run(configOf(LIH, { optimize_orbitals }, more))).rejects.toThrow(pattern);
});

test('an average over more states than there are is refused', async () => {
  await expect(exact(configOf(LIH), { states: 5 })).rejects.toThrow(/only 4/);
});
