import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { NonFiniteError, startDescent, stepDescent } from '../../src/optimizers/descent.js';
import { searchLine } from '../../src/optimizers/line-search.js';
import { optimizers } from '../../src/optimizers/optimizers.js';
import { Random } from '../../src/random.js';

function objectiveOf(value, gradient, more = {}) {
  const objective = {
    calls: 0,
    noisy: false,
    value: async (x) => (await objective.slope(x)).value,
    async slope(x) {
      objective.calls++;
      return { value: value(x), gradient: gradient(x) };
    },
    metric: async (x) => Float64Array.from({ length: x.length ** 2 }, (_, i) => Number(i % (x.length + 1) === 0)),
    ...more,
  };
  return objective;
}

async function minimise(name, objective, start, { options = {}, between = (descent) => descent, ...rules } = {}) {
  const minimiser = {
    optimizer: optimizers.choose(name, options),
    maxIterations: 5000,
    tolerance: 1e-12,
    scale: 1,
    ...rules,
  };
  const random = new Random(1);
  let descent = await startDescent(minimiser, objective, start, random);
  while (!descent.stop) descent = await stepDescent(minimiser, objective, between(descent), random);
  return descent;
}

/** -2 at x = 1, y = -0.5. */
const bowl = () =>
  objectiveOf(
    ([x, y]) => -Math.cos(x - 1) - Math.cos(y + 0.5),
    ([x, y]) => [Math.sin(x - 1), Math.sin(y + 0.5)],
    { spectra: () => [0, 1].map(() => ({ lowest: 1, highest: 1, base: 1 })) },
  );

describe.each(optimizers.names)('%s', (name) => {
  const options = optimizers.get(name).options?.stepsize ? { stepsize: name === 'rmsprop' ? 0.002 : 0.1 } : {};

  test('finds the bottom of a bowl', async () => {
    expect((await minimise(name, bowl(), [0.3, 0.2], { options })).iterate.value).toBeCloseTo(-2, 5);
  });

  test('takes the same steps when its state goes through JSON', async () => {
    const rules = { options, maxIterations: 25, tolerance: 0 };
    const stored = await minimise(name, bowl(), [0.3, 0.2], {
      ...rules,
      between: (descent) => JSON.parse(JSON.stringify(descent)),
    });
    expect(stored.iterations).toBe(25);
    expect(stored.iterate.point).toEqual((await minimise(name, bowl(), [0.3, 0.2], rules)).iterate.point);
  });
});

describe('lbfgs', () => {
  test("crosses Rosenbrock's valley in no more calls than 1.2 times the 44 of SciPy's L-BFGS-B", async () => {
    const valley = objectiveOf(
      ([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2,
      ([x, y]) => [2 * (x - 1) - 400 * x * (y - x * x), 200 * (y - x * x)],
    );
    const { iterate } = await minimise('lbfgs', valley, [-1.2, 1], { tolerance: 1e-8 });
    expect(iterate.point).toEqual([expect.closeTo(1, 4), expect.closeTo(1, 4)]);
    expect(valley.calls).toBeLessThanOrEqual(52);
  });

  test('solves a quadratic in one step when told its curvature', async () => {
    const curvature = [1, 30, 900];
    const quadratic = objectiveOf(
      (x) => x.reduce((sum, xi, i) => sum + (curvature[i] * xi * xi) / 2, 0),
      (x) => x.map((xi, i) => curvature[i] * xi),
      { curvature },
    );
    expect(await minimise('lbfgs', quadratic, [1, 1, 1])).toMatchObject({ iterations: 1, stop: 'gradient-tolerance' });
  });

  test('its line search meets the strong Wolfe conditions from any first guess', async () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    await fc.assert(
      fc.asyncProperty(between(0.2, 5), between(0, 0.9), between(-6, 3), async (frequency, ripple, logGuess) => {
        const at = (t) => ({
          distance: t,
          value: (t - 2) ** 2 + (ripple * Math.sin(frequency * t)) / frequency,
          derivative: 2 * (t - 2) + ripple * Math.cos(frequency * t),
        });
        const found = await searchLine(async (t) => at(t), at(0), 10 ** logGuess);
        expect(found.value).toBeLessThanOrEqual(at(0).value + 1e-4 * found.distance * at(0).derivative);
        expect(Math.abs(found.derivative)).toBeLessThanOrEqual(0.9 * Math.abs(at(0).derivative));
      }),
    );
  });
});

test.each([
  ['commensurate', 3, { lowest: 1, highest: 3, base: 1 }],
  ['incommensurate', Math.sqrt(8), { lowest: 1, highest: Math.sqrt(8) }],
])('rotosolve passes a local minimum of %s frequencies in one step', async (_, frequency, spectrum) => {
  const curve = objectiveOf(
    ([x]) => -0.3 * Math.cos(x - 2) - Math.cos(frequency * (x - 2)),
    () => [],
    { spectra: () => [spectrum] },
  );
  const { iterate } = await minimise('rotosolve', curve, [0], { maxIterations: 1 });
  expect(iterate.point[0]).toBeCloseTo(2, 6);
});

test("cobyla takes no more than 1.3 times the 92 calls of SciPy 1.17's to come within 1e-6", async () => {
  const values = [];
  const coupled = objectiveOf(
    (x) => {
      const off = x.map((each, i) => each - 0.3 * i - 0.2);
      const bond = (i) => (i > 0 ? 0.3 * (Math.sin(off[i - 1]) - Math.sin(off[i])) ** 2 : 0);
      values.push(off.reduce((sum, each, i) => sum + 1 - Math.cos(each) + bond(i), 0));
      return values.at(-1);
    },
    () => [],
  );
  await minimise('cobyla', coupled, Array(6).fill(0));
  expect(Math.min(...values.slice(0, Math.floor(1.3 * 92)))).toBeLessThan(1e-6);
});

describe('stopping', () => {
  test('tiny steps down a steep slope are not convergence', async () => {
    const { stop } = await minimise('gradient-descent', bowl(), [0, 0], {
      options: { stepsize: 1e-14 },
      maxIterations: 50,
    });
    expect(stop).toBe('max-iterations');
  });

  test('under noise it comes at the noise floor, and not on the way there', async () => {
    const noise = new Random(7);
    const noisy = objectiveOf(
      ([x]) => -Math.cos(x) + 0.02 * noise.normal(),
      ([x]) => [Math.sin(x) + 0.02 * noise.normal()],
      { noisy: true },
    );
    const { stop, iterate } = await minimise('adam', noisy, [2]);
    expect(stop).toBe('noise-floor');
    expect(Math.abs(iterate.point[0])).toBeLessThan(0.1);
  });

  test('a value that is not finite is an error', async () => {
    const cliff = objectiveOf(
      ([x]) => Math.log(x),
      ([x]) => [1 / x],
    );
    await expect(minimise('gradient-descent', cliff, [1], { options: { stepsize: 0.3 } })).rejects.toThrow(
      NonFiniteError,
    );
  });
});
