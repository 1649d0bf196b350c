import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { RITZ, scratch } from '../cli/scratch.js';

const H2 = ['run', resolve('configs/starter.yaml'), '--force'];
const node = (args, cwd) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
const filesIn = (folder, pattern) =>
  (existsSync(folder) ? readdirSync(folder) : []).flatMap((name) => (pattern.test(name) ? join(folder, name) : []));

describe('the code caches', () => {
  const RUN_CACHE = `dist/cache/run-${process.version}.bin`;

  /** A copy of the built command, and whether `run` would start from its cache after `prelude` has run. */
  function installed() {
    const folder = scratch();
    for (const file of ['bin', 'data/basis', 'dist/cli.js', 'package.json', ...filesIn('dist', /\.wasm$/)])
      cpSync(file, folder.path(file), { recursive: true });
    const ritz = (...args) => node(['bin/ritz.js', ...args], folder.dir);
    function isCached(prelude = '', flags = []) {
      const probe = `${prelude}; const { script } = require('./bin/launch.js').loadScript('run');
        console.log(script.cachedDataRejected === undefined ? 'not offered' : script.cachedDataRejected ? 'rejected' : 'used');`;
      const { status, stdout, stderr } = node([...flags, folder.write('probe.cjs', probe)], folder.dir);
      expect(status, stderr).toBe(0);
      return stdout.trim();
    }
    return {
      ...folder,
      ritz,
      isCached,
      caches: () => filesIn(folder.path('dist/cache'), /./).map((file) => basename(file)),
    };
  }

  function warmed() {
    const copy = installed();
    expect(copy.ritz(...H2).stdout).toContain('-1.13727');
    return copy;
  }

  test('are left by the first success of each command, and not by a failure or under flags', () => {
    const { ritz, caches, dir } = installed();
    expect(ritz('run', 'absent.yaml').status).toBe(2);
    expect(ritz('../run').status).toBe(2);
    expect(node(['--no-opt', 'bin/ritz.js', ...H2], dir).status).toBe(0);
    expect(caches()).toEqual([]);
    for (const args of [H2, ['run', '--help'], ['list']]) expect(ritz(...args).status).toBe(0);
    expect(caches()).toEqual(['help', 'list', 'run'].map((name) => `${name}-${process.version}.bin`));
  });

  test('still fit the usual flags when the command that left them had changed one', () => {
    const { ritz, isCached } = installed();
    expect(ritz(...H2, '--threads', '1')).toMatchObject({ status: 0, stderr: '' });
    expect(isCached()).toBe('used');
  });

  test('are done without where they cannot be written', () => {
    const { ritz, write } = installed();
    write('dist/cache', 'a file in place of the folder');
    expect(ritz(...H2)).toMatchObject({ status: 0, stderr: '', stdout: expect.stringContaining('-1.13727') });
  });

  test('serve the Node that made them, and are not offered to another', () => {
    const { isCached } = warmed();
    expect(isCached()).toBe('used');
    expect(isCached("Object.defineProperty(process.versions, 'node', { value: '20.99.0' })")).toBe('not offered');
    expect(isCached("Object.defineProperty(process.versions, 'v8', { value: '1' })")).toBe('not offered');
    expect(isCached("Object.defineProperty(process, 'arch', { value: 'other' })")).toBe('not offered');
    expect(isCached("process.env.NODE_OPTIONS += ' --jitless'")).toBe('not offered');
    expect(isCached('', ['--no-opt'])).toBe('not offered');
  });

  test('are not offered for another build of the same length', () => {
    const { isCached, read, write } = warmed();
    const script = read('dist/cli.js');
    const digest = createHash('sha256').update(script.slice(script.indexOf('\n') + 1));
    expect(script).toMatch(new RegExp(`^// ${digest.digest('hex')}\n`));
    write('dist/cli.js', script.replace(/\w{64}/, '0'.repeat(64)));
    expect(isCached()).toBe('not offered');
  });

  test('are passed over when they are damaged, and then made again', () => {
    const { isCached, path, ritz } = warmed();
    const whole = readFileSync(path(RUN_CACHE));
    const flipped = (share) => whole.map((byte, at) => (at === Math.floor(share * whole.length) ? byte ^ 1 : byte));
    for (const damaged of [flipped(0.25), flipped(0.75), whole.subarray(0, -8), whole.subarray(0, 20), '']) {
      writeFileSync(path(RUN_CACHE), damaged);
      expect(isCached()).toBe('not offered');
    }
    expect(ritz(...H2).status).toBe(0);
    expect(isCached()).toBe('used');
  });
});

