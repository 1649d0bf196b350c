// Each test reads a piece of advice that a batch gives, and follows it. Those on --force and on Slurm are in storage/.
import { chmodSync, renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { batches, TURN } from './batch.js';

const field = (sweep, more) => ({ ...TURN, hamiltonian: { terms: '3 Z0 + ${h} X0' }, sweep, ...more });
const statuses = ({ runs }) => new Set(runs.map(({ status }) => status));
const DONE = new Set(['done']);

test('the command for charts works as it is printed, and so does the folder for a mended config', async () => {
  const { batch, path, text, performed } = batches();
  const { report } = await batch(field({ h: [4, 'Q'] }), { out: path('my runs') });
  expect(text('report', report.match(/ritz report "(.*)"/)[1])).toMatch(/report.html/);
  performed.length = 0;
  const mended = await batch(field({ h: [4, 5] }), { out: report.match(/mend what failed.* --out "(.*)" to keep/)[1] });
  expect([statuses(mended), performed.length]).toEqual([DONE, 1]);
});

test('the same command takes up what is pending', async () => {
  const { batch } = batches();
  expect((await batch(field({ h: [1, 2] }), { executor: async () => {} })).report).toMatch(/the same command/);
  expect(statuses(await batch(field({ h: [1, 2] })))).toEqual(DONE);
});

test.each([
  [
    /list the key to follow last/,
    field({ h: [1, 2], seed: [1, 2] }, { warm_start: true }),
    { sweep: { seed: [1, 2], h: [1, 2] } },
  ],
  [/needs "task: run"/, field({ h: [1] }, { warm_start: true, task: 'exact' }), { task: 'run' }],
  [/remove one or the other/, field({ h: [1] }, { warm_start: true, frozen: [] }), { frozen: undefined }],
  [/needs "task: dla"/, { lie: { generators: ['X0', 'Z0'] } }, { task: 'dla' }],
  [/sweep fewer values/, field({ h: { from: 0, to: 1e6 } }), { sweep: { h: [1] } }],
  [/needs from, to and steps/, field({ h: { from: 0.5, to: 1 } }), { sweep: { h: { from: 0.5, to: 1, steps: 2 } } }],
  [/give h a list or a range/, field({ h: 'all' }), { sweep: { h: [1] } }],
  [
    /let no case set a swept key/,
    field({ h: [1] }, { cases: { a: {}, b: { h: 2 } }, differences: { d: 'a - b' } }),
    { cases: { a: {}, b: { 'hamiltonian.terms': '3 Z0 + 2 X0' } } },
  ],
  [
    /remove units/,
    {
      task: 'exact',
      hamiltonian: { model: { type: 'ising', sites: 2 } },
      cases: { a: {} },
      differences: { d: '2*a' },
      units: 'eV',
    },
    { units: undefined },
  ],
])('%s', async (advice, config, change) => {
  const { batch } = batches();
  await expect(batch(config)).rejects.toThrow(advice);
  expect(statuses(await batch({ ...config, ...change }))).toEqual(DONE);
});

test('several files are swept over all their frames as cases', async () => {
  const { batch, write, path } = batches();
  const [a, b] = [1, 2].map((count) => path(write(`${count}.xyz`, '1\n\nHe 0 0 0\n'.repeat(count))));
  const sweep = { 'hamiltonian.frame': 'all' };
  await expect(batch({ task: 'exact', sweep: { 'hamiltonian.file': [a, b], ...sweep } })).rejects.toThrow(
    /one of "cases"/,
  );
  const cases = { a: { 'hamiltonian.file': a }, b: { 'hamiltonian.file': b } };
  expect((await batch({ task: 'exact', cases, sweep })).runs).toMatchObject(Array(3).fill({ status: 'done' }));
});

test('another batch goes into another folder, or ahead with --force', async () => {
  const { batch, path } = batches();
  await batch(field({ h: [1] }));
  await expect(batch(field({ h: [2] }))).rejects.toThrow(/choose another --out, or go ahead with --force/);
  for (const options of [{ out: path('other') }, { force: true }])
    expect(statuses(await batch(field({ h: [2] }), options))).toEqual(DONE);
});

test('tables that are in the way can be moved, or made writable', async () => {
  const { batch, write, path, read, warnings } = batches();
  const config = field({ h: [1], seed: [1, 2] });
  for (const file of ['results.csv', 'summary.csv']) write(`out/${file}`, 'mine\n');
  await expect(batch(config)).rejects.toThrow(/or move them/);
  renameSync(path('out/results.csv'), path('results.csv'));
  await batch(config);
  expect(warnings).toEqual([expect.stringMatching(/move it to get the table/)]);
  renameSync(path('out/summary.csv'), path('summary.csv'));
  chmodSync(path('out/results.csv'), 0o444);
  await expect(batch(config)).rejects.toThrow(/make it writable/);
  chmodSync(path('out/results.csv'), 0o644);
  await batch(config);
  expect(read('out/summary.csv')).toMatch(/^name,h,count/);
});
