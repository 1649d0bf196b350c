import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { restrictedIntegrals } from '../../src/chemistry/electronic-structure.js';
import { fromIntegrals } from '../../src/hamiltonians/electronic.js';
import { fermionNumber, spinSquaredOperator } from '../../src/hamiltonians/spin.js';
import { dot, largestMagnitude, range } from '../../src/linalg/vectors.js';
import { ExactSolver } from '../../src/vqe/exact-solver.js';
import { buildProblem, problemOf } from '../../src/vqe/problem.js';
import { planRun } from '../../src/workflows/run/plan.js';
import { experimentOf } from '../experiment.js';

// From PySCF, by scripts/references/densities.py.
const CASES = JSON.parse(readFileSync('test/fixtures/chemistry/densities.json', 'utf8'));
const MAPPINGS = ['jordan-wigner', 'parity', 'bravyi-kitaev'];
const options = { warn() {}, threads: 1 };
const H4 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.9; H 0 0 1.9; H 0 0 2.8' } };

const distance = (a, b, sign = 1) => largestMagnitude(Array.from(a, (value, k) => value - sign * b[k]));
const exactly = async (problem, use) => (await new ExactSolver(options).plan(problem)).solve(use);
const problemFrom = async (config) => buildProblem(await experimentOf(config), options);

async function variationally(config, use) {
  const { vqe, problem } = await planRun(await experimentOf({ ...config, exact: false }), options);
  return vqe.solve((solution) => use(solution, problem));
}

function hamiltonianOf({ orbitals, constant, oneBody, twoBody, electrons: [alpha, beta] }, layout) {
  const both = { oneBody: Float64Array.from(oneBody), twoBody: Float64Array.from(twoBody) };
  const reference = { alpha: range(alpha), beta: range(beta) };
  return fromIntegrals({ integrals: restrictedIntegrals(orbitals, constant, both), reference }, layout);
}

async function energyFromDensities(state, { hamiltonian }) {
  const { constant, alpha } = hamiltonian.electrons.integrals;
  const [one, two] = await Promise.all([state.oneParticleDensity(), state.twoParticleDensity()]);
  return constant + dot(alpha.oneBody, one.real.data) + dot(alpha.twoBody, two) / 2;
}

describe.each(CASES)('the exact states of $name', (known) => {
  test.each(MAPPINGS)("have PySCF's density matrices when tapered under %s", async (mapping) => {
    const hamiltonian = hamiltonianOf(known, { mapping, spinOrder: 'interleaved', taper: true });
    await exactly(problemOf(hamiltonian), async ({ states: [state] }) => {
      expect(distance((await state.oneParticleDensity()).real.data, known.rdm1)).toBeLessThan(1e-6);
      expect(distance(await state.twoParticleDensity(), known.rdm2)).toBeLessThan(1e-6);
      expect(await state.expectation(hamiltonian.sentence())).toBeCloseTo(known.energies[0], 8);
    });
  });

  test("have PySCF's spins and transition densities", async () => {
    const hamiltonian = hamiltonianOf(known, { mapping: 'parity', spinOrder: 'blocked', taper: false });
    await exactly(problemOf(hamiltonian, 4), async ({ states }) => {
      for (const [k, state] of states.entries()) {
        const { data } = (await states[0].transitionDensity(state)).real;
        expect(Math.min(...[1, -1].map((sign) => distance(data, known.transitions[k], sign)))).toBeLessThan(1e-5);
        expect(await state.spinSquared()).toBeCloseTo(known.spinSquared[k], 6);
        expect((await state.spins()).map((spin) => spin * (spin + 1))).toEqual([expect.closeTo(known.spinSquared[k])]);
      }
    });
  });
});

