import { expect, test } from 'vitest';
import { loadCircuitExperiment } from '../../src/config/circuit-config.js';
import { scratch } from '../cli/scratch.js';

function unfinishedRun(checkpoint) {
  const { write, path } = scratch();
  write('run/config.yaml', { hamiltonian: { terms: 'Z0' } });
  write('run/checkpoint.json', JSON.stringify(checkpoint));
  return loadCircuitExperiment(path('run'), [], () => {});
}

test('an unfinished run gives the circuit in its checkpoint', async () => {
  const { experiment } = await unfinishedRun({
    parameters: { t: 0.5 },
    gates: [{ gate: 'RY', wires: 0, params: 't' }],
  });
  expect(experiment.ansatz.parameters.value.values.get('t')).toBe(0.5);
});

test('a parameter called gates does not pass for such a circuit', async () => {
  await expect(async () => unfinishedRun({ parameters: { gates: 0.5 } })).rejects.toThrow('has no result.json yet');
});
