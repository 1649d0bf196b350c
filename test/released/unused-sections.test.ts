import { addPlugin, evaluate, exact, run } from 'ritz-vqe';
import { expect, test } from 'vitest';
import extras from '../fixtures/released/extras.mjs';

const hamiltonian = { terms: 'Z0 + 0.75 X0' };

const FAULTS = [
  [{ ansatz: { gates: [{ gate: 'Foo', wires: [0] }] } }, /unknown gate "Foo"/],
  [{ ansatz: { gates: [{ block: 'nope' }] } }, /unknown block "nope"/],
  [{ parameters: ['a b', 1] }, /expected an operator/],
  [{ passes: { '1a': ['prune'] } }, /must start with a letter/],
  [{ measurements: [{ state: false }] }, /state: true/],
];

test.each(FAULTS)('a fault in %j stops only the work that uses that section', async (section, message) => {
  const config = { hamiltonian, ...section };
  expect((await exact(config)).energies[0]).toBeCloseTo(-1.25, 9);
  await expect(evaluate(config)).rejects.toThrow(message);
});

test('a run of release 1 goes on with a warning where its measurements are faulty', async () => {
  const config = { hamiltonian, measurements: [{ expval: 'Q7 +' }] };
  const { energy, warnings } = await run({ ...config, format_version: 1 });
  expect(energy).toBeCloseTo(-1.25, 6);
  expect(warnings).toContainEqual(expect.stringContaining('the run takes no measurements'));
  await expect(run(config)).rejects.toThrow(/Q7/);
});

test('a run keeps its result where a plug-in of release 1 cannot take the measurements', async () => {
  await addPlugin(extras, 'extras');
  const { energy, warnings } = await run({
    hamiltonian: { terms: 'Z0' },
    ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['a'] }] },
    backend: 'one-qubit',
    measurements: [{ probs: 'all' }],
  });
  expect(energy).toBeCloseTo(-1, 6);
  expect(warnings).toContainEqual(expect.stringContaining('the run takes no measurements'));
});
