import { addPlugin, hamiltonian, objective, pauli, RunError, run } from 'ritz-vqe';
import { expect, onTestFinished, test } from 'vitest';
import sampler from '../../examples/sampler.mjs';
import { scratch } from '../cli/scratch.js';
import { H2, H2_FCI, H2_HARTREE_FOCK, near, refusal } from './support.js';

const rotation = (name, wire) => ({ gate: 'RY', wires: [wire], params: [name] });
const TWO_ANGLES = {
  hamiltonian: pauli('Z0 + 2 X1'),
  ansatz: { gates: [rotation('a', 0), rotation('b', 1)] },
  parameters: { a: 0.3, b: 0.8 },
};
const slopeAt = ([a, b]) => ({ value: Math.cos(a) + 2 * Math.sin(b), gradient: [-Math.sin(a), 2 * Math.cos(b)] });

async function opened(config, options) {
  const cost = await objective(config, options);
  onTestFinished(cost.close);
  return cost;
}

test.each([
  { backend: 'auto' },
  { backend: 'reference', gradient: 'finite-difference' },
  { backend: 'statevector', gradient: 'parameter-shift' },
  { backend: 'lie' },
])('values and gradients follow the formula, for any array: %j', async (keys) => {
  const { names, start, energy, gradient } = await opened({ ...TWO_ANGLES, ...keys });
  expect([names, start]).toEqual([
    ['a', 'b'],
    [0.3, 0.8],
  ]);
  for (const point of [start, Float32Array.of(1.5, -2), Int8Array.of(1, 2)]) {
    expect(await gradient(point)).toEqual(near(slopeAt(point)));
    expect(await energy(point)).toBeCloseTo(slopeAt(point).value, 12);
  }
});

test.each([
  [{}, 'sector'],
  [{ mapping: 'bravyi-kitaev' }, 'sector'],
  [{ mapping: 'parity', taper: true }, 'statevector'],
])('H2 with %j on %s goes from Hartree-Fock to full CI', async (keys, backend) => {
  const cost = await opened({ hamiltonian: await hamiltonian({ ...H2, ...keys }), backend, parameters: 'zeros' });
  const point = cost.start;
  expect(await cost.energy(point)).toBeCloseTo(H2_HARTREE_FOCK, 8);
  for (let step = 0; step < 80; step++)
    for (const [i, slope] of (await cost.gradient(point)).gradient.entries()) point[i] -= 0.3 * slope;
  expect(await cost.energy(point)).toBeCloseTo(H2_FCI, 8);
  expect(cost.start.every((angle) => angle === 0)).toBe(true);
});

test('frozen parameters are left out, even all of them', async () => {
  const cost = await opened({ ...TWO_ANGLES, frozen: ['a'] });
  const { value, gradient } = slopeAt([0.3, 2]);
  expect([cost.names, await cost.gradient([2])]).toEqual([['b'], near({ value, gradient: [gradient[1]] })]);
  const fixed = await opened({ ...TWO_ANGLES, frozen: ['a', 'b'] });
  expect(await fixed.gradient([])).toEqual(near({ value: slopeAt([0.3, 0.8]).value, gradient: [] }));
});

test('with shots, overlapping calls give what calls in turn give, on a backend that only samples too', async () => {
  await addPlugin(sampler, 'sampler');
  const points = [0, 1, 2, 2].map((k) => [k, 0.5]);
  for (const backend of ['statevector', 'sampler']) {
    const config = { ...TWO_ANGLES, shots: 20_000, seed: 3, backend };
    const [together, inTurn] = [await opened(config), await opened(config)];
    const results = await Promise.all(points.map(together.gradient));
    for (const [i, point] of points.entries()) expect(await inTurn.gradient(point)).toEqual(results[i]);
    expect(results).toEqual(near(points.map(slopeAt), 1));
    expect(results[2]).not.toEqual(results[3]);
  }
});

test('a call keeps the parameters that it was given, and ends before the backend is closed', async () => {
  const cost = await objective(TWO_ANGLES, { threads: 2 });
  const point = [1, 2];
  const call = cost.gradient(point);
  point.fill(0);
  await Promise.all([cost.close(), cost.close()]);
  expect(await call).toEqual(near(slopeAt([1, 2])));
  expect(await refusal(() => cost.energy(point))).toMatch(/closed/);
});

test('a failure reaches its own caller alone, and the backend is closed once', async () => {
  let closings = 0;
  const energy = async ([a]) => (a < 0 ? Promise.reject(new RunError('lost')) : a);
  const engine = { kernel: 'none', threads: 1, compile: async () => ({ energy }), close: async () => closings++ };
  const backend = { name: 'flaky', summary: 'Fails', assess: () => ({ seconds: 0 }), open: async () => engine };
  const broken = { ...engine, compile: () => Promise.reject(new RunError('no room')) };
  await addPlugin({ backends: [backend, { ...backend, name: 'broken', open: async () => broken }] }, 'flaky');
  const cost = await objective({ ...TWO_ANGLES, backend: 'flaky' });
  const [failed, passed] = await Promise.allSettled([cost.energy([-1, 0]), cost.energy([1, 0])]);
  expect([failed.reason.message, passed.value]).toEqual([expect.stringContaining('lost'), 1]);
  await cost.close();
  await cost.close();
  expect(closings).toBe(1);
  await expect(objective({ ...TWO_ANGLES, backend: 'broken' })).rejects.toThrow('no room');
  expect(closings).toBe(2);
});

test('ADAPT is refused by name, unless a run has grown its circuit', async () => {
  const config = { hamiltonian: H2, ansatz: 'adapt' };
  expect(await refusal(() => objective(config))).toMatch(/the ansatz adapt grows/);
  const out = scratch().path('run');
  await run(config, { out });
  const cost = await opened({ ...config, parameters: out });
  expect(await cost.energy(cost.start)).toBeCloseTo(H2_FCI, 8);
});

test('bad parameters and several states are refused', async () => {
  const cost = await opened(TWO_ANGLES);
  expect(await refusal(() => cost.energy([1]))).toMatch(/2 free parameters \(a, b\), but the array has length 1/);
  expect(await refusal(() => cost.energy([1, Number.NaN]))).toMatch(/parameter b must be a finite number, not NaN/);
  expect(await refusal(() => cost.gradient([1, '2']))).toMatch(/parameter b/);
  for (const bad of [undefined, 'ab', { a: 1, b: 2 }]) expect(await refusal(() => cost.energy(bad))).toMatch(/array/);
  expect(await refusal(() => objective({ ...TWO_ANGLES, states: 2 }))).toMatch(/one state/);
});
