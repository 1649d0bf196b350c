import { describe, expect, test } from 'vitest';
import { run } from '../../../src/index.js';
import { cnotChart } from '../../../src/reports/page/cnot-chart.js';
import { scratch } from '../../cli/scratch.js';
import { errorOf, H2, molecule, outcomeOf, resumeFrom, solve, solveWithCheckpoints } from '../runs.js';

const ACCURACY = 1.5936e-3;
const compact = (options = {}) => ({ type: 'compact', effort: 0.01, ...options });
const chain = (count, more = {}) => ({
  atoms: Array.from({ length: count }, (_, i) => `H 0 0 ${1.5 * i}`).join('; '),
  ...more,
});
const H3 = { molecule: chain(3, { multiplicity: 2 }) };

function expectWithin(result, error = ACCURACY) {
  expect(Math.abs(errorOf(result))).toBeLessThanOrEqual(error);
  expect(result).toMatchObject({ converged: true, stop_reason: 'within-error', compact: { reached: true } });
}

test('H2 takes the three CNOTs that entangle four qubits, and none on one', async () => {
  const [whole, tapered] = [H2, { ...H2, taper: true }].map((hamiltonian) => ({ hamiltonian, ansatz: compact() }));
  expect(await solve(whole)).toMatchObject({ cnots: 3, warnings: [] });
  const result = await solve(tapered);
  expectWithin(result);
  expect(result.cnots).toBe(0);
});

test("stretched H4 takes under a third of ADAPT's CNOTs, and both have their chart", async () => {
  const hamiltonian = { molecule: chain(4) };
  const found = await solve({ hamiltonian, ansatz: compact() });
  const grown = await solve({ hamiltonian, ansatz: { type: 'adapt', pool: 'ceo' } });
  const firstWithin = ({ cnot_curve, exact }) => cnot_curve.find(({ energy }) => energy - exact <= ACCURACY);
  expectWithin(found);
  expect(3 * found.cnots).toBeLessThan(firstWithin(grown).cnots);
  expect(found.cnot_curve.find(({ cnots }) => cnots === found.cnots).energy).toBeCloseTo(found.energy, 10);
  expect(grown.cnot_curve.at(-1)).toEqual({ cnots: grown.cnots, energy: expect.closeTo(grown.energy, 10) });
  for (const result of [found, grown])
    expect(cnotChart(result).series[0].points.map(({ x }) => x)).toEqual(result.cnot_curve.map(({ cnots }) => cnots));
});

test.each([
  ['an open shell', H3],
  ['the parity mapping', { ...H3, mapping: 'parity' }],
  ['tapered Bravyi-Kitaev', { ...H3, mapping: 'bravyi-kitaev', taper: true }],
  ['a dication, below which lies the neutral molecule', { molecule: chain(4, { charge: 2 }) }],
  ['a triplet', { molecule: chain(4, { multiplicity: 3 }) }],
  ['an irrep', { ...H2, irrep: 'B1u', spin_pure: true }],
  [
    "a ground state without Hartree-Fock's symmetry",
    molecule('O 0 0 0; O 0 0 1.2', { active: { electrons: 2, orbitals: 2 } }),
  ],
  ['a spin model', { terms: '-Z0 Z1 - Z1 Z2 - X0 - X1 - X2' }],
])('reaches the error with %s', async (_, hamiltonian) => {
  expectWithin(await solve({ hamiltonian, ansatz: compact({ error: 1e-3 }) }), 1e-3);
});

test('a search goes on from any checkpoint to the same circuit', async () => {
  const config = { hamiltonian: H3, ansatz: compact() };
  const { result, checkpoints } = await solveWithCheckpoints(config);
  for (const at of [1, checkpoints.length >> 1, checkpoints.length - 2, checkpoints.length - 1])
    expect(outcomeOf(await resumeFrom(config, checkpoints[at]))).toEqual(outcomeOf(result));
  expect(checkpoints.at(-1)).toMatchObject({ gates: result.gates, parameters: result.parameters });
});

