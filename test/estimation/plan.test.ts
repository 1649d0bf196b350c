import { expect, test } from 'vitest';
import { planMeasurement, planObservable } from '../../src/estimation/plan.js';
import { settleEstimation } from '../../src/estimation/settings.js';
import { hamiltonianOf } from '../../src/hamiltonians/hamiltonian.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { buildProblem } from '../../src/vqe/problem.js';
import { experimentOf } from '../experiment.js';

const SENTENCE = parseSentence('7 I + 3 Z0 + 4 Z2 - 2 X0');
const sharesOf = ({ circuits }) => circuits.map(({ share }) => share);

test('a plan holds the constant, and for each group its wires and its share', async () => {
  const plan = await planMeasurement(hamiltonianOf(SENTENCE), { allocation: 'weighted' });
  expect(plan).toMatchObject({ qubits: 3, constant: 7, terms: 3, method: 'sorted-insertion', relation: 'qubit-wise' });
  expect(plan.circuits).toMatchObject([
    { basis: [], wires: [0, 2], deviation: 5, share: 5 / 7 },
    { basis: [{ gate: 'Hadamard', wires: [0] }], wires: [0], deviation: 2, share: 2 / 7 },
  ]);
  expect(sharesOf(await planMeasurement(hamiltonianOf(SENTENCE)))).toEqual([0.5, 0.5]);
});

test('another observable is partitioned, where the method is one for the Hamiltonian', () => {
  const plan = planObservable(SENTENCE, {
    grouping: { method: 'basis-rotation' },
    allocation: 'planned',
    proxy: 'cisd',
  });
  expect(plan.method).toBe('sorted-insertion');
  expect(sharesOf(plan)).toEqual([5 / 7, 2 / 7]);
});

test("planned shares follow the proxy's deviations, which are never quite zero", async () => {
  // In |1100> the Z words are certain, and XXYY is 1 or -1 alike.
  const config = {
    hamiltonian: { terms: '3 ZIII + 4 IIZI + 0.5 XXYY', electrons: 2 },
    grouping: { proxy: 'hartree-fock' },
  };
  const experiment = await experimentOf(config);
  const { hamiltonian } = await buildProblem(experiment, { warn() {} });
  const { circuits } = await planMeasurement(hamiltonian, settleEstimation(experiment.estimation).plan);
  expect(circuits[0].deviation).toBeCloseTo(5 * Math.sqrt(3e-4), 12);
  expect(circuits[1].deviation).toBeCloseTo(0.5 * Math.sqrt(1 + 3e-4), 12);
  expect(circuits[0].share / circuits[1].share).toBeCloseTo(circuits[0].deviation / circuits[1].deviation, 12);
});

test.each([
  [{}, 'sorted-insertion', 'uniform'],
  [{ precision: 0.1 }, 'overlapping', 'planned'],
  [{ precision: 0.1, grouping: { method: 'rlf', allocation: 'variance' } }, 'rlf', 'variance'],
  [{ grouping: { max_groups: 9 } }, 'overlapping', 'planned'],
  [{ grouping: { method: 'basis-rotation' } }, 'basis-rotation', 'planned'],
  [{ grouping: { proxy: 'mixed' } }, 'sorted-insertion', 'planned'],
])('%j means %s and %s', async (config, method, allocation) => {
  const { estimation } = await experimentOf({ hamiltonian: { terms: 'Z0' }, ...config });
  expect(settleEstimation(estimation).plan).toMatchObject({ grouping: { method }, allocation });
});
