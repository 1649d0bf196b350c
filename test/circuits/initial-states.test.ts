import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, describe, expect, test } from 'vitest';
import { trialStates } from '../../src/circuits/initial-states/choose.js';
import { evaluate, exact, run } from '../../src/index.js';
import { buildProblem } from '../../src/vqe/problem.js';
import { planRun } from '../../src/workflows/run/plan.js';
import { scratch } from '../cli/scratch.js';
import { experimentOf } from '../experiment.js';
import released from '../fixtures/released-starts.json';

const warn = () => {};
const folder = mkdtempSync(join(tmpdir(), 'ritz-starts-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(result) {
  writeFileSync(join(folder, 'result.json'), JSON.stringify(result));
  return join(folder, 'result.json');
}

const energyIn = async (hamiltonian, initial_state) =>
  (await evaluate({ hamiltonian, ansatz: { gates: [], initial_state } })).energy;

const LAYOUTS = ['jordan-wigner', 'parity', 'bravyi-kitaev'].flatMap((mapping) => [
  { mapping, spin_order: 'blocked' },
  { mapping, taper: true },
]);

test('each trial state has the energy that its closed form gives', async () => {
  const strength = fc.constantFrom(-1.3, -0.4, 0, 0.7, 1);
  const lattice = fc.constantFrom(
    { sites: 5 },
    { sites: 4, periodic: true },
    { sites: 5, periodic: true },
    { sites: [2, 3] },
  );
  await fc.assert(
    fc.asyncProperty(
      lattice,
      fc.array(strength, { minLength: 4, maxLength: 4 }),
      fc.boolean(),
      async (on, [x, y, z, field], isXxz) => {
        const hamiltonian = { model: { type: 'heisenberg', ...on, coupling: [x || 1, isXxz ? x || 1 : y, z], field } };
        const problem = await buildProblem(await experimentOf({ hamiltonian }), { warn });
        for (const { name, energy } of trialStates(problem.hamiltonian).all)
          expect(await energyIn(hamiltonian, name), name).toBeCloseTo(energy(), 9);
      },
    ),
    { numRuns: 12 },
  );
});

test.each(LAYOUTS)(
  'free-electrons fills the lowest levels -2 cos(k pi / 5) of a chain of four, with %j',
  async (layout) => {
    const hamiltonian = { model: { type: 'hubbard', sites: 4, coulomb: 0 }, electrons: 3, ...layout };
    const level = (k) => -2 * Math.cos((k * Math.PI) / 5);
    expect(await energyIn(hamiltonian, 'free-electrons')).toBeCloseTo(2 * level(1) + level(2), 9);
  },
);

test.each([
  { type: 'ising', sites: 6, field: 0 },
  { type: 'ising', sites: 5, field: -0.2 },
  { type: 'ising', sites: [2, 3], field: 0.4 },
  { type: 'ising', sites: 5, field: 0.3, longitudinal_field: -0.2 },
  { type: 'ising', sites: 5, periodic: true, coupling: -1, field: 0.5 },
  { type: 'heisenberg', sites: [2, 3], coupling: -1, field: -0.3 },
  { type: 'heisenberg', sites: 6, coupling: -1 },
  { type: 'heisenberg', sites: 4, field: 2.1 },
  { type: 'xy', sites: 6, periodic: true, field: -1.5 },
  { type: 'hubbard', sites: 2 },
  { type: 'hubbard', sites: [2, 2] },
])('hva finds the ground state of %j', async (model) => {
  const result = await run({ hamiltonian: { model }, ansatz: 'hva' });
  expect(result.energy / result.exact).toBeGreaterThan(0.995);
});

test('ADAPT does not begin in the highest state of an antiferromagnet', async () => {
  const result = await run({ hamiltonian: { model: { type: 'heisenberg', sites: 2 } }, ansatz: 'adapt' });
  expect(result.energy).toBeCloseTo(-3, 6);
});

test.each(['hardware-efficient', 'strongly-entangling'])(
  '%s starts within 0.1 of angles that give Hartree-Fock',
  async (type) => {
    for (const [k, layout] of LAYOUTS.entries()) {
      const molecule = { atoms: 'H 0 0 0; H 0 0 0.9; H 0 0 1.9', charge: k % 3 === 0 ? 1 : 0 };
      const ansatz = { type, layers: 1 + (k % 4), ...(k === 2 && { initial_state: 'hartree-fock' }) };
      const config = { hamiltonian: { molecule, ...layout }, ansatz };
      const { start } = (await planRun(await experimentOf(config), { warn })).settings.ansatz;
      const parameters = Array.from(start, (angle) => Math.PI * Math.round(angle / Math.PI));
      expect(parameters.every((angle, i) => angle !== start[i] && Math.abs(angle - start[i]) <= 0.1)).toBe(true);
      expect((await evaluate({ ...config, parameters })).energy).toBeCloseTo((await exact(config)).hartree_fock, 9);
    }
  },
);

describe.each(released)('$config', ({ config, result, ...energies }) => {
  const energyWith = async (keys) => (await evaluate({ ...config, ...keys })).energy;

  test('given values, and the defaults of version 1, give the energies of release 1', async () => {
    expect(await energyWith({ format_version: 1 })).toBeCloseTo(energies.default, 9);
    expect(await energyWith({ parameters: 'zeros' })).toBeCloseTo(energies.zeros, 9);
    const given = result.gates ? [] : [result.parameters, Object.values(result.parameters)];
    for (const parameters of [saved(result), ...given])
      expect(await energyWith({ parameters })).toBeCloseTo(result.energy, 9);
  });

  test("a new run's result describes its circuit", async () => {
    const found = await run({ ...config, optimizer: { max_iterations: 2 } });
    expect(await energyWith({ parameters: saved(found) })).toBeCloseTo(found.energy, 9);
    if (found.gates) return;
    const ansatz = { type: config.ansatz, initial_state: found.initial_state };
    expect(await energyWith({ ansatz, parameters: found.parameters })).toBeCloseTo(found.energy, 9);
  });
});

test('a warm-started sweep gets through a field of zero, and compile gives the circuit of a point', () => {
  const { json, read } = scratch();
  const model = { type: 'ising', sites: 5 };
  const sweep = { 'hamiltonian.model.field': [-0.3, -0.2, 0, 0.01, 0.3, 2] };
  const { runs } = json('batch', { hamiltonian: { model }, ansatz: 'hva', warm_start: true, sweep }, '--out', 'b');
  for (const { energy, exact } of runs) expect(energy / exact).toBeGreaterThan(0.995);
  expect(read(`b/${runs[1].folder}/config.yaml`)).toContain('start.json');
  const compiled = json('compile', `b/${runs[1].folder}`, '-o', 'point.yaml');
  expect(json('eval', 'point.yaml').energy).toBeCloseTo(runs[1].energy, 9);
  // Three layers of four ZZ rotations, of two CNOTs each, follow the cat state's four.
  expect([compiled.after.cnots, compiled.decomposed_cnots]).toEqual([4, 28]);
});

test.each([
  [{}, false],
  [{ shots: 1000 }, true],
  [{ precision: 0.2 }, true],
])('a warm start is weighed against the cold one only where energies are exact: %j', (estimation, isCarried) => {
  const { json, read } = scratch();
  // In so strong a field, the plus state is all but the ground state, and the neighbour's angles lead away from it.
  const sweep = { 'hamiltonian.model.field': [1.2, 50] };
  const hamiltonian = { model: { type: 'ising', sites: 4 } };
  const config = { hamiltonian, ansatz: 'hva', optimizer: { max_iterations: 40 }, warm_start: true, sweep };
  const { runs } = json('batch', { ...config, ...estimation }, '--out', 'b');
  expect(read(`b/${runs[1].folder}/config.yaml`).includes('start.json')).toBe(isCarried);
});

test.each([
  ['magnons-9', /no initial state "magnons-9"; it has plus, pairs/],
  ['free-electrons', /state of the hubbard model/],
  ['+-', /has 2 bits/],
  ['constructor', /unknown initial state/],
])('the initial state %s is refused on four spins', async (state, message) => {
  await expect(energyIn({ model: { type: 'xy', sites: 4 } }, state)).rejects.toThrow(message);
});

test('a wide circuit is refused if it spreads, and simulated if it does not', async () => {
  const config = (type) => ({
    hamiltonian: { model: { type, sites: 300, field: 2 } },
    ansatz: 'hva',
    parameters: 'zeros',
  });
  await expect(evaluate(config('heisenberg'))).rejects.toThrow(/lie gave up early/);
  expect((await evaluate(config('ising'))).energy).toBeCloseTo(-600, 9);
});