test('the densities of any circuit give back its energy, electrons and spin', async () => {
  const layouts = fc.record({
    mapping: fc.constantFrom(...MAPPINGS),
    spin_order: fc.constantFrom('interleaved', 'blocked'),
    taper: fc.boolean(),
    multiplicity: fc.constantFrom(1, 3),
  });
  const methods = fc.constantFrom(
    { ansatz: 'uccsd', backend: 'sector' },
    { ansatz: 'uccsd', backend: 'statevector' },
    { ansatz: 'hardware-efficient', backend: 'statevector' },
  );
  const property = fc.asyncProperty(layouts, methods, fc.nat(99), (layout, method, seed) =>
    variationally(
      { hamiltonian: { ...H4, ...layout }, ...method, seed, parameters: 'random', optimizer: { max_iterations: 1 } },
      async ({ states: [state] }, problem) => {
        const { encoding } = problem.hamiltonian.electrons;
        const { real } = await state.oneParticleDensity();
        const trace = range(4).reduce((sum, p) => sum + real.get(p, p), 0);
        expect(await energyFromDensities(state, problem)).toBeCloseTo(state.energy, 9);
        expect(trace).toBeCloseTo(await state.expectation(fermionNumber(encoding)), 9);
        expect(await state.spinSquared()).toBeCloseTo(await state.expectation(spinSquaredOperator(encoding)), 9);
      },
    ),
  );
  await fc.assert(property, { numRuns: 20 });
});

test('a complex state has a complex density matrix', async () => {
  // One alpha electron in (orbital 0 + i orbital 1) / sqrt(2), so <a+_0 a_1> is i/2.
  const gates = [
    { gate: 'Hadamard', wires: [2] },
    { gate: 'CNOT', wires: [2, 0] },
    { gate: 'S', wires: [2] },
  ];
  const hamiltonian = { molecule: { atoms: 'H 0 0 0; H 0 0 0.7' } };
  await variationally({ hamiltonian, ansatz: { initial_state: '1000', gates } }, async ({ states: [state] }) => {
    expect(distance((await state.oneParticleDensity()).imaginary.data, [0, -0.5, 0.5, 0])).toBeLessThan(1e-12);
  });
});

test.each(['uccsd', 'adapt'])('the transition densities of %s are the exact ones', async (ansatz) => {
  const config = { hamiltonian: { molecule: { atoms: 'He 0 0 0; H 0 0 0.8', charge: 1 } }, states: 3 };
  const transition = async ({ states }) => (await states[0].transitionDensity(states[2])).real.data.map(Math.abs);
  const exact = await exactly(await problemFrom(config), transition);
  expect(largestMagnitude(exact)).toBeGreaterThan(1);
  expect(distance(await variationally({ ...config, ansatz }, transition), exact)).toBeLessThan(1e-3);
});

test('a state of 36 qubits on the sector backend gives its densities', async () => {
  const hamiltonian = { molecule: { atoms: 'H 0 0 0; H 0 0 0.74', basis: 'aug-cc-pvdz' } };
  await variationally({ hamiltonian }, async ({ states: [state] }, problem) => {
    expect(problem.hamiltonian.qubits).toBe(36);
    expect(await energyFromDensities(state, problem)).toBeCloseTo(state.energy, 9);
  });
});

test.each([
  [{ terms: 'X0 + Y0 + Z0 + Z1' }, -1 - Math.sqrt(3)],
  [{ model: { type: 'ising', sites: 13, field: 0 } }, -12],
])('the exact state of %j gives expectations, and refuses densities', async (hamiltonian, energy) => {
  const problem = await problemFrom({ hamiltonian });
  await exactly(problem, async ({ states: [state] }) => {
    expect(await state.expectation(problem.hamiltonian.sentence())).toBeCloseTo(energy, 8);
    await expect(state.oneParticleDensity()).rejects.toThrow('density matrices need electrons');
  });
});

test('a backend without amplitudes is refused by name', async () => {
  const gates = [{ gate: 'RY', wires: [0], params: ['a'] }];
  await variationally({ hamiltonian: H4, ansatz: { gates }, backend: 'lie' }, ({ states: [state] }) =>
    expect(state.twoParticleDensity()).rejects.toThrow('backend lie gives no amplitudes'),
  );
});

test('a state cannot be read once its memory is given back', async () => {
  const first = ({ states }) => states[0];
  const config = { hamiltonian: H4 };
  for (const state of [await variationally(config, first), await exactly(await problemFrom(config), first)])
    await expect(state.spinSquared()).rejects.toThrow('only while');
});
