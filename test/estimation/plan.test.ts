import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compressionOf, planMeasurement, plannedCompression, planOf } from '../../src/estimation/plan.js';
import { ShotEstimator } from '../../src/estimation/shots/estimator.js';
import { qubitWiseFragment } from '../../src/grouping/fragment.js';
import { schemeOf } from '../../src/grouping/scheme.js';
import { hamiltonianOf } from '../../src/hamiltonians/hamiltonian.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { Random } from '../../src/random.js';
import { relations, sentences } from '../grouping/words.js';
import { QUBITS, stateOf } from './states.js';

const HAMILTONIAN = hamiltonianOf(parseSentence('7 I + 3 Z0 + 4 Z2 - 2 X0'));
const sharesOf = ({ circuits }) => circuits.map(({ share }) => share);

test('a plan holds the constant, and for each group its wires and its share', () => {
  const plan = planMeasurement(HAMILTONIAN, { allocation: 'weighted' });
  expect(plan).toMatchObject({ qubits: 3, constant: 7, terms: 3, method: 'sorted-insertion', relation: 'qubit-wise' });
  expect(plan.circuits).toMatchObject([
    { basis: [], wires: [0, 2], deviation: 5, share: 5 / 7 },
    { basis: [{ gate: 'Hadamard', wires: [0] }], wires: [0], deviation: 2, share: 2 / 7 },
  ]);
  expect(sharesOf(planMeasurement(HAMILTONIAN))).toEqual([0.5, 0.5]);
  expect(compressionOf(plan)).toEqual({ groups: 2, compressionRatio: 1 - 2 / 3 });
});

test('the compression is the same without the circuits', () => {
  const property = fc.property(sentences(4, 30), relations, (sentence, relation) => {
    const [hamiltonian, settings] = [hamiltonianOf(sentence), { grouping: { relation } }];
    expect(plannedCompression(hamiltonian, settings)).toEqual(compressionOf(planMeasurement(hamiltonian, settings)));
  });
  fc.assert(property, { numRuns: 30 });
});

test('covariances set the deviations, and so the shares', () => {
  // In a GHZ state Z0 and Z2 always agree, so 3 Z0 + 4 Z2 is 7 or -7.
  const fragmentation = schemeOf()(HAMILTONIAN, () => 1);
  expect(sharesOf(planOf(fragmentation, 3, 'weighted'))).toEqual([7 / 9, 2 / 9]);
  const certain = schemeOf()(HAMILTONIAN, () => 0);
  expect(sharesOf(planOf(certain, 3, 'weighted'))).toEqual([0.5, 0.5]);
});

test('a word may be split over several fragments', async () => {
  const fragments = ['0.75 ZII + IXI', '0.25 ZII - 2 IYI'].map((text) => ({
    ...qubitWiseFragment(parseSentence(text).terms),
    deviation: 1,
  }));
  const plan = planOf({ constant: 1, terms: 3, size: 2, fragments: () => fragments }, QUBITS);
  const state = await stateOf(parseSentence('III + ZII + IXI - 2 IYI'), [0.4, 1.1, -0.7, 0.9, 2, 0.3]);
  const { value } = await new ShotEstimator(plan, { shots: 1e10 }).estimate(state, new Random(0));
  expect(value).toBeCloseTo(await state.expectation(), 3);
});
