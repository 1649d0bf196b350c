import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rankOptimizers } from '../../../src/workflows/batch/study/ranking.js';
import { statisticsOf } from '../../../src/workflows/batch/study/statistics.js';
import { batches, TURN } from './batch.js';

test("statistics are numpy's", () => {
  // numpy.percentile(x, [25, 50, 75]) and numpy.std(x, ddof=1)
  expect(statisticsOf([7, 1, 4, 20, 2, 11])).toEqual({
    mean: 7.5,
    sd: expect.closeTo(Math.sqrt(50.7), 12),
    median: 5.5,
    q1: 2.5,
    q3: 10,
  });
  expect(statisticsOf([0.1])).toEqual({ mean: 0.1, sd: null, median: 0.1, q1: 0.1, q3: 0.1 });
});

test('negating the values mirrors their quartiles', () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 1 }), (values) => {
      const [plain, mirrored] = [values, values.map((value) => -value)].map(statisticsOf);
      return plain.q1 === -mirrored.q3 && plain.median === -mirrored.median && plain.q1 <= plain.median;
    }),
  );
});

const noisy = (more) => ({
  ...TURN,
  hamiltonian: { terms: '3 Z0 + 4 X0' },
  shots: 50,
  optimizer: { type: 'adam', max_iterations: 10 },
  ...more,
});

test('optimizers are ranked over the seeds by their error without noise', async () => {
  const { batch, read } = batches();
  const { runs, summary, report } = await batch(
    noisy({ sweep: { seed: { from: 1, to: 3 }, 'optimizer.stepsize': [0.01, 0.3] } }),
  );
  for (const row of runs) expect(row.noiseless_error).toBeCloseTo(row.noiseless_energy + 5, 9);
  const errors = runs.filter((_, i) => i % 2 === 0).map((row) => row.noiseless_error);
  expect(summary).toMatchObject([
    {
      point: { 'optimizer.stepsize': 0.01 },
      count: 3,
      optimizer_rank: 2,
      noiseless_error: { median: errors.sort()[1] },
    },
    { point: { 'optimizer.stepsize': 0.3 }, count: 3, optimizer_rank: 1 },
  ]);
  expect(read('out/summary.csv')).toMatch(
    /^name,optimizer.stepsize,count,missing,optimizer_rank,energy_mean,energy_sd,/,
  );
  expect(report).toMatch(/seeds +noiseless_error +total_shots/);
  expect(report).not.toMatch(/evaluations|energy_error/);
});

test('cases are rivals if they differ only in the optimizer', async () => {
  const cases = { slow: { 'optimizer.stepsize': 0.01 }, fast: { 'optimizer.stepsize': 0.3 }, other: { shots: 60 } };
  expect((await batches().batch(noisy({ cases }))).runs.map((row) => row.optimizer_rank)).toEqual([2, 1, undefined]);
});

test('a lucky sample does not win, and fewer shots break a tie', () => {
  const rows = [
    { energy: -9, noiseless_energy: -4, noiseless_error: 1, total_shots: 10 },
    { energy: -4, noiseless_energy: -4.9, noiseless_error: 0.1, total_shots: 900 },
    { energy: -3, noiseless_energy: -4.9, noiseless_error: 0.1, total_shots: 800 },
  ];
  const ranks = rankOptimizers(rows, (row) => ({ contest: '', figure: (column) => row[column] }));
  expect(rows.map((row) => ranks.get(row))).toEqual([3, 2, 1]);
});

test('a seed may come from a variable, a repeated one counts once, and failed runs are counted apart', async () => {
  const { summary } = await batches().batch({
    name: 'try-${s}',
    task: 'exact',
    seed: '${s}',
    hamiltonian: { terms: '${s} Z${s}', qubits: 7 },
    sweep: { s: [1, 2, 2, 6, 7] },
  });
  expect(summary).toMatchObject([{ point: {}, count: 3, missing: 1, energy: { mean: expect.closeTo(-3, 9) } }]);
});
