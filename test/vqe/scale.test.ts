import { describe, expect, test } from 'vitest';
import { optimizers } from '../../src/optimizers/optimizers.js';
import { errorOf, H2, isingPair, rotation, solve } from './runs.js';

const SCALES = [1e-4, 1e-2, 1, 1e2, 1e4];

/** The step that PennyLane's rule needs for a given scale, on parameters that are times. */
const STEPSIZES = {
  'gradient-descent': (scale) => 0.02 / scale ** 3,
  momentum: (scale) => 0.01 / scale ** 3,
  nesterov: (scale) => 0.01 / scale ** 3,
  adagrad: (scale) => 0.05 / scale,
  rmsprop: (scale) => 0.002 / scale,
  adam: (scale) => 0.01 / scale,
  qng: (scale) => 0.02 / scale,
};

describe.each(optimizers.names)('%s', (type) => {
  test('reaches the ground level, with one verdict at every scale', async () => {
    const verdicts = new Set();
    for (const scale of SCALES) {
      const { eps } = optimizers.get(type).options ?? {};
      const optimizer = {
        type,
        max_iterations: 250,
        ...(type in STEPSIZES && { stepsize: STEPSIZES[type](scale) }),
        // The gradient grows as the square of the scale, and only Adam adds eps outside the root.
        ...(eps && { eps: 1e-8 * scale ** (type === 'adam' ? 2 : 4) }),
      };
      const { energy, converged } = await solve({ ...isingPair(scale), optimizer });
      expect(energy / scale).toBeCloseTo(-Math.sqrt(5), 2);
      verdicts.add(converged);
    }
    expect(verdicts.size).toBe(1);
  });

  test('with its default step, has converged only at the minimum', async () => {
    for (const scale of [1e-4, 1e4]) {
      const result = await solve({ ...rotation(`${scale} Z0`, 2), optimizer: { type, max_iterations: 150 } });
      if (result.converged) expect(result.energy / scale).toBeCloseTo(-1, 5);
      else expect(result.warnings).toEqual([expect.stringContaining('did not converge')]);
    }
  });
});

test.each([undefined, 'spsa'])('with shots, the optimizer %s finds the level at every scale', async (optimizer) => {
  for (const scale of [1e-4, 1, 1e4]) {
    const result = await solve({ ...isingPair(scale), shots: 10_000, ...(optimizer && { optimizer }) });
    expect(result.stop_reason).toBe('noise-floor');
    expect(result.noiseless_energy / scale).toBeCloseTo(-Math.sqrt(5), 2);
  }
});

test('restarts cover the same states at every scale', async () => {
  const energies = [];
  for (const scale of [1e-4, 1e4]) {
    const config = { ...isingPair(scale), parameters: 'zeros', optimizer: { restarts: 20, max_iterations: 0 } };
    energies.push((await solve(config)).energy / scale);
  }
  expect(energies[0]).toBeCloseTo(energies[1], 9);
});

test('a constant changes neither the verdict nor the warnings', async () => {
  for (const offset of [0, 1e3, 1e6]) {
    const { energy, converged, warnings } = await solve(isingPair(1, offset));
    expect([energy - offset, converged, warnings]).toEqual([expect.closeTo(-Math.sqrt(5), 6), true, []]);
    const stuck = await solve(rotation(`${offset} I0 + Z0 + Y0`, 2));
    expect(stuck.warnings).toEqual([expect.stringContaining('converged 0.414 above')]);
  }
});

test('QAOA with large weights has converged at its minimum', async () => {
  const cut = (w) => ({ hamiltonian: { terms: `${w} Z0 Z1 + ${w} Z1 Z2 + ${w} Z2 Z3 + ${w} Z3 Z0` }, ansatz: 'qaoa' });
  for (const weight of SCALES) {
    const { energy, converged } = await solve(cut(weight));
    expect([energy / weight, converged]).toEqual([expect.closeTo(-4, 6), true]);
  }
});

