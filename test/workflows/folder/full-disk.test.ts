import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { run } from '../../../src/index.js';
import { RITZ, scratch } from '../../cli/scratch.js';

const require = createRequire(import.meta.url);
const { breakDisk } = require('./failing-disk.cjs');

const INPUT = '3 Z0\n4 X0\n';
const TURN = { ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['a'] }] }, parameters: [1] };

/** No file is cut, and no draft or lock is left. */
function expectWhole(out) {
  for (const file of existsSync(out) ? readdirSync(out, { recursive: true }) : []) {
    if (statSync(join(out, file)).isDirectory()) continue;
    const text = readFileSync(join(out, file), 'utf8');
    expect(file).toMatch(/\.(json|csv|yaml|txt)$/);
    if (file.endsWith('.json')) expect(JSON.parse(text).format_version).toBeGreaterThan(0);
    else if (file.endsWith('.txt')) expect(text).toBe(INPUT);
    else expect(text, file).toMatch(/^$|\n$/);
  }
}

/** Counts the calls that `attempt` makes on a sound disk, and then yields a fault at each in turn. */
async function* eachFault({ dir, path }, { calls, lasting }, prepare, attempt) {
  const log = path('calls.log');
  const withFaultAt = (at) => {
    for (const old of [log, path('out')]) rmSync(old, { recursive: true, force: true });
    prepare();
    return attempt({ folder: join(realpathSync(dir), 'out'), log, at, lasting, calls });
  };
  await withFaultAt(Number.MAX_SAFE_INTEGER);
  const count = statSync(log).size;
  expect(count).toBeGreaterThan(4);
  for (let at = 1; at <= count; at++) {
    const outcome = await withFaultAt(at);
    // A slow machine adds checkpoints, so the first count may not be reached again.
    if (statSync(log).size >= at) yield outcome;
  }
}

describe.each([
  ['once', false],
  ['for good', true],
])('a disk that fails %s', (_, lasting) => {
  test.each(['a new', 'a resumed', 'a repeated'])('at each call of %s run loses nothing', async (kind) => {
    const folder = scratch();
    const { path, read, write } = folder;
    const optimizer = { type: 'adam', max_iterations: 6, tolerance: 0 };
    const config = { hamiltonian: { file: path(write('h.txt', INPUT)) }, ...TURN, optimizer };
    const whole = await run(config, { out: path('whole') });
    const stop = new AbortController();
    const onIteration = ({ iteration }) => iteration === 2 && stop.abort();
    await run(config, { out: path('half'), signal: stop.signal, onIteration }).catch(() => {});

    const before = { 'a resumed': 'half', 'a repeated': 'whole' }[kind];
    const prepare = () => before && cpSync(path(before), path('out'), { recursive: true });
    function attempt(fault) {
      const mend = breakDisk(fault);
      return run(config, { out: fault.folder, resume: kind === 'a resumed' })
        .catch((error) => error)
        .finally(mend);
    }
    const calls = ['open', 'write', 'fsync', 'rename'];
    for await (const error of eachFault(folder, { calls, lasting }, prepare, attempt)) {
      expect(error).toMatchObject({ name: 'RunError', message: expect.stringMatching(/cannot write .*disk is full/) });
      expectWhole(path('out'));
      if (kind === 'a repeated') expect(JSON.parse(read('out/result.json')).energy).toBe(whole.energy);
      const again = await run(config, { out: path('out'), resume: true });
      expect(again.energy).toBe(whole.energy);
      if (kind === 'a resumed') expect(again.resumed_from).toBeGreaterThanOrEqual(2);
      expect(read('out/history.csv')).toBe(read('whole/history.csv'));
    }
  });

  test('at each call of a batch ends it with status 1, and the same command finishes it', async () => {
    const folder = scratch();
    const { dir, path, write, json, read } = folder;
    write('h.txt', INPUT);
    const config = (seed) => ({ hamiltonian: { file: 'h.txt' }, ...TURN, sweep: { seed } });
    json('batch', config([1]), '--out', 'first');
    write('config.yaml', config([1, 2]));
    const words = [RITZ, 'batch', 'config.yaml', '--out', 'out', '--jobs', '1'];
    const attempt = (fault) =>
      spawnSync(process.execPath, ['--require', require.resolve('./failing-disk.cjs'), ...words], {
        cwd: dir,
        env: { ...process.env, FAILING_DISK: JSON.stringify(fault) },
        encoding: 'utf8',
        timeout: 60_000,
      });
    const prepare = () => cpSync(path('first'), path('out'), { recursive: true });
    // Each fault costs two processes, so the kinds of call are shared out between the two disks.
    const calls = lasting ? ['write'] : ['fsync', 'rename'];
    for await (const { status, stdout, stderr } of eachFault(folder, { calls, lasting }, prepare, attempt)) {
      expect([status, stdout + stderr]).toEqual([1, expect.stringMatching(/cannot write .*disk is full/)]);
      expectWhole(path('out'));
      expect(JSON.parse(read('out/results.json')).runs[0].status).toBe('done');
      const lowest = { status: 'done', energy: expect.closeTo(-5, 7) };
      expect(json('batch', 'config.yaml', '--out', 'out').runs).toMatchObject([lowest, lowest]);
    }
  }, 300_000);
});

describe.skipIf(process.platform === 'win32')('standard streams', () => {
  const shell = (cwd, script, ...args) =>
    spawnSync('bash', ['-c', script, 'bash', process.execPath, RITZ, ...args], { cwd, encoding: 'utf8' });

  test.each([[['schema']], [['pauli', 'list', '5']], [['batch', '--help']]])('%s into a full file fails', (args) => {
    expect(shell(scratch().dir, 'ulimit -f 1; exec "$@" >out.txt', ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('cannot write standard output'),
    });
  });

  test('a warning to a closed standard error does not end the run', () => {
    const { dir, write, read } = scratch();
    write('config.yaml', { hamiltonian: { terms: INPUT }, ...TURN, sweep: { seed: [1] } });
    const script = 'exec 3> >(:); wait $!; exec "$@" 2>&3';
    expect(shell(dir, script, 'run', 'config.yaml', '--out', 'out').status).toBe(0);
    expect(JSON.parse(read('out/result.json')).energy).toBeCloseTo(-5, 7);
  });

  test('a batch reads - among its configs', () => {
    const { dir, write } = scratch();
    write('in.yaml', { task: 'exact', hamiltonian: { terms: '${a} Z0' }, sweep: { a: [1, 2] } });
    write('more.yaml', { task: 'exact', hamiltonian: { terms: INPUT } });
    const { stdout } = shell(dir, 'exec "$@" <in.yaml', 'batch', '-', 'more.yaml', '--json');
    expect(JSON.parse(stdout).runs).toMatchObject(
      [-1, -2, -5].map((energy) => ({ energy: expect.closeTo(energy, 9) })),
    );
  });
});
