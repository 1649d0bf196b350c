// Each piece of advice about the ansatz compact is followed, and must help.
import { expect, test } from 'vitest';
import { evaluate, run } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';
import { H2, solve } from '../vqe/runs.js';

const ansatz = { type: 'compact', effort: 0.01 };
const SPINLESS = '-1 [0^ 1] +\n-1 [1^ 0] +\n-1 [1^ 2] +\n-1 [2^ 1] +\n0.5 [0^ 0]';

test.each([
  ['the counts of 1 alpha and 1 beta electrons', () => H2, '1010'],
  ['the counts of 1 alpha and 1 beta electrons', () => H2, '1000'],
  ['the irrep B1u', () => ({ ...H2, irrep: 'B1u', spin_pure: true }), '1100'],
  ['the count of 1 fermion', (folder) => ({ file: folder.path(folder.write('h.txt', SPINLESS)), electrons: 1 }), '110'],
])('leaving out an initial state that lacks %s', async (lack, hamiltonianIn, initial_state) => {
  const hamiltonian = hamiltonianIn(scratch());
  await expect(solve({ hamiltonian, ansatz: { ...ansatz, initial_state } })).rejects.toThrow(
    `lacks ${lack}; leave initial_state out`,
  );
  const { energy, exact, compact } = await solve({ hamiltonian, ansatz });
  expect(Math.abs(energy - exact)).toBeLessThanOrEqual(compact.error);
});

test("a run's folder as parameters, where the circuit has not been searched for", async () => {
  const [config, out] = [{ hamiltonian: H2, ansatz }, scratch().path('run')];
  expect((await evaluate(config)).warnings.join()).toMatch(/only the initial state; give a run's folder as parameters/);
  const { energy } = await run(config, { out });
  expect(await evaluate({ ...config, parameters: out })).toMatchObject({
    energy: expect.closeTo(energy, 10),
    warnings: [],
  });
});
