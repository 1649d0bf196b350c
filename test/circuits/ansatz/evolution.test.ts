import { expect, test } from 'vitest';
import { sentenceText } from '../../../src/pauli/sentence.js';
import { buildLieProblem } from '../../../src/vqe/lie-problem.js';
import { evaluateCircuit } from '../../../src/workflows/eval/eval.js';
import { planRun } from '../../../src/workflows/run/plan.js';
import { experimentOf } from '../../experiment.js';

const warn = () => {};

async function partsOf(hamiltonian, ansatz) {
  const { generators } = await buildLieProblem(
    await experimentOf({ hamiltonian, ansatz, lie: { generators: 'ansatz' } }),
    warn,
  );
  return generators.map((generator) => sentenceText(generator));
}

test.each([6, 60])(
  'one layer of QAOA on a ring of %i has the energy of Wang, Hadfield, Jiang and Rieffel',
  async (n) => {
    const terms = Array.from({ length: n }, (_, i) => `Z${i} Z${(i + 1) % n}`);
    const parameters = { gamma_0: 0.3, beta_0: -0.2 };
    const experiment = await experimentOf({ hamiltonian: { terms }, ansatz: { type: 'qaoa', layers: 1 }, parameters });
    expect((await evaluateCircuit(experiment, { warn })).energy).toBeCloseTo(
      (n / 2) * Math.sin(1.2) * Math.sin(-0.8),
      12,
    );
  },
);

test('hva evolves under the parts of the Hamiltonian, with their coefficients', async () => {
  expect(await partsOf({ terms: '3 I - Z0 Z1 - 0.5 X0 - 0.5 X1' }, 'hva')).toEqual(['-2 Z0 Z1', '-X0 - X1']);
  const bonds = [0, 1].map((i) => `0.5 (X${i} X${i + 1} + Y${i} Y${i + 1} + Z${i} Z${i + 1})`);
  expect(await partsOf({ terms: bonds.join(' + ') }, { type: 'hva', initial_state: 'zero' })).toEqual([
    'X1 X2 + Y1 Y2',
    'Z0 Z1 + Z1 Z2',
    'X0 X1 + Y0 Y1',
  ]);
});

test.each([
  ['fields along X, of either sign', 'Z0 Z1 + 2 X0 - 3 X1', -5],
  ['singlets', 'X0 X1 + Y0 Y1 + Z0 Z1 + X1 X2 + Y1 Y2 + 2 X2 X3 + 2 Y2 Y3', -7],
  ['bonds whose terms are listed apart', 'X0 X1 + X1 X2 + X2 X3 + Y0 Y1 + Y1 Y2 + Y2 Y3', -4],
  ['triplets', '-X0 X1 - Y0 Y1 + 0.5 Z0 Z1', -2.5],
  ['the other Bell states', '-X0 X1 + Y0 Y1 + X2 X3 - Y2 Y3', -4],
  ['a field in Z that is stronger than the bond', 'X0 X1 + Y0 Y1 + 3 Z0 + 3 Z1 - Z2', -7],
  ['a field in Z, where bonds overlap', 'X0 X1 + X1 X2 + Z0 - Z1 + Z2', -3],
])('hva starts from the ground state of %s', async (_, terms, energy) => {
  const experiment = await experimentOf({ hamiltonian: { terms }, ansatz: 'hva', parameters: 'zeros' });
  expect((await evaluateCircuit(experiment, { warn })).energy).toBeCloseTo(energy, 12);
});

test('without sharing, every term of every layer has a parameter', async () => {
  const experiment = await experimentOf({
    hamiltonian: { terms: 'Z0 Z1 + Z1' },
    ansatz: { type: 'qaoa', shared: false },
  });
  expect((await planRun(experiment, { warn })).settings.ansatz.circuit.parameters).toHaveLength(2 * (2 + 2));
});

test('qaoa needs a diagonal cost', async () => {
  await expect(partsOf({ terms: 'X0 X1' }, 'qaoa')).rejects.toThrow(/made of Z alone/);
});
