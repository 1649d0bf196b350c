import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { RITZ, scratch } from './scratch.js';

const WATER = [
  'hamiltonian',
  resolve('configs/water.xyz'),
  '--set',
  'hamiltonian.molecule.basis=6-31g',
  '--to',
  'paulis',
];
const shell = (line, cwd, ...words) =>
  spawnSync('bash', ['-o', 'pipefail', '-c', line, 'bash', ...words], { cwd, encoding: 'utf8' });

test.skipIf(process.platform === 'win32')('a slow reader of a non-blocking pipe gets all of the output', () => {
  const { dir, write, read } = scratch();
  // Node makes a pipe non-blocking when it opens a stream on it.
  write('open.cjs', "new (require('node:net').Socket)({ fd: 1, readable: false }).unref()");
  shell('"$@" >whole', dir, process.execPath, RITZ, ...WATER);
  const piped = shell('"$@" | (sleep 1.5; cat >piped)', dir, process.execPath, '-r', './open.cjs', RITZ, ...WATER);
  expect(piped.status).toBe(0);
  expect(read('whole').length).toBeGreaterThan(2 ** 17);
  expect(read('piped')).toBe(read('whole'));
});

test.skipIf(process.platform === 'win32')('a reader that leaves early is no failure', () => {
  const { status, stdout, stderr } = shell('"$@" | head -n 1', scratch().dir, process.execPath, RITZ, ...WATER);
  expect([status, stdout.split('\n').length, stderr]).toEqual([0, 2, '']);
});

test('what a plug-in prints stands before the result', () => {
  const { dir, write } = scratch();
  const plugin = write('talks.mjs', "console.log('loaded'); export default { passes: [] };");
  const args = [RITZ, 'exact', resolve('configs/starter.yaml'), '--plugin', plugin];
  expect(spawnSync(process.execPath, args, { cwd: dir, encoding: 'utf8' }).stdout).toMatch(/^loaded\n.*-1\.13727/s);
});
