import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ALLOCATIONS } from '../../src/grouping/allocations.js';
import { optimizers } from '../../src/optimizers/optimizers.js';
import { H2, isingPair, outcomeOf, resumeFrom, solve, solveWithCheckpoints } from './runs.js';

/** A plug-in that would spend without end within one step. */
optimizers.add({
  name: 'spendthrift',
  summary: 'Never ends its step',
  uses: [],
  patience: 1,
  start: async (point, { objective }) => ({ point, value: await objective.value(point), memory: null }),
  async step({ point }, { objective }) {
    for (;;) await objective.value(point);
  },
});

test.each(optimizers.names)('%s spends nearly all of a budget, and no more', async (type) => {
  const optimizer = { type, tolerance: 0, max_shots: 20_000 };
  const { total_shots, stop_reason, converged } = await solve({ ...isingPair(1), shots: 50, optimizer });
  expect([stop_reason, converged]).toEqual(['max-shots', false]);
  expect(total_shots).toBeLessThanOrEqual(20_000);
  expect(total_shots).toBeGreaterThan(18_000);
});

test('restarts, ADAPT, excited states and every allocation stay within any budget', async () => {
  const cases = fc.record({
    type: fc.constantFrom(...optimizers.names),
    ansatz: fc.constantFrom('uccsd', 'adapt'),
    allocation: fc.constantFrom(...ALLOCATIONS.names),
    shots: fc.constantFrom(1, 30, [10, 20]),
    states: fc.integer({ min: 1, max: 3 }),
    restarts: fc.integer({ min: 0, max: 2 }),
    energies: fc.integer({ min: 12, max: 200 }),
  });
  await fc.assert(
    fc.asyncProperty(cases, async ({ type, ansatz, allocation, shots, states, restarts, energies }) => {
      const budget = energies * 7 * (shots === 1 ? 1 : 30);
      const optimizer = { type, restarts, max_shots: budget, max_iterations: 3 };
      const result = await solve({ hamiltonian: H2, ansatz, grouping: { allocation }, shots, states, optimizer });
      expect(result.total_shots).toBeLessThanOrEqual(budget);
      expect(result.energies).toHaveLength(states);
    }),
    { numRuns: 40 },
  );
});

test.each([
  ['spsa', 'uccsd'],
  ['adam', 'adapt'],
  ['cobyla', 'uccsd'],
])('%s with %s resumes bit for bit within its budget', async (type, ansatz) => {
  const optimizer = { type, restarts: 1, max_shots: 15_000, ...(ansatz === 'adapt' && { max_iterations: 2 }) };
  const config = { hamiltonian: H2, ansatz, shots: 20, states: 2, optimizer };
  const { result, checkpoints } = await solveWithCheckpoints(config);
  for (const checkpoint of checkpoints.filter((_, k) => k % 4 === 0))
    expect(outcomeOf(await resumeFrom(config, checkpoint))).toEqual(outcomeOf(result));
});

test('under a precision a budget ends the run, which resumes bit for bit', async () => {
  const config = { hamiltonian: H2, precision: 0.005, optimizer: { tolerance: 0, max_shots: 1e6 } };
  const { result, checkpoints } = await solveWithCheckpoints(config);
  expect(result.stop_reason).toBe('max-shots');
  expect(result.standard_error).toBeLessThan(0.0055);
  expect(result.total_shots).toBeGreaterThan(700_000);
  expect(result.total_shots).toBeLessThanOrEqual(1e6);
  expect(outcomeOf(await resumeFrom(config, checkpoints[2]))).toEqual(outcomeOf(result));
});

test('a state far from the proxy keeps its precision, and the excess over the budget is reported', async () => {
  const { total_shots, standard_error, warnings } = await solve({
    hamiltonian: H2,
    ansatz: 'hardware-efficient',
    parameters: 'random',
    precision: 0.001,
    grouping: { proxy: 'hartree-fock' },
    optimizer: { max_shots: 200_000 },
  });
  expect(standard_error).toBeLessThan(0.001);
  expect(warnings.join()).toContain(`took ${(total_shots - 200_000).toLocaleString('en-US')} shots more than`);
  expect(warnings.join()).not.toContain('measurements');
});

test.each([
  [{}, /max_shots needs shots/],
  [{ precision: 0.01 }, /an energy takes about .* set a larger precision/],
  [{ shots: 100 }, /max_shots must be at least 400/],
])('a budget is refused with %o', async (more, message) => {
  await expect(solve({ ...isingPair(1), optimizer: { max_shots: 399 }, ...more })).rejects.toThrow(message);
});
