import { expect, test } from 'vitest';
import { pointsGrid } from '../../../src/reports/batch/batch.js';
import { figuresOf } from '../../../src/workflows/batch/results/figures.js';
import { batches, TURN } from './batch.js';

test('each measurement that is one number is a column', async () => {
  const { batch, read } = batches();
  const { runs, report } = await batch({
    ...TURN,
    task: 'eval',
    hamiltonian: { terms: 'Z0' },
    measurements: [{ expval: 'X0' }, [{ probs: 'all' }, { var: 'Z0' }], { expval: 'X0' }],
    sweep: { shots: [null, 100] },
  });
  const sine = expect.closeTo(Math.sin(1), 12);
  expect(runs[0]).toMatchObject({ energy: expect.closeTo(Math.cos(1), 12), 'expval X0': sine, 'expval X0 (2)': sine });
  expect(runs[0]['var Z0']).toBeCloseTo(Math.sin(1) ** 2, 12);
  expect(runs[1]['expval X0 standard_error']).toBeCloseTo(Math.cos(1) / 10, 1);
  expect(read('out/results.csv')).toMatch(/,expval X0,var Z0,expval X0 \(2\),/);
  expect(read('out/results.csv') + report).not.toMatch(/probs/);
});

test("a cut's figures are columns only where they are known", () => {
  const cut = { approximation_ratio: 0.9, optimum_probability: 0.5, best_cut: { bits: '0101', weight: 4 }, cnots: 8 };
  expect(figuresOf('run', cut)).toMatchObject({
    approximation_ratio: 0.9,
    best_cut_bits: '0101',
    best_cut_weight: 4,
    cnots: 8,
  });
  expect(Object.keys(figuresOf('run', {})).join()).not.toMatch(/cut|approximation/);
});

test('resources are counted without running, and after decomposing', async () => {
  const { runs } = await batches().batch([
    { task: 'hamiltonian', hamiltonian: { model: { type: 'ising', sites: 5, field: 2 } } },
    {
      task: 'compile',
      ansatz: {
        gates: [
          { gate: 'SWAP', wires: [0, 1] },
          { gate: 'IsingZZ', wires: [1, 2], params: ['a'] },
        ],
      },
    },
  ]);
  expect(runs).toMatchObject([
    { qubits: 5, terms: 9, one_norm: 14 },
    { qubits: 3, cnots: 5, parameter_count: 1 },
  ]);
});

test('a lower bound is no dimension', async () => {
  const { batch, read } = batches();
  // The Heisenberg chain of 4 sites, by its terms, generates 4 copies of su(4).
  const config = { task: 'dla', hamiltonian: { model: { type: 'heisenberg', sites: 4 } } };
  const generators = ['X0 + X1 + X2', 'Z0 Z1 + 0.7 Z1 Z2 + 0.3 Z0'];
  const { runs, report } = await batch([config, { task: 'dla', lie: { generators, max_dimension: 5 } }]);
  expect(runs).toMatchObject([
    { dimension: 60, dimension_at_least: null },
    { dimension: null, lower_bound: true },
  ]);
  expect(runs[1].dimension_at_least).toBeGreaterThanOrEqual(5);
  expect(report).toMatch(/at least \d/);
  expect(read('out/results.csv')).toMatch(/,done,3,2,,true,/);
});

test('a huge dimension keeps every digit, and a lower bound is shown as one', () => {
  const huge = 4n ** 100n - 1n;
  const row = { name: 'a', point: {}, task: 'dla', status: 'done', error: null };
  const runs = [
    { ...row, ...figuresOf('dla', { dimension: String(huge), lower_bound: false, algebra_name: `su(${2n ** 200n})` }) },
    { ...row, ...figuresOf('dla', { dimension: 1001, lower_bound: true }) },
  ];
  expect(pointsGrid({ keys: [], runs }).rows).toEqual([
    ['a', 'done', huge.toLocaleString('en-US'), `su(${2n ** 200n})`],
    ['a', 'done', 'at least 1,001', '-'],
  ]);
});
