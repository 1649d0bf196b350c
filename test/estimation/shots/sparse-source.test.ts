// The sparse source beside its slow twin, which turns the whole state to each circuit's basis and reads it.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { uccsd } from '../../../src/circuits/ansatz/uccsd.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { planEstimator } from '../../../src/estimation/estimator.js';
import { planMeasurement, planObservable } from '../../../src/estimation/plan.js';
import { settleEstimation } from '../../../src/estimation/settings.js';
import { ShotEstimator } from '../../../src/estimation/shots/estimator.js';
import { execute } from '../../../src/estimation/shots/execute.js';
import { readingOfFragment } from '../../../src/estimation/shots/reading.js';
import { reduce } from '../../../src/estimation/shots/reduce.js';
import { openSparseSource } from '../../../src/estimation/shots/sparse-source.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { range, totalOf } from '../../../src/linalg/vectors.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { Random } from '../../../src/random.js';
import { referenceBackend } from '../../../src/sim/reference/backend.js';
import { SAMPLERS } from '../../../src/sim/sampling/samplers.js';
import { sectorBackend } from '../../../src/sim/sector/backend.js';
import { statevectorBackend } from '../../../src/sim/statevector/backend.js';
import { experimentOf } from '../../experiment.js';
import { sentences } from '../../grouping/words.js';
import { anglesFor, contextOf, moleculeOf, recipes } from '../../sim/sector/problems.js';

const relations = fc.constantFrom('qubit-wise', 'commuting');

/** Hands `work` the function that prepares the circuit's state. */
async function withStates(backend, hamiltonian, circuit, work) {
  const needs = new Set(['samples', 'bases']);
  const engine = await backend.open({ hamiltonian, circuit, needs, evaluations: 1, threads: 1, warn() {} }, {});
  try {
    const program = await engine.compile(circuit);
    return await work((angles = new Float64Array()) => program.prepare(angles));
  } finally {
    await engine.close();
  }
}

const fixedCircuit = (qubits, gates) =>
  circuitOf(
    qubits,
    gates.map((gate) => operationOf(...gate)),
  );

/** The largest gap between two distribution functions, each given as pairs of a value and its probability. */
function largestGap(ours, theirs) {
  const steps = [...ours, ...theirs.map(([value, mass]) => [value, -mass])].sort(([a], [b]) => a - b);
  let [gap, largest] = [0, 0];
  for (const [at, [value, mass]] of steps.entries()) {
    gap += mass;
    if (!(steps[at + 1]?.[0] - value < 1e-10)) largest = Math.max(largest, Math.abs(gap));
  }
  return largest;
}

/** Each circuit's eigenvalues have the distribution that the reference backend finds. */
async function expectTwinDistributions(plan, backend, hamiltonian, circuit, angles?) {
  const source = await withStates(backend, hamiltonian, circuit, async (prepare) =>
    openSparseSource(plan, await prepare(angles)),
  );
  await withStates(referenceBackend, hamiltonian, circuit, async (prepare) => {
    const twin = await prepare(angles);
    for (const [index, planned] of plan.circuits.entries()) {
      const { eigenvalue } = readingOfFragment(planned, planned.wires);
      const theirs = [...(await twin.probabilities(planned.wires, planned.basis))];
      const { outcomes, weights } = source(index);
      const total = totalOf([...weights]);
      const gap = largestGap(
        [...outcomes].map((outcome, at) => [eigenvalue(outcome), weights[at] / total]),
        theirs.map((probability, outcome) => [eigenvalue(outcome), probability]),
      );
      expect(gap).toBeLessThan(1e-12);
    }
  });
}