test('ADAPT grows the same circuit at every scale, on Pauli terms with electrons', async () => {
  // Two Hubbard sites with U = 4 t, whose ground level is (2 - sqrt 8) t.
  const hubbard = (t) => {
    const hops = ['X0 Z1 X2', 'Y0 Z1 Y2', 'X1 Z2 X3', 'Y1 Z2 Y3'].map((word) => `- ${t / 2} ${word}`);
    const fields = [0, 1, 2, 3].map((wire) => `- ${t} Z${wire}`);
    return [`${2 * t} I0 + ${t} Z0 Z1 + ${t} Z2 Z3`, ...hops, ...fields].join(' ');
  };
  const counts = new Set();
  for (const t of [1e-5, ...SCALES]) {
    const result = await solve({ hamiltonian: { terms: hubbard(t), electrons: 2 }, ansatz: 'adapt' });
    expect([result.energy / t, result.converged]).toEqual([expect.closeTo(2 - Math.sqrt(8), 6), true]);
    counts.add(result.operators.length);
  }
  expect(counts.size).toBe(1);
});

test('a step that the user gives is in the units of the parameters', async () => {
  // E = cos 4a, and Adam's first step is its step size.
  const gates = [{ gate: 'RY', wires: [0], params: ['4*a'] }];
  const config = { ...rotation('Z0', 0.3), ansatz: { gates }, shots: 100_000 };
  const stepOf = async (optimizer) =>
    (await solve({ ...config, optimizer: { ...optimizer, max_iterations: 1 } })).parameters.a - 0.3;
  expect(await stepOf({ stepsize: 0.01 })).toBeCloseTo(0.01, 6);
  expect(await stepOf({ type: 'adam' })).toBeCloseTo(0.01, 6);
  expect(await stepOf({})).toBeCloseTo(0.01 / 4, 6);
});

describe('SPSA', () => {
  const config = { ...rotation('Z0', 1), optimizer: { type: 'spsa', max_iterations: 1, A: 0 } };
  const slope = (Math.cos(1.2) - Math.cos(0.8)) / 0.4;

  test('takes the step that a gives', async () => {
    const { parameters } = await solve({ ...config, optimizer: { ...config.optimizer, a: 0.3 } });
    expect(parameters.a).toBeCloseTo(1 - 0.3 * slope, 12);
  });

  test('goes on uncalibrated in a run of release 1', async () => {
    expect((await solve(config, { defaultsVersion: 1 })).parameters.a).toBeCloseTo(1 - 0.05 * slope, 12);
  });

  test('is billed the energies that it is listed at', async () => {
    const { evaluations } = await solve({ hamiltonian: H2, optimizer: { type: 'spsa', max_iterations: 10 } });
    expect(optimizers.get('spsa').summary).toMatch(/^Three energies a step/);
    expect(evaluations).toBe(1 + 20 + 3 * 10);
  });
});

describe('with shots', () => {
  test('Adam does not stop on a gentle slope, for any of 20 seeds', async () => {
    // Near the maximum of cos a, thirty steps gain less than the noise of their mean.
    for (let seed = 0; seed < 20; seed++) {
      const result = await solve({ ...rotation('Z0', 0.3), shots: 30, seed });
      expect(errorOf(result)).toBeLessThan(0.01);
      expect(result.converged).toBe(true);
    }
  });

  test('a run that ends above where it had been has not converged', async () => {
    const result = await solve({ ...isingPair(1), shots: 10_000, optimizer: { type: 'spsa', a: 30 } });
    expect(result).toMatchObject({ converged: false, stop_reason: 'energy-rose' });
  });
});

test('an exact run that jumps into a higher valley has not converged', async () => {
  // E = cos a + 0.5 cos(a / 4), whose minima differ in depth. One huge step of Adagrad skips to a higher one.
  const gates = [0, 1].map((wire) => ({ gate: 'RY', wires: [wire], params: [wire ? 'a/4' : 'a'] }));
  const config = { hamiltonian: { terms: 'Z0 + 0.5 Z1' }, ansatz: { gates }, parameters: [3 * Math.PI + 0.3] };
  const result = await solve({ ...config, optimizer: { type: 'adagrad', stepsize: 13 } });
  expect(result.energy).toBeGreaterThan(Math.cos(3 * Math.PI + 0.3) + 0.5 * Math.cos((3 * Math.PI + 0.3) / 4));
  expect(result).toMatchObject({ converged: false, stop_reason: 'energy-rose' });
});
