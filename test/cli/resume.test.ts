import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { readExperiment } from '../../src/config/experiment.js';
import { resolveConfig, templateOf } from '../../src/config/load.js';
import { snapshotOf } from '../../src/config/snapshot.js';
import { collectFeedback } from '../../src/feedback.js';
import { optimizers } from '../../src/optimizers/optimizers.js';
import { Random } from '../../src/random.js';
import { openJournal } from '../../src/workflows/folder/journal.js';
import { runVqe } from '../../src/workflows/run/run.js';
import { RITZ, scratch } from './scratch.js';

const CHAIN = { hamiltonian: { terms: '-Z0 Z1 - 0.7 X0 - 0.4 X1' }, ansatz: { type: 'hardware-efficient', layers: 1 } };
const H4 = { molecule: { atoms: 'H 0 0 0; H 0 0 1; H 0 0 2; H 0 0 3' } };
const OPTIMIZED_H4 = { ...H4, active: { electrons: 2, orbitals: 2 }, optimize_orbitals: true };
const lasting = ({ seconds, resumed_from, folder, backend, ...rest }) => rest;

describe('a run that is stopped again and again ends bit for bit as an unbroken one', () => {
  test.each([
    ...optimizers.names.map((type) => [
      type,
      { ...CHAIN, shots: 50, optimizer: { type, max_iterations: 12, tolerance: 0, restarts: 1 } },
    ]),
    ['exact lbfgs', CHAIN],
    ['adapt', { hamiltonian: H4, ansatz: { type: 'adapt', max_operators: 6 } }],
    ['optimised orbitals', { hamiltonian: OPTIMIZED_H4, ansatz: 'adapt' }],
    ['orbitals averaged over states', { hamiltonian: { ...OPTIMIZED_H4, spin_pure: true }, states: 2 }],
    ['excited states', { ...CHAIN, ansatz: 'hardware-efficient', states: 3 }],
    ['excited states by adapt', { ...CHAIN, ansatz: 'adapt', states: 3 }],
    ['excited states with shots', { ...CHAIN, states: 2, shots: 50, optimizer: { max_iterations: 10 } }],
  ])('%s', async (name, data) => {
    const { path, read } = scratch();
    const config = await resolveConfig(templateOf(data));
    const experiment = await readExperiment(config, () => {});
    function runFor(steps, folder) {
      const stop = new AbortController();
      let left = steps;
      return runVqe(experiment, {
        ...collectFeedback(),
        signal: stop.signal,
        openJournal: () => openJournal(path(folder), snapshotOf(config), name, { resume: true }),
        onIteration: () => --left === 0 && stop.abort(),
      }).catch((error) => expect(error.name).toBe('AbortError') && undefined);
    }

    const random = new Random(1, name);
    let [broken, stops] = [undefined, -1];
    for (; !broken; stops++) broken = await runFor(1 + random.integer(5), 'broken');
    expect(stops).toBeGreaterThan(1);
    expect(lasting(broken)).toEqual(lasting(await runFor(-1, 'whole')));
    expect(read('broken/history.csv')).toBe(read('whole/history.csv'));
  });
});

test('a finished result outlives a repeat that is broken off', async () => {
  const { json, path, read } = scratch();
  json('run', CHAIN, '--out', 'out');
  const before = read('out/result.json');
  openJournal(path('out'), snapshotOf(await resolveConfig(templateOf(CHAIN))), 'config', {}).close();
  expect(read('out/result.json')).toBe(before);
});

async function until(condition) {
  while (!condition()) await sleep(5);
}