describe("each circuit has its twin's distribution", () => {
  const QUBITS = 5;
  const wire = fc.nat(QUBITS - 1);
  const gate = fc.oneof(
    fc.tuple(fc.constantFrom('RX', 'RY', 'RZ'), fc.tuple(wire), fc.tuple(fc.integer({ min: -9, max: 9 }))),
    fc.tuple(fc.constant('CNOT'), fc.uniqueArray(wire, { minLength: 2, maxLength: 2 })),
  );

  test('for any words, in real and complex states from one amplitude to all', () =>
    fc.assert(
      fc.asyncProperty(
        sentences(QUBITS, 40),
        fc.array(gate, { maxLength: 20, size: 'max' }),
        relations,
        (sentence, gates, relation) =>
          expectTwinDistributions(
            planObservable(sentence, { grouping: { relation } }),
            statevectorBackend,
            hamiltonianOf(sentence),
            fixedCircuit(QUBITS, gates),
          ),
      ),
      { numRuns: 100 },
    ));

  test('for molecules in any encoding and shell, with overlapping groups too, on both backends', () =>
    fc.assert(
      fc.asyncProperty(
        recipes(4, ['integrals']),
        relations,
        fc.constantFrom('sorted-insertion', 'overlapping'),
        fc.constantFrom(sectorBackend, statevectorBackend),
        async (recipe, relation, method, backend) => {
          const hamiltonian = moleculeOf(recipe);
          fc.pre(hamiltonian.qubits > 0);
          const { circuit } = uccsd.build(contextOf(hamiltonian), { symmetry: true });
          const plan = await planMeasurement(hamiltonian, { grouping: { method, relation } });
          const angles = anglesFor(circuit.parameters.length, recipe.seed);
          await expectTwinDistributions(plan, backend, hamiltonian, circuit, angles);
        },
      ),
      { numRuns: 30 },
    ));
});

const MOLECULE = moleculeOf({ seed: 1, irreps: [0, 0, 1], alpha: [0, 1], beta: [0] });
const { circuit: UCCSD } = uccsd.build(contextOf(MOLECULE), { symmetry: true });
const ANGLES = Float64Array.from(UCCSD.parameters, (_, at) => Math.sin(at + 1));

/** The same state, with only what the twin reads. It remembers its probabilities, for thousands of estimates. */
function twinOf(state) {
  const known = new Map();
  return {
    probabilities: (wires, basis) => known.get(basis) ?? known.set(basis, state.probabilities(wires, basis)).get(basis),
  };
}

/** The same state, with only what the sparse source reads. */
const sparseOf = (state) => ({ sparseAmplitudes: (limit) => state.sparseAmplitudes(limit) });

test.each([
  ['qubit-wise', 'uniform', { shots: 3 }],
  ['commuting', 'variance', { shots: [20, 100] }],
  ['commuting', 'planned', { shots: 2000, precision: 0.05 }],
])("%s groups, %s, %j: estimates and error bars are drawn as the twin's", async (relation, allocation, settings) => {
  const DRAWS = 1000;
  const plan = await planMeasurement(MOLECULE, { grouping: { relation }, allocation });
  const [ours, theirs] = await withStates(sectorBackend, MOLECULE, UCCSD, async (prepare) => {
    const [state, random, estimator] = [await prepare(ANGLES), new Random(1), new ShotEstimator(plan, settings)];
    const samples = [[], []];
    for (const [side, read] of [sparseOf(state), twinOf(state)].entries())
      for (const _ of range(DRAWS)) samples[side].push(await estimator.estimate(read, random));
    return samples;
  });
  // Kolmogorov and Smirnov's test of two samples, at the level 0.001.
  for (const field of ['value', 'standardError', 'shots']) {
    const [a, b] = [ours, theirs].map((sample) => sample.map((estimate) => [estimate[field], 1 / DRAWS]));
    expect(largestGap(a, b)).toBeLessThan(1.95 * Math.sqrt(2 / DRAWS));
  }
});

test("its counts pass as a device's, and do not depend on the states that the plan has served", async () => {
  const [settings, grouping] = [{ shots: 500 }, { relation: 'commuting' }];
  const [used, fresh] = [await planMeasurement(MOLECULE, { grouping }), await planMeasurement(MOLECULE, { grouping })];
  await withStates(statevectorBackend, MOLECULE, UCCSD, async (prepare) => {
    const estimator = new ShotEstimator(used, settings);
    for (const earlier of [ANGLES.map(() => 0), ANGLES.map((angle) => 2 * angle)])
      await estimator.estimate(await prepare(earlier), new Random(1));
    const state = sparseOf(await prepare(ANGLES));
    const batches = [];
    await execute(fresh, state, settings, new Random(2), (counts) => batches.push(counts));
    expect(reduce(fresh, JSON.parse(JSON.stringify(batches)))).toEqual(await estimator.estimate(state, new Random(2)));
  });
});

