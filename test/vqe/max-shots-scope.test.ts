import { expect, test } from 'vitest';
import { addPlugin, run } from '../../src/index.js';
import { rotation } from './runs.js';

test('a run says that its measurements took it past max_shots', async () => {
  const config = { ...rotation('Z0', 2), shots: 100, optimizer: { max_shots: 1000, tolerance: 0 } };
  const plain = await run(config);
  expect(plain.total_shots).toBeLessThanOrEqual(1000);
  const measured = await run({ ...config, measurements: ['X0', 'Y0', 'X0 + Y0'].map((expval) => ({ expval })) });
  expect(measured.warnings).toContainEqual(
    expect.stringContaining(`does not cover the ${measured.total_shots - plain.total_shots} shots`),
  );
});

test("a plug-in's own max_shots reaches it, and is no budget", async () => {
  const seen = [];
  const frugal = {
    name: 'frugal',
    summary: 'Stays where it is',
    options: { max_shots: { type: 'number', default: 7, description: 'Shots for each term.' } },
    uses: [],
    patience: 1,
    async start(point, { objective, settings }) {
      seen.push(settings.max_shots);
      return { point, value: await objective.value(point), memory: null };
    },
    step: async (iterate) => iterate,
  };
  await addPlugin({ optimizers: [frugal] }, 'frugal');
  for (const own of [{}, { max_shots: 0 }, { max_shots: 50 }])
    await run({ ...rotation('Z0', 2), optimizer: { type: 'frugal', ...own } });
  expect(seen).toEqual([7, 0, 50]);
  const budgeted = await run({ ...rotation('Z0', 2), shots: 10, optimizer: { max_shots: 100 } });
  expect(budgeted.stop_reason).toBe('max-shots');
});
