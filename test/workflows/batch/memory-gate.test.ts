import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { sharedGate } from '../../../src/workflows/batch/executors/memory-gate.js';

test('jobs share the budget, and one that is too large for it runs alone', async () => {
  const [ledger, GIB] = [new Int32Array(1), 2 ** 30];
  const running = new Set();
  const company = [];
  await Promise.all(
    [4, 5, 7, 12].map(async (size) => {
      const release = await sharedGate(ledger, new Int32Array(1), 10 * GIB)(size * GIB);
      running.add(size);
      await sleep(10);
      company.push([...running]);
      running.delete(size);
      release();
    }),
  );
  expect(company).toEqual([[4, 5], [5], [7], [12]]);
});