test('an eigenstate of every group gives its energy, with no error, from any number of shots', async () => {
  const sentence = parseSentence('0.3 XXX - 0.7 YYX + 0.2 ZZI');
  const ghz = fixedCircuit(3, [
    ['Hadamard', [0]],
    ['CNOT', [0, 1]],
    ['CNOT', [1, 2]],
  ]);
  const estimator = new ShotEstimator(planObservable(sentence), { shots: 1e10 });
  const { value, standardError } = await withStates(statevectorBackend, hamiltonianOf(sentence), ghz, async (prepare) =>
    estimator.estimate(sparseOf(await prepare()), new Random(1)),
  );
  expect(value).toBeCloseTo(1.2, 14);
  expect(standardError).toBe(0);
});

test('amplitudes that cancel but for rounding are not listed', async () => {
  const turns = [0.3, 0.9, -1.2].flatMap((angle) => range(3).map((wire) => ['RX', [wire], [angle * (wire + 1)]]));
  const undone = fixedCircuit(3, [['PauliX', [0]], ...turns.flatMap((turn) => [turn, ['CZ', [0, 1]], ['CZ', [1, 0]]])]);
  const { indices } = await withStates(
    statevectorBackend,
    hamiltonianOf(parseSentence('ZZZ')),
    undone,
    async (prepare) => (await prepare()).sparseAmplitudes(8),
  );
  expect([...indices]).toEqual([0b100]);
});

test.each([
  [{}, 'sector'],
  [{ precision: 0.01, shots: undefined }, 'sector'],
  [{ grouping: { method: 'basis-rotation' } }, 'statevector'],
  [{ sampler: 'metropolis' }, 'statevector'],
])('with %j, auto runs UCCSD on %s', async (keys, name) => {
  const hamiltonian = moleculeOf({ seed: 1, irreps: [0, 0, 1, 2, 3, 0], alpha: [0, 1], beta: [0, 1] });
  const { circuit } = uccsd.build(contextOf(hamiltonian), { symmetry: true });
  const config = JSON.parse(JSON.stringify({ hamiltonian: { terms: 'Z0' }, shots: 100, ...keys }));
  const settings = settleEstimation((await experimentOf(config)).estimation);
  const request = { hamiltonian, circuit, needs: new Set([]), evaluations: 40, differentiates: true, warn() {} };
  expect((await planEstimator(settings, request)).backend.value.entry.name).toBe(name);
});

describe('the twin draws', () => {
  const expectTwin = async (plan, settings, state) => {
    const estimate = (read) => new ShotEstimator(plan, settings).estimate(read, new Random(1));
    expect(await estimate(state)).toEqual(await estimate(twinOf(state)));
  };

  test.each(['alias', 'metropolis'])('for the %s sampler', async (name) => {
    const [plan, settings] = [await planMeasurement(MOLECULE), { shots: 50, sampler: SAMPLERS.choose(name) }];
    await withStates(sectorBackend, MOLECULE, UCCSD, async (prepare) =>
      expectTwin(plan, settings, await prepare(ANGLES)),
    );
  });

  test.each([{ relation: 'anticommuting' }, { method: 'basis-rotation' }])('the rotations of %j', async (grouping) => {
    const plan = await planMeasurement(MOLECULE, { grouping });
    await withStates(sectorBackend, MOLECULE, UCCSD, async (prepare) => {
      const state = await prepare(ANGLES);
      const { value, standardError } = await new ShotEstimator(plan, { shots: 1e9 }).estimate(state, new Random(1));
      expect(Math.abs(value - (await state.expectation()))).toBeLessThan(5 * standardError);
    });
  });

  test.each([
    ['a state with too many amplitudes', 13, 'Z0 X12'],
    ['a group that pairs too many of them', 10, 'X0 + X1 + X2 + X3 + X4 + X5 + X6 + X9'],
  ])('for %s', async (_, qubits, text) => {
    const sentence = parseSentence(text);
    const dense = fixedCircuit(
      qubits,
      range(qubits).map((wire) => ['RY', [wire], [wire + 1]]),
    );
    await withStates(statevectorBackend, hamiltonianOf(sentence), dense, async (prepare) =>
      expectTwin(planObservable(sentence), { shots: 100 }, await prepare()),
    );
  });
});
