import { describe, expect, test } from 'vitest';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { pauliObservable } from '../../../src/estimation/measurements/observable.js';
import { observerOf } from '../../../src/estimation/measurements/observer.js';
import { planObservable } from '../../../src/estimation/plan.js';
import { ShotEstimator } from '../../../src/estimation/shots/estimator.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { Random } from '../../../src/random.js';
import { referenceEngine } from '../../../src/sim/reference/engine.js';
import { SAMPLERS, sampleOutcomes } from '../../../src/sim/sampling/samplers.js';

const SENTENCE = parseSentence(
  '-1.5 III + 0.9 ZII + 0.8 ZZI - 0.7 IZZ + 0.5 XXI + 0.4 YYI - 0.3 XYZ + 0.2 IXX + 0.01 YIY',
);
const GATES = [
  ['RY', [0], [0.5]],
  ['RX', [2], [0.9]],
  ['CNOT', [0, 1]],
  ['CRY', [1, 2], [1.3]],
  ['RZ', [1], [0.4]],
];

/** A state that remembers its probabilities, for thousands of estimates. */
async function stateOf(sentence, gates) {
  const circuit = circuitOf(
    sentence.qubits,
    gates.map((gate) => operationOf(...gate)),
  );
  const state = await (await referenceEngine(hamiltonianOf(sentence)).compile(circuit)).prepare(new Float64Array());
  const known = new Map();
  const probabilities = (wires, basis) =>
    known.get(basis) ?? known.set(basis, state.probabilities(wires, basis)).get(basis);
  return { exact: await state.expectation(), variance: await state.variance(), state: { probabilities } };
}

const estimatorOf = (sentence, settings) => new ShotEstimator(planObservable(sentence, settings), settings);

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

async function overSeeds(seeds, draw) {
  const results = [];
  for (let seed = 0; seed < seeds; seed++) results.push(await draw(new Random(seed)));
  return results;
}

/** The mean error in its own standard errors, and the stated variance over the true one. */
function honesty(estimates, exact) {
  const squaredError = mean(estimates.map(({ value }) => (value - exact) ** 2));
  return {
    bias: Math.abs(mean(estimates.map(({ value }) => value)) - exact) / Math.sqrt(squaredError / estimates.length),
    ratio: mean(estimates.map(({ standardError }) => standardError ** 2)) / squaredError,
    squaredError,
  };
}

describe('over many seeds', () => {
  const schemes = ['qubit-wise', 'commuting', 'anticommuting'].flatMap((relation) =>
    ['uniform', 'weighted', 'variance'].map((allocation) => ({ shots: 30, grouping: { relation }, allocation })),
  );
  const others = [
    { shots: 2 },
    { shots: [3, 40], allocation: 'variance' },
    { shots: 30, sampler: SAMPLERS.choose('alias') },
    { shots: 200, grouping: { relation: 'commuting' }, sampler: SAMPLERS.choose('metropolis', { burn_in: 2 }) },
  ];

  test.each([...schemes, ...others])('there is no bias, and the standard error is the spread: %#', async (settings) => {
    const { state, exact } = await stateOf(SENTENCE, GATES);
    const estimator = estimatorOf(SENTENCE, settings);
    const seeds = settings.sampler ? 800 : 2500;
    const { bias, ratio } = honesty(await overSeeds(seeds, (random) => estimator.estimate(state, random)), exact);
    expect(bias).toBeLessThan(3.5);
    expect(Math.abs(ratio - 1)).toBeLessThan(3.5 * Math.sqrt(2.5 / seeds));
  });

  test('weighted beats uniform, and variance beats both where a large group hardly varies', async () => {
    const sentence = parseSentence('3 Z0 Z1 + X0 + 0.02 Y0 + 0.02 Y1 Z0 + 0.02 X1 Z0');
    const { state, exact } = await stateOf(sentence, [['RY', [0], [0.05]]]);
    const errors = [];
    for (const allocation of ['uniform', 'weighted', 'variance']) {
      const estimator = estimatorOf(sentence, { shots: 2000, grouping: { method: 'none' }, allocation });
      errors.push(honesty(await overSeeds(1500, (random) => estimator.estimate(state, random)), exact).squaredError);
    }
    expect(errors[1]).toBeLessThan(errors[0]);
    expect(errors[2]).toBeLessThan(0.5 * errors[1]);
  });

  test.each([
    ['one circuit', '2 I + Z0 - 0.5 Z0 Z1 + X2'],
    ['several groups', '2 I + Z0 + 0.7 X0 X1 + Y2'],
  ])('a variance from three shots of %s has no bias', async (_, text) => {
    const sentence = parseSentence(text);
    const { state, variance } = await stateOf(sentence, GATES);
    const estimator = { random: new Random(1), settings: { sampling: { shots: 3 } } };
    const observe = observerOf([{ kind: 'var', observable: pauliObservable(sentence) }], estimator);
    const estimates = await overSeeds(4000, async () => (await observe(state)).value[0][0]);
    expect(honesty(estimates, variance).bias).toBeLessThan(3.5);
  });
});

