// Single precision as a user meets it. The kernels themselves are compared with the reference in circuits.test.ts.
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { fixedAngle } from '../../../src/circuits/angle.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { evaluate, run } from '../../../src/index.js';
import { range } from '../../../src/linalg/vectors.js';
import { Random } from '../../../src/random.js';
import { backendText } from '../../../src/reports/sections/backend.js';
import * as runtime from '../../../src/runtime.js';
import { precisionOf } from '../../../src/sim/dtype.js';
import { expectClose, openTwins, TINY_TILING } from './twins.js';

const SINGLE = { type: 'statevector', dtype: 'float32' };
const H4 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.9; H 0 0 1.8; H 0 0 2.7' } };
const turning = (terms) => ({
  hamiltonian: { terms },
  ansatz: { type: 'circuit', gates: [{ gate: 'RY', wires: [0], params: ['a'] }] },
  parameters: { a: 0.7 },
  backend: SINGLE,
});

describe('the digits that are said to hold', () => {
  const random = new Random(1);
  it.each([
    ['differ', () => random.uniform(-3, 3)],
    ['are all the same', () => 0.3],
  ])('do so where the angles %s', async (_, angle) => {
    const layer = () =>
      range(6).flatMap((wire) => [
        operationOf('RX', [wire], [fixedAngle(angle())]),
        operationOf('IsingZZ', [wire, (wire + 1) % 6], [fixedAngle(angle())]),
      ]);
    const circuit = circuitOf(6, range(100).flatMap(layer));
    const { fast, slow } = await openTwins(6, { tiling: TINY_TILING }, { dtype: 'float32' });
    const amplitudes = async (engine) => (await engine.compile(circuit).prepare(new Float64Array())).amplitudes();
    const { digits } = precisionOf({ circuit }, 'float32');
    expect(digits).toBeGreaterThanOrEqual(3);
    expectClose(await amplitudes(fast), await amplitudes(slow), 10 ** -digits);
  });

  it('are in the result and its summary, in single precision alone', async () => {
    const { backend } = await evaluate(turning('Z0'));
    expect(backendText(backend)).toBe('statevector (wasm-simd, 1 thread, float32: 6 digits hold)');
    expect((await evaluate({ ...turning('Z0'), backend: 'statevector' })).backend).not.toHaveProperty('digits');
  });
});

it('warns where hardly any digits hold, which float64 mends', async () => {
  const gates = range(9000).map(() => ({ gate: 'RY', wires: [0], params: ['a'] }));
  const config = { ...turning('Z0'), ansatz: { type: 'circuit', gates } };
  expect((await evaluate(config)).warnings).toEqual([expect.stringContaining('fewer than 3 digits')]);
  expect(await evaluate({ ...config, backend: { ...SINGLE, dtype: 'float64' } })).toMatchObject({
    energy: expect.closeTo(Math.cos(9000 * 0.7), 7),
    warnings: [],
  });
});

it('follows the natural gradient where the full metric is singular', async () => {
  const { energy } = await run({
    hamiltonian: { terms: '-Z0 Z1 - X0 - X1' },
    ansatz: { type: 'hardware-efficient', layers: 2 },
    optimizer: { type: 'qng', approx: 'full', stepsize: 0.05, max_iterations: 100 },
    backend: SINGLE,
  });
  expect(energy).toBeCloseTo(-Math.sqrt(5), 5);
});

it('loses no digits to a large constant', async () => {
  const { energy, gradient } = await evaluate(turning('Z0 - 100000'), { gradient: true });
  expectClose([energy, gradient.a], [Math.cos(0.7) - 1e5, -Math.sin(0.7)], 1e-6);
});

it.each([1e-20, 1e20])('takes slopes in units of %d', async (unit) => {
  const { gradient } = await evaluate({ ...turning(`${unit} X0`), parameters: { a: Math.PI } }, { gradient: true });
  expect(gradient.a / unit).toBeCloseTo(-1, 6);
});

it('refuses coefficients outside its range, which float64 takes', async () => {
  await expect(evaluate(turning('1e-34 Z0'))).rejects.toThrow('use dtype: float64');
  const { energy } = await evaluate({ ...turning('1e-34 Z0'), backend: { ...SINGLE, dtype: 'float64' } });
  expect(energy / 1e-34).toBeCloseTo(Math.cos(0.7), 12);
});

it('fits one more qubit into the same memory', async () => {
  const budget = vi.spyOn(runtime, 'memoryBudget').mockReturnValue(12 * 2 ** 17);
  onTestFinished(() => budget.mockRestore());
  const config = turning('Z0 + Z16');
  await expect(evaluate({ ...config, backend: 'statevector' })).rejects.toThrow(
    /17 qubits need.*they fit with backend: {type: statevector, dtype: float32}/,
  );
  expect((await evaluate(config)).energy).toBeCloseTo(1 + Math.cos(0.7), 6);
});

it('widens the step of finite differences', async () => {
  const { gradient } = await evaluate({ ...turning('Z0'), gradient: 'finite-difference' }, { gradient: true });
  expect(gradient.a).toBeCloseTo(-Math.sin(0.7), 4);
});

it.each(['lbfgs', 'cobyla'])('leaves a saddle point under %s', async (optimizer) => {
  const gates = range(2).map((wire) => ({ gate: 'RY', wires: [wire], params: [`a${wire}`] }));
  const config = { hamiltonian: { terms: 'X0 X1' }, ansatz: { type: 'circuit', gates }, parameters: 'zeros' };
  const result = await run({ ...config, optimizer, backend: SINGLE });
  expect(result).toMatchObject({ energy: expect.closeTo(-1, 5), converged: true });
});

it.each([
  ['UCCSD', {}],
  ['ADAPT', { ansatz: 'adapt' }],
  ['a tolerance below its rounding', { optimizer: { tolerance: 1e-14 } }],
])('converges with %s where double precision does', async (_, more) => {
  const config = { hamiltonian: H4, ...more };
  const { energy } = await run({ ...config, backend: 'sector' });
  expect(await run({ ...config, backend: SINGLE })).toMatchObject({
    energy: expect.closeTo(energy, 5),
    converged: true,
  });
});
