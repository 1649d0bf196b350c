import { describe, expect, test } from 'vitest';
import { collectFeedback } from '../../../src/feedback.js';
import { objective } from '../../../src/library/objective.js';
import { run } from '../../../src/library/run.js';
import { averageOf, dot } from '../../../src/linalg/vectors.js';
import { runReport } from '../../../src/reports/commands/run.js';
import { extrapolationChart } from '../../../src/reports/page/extrapolation-chart.js';
import { evaluateCircuit } from '../../../src/workflows/eval/eval.js';
import { scratch } from '../../cli/scratch.js';
import { experimentOf } from '../../experiment.js';
import { H2, isingPair, outcomeOf, resumeFrom, rotation, solve, solveWithCheckpoints } from '../../vqe/runs.js';

const GATES = { one_qubit: 2e-4, two_qubit: 2e-3 };
const DEVICE = { ...GATES, readout: [0.02, 0.05] };
const ALL = ['readout', 'post-selection', 'zne', 'reference'];
const NEAR_OPTIMUM = { hamiltonian: H2, parameters: [0.2] };

async function evaluate(config, options) {
  const { warn, warnings } = collectFeedback();
  return { ...(await evaluateCircuit(await experimentOf(config, warn), { warn, threads: 1, ...options })), warnings };
}

const errorOf = ({ energy, ideal_energy }) => Math.abs(energy - ideal_energy);

describe('one depolarized rotation, whose energy at the scale s is 2 + (1 - p)^s cos a', () => {
  const [a, p] = [0.7, 0.05];
  const config = { ...rotation('2 I0 + Z0', a), noise: { one_qubit: p } };
  const decays = [1, 3, 5].map((scale) => (1 - p) ** scale);

  test.each([
    ['richardson', dot([15 / 8, -10 / 8, 3 / 8], decays)],
    ['linear', dot([13 / 12, 4 / 12, -5 / 12], decays)],
    ['exponential', 1],
  ])('is extrapolated by the fit %s', async (fit, factor) => {
    const result = await evaluate({ ...config, mitigation: [{ type: 'zne', fit }] }, { gradient: true });
    expect(result.energy).toBeCloseTo(2 + factor * Math.cos(a), 12);
    expect(result.gradient.a).toBeCloseTo(-factor * Math.sin(a), 12);
    expect(result.unmitigated_energy).toBeCloseTo(2 + decays[0] * Math.cos(a), 12);
    expect(result.warnings).toEqual([]);
  });

  test('is shifted by its error at zero', async () => {
    const result = await evaluate({ ...config, mitigation: ['reference'] });
    expect(result.energy).toBeCloseTo(2 + (1 - p) * Math.cos(a) + p, 12);
    expect(result.reference_shift).toBeCloseTo(p, 12);
  });

  test('has a sampled gradient, for which the reference is not measured', async () => {
    const mitigation = [{ type: 'zne', fit: 'exponential' }, 'reference', 'readout'];
    const noise = { one_qubit: p, readout: 0.03 };
    const result = await evaluate({ ...config, noise, mitigation, shots: 1e8 }, { gradient: true });
    // The X gate of the calibration errs too, so the correction also undoes half as much as one more gate does.
    expect(Math.abs(result.gradient.a + Math.sin(a) / (1 - p / 2))).toBeLessThan(0.01);
    expect(result).toMatchObject({ circuits: 8 + 2 * 5, total_shots: 18e8 });
  });

  test('has its channels folded too', async () => {
    const gates = [...config.ansatz.gates, { gate: 'DepolarizingError', wires: [0], params: [p] }];
    const { extrapolation } = await evaluate({ ...config, ansatz: { gates }, noise: undefined, mitigation: ['zne'] });
    expect(extrapolation.points.map(({ energy }) => energy)).toEqual(
      decays.map((decay) => expect.closeTo(2 + decay * Math.cos(a), 12)),
    );
  });
});

