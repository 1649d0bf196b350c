import fc from 'fast-check';
import { expect, test } from 'vitest';
import { belowSaddle } from '../../src/optimizers/negative-curvature.js';
import { optimizers } from '../../src/optimizers/optimizers.js';
import { H2, molecule, outcomeOf, resumeFrom, rotation, solve, solveWithCheckpoints } from './runs.js';

/** The sum of curvature x^2 / 2, stationary at zero. */
function quadratic(curvatures) {
  const objective = {
    calls: 0,
    noisy: false,
    value: async (x) => (await objective.slope(x)).value,
    async slope(x) {
      objective.calls++;
      const gradient = x.map((each, i) => curvatures[i] * each);
      return { value: x.reduce((sum, each, i) => sum + (each * gradient[i]) / 2, 0), gradient };
    },
  };
  return objective;
}

function below(objective, size, hasGradient = true) {
  const zeros = Array(size).fill(0);
  return belowSaddle(
    objective,
    { point: zeros, value: 0, gradient: zeros },
    { tolerance: 1e-8, scale: 1 },
    hasGradient,
  );
}

test('one negative curvature among many is found, and a minimum is left alone', async () => {
  const curvatures = fc.array(fc.double({ min: 0.05, max: 5, noNaN: true }), { minLength: 1, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(curvatures, fc.boolean(), async (positive, hasGradient) => {
      expect(await below(quadratic(positive), positive.length, hasGradient)).toBeUndefined();
      const saddle = quadratic([-0.01, ...positive]);
      expect(await saddle.value(await below(saddle, positive.length + 1, hasGradient))).toBeLessThan(0);
    }),
    { numRuns: 30 },
  );
});

test('a well-conditioned minimum of 500 parameters takes a few gradients', async () => {
  const bowl = quadratic(Array.from({ length: 500 }, (_, i) => 0.8 + i / 1000));
  await below(bowl, 500);
  expect(bowl.calls).toBeLessThanOrEqual(4);
});

// The exact energies are PySCF's.
test.each([
  ['N2', molecule('N 0 0 0; N 0 0 3.8', { active: { orbitals: 6, electrons: 6 } }), -107.437813, 0.02],
  ['water', molecule('O 0 0 0; H 0 3.95344785 3.0610864; H 0 -3.95344785 3.0610864'), -74.737314, 0.001],
])('UCCSD ends near the ground state of stretched %s', async (_, hamiltonian, exact, margin) => {
  expect((await solve({ hamiltonian, exact: false })).energy).toBeLessThan(exact + margin);
});

const MAXIMUM = rotation('Z0', 0);

test.each(optimizers.names)('%s leaves a maximum', async (type) => {
  const options = optimizers.get(type).options?.stepsize && { stepsize: type === 'adagrad' ? 0.5 : 0.05 };
  const { energy } = await solve({ ...MAXIMUM, optimizer: { type, max_iterations: 300, ...options } });
  expect(energy).toBeCloseTo(-1, 2);
});

test('it stays under tolerance 0, in a run of release 1, and along a frozen parameter', async () => {
  const still = await solve({ ...MAXIMUM, optimizer: { type: 'adam', tolerance: 0, max_iterations: 5 } });
  expect(still).toMatchObject({ energy: 1, evaluations: 6 });
  expect(await solve(MAXIMUM, { defaultsVersion: 1 })).toMatchObject({ energy: 1, evaluations: 1 });
  const gates = ['a', 'b'].map((name, wire) => ({ gate: 'RY', wires: [wire], params: [name] }));
  const half = await solve({
    hamiltonian: { terms: 'Z0 + Z1' },
    ansatz: { gates },
    parameters: 'zeros',
    frozen: ['b'],
  });
  expect(half).toMatchObject({ energy: expect.closeTo(0, 8), parameters: { b: 0 } });
});

test('a start on level ground draws a warning where no exact energy can judge it', async () => {
  const ansatz = { gates: [{ gate: 'RZ', wires: [0], params: ['a'] }] };
  const { warnings } = await solve({ hamiltonian: { terms: 'Z0' }, ansatz, exact: false });
  expect(warnings).toEqual([
    expect.stringContaining('ended where it began'),
    expect.stringContaining('2 above the energy of the simple state'),
  ]);
});

test('leaving a saddle counts towards max_iterations', async () => {
  const result = await solve({ ...MAXIMUM, optimizer: { max_iterations: 2 } });
  expect(result).toMatchObject({ iterations: 2, stop_reason: 'max-iterations' });
});

test.each([
  ['a saddle', MAXIMUM],
  ['ADAPT and excited states', { hamiltonian: H2, ansatz: 'adapt', states: 2 }],
  ['COBYLA', { hamiltonian: H2, optimizer: 'cobyla' }],
])('a run with %s resumes bit for bit from every step', async (_, config) => {
  const { result, checkpoints } = await solveWithCheckpoints(config);
  for (const checkpoint of checkpoints)
    expect(outcomeOf(await resumeFrom(config, checkpoint))).toEqual(outcomeOf(result));
});