describe('a real process', () => {
  const endless = { ...CHAIN, shots: 100, optimizer: { type: 'adam', max_iterations: 1e9, tolerance: 0 } };

  test('killed at seeded points, by any signal, keeps the history of an unbroken run', async () => {
    const { start, path, read } = scratch();
    const rows = (folder) =>
      existsSync(path(`${folder}/history.csv`)) ? read(`${folder}/history.csv`).split('\n').slice(0, -1) : [];
    async function stopAfter(folder, count, signal) {
      const child = start('run', endless, '--out', folder, '--resume');
      await until(() => rows(folder).length > count && existsSync(path(`${folder}/checkpoint.json`)));
      child.kill(signal);
      return (await once(child, 'exit'))[0];
    }

    const random = new Random(4);
    for (const [signal, status] of [
      ['SIGKILL', null],
      ['SIGINT', 130],
      ['SIGKILL', null],
      ['SIGTERM', 143],
    ]) {
      expect(await stopAfter('broken', rows('broken').length + 1 + random.integer(100), signal)).toBe(status);
    }
    await stopAfter('whole', rows('broken').length, 'SIGTERM');
    expect(rows('broken')).toEqual(rows('whole').slice(0, rows('broken').length));
  });

  test('answers a signal inside one long evaluation', async () => {
    const { start, path } = scratch();
    const hours = {
      hamiltonian: { terms: 'Z0 + X19' },
      ansatz: { layers: 300 },
      gradient: 'parameter-shift',
      backend: 'statevector',
    };
    const child = start('run', hours, '--out', 'out');
    await until(() => existsSync(path('out/history.csv')));
    await sleep(500);
    child.kill('SIGINT');
    expect((await once(child, 'exit'))[0]).toBe(130);
  });

  test('keeps a second one out of its folder, and its unfinished work from being lost', async () => {
    const { start, path, refusal, read, write, json } = scratch();
    const child = start('run', endless, '--out', 'out');
    await until(() => existsSync(path('out/checkpoint.json')));
    const second = refusal('run', 'config.yaml', '--out', 'out', '--resume', '--force');
    child.kill('SIGINT');
    await once(child, 'exit');
    expect(second).toContain(`in use by process ${child.pid}`);
    expect(refusal('run', 'config.yaml', '--out', 'out')).toMatch(/unfinished run.*--resume/);

    const sound = read('out/checkpoint.json');
    expect(json('eval', 'config.yaml', '--set', 'parameters=out/checkpoint.json').energy).toBeLessThan(0);
    for (const damaged of [sound.slice(0, 100), sound.replace(/"iterations":\d+/, '"iterations":1')]) {
      write('out/checkpoint.json', damaged);
      expect(refusal('run', 'config.yaml', '--out', 'out', '--resume')).toMatch(
        /checkpoint.json: the checkpoint is damaged/,
      );
      expect(read('out/checkpoint.json')).toBe(damaged);
    }
    write('out/checkpoint.json', sound);
    rmSync(path('out/history.csv'));
    expect(refusal('run', 'config.yaml', '--out', 'out', '--resume')).toMatch(/history ends before/);
  });

  test.skipIf(process.platform === 'win32')('that runs out of room says so, and can go on later', () => {
    const { dir, write, json, read } = scratch();
    write('config.yaml', { ...CHAIN, optimizer: { type: 'adam', max_iterations: 3000, tolerance: 0 } });
    const limited = [
      '-c',
      'ulimit -f 64; exec "$@"',
      'sh',
      process.execPath,
      RITZ,
      'run',
      'config.yaml',
      '--out',
      'out',
    ];
    expect(spawnSync('sh', limited, { cwd: dir, encoding: 'utf8' })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot write out/history.csv'),
    });
    expect(lasting(json('run', 'config.yaml', '--out', 'out', '--resume'))).toEqual(
      lasting(json('run', 'config.yaml', '--out', 'whole')),
    );
    expect(read('out/history.csv')).toBe(read('whole/history.csv'));
  });

  test('stops at a number that is not finite, and keeps the last good point', () => {
    const { attempt, read } = scratch();
    const gates = [{ gate: 'RY', wires: [0], params: ['a'] }];
    const config = {
      hamiltonian: { terms: '1e10 Z0' },
      ansatz: { gates },
      parameters: [1],
      optimizer: { type: 'gradient-descent', stepsize: 1e300 },
    };
    expect(attempt('run', config, '--out', 'out')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('iteration 0 was the last good one'),
    });
    expect(JSON.parse(read('out/checkpoint.json')).parameters).toEqual({ a: 1 });
  });
});