test('the terms of a group share their shots, so the error has their covariance', async () => {
  const bell = [
    ['Hadamard', [0]],
    ['CNOT', [0, 1]],
  ];
  const estimate = async (text, method) => {
    const sentence = parseSentence(text);
    const { state } = await stateOf(sentence, bell);
    return estimatorOf(sentence, { shots: 10_000, grouping: { method } }).estimate(state, new Random(0));
  };
  expect(await estimate('0.3 Z0 - 0.3 Z1 + 5 I')).toMatchObject({
    value: 5,
    standardError: 0,
    circuits: 1,
    shots: 10_000,
  });
  expect((await estimate('Z0 + Z1')).standardError).toBeCloseTo(2 / 100, 4);
  expect((await estimate('Z0 + Z1', 'none')).standardError).toBeCloseTo(Math.SQRT2 / 100, 4);
});

test("an estimate depends only on the random stream's state", async () => {
  const { state } = await stateOf(SENTENCE, GATES);
  const settings = { shots: 100, allocation: 'variance' };
  const [used, random] = [estimatorOf(SENTENCE, settings), new Random(7)];
  await used.estimate(state, random);
  const resumed = new Random(0);
  resumed.state = random.state;
  expect(await estimatorOf(SENTENCE, settings).estimate(state, resumed)).toEqual(await used.estimate(state, random));
});

test('a backend that can only sample is asked for just the shots that are counted', async () => {
  const { state, exact } = await stateOf(SENTENCE, GATES);
  const spent = { shots: 0, circuits: 0 };
  const sample = async (shots, random, wires, basis) => {
    spent.shots += shots;
    spent.circuits++;
    return sampleOutcomes(await state.probabilities(wires, basis), shots, random);
  };
  const estimator = estimatorOf(SENTENCE, { shots: 5000, allocation: 'variance' });
  const estimate = await estimator.estimate({ sample }, new Random(1));
  expect(Math.abs(estimate.value - exact)).toBeLessThan(4 * estimate.standardError);
  expect(estimate).toMatchObject(spent);
  expect(spent.shots).toBe(5000 * estimator.plan.circuits.length);
});

test('outcomes of more than 32 wires keep all their bits', async () => {
  const sentence = parseSentence(`${'Z'.repeat(40)} + 2 Z0 + 4 Z1 + 8 Z39`);
  const sample = async (shots) => Array(shots).fill(2 ** 39 + 2 ** 20 + 1);
  const { value } = await estimatorOf(sentence, { shots: 2 }).estimate({ sample }, new Random(0));
  expect(value).toBe(-1 - 2 + 4 - 8);
});

test('a single shot gives no standard error', async () => {
  const { state } = await stateOf(SENTENCE, GATES);
  expect((await estimatorOf(SENTENCE, { shots: 1 }).estimate(state, new Random(0))).standardError).toBeNull();
});