describe('post-selection', () => {
  const H3 = { molecule: { atoms: 'H 0 0 0; H 0 0 0.9; H 0 0 1.8' } };
  const groupings = [
    {},
    { relation: 'commuting' },
    { relation: 'anticommuting' },
    { method: 'overlapping' },
    { method: 'basis-rotation' },
  ];
  const hamiltonians = ['jordan-wigner', 'parity', 'bravyi-kitaev'].flatMap((mapping) => [
    { ...H3, mapping },
    { ...H3, mapping, taper: true },
  ]);

  test.each(hamiltonians)('keeps every perfect shot of %j, under each grouping', async (hamiltonian) => {
    const config = { hamiltonian, parameters: 'random' };
    const { energy } = await evaluate(config);
    // Tapering cannot be combined with basis-rotation, which is the last.
    for (const grouping of hamiltonian.taper ? groupings.slice(0, -1) : groupings) {
      const result = await evaluate({ ...config, grouping, shots: 1e7, mitigation: ['post-selection'] });
      expect(result.kept_share).toBeCloseTo(1, 12);
      expect(result.energy).toBeCloseTo(result.unmitigated_energy, 10);
      expect(Math.abs(result.energy - energy)).toBeLessThan(5 * result.standard_error);
    }
  });

  test.each(groupings)('lowers the error under %j', async (grouping) => {
    const result = await evaluate({
      ...NEAR_OPTIMUM,
      grouping,
      noise: GATES,
      shots: 1e8,
      mitigation: ['post-selection'],
    });
    expect(errorOf(result)).toBeLessThan(0.8 * Math.abs(result.unmitigated_energy - result.ideal_energy));
  });

  test('uses a symmetry of Xs: the share that passes is that of an even number of misread bits', async () => {
    const result = await evaluate({
      ...isingPair(1),
      noise: { readout: 0.1 },
      shots: 1e8,
      mitigation: ['post-selection'],
    });
    expect(result.kept_share).toBeCloseTo(0.9 ** 2 + 0.1 ** 2, 3);
  });

  test('leaves alone a circuit that keeps no symmetry', async () => {
    const config = { hamiltonian: H2, ansatz: 'hardware-efficient', noise: GATES, shots: 1000 };
    const result = await evaluate({ ...config, mitigation: ['post-selection'] });
    expect(result.energy).toBeCloseTo(result.unmitigated_energy, 12);
    expect(result.warnings.join()).toContain('post-selection discards nothing');
  });
});

describe('error bars', () => {
  const REPEATS = 300;
  test.each(
    [
      ['readout'],
      ['post-selection'],
      ['reference'],
      ['zne'],
      ['readout', 'post-selection'],
      ['readout', { type: 'zne', fit: 'exponential' }],
      ALL,
    ].map((each) => [each]),
  )('of %j match the scatter', async (mitigation) => {
    const { shot_bins: bins } = await evaluate({
      ...NEAR_OPTIMUM,
      noise: DEVICE,
      mitigation,
      shots: Array(REPEATS).fill(2000),
    });
    const mean = averageOf(bins.map(({ energy }) => energy));
    const scatter = Math.sqrt(averageOf(bins.map(({ energy }) => (energy - mean) ** 2)));
    const claimed = Math.sqrt(averageOf(bins.map(({ standard_error }) => standard_error ** 2)));
    // The scatter of n numbers is itself uncertain by 1 / sqrt(2 n).
    expect(Math.abs(claimed / scatter - 1)).toBeLessThan(3.5 / Math.sqrt(2 * REPEATS));
  });

  test('meet a precision, for more shots', async () => {
    const config = { ...NEAR_OPTIMUM, noise: DEVICE, precision: 1e-3 };
    const [plain, mitigated] = [await evaluate(config), await evaluate({ ...config, mitigation: ALL })];
    expect(mitigated.standard_error).toBeLessThan(1.02e-3);
    expect(mitigated.standard_error).toBeGreaterThan(0.85e-3);
    expect(mitigated.total_shots).toBeGreaterThan(10 * plain.total_shots);
    expect(errorOf(mitigated)).toBeLessThan(4e-3);
  });

  test('match the scatter of trajectories, whose errors the folds share', async () => {
    const config = { ...rotation('Z0', 0.7), noise: { one_qubit: 0.06 }, mitigation: ['zne'] };
    const exact = (await evaluate(config)).energy;
    const deviations = [];
    const backend = { type: 'trajectories', count: 300 };
    for (let seed = 0; seed < 60; seed++) {
      const { energy, standard_error } = await evaluate({ ...config, seed, backend });
      deviations.push(((energy - exact) / standard_error) ** 2);
    }
    expect(Math.abs(Math.sqrt(averageOf(deviations)) - 1)).toBeLessThan(0.25);
  });

  test('match the scatter of trajectories, which a reference mostly cancels', async () => {
    const config = { ...NEAR_OPTIMUM, noise: { one_qubit: 0.005, two_qubit: 0.02 }, mitigation: ['reference'] };
    const exact = (await evaluate(config)).energy;
    const deviations = [];
    for (let seed = 0; seed < 25; seed++) {
      const { energy, standard_error } = await evaluate({
        ...config,
        seed,
        backend: { type: 'trajectories', count: 200 },
      });
      deviations.push(((energy - exact) / standard_error) ** 2);
    }
    expect(Math.abs(Math.sqrt(averageOf(deviations)) - 1)).toBeLessThan(0.5);
  });
});

test('an objective gets the warnings of eval', async () => {
  const cost = await objective({ ...NEAR_OPTIMUM, noise: DEVICE, shots: 100, mitigation: ['zne'] });
  await cost.close();
  expect(cost.warnings).toEqual([expect.stringContaining('add readout to mitigation')]);
});