test('an interrupted folder exports its best circuit, and resumes', async () => {
  const { path, attempt } = scratch();
  const [config, out, stopper] = [{ hamiltonian: H3, ansatz: compact() }, path('run'), new AbortController()];
  let latest;
  function onIteration(row) {
    latest = row;
    if (row.iteration === 15) stopper.abort();
  }
  await expect(run(config, { out, signal: stopper.signal, onIteration })).rejects.toThrow();
  const { stdout } = attempt('compile', out, '--to', 'qasm2');
  expect(stdout.match(/^cx /gm)).toHaveLength(latest.operators);
  expect(outcomeOf(await run(config, { out, resume: true }))).toEqual(outcomeOf(await run(config)));
});

test('spin_pure, as the warning advises, keeps a rough circuit to one spin', async () => {
  const [stretched, ansatz] = [molecule('Li 0 0 0; H 0 0 3'), compact({ error: 0.02 })];
  expect((await solve({ hamiltonian: stretched, ansatz })).warnings.join()).toMatch(/set hamiltonian.spin_pure: true/);
  const pure = await solve({ hamiltonian: { ...stretched, spin_pure: true }, ansatz });
  expectWithin(pure, 0.02);
  expect(pure.warnings).toEqual([]);
});

test('shots and noise measure the circuit that the exact search finds', async () => {
  const config = { hamiltonian: H2, ansatz: compact() };
  const [plain, sampled] = [await solve(config), await solve({ ...config, shots: 1000 })];
  expect(sampled.parameters).toEqual(plain.parameters);
  expect(sampled.standard_error).toBeGreaterThan(0);
  const noisy = await solve({ ...config, noise: { two_qubit: 0.01 } });
  expect(noisy.ideal_energy).toBeCloseTo(plain.energy, 10);
  expect(noisy.energy).toBeGreaterThan(plain.energy + 1e-3);
});

describe('says what it measured against', () => {
  test('a target', async () => {
    const result = await solve({ hamiltonian: H2, ansatz: compact({ target: -1.1 }) });
    expect(result).toMatchObject({ cnots: 0, compact: { measured_against: 'target', reference: -1.1, reached: true } });
  });

  test('the lowest level of its symmetry, without an exact energy', async () => {
    const { exact } = await solve({ hamiltonian: H2 });
    const { compact: goal } = await solve({ hamiltonian: H2, ansatz: compact(), exact: false });
    expect(goal).toMatchObject({ measured_against: 'symmetry', reference: expect.closeTo(exact, 9) });
  });
});

describe('an error out of reach gives the best circuit and a warning', () => {
  test('a target below the ground state', async () => {
    const result = await solve({ hamiltonian: H2, ansatz: compact({ target: -2 }) });
    expect(result).toMatchObject({ converged: false, stop_reason: 'error-missed', cnots: 3 });
    expect(result.warnings.join()).toMatch(/no circuit within 1.59 mHa of the target.*lies below -1.137/);
  });

  test('too little effort, where more helps', async () => {
    const runWith = (effort) => solve({ hamiltonian: { molecule: chain(4) }, ansatz: compact({ effort }) });
    expect((await runWith(1e-5)).warnings.join()).toMatch(/Try a higher ansatz.effort/);
    expectWithin(await runWith(3e-3));
  });
});

test.each([
  [{ states: 2 }, /finds one state/],
  [{ parameters: 'random' }, /leave parameters out/],
  [{ backend: 'sector' }, /sector/],
  [{ properties: ['forces'] }, /forces cannot be given with the compact ansatz/],
  [{ ansatz: compact({ initial_state: 'plus' }) }, /starts from a basis state/],
  [{ hamiltonian: { terms: 'Y0 + Z0 Z1' } }, /odd number of Ys/],
  [{ hamiltonian: { terms: 'X0 + Z17' } }, /at most 16 qubits/],
])('refuses %j', (more, message) =>
  expect(solve({ hamiltonian: H2, ansatz: compact(), ...more })).rejects.toThrow(message),
);