describe('without working WebAssembly', () => {
  test.for([
    ['--jitless', /WebAssembly, which is turned off/],
    ['--no-enable-sse4-1', /WebAssembly SIMD/],
  ])('%s is named, and the advice works', ([flag, message], { skip }) => {
    skip(flag.includes('sse') && process.arch !== 'x64');
    const { dir } = scratch();
    const { status, stderr } = node([flag, RITZ, ...H2], dir);
    expect([status, stderr]).toEqual([1, expect.stringMatching(message)]);
    const advice = stderr.match(/--set .*/)[0].split(' ');
    expect(node([flag, RITZ, ...H2, ...advice], dir).stdout).toContain('-1.13727');
  });

  test('the lie backend does without', () => {
    const { dir, write } = scratch();
    const ansatz = { type: 'circuit', gates: [{ gate: 'RY', wires: [0], params: ['a'] }] };
    const config = { hamiltonian: { terms: '3 Z0 + 4 X0' }, ansatz, backend: 'lie', exact: false };
    const { stdout } = node(['--jitless', RITZ, 'run', write('lie.json', JSON.stringify(config)), '--json'], dir);
    expect(JSON.parse(stdout)).toMatchObject({ energy: expect.closeTo(-5, 8), backend: { kernel: 'javascript' } });
  });

  test.runIf(process.platform === 'linux' && process.arch === 'x64')('ulimit -v is named, and the advice works', () => {
    const { dir, write } = scratch();
    const limited = (...args) =>
      spawnSync('sh', ['-c', 'ulimit -v 4194304 && exec "$@"', 'sh', process.execPath, ...args], {
        cwd: dir,
        encoding: 'utf8',
      });
    expect(limited(RITZ, ...H2).stderr).toMatch(/"ulimit -v" allows 4(\.0+)? GiB/);
    expect(limited(RITZ, ...H2, '--threads', '16').stderr).toMatch(/16 threads .* "ulimit -v"/);
    expect(limited('--disable-wasm-trap-handler', RITZ, ...H2).stdout).toContain('-1.13727');
    const sweep = write(
      'sweep.yaml',
      'task: hamiltonian\nhamiltonian: {terms: Z0}\nsweep: {seed: [1, 2, 3, 4, 5, 6, 7, 8]}',
    );
    expect(limited(RITZ, 'batch', sweep, '--jobs', '8', '--out', 'batch').stdout).toContain('8 done');
  });
});

test('a small run does not load ml-matrix', () => {
  const { dir, write } = scratch();
  const probe = write('probe.cjs', "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')))");
  const { status, stderr } = node(['-r', `./${probe}`, RITZ, ...H2, '--set', 'optimizer=qng'], dir);
  expect([status, stderr.includes('launch.js'), stderr.includes('ml-matrix')]).toEqual([0, true, false]);
});

test("a small run that prints to a pipe loads neither Node's streams nor its cryptography", () => {
  const { dir, write } = scratch();
  const probe = write(
    'probe.cjs',
    "process.on('exit', () => require('fs').writeSync(2, process.moduleLoadList.join('\\n')))",
  );
  const { stdout, stderr } = node(['-r', `./${probe}`, RITZ, ...H2], dir);
  expect(stdout).toContain('-1.13727');
  expect(stderr).toMatch(/^NativeModule vm$/m);
  expect(stderr).not.toMatch(/^NativeModule (net|crypto|zlib)$/m);
});