test('zne alone is advised to add readout, which helps', async () => {
  const config = { ...NEAR_OPTIMUM, noise: DEVICE, shots: 1e8 };
  const alone = await evaluate({ ...config, mitigation: ['zne'] });
  const both = await evaluate({ ...config, mitigation: ['zne', 'readout'] });
  expect([alone.warnings, both.warnings]).toEqual([[expect.stringContaining('add readout to mitigation')], []]);
  expect(errorOf(both)).toBeLessThan(errorOf(alone) / 10);
});

describe('a run', () => {
  test.each([
    [{ noise: GATES }, ['zne']],
    [{ noise: DEVICE, shots: 1e6, optimizer: { type: 'adam', max_iterations: 20 } }, ['readout', 'zne']],
  ])('under %j is advised to try %j, which helps', async (more, mitigation) => {
    const errorOfRun = ({ noiseless_energy, energy, exact }) => Math.abs((noiseless_energy ?? energy) - exact);
    const plain = await solve({ hamiltonian: H2, ...more });
    expect(plain.warnings.join()).toContain(`Try mitigation: [${mitigation.join(', ')}]`);
    expect(errorOfRun(await solve({ hamiltonian: H2, ...more, mitigation }))).toBeLessThan(errorOfRun(plain) / 10);
  });

  test('reaches chemical accuracy, and shows how', async () => {
    const result = await solve({ hamiltonian: H2, noise: GATES, mitigation: ['zne'] });
    expect(result).toMatchObject({ converged: true, warnings: [], energy: expect.closeTo(result.exact, 3) });
    expect(result.unmitigated_energy - result.exact).toBeGreaterThan(0.02);
    expect(runReport(result, [])).toMatch(/VQE, mitigated .*\n *Unmitigated .*\n *Ideal /);
    const [folded, curve] = extrapolationChart(result).series;
    expect(folded.points[0]).toMatchObject({ x: 1, y: result.unmitigated_energy });
    expect(curve.points[0].y).toBeCloseTo(result.energy, 12);
  });

  test.each([
    [{ noise: GATES, ansatz: 'adapt', mitigation: ['zne', 'reference'] }],
    [{ noise: DEVICE, shots: 1000, mitigation: ALL, optimizer: { type: 'adam', max_iterations: 4 } }],
  ])('resumes bit for bit with %j', async (more) => {
    const config = { hamiltonian: H2, ...more };
    const { result, checkpoints } = await solveWithCheckpoints(config);
    expect(outcomeOf(await resumeFrom(config, checkpoints[checkpoints.length >> 1]))).toEqual(outcomeOf(result));
  });

  test('gives the limit of many shots, in which readout errors are undone exactly', async () => {
    const optimizer = { type: 'adam', max_shots: 200_000 };
    const result = await solve({
      hamiltonian: H2,
      noise: { readout: [0.02, 0.05] },
      shots: 1000,
      optimizer,
      mitigation: ['readout', 'post-selection'],
    });
    expect(result.noiseless_energy).toBeCloseTo(result.ideal_energy, 10);
    expect(result.total_shots).toBeLessThanOrEqual(200_000);
  });
});

test.each([
  [{ mitigation: ['post-selection'] }, 'post-selection discards shots'],
  [{ mitigation: ['zne', 'ZNE'] }, 'lists zne twice'],
  [{ mitigation: [{ type: 'zne', scales: [1, 2] }] }, 'a scale is odd'],
  [{ mitigation: [{ type: 'zne', scales: [3, 5] }] }, 'must include 1'],
  [{ mitigation: ['readout'], shots: 5 }, 'at least 20 shots'],
  [{ mitigation: ['reference'], ansatz: { gates: [{ gate: 'X', wires: [0] }] } }, 'needs free parameters'],
  [{ mitigation: ['zne'], noise: undefined, states: 2 }, 'the energy of one state'],
])('%j is refused', (more, message) =>
  expect(solve({ hamiltonian: H2, noise: GATES, ...more })).rejects.toThrow(message),
);

test('measurements and properties say that they are not mitigated', async () => {
  const config = { hamiltonian: H2, noise: GATES, properties: ['dipole'], measurements: [{ expval: 'Z0' }] };
  const [plain, mitigated] = [await evaluate(config), await evaluate({ ...config, mitigation: ['zne'] })];
  expect(mitigated.measurements).toEqual(plain.measurements);
  expect(mitigated.warnings.join()).toMatch(/measurements are not mitigated.*properties are not mitigated/);
});

test('a run of compact leaves the reference to eval, where it helps', async () => {
  const [config, mitigation] = [{ hamiltonian: H2, noise: GATES, ansatz: 'compact' }, ['reference']];
  await expect(solve({ ...config, mitigation })).rejects.toThrow("use it in eval with the run's folder as parameters");
  const plain = await run(config, { out: scratch().path('run'), threads: 1 });
  expect(errorOf(await evaluate({ ...config, mitigation, parameters: plain.folder }))).toBeLessThan(
    errorOf(plain) / 10,
  );
});
