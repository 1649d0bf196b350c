import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { RITZ, scratch } from '../cli/scratch.js';

const H2 = ['run', resolve('configs/starter.yaml'), '--force'];
const node = (args, cwd) => spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });

describe('the code cache', () => {
  /** A copy of the built command, and whether it would start from its cache after `prelude` has run. */
  function installed() {
    const folder = scratch();
    for (const file of ['bin', 'dist/cli.js', 'dist/cli.cache', 'package.json'])
      cpSync(file, folder.path(file), { recursive: true });
    function isCached(prelude = '', flags = []) {
      const probe = `${prelude}; const { script } = require('./bin/launch.js').launch();
        console.error(script.cachedDataRejected === undefined ? 'not offered' : script.cachedDataRejected ? 'rejected' : 'used');`;
      const { status, stderr } = node([...flags, folder.write('probe.cjs', probe), '--version'], folder.dir);
      expect(status, stderr).toBe(0);
      return stderr.trim();
    }
    return { ...folder, isCached };
  }

  test('serves the Node that built it, and is not offered to another', () => {
    const { isCached } = installed();
    expect(isCached()).toBe('used');
    expect(isCached("Object.defineProperty(process.versions, 'node', { value: '20.99.0' })")).toBe('not offered');
    expect(isCached("Object.defineProperty(process.versions, 'v8', { value: '1' })")).toBe('not offered');
    expect(isCached("Object.defineProperty(process, 'arch', { value: 'other' })")).toBe('not offered');
    expect(isCached("process.env.NODE_OPTIONS += ' --jitless'")).toBe('not offered');
    expect(isCached('', ['--no-opt'])).toBe('not offered');
  });

  test('is not offered for a changed bundle of the same length', () => {
    const { isCached, read, write } = installed();
    write('dist/cli.js', read('dist/cli.js').replace('Hartree-Fock', 'Hartree-Lock'));
    expect(isCached()).toBe('not offered');
  });

  test('is passed over when it is damaged', () => {
    const { isCached, path } = installed();
    const whole = readFileSync(path('dist/cli.cache'));
    const flipped = whole.map((byte, at) => (at === whole.length >> 1 ? byte ^ 1 : byte));
    for (const damaged of [flipped, whole.subarray(0, -8), whole.subarray(0, 20), '']) {
      writeFileSync(path('dist/cli.cache'), damaged);
      expect(isCached()).toBe('not offered');
    }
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
