import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { planMeasurement } from '../../../src/estimation/plan.js';
import { plannedShots } from '../../../src/estimation/shots/allocate.js';
import { ShotEstimator } from '../../../src/estimation/shots/estimator.js';
import { hamiltonianOf } from '../../../src/hamiltonians/hamiltonian.js';
import { evaluate, group, run } from '../../../src/index.js';
import { norm, range, totalOf } from '../../../src/linalg/vectors.js';
import { parseSentence } from '../../../src/pauli/parse.js';
import { Random } from '../../../src/random.js';
import { stateOf } from '../states.js';

const H2 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.74' } };
const SEEDS = 300;
const rms = (values) => norm(values) / Math.sqrt(values.length);

// The first state is nearly |000>, so that the large Z terms vary only through rare outcomes.
const STATES = { 'rare outcomes': [0.2, 0, 0, 0, 0, 0], 'a spread state': [0.4, 1.1, -0.7, 0.9, 2, 0.3] };
const SENTENCE = parseSentence('3 ZII + 2 IZZ + 0.3 XXI + 0.1 IYY + 0.001 XYX + 0.0001 YXY');
/** What a poor proxy would plan: the large terms seem certain, and get almost no shots. */
const misled = (plan) => {
  const deviations = plan.circuits.map(({ deviation }) => (deviation > 1 ? 0.02 : 1) * deviation);
  const circuits = plan.circuits.map((circuit, i) => ({
    ...circuit,
    deviation: deviations[i],
    share: deviations[i] / totalOf(deviations),
  }));
  return { ...plan, circuits };
};

test.each(
  Object.keys(STATES).flatMap((name) => [
    [name, 0.1, 'planned'],
    [name, 0.003, 'planned'],
    [name, 0.003, 'variance'],
  ]),
)('with %s, the precision %d is met honestly under a misled %s allocation', async (name, precision, allocation) => {
  const dense = await stateOf(SENTENCE, STATES[name]);
  const known = new Map();
  const probabilities = (wires, basis) =>
    known.get(basis) ?? known.set(basis, dense.probabilities(wires, basis)).get(basis);
  const plan = misled(await planMeasurement(hamiltonianOf(SENTENCE), { allocation }));
  const estimator = new ShotEstimator(plan, { shots: 2000, precision });
  const truth = await dense.expectation();
  const estimates = [];
  for (const seed of range(SEEDS)) estimates.push(await estimator.estimate({ probabilities }, new Random(seed)));
  const errors = estimates.map(({ value }) => value - truth);
  expect(Math.abs(totalOf(errors)) / norm(errors)).toBeLessThan(3.5);
  expect(rms(errors)).toBeLessThan(1.12 * precision);
  const scores = rms(errors.map((error, i) => error / estimates[i].standardError));
  expect(scores).toBeGreaterThan(0.85);
  expect(scores).toBeLessThan(1.25);
  if (precision < 0.01)
    expect(rms(estimates.map(({ standardError }) => standardError))).toBeGreaterThan(0.85 * precision);
});

test('shots that are named in advance meet the precision if the deviations are right', async () => {
  const plan = await planMeasurement(hamiltonianOf(parseSentence('3 Z + X')), { allocation: 'planned' });
  expect(plannedShots(plan, { shots: 2000, precision: 1 / 64 })).toEqual([12 * 64 ** 2, 4 * 64 ** 2]);
  expect(plannedShots(plan, { shots: 102 })).toEqual([152, 52]);
});

test('a gradient and other measurements are taken under a precision', async () => {
  const config = { hamiltonian: H2, parameters: 'random', measurements: [{ expval: 'X0 X1 Y2 Y3 + Z0' }] };
  const truth = await evaluate(config, { gradient: true });
  const sampled = await evaluate({ ...config, precision: 1e-4 }, { gradient: true });
  expect(sampled.gradient_method).toBe('parameter-shift');
  for (const [name, slope] of Object.entries(truth.gradient)) expect(sampled.gradient[name]).toBeCloseTo(slope, 3);
  expect(sampled.measurements[0]).toBeCloseTo(truth.measurements[0], 3);
  expect(sampled.measurement_errors[0]).toBeLessThan(1.1e-4);
});

test('ADAPT selects under a precision, and its folder judges a plan', async () => {
  const out = join(mkdtempSync(join(tmpdir(), 'ritz-')), 'run');
  onTestFinished(() => rmSync(join(out, '..'), { recursive: true }));
  const config = {
    hamiltonian: H2,
    precision: 1e-3,
    ansatz: { type: 'adapt', threshold: 0.02 },
    optimizer: { max_iterations: 80 },
  };
  const result = await run(config, { out });
  expect(result).toMatchObject({ optimizer: 'adam', operators: [{ operator: expect.stringMatching(/^d_/) }] });
  expect(result.noiseless_energy - result.exact).toBeLessThan(1e-3);
  const [ofRun, ofExact] = [await group(config, { state: out }), await group(config, { state: 'exact' })];
  expect(ofRun.state_shot_cost / ofExact.state_shot_cost).toBeCloseTo(1, 0);
  const other = { hamiltonian: { ...H2, mapping: 'parity' } };
  await expect(group(other, { state: out })).rejects.toThrow(
    /under jordan-wigner.*but the Hamiltonian is on 4 qubits under parity/,
  );
});

test.each([
  [{ precision: 1e-9 }, /precision 1e-9 takes more than the limit/],
  [{ precision: 0.1, sampler: 'metropolis' }, /precision needs independent shots/],
  [{ precision: 0.1, gradient: 'adjoint' }, /or remove precision/],
])('%j is refused', (keys, message) => expect(evaluate({ hamiltonian: H2, ...keys })).rejects.toThrow(message));
