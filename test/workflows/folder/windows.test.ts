// What Windows does differently, played by a mock of the file system.
import * as fs from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readBytes } from '../../../src/text/read.js';
import { writeAtomically, writeOutput } from '../../../src/text/write.js';
import { HistoryWriter } from '../../../src/workflows/folder/history.js';
import { readHistoryUpTo } from '../../../src/workflows/folder/history-table.js';
import { scratch } from '../../cli/scratch.js';

const scanner = vi.hoisted(() => ({ refusals: 0 }));

vi.mock('node:fs', async (original) => {
  const real = await original<typeof fs>();
  const flagsOf = new Map();
  const denied = () => Object.assign(new Error('EPERM'), { code: 'EPERM' });
  const onDisk = (path) => path.replace(/\bMINE\b/, 'mine');
  const asTyped = (path) => real.statSync(onDisk(path)) && path;
  return {
    ...real,
    existsSync: (path) => real.existsSync(onDisk(path)),
    realpathSync: Object.assign(asTyped, { native: asTyped }),
    openSync(path, flags) {
      const descriptor = real.openSync(onDisk(path), flags);
      flagsOf.set(descriptor, flags);
      return descriptor;
    },
    ftruncateSync(descriptor, length) {
      if (flagsOf.get(descriptor).startsWith('a')) throw denied();
      real.ftruncateSync(descriptor, length);
    },
    renameSync(from, to) {
      if (scanner.refusals-- > 0) throw denied();
      real.renameSync(from, to);
    },
  };
});
vi.mock('../../../src/text/file-system.js', async (original) => ({ ...(await original()), pause() {} }));

const { platform } = process;
beforeEach(() => void Object.defineProperty(process, 'platform', { value: 'win32' }));
afterEach(() => void Object.defineProperty(process, 'platform', { value: platform }));

test('a history is cut back to its checkpoint', () => {
  const { path, write, read } = scratch();
  const file = path(write('history.csv', 'iteration,energy\n0,1\n1,0.5\n2,0.25\n'));
  const writer = new HistoryWriter(file, readHistoryUpTo(file, 1));
  writer.add({ iteration: 1, energy: 0 });
  writer.close();
  expect(read('history.csv')).toBe('iteration,energy\n0,1\n1,0\n');
});

test('a rename is tried again while a scanner holds the file, but not for ever', () => {
  const { dir, path, read } = scratch();
  scanner.refusals = 3;
  writeAtomically(path('a.txt'), 'first');
  scanner.refusals = Number.POSITIVE_INFINITY;
  expect(() => writeAtomically(path('a.txt'), 'second')).toThrow(/another program has it open/);
  scanner.refusals = 0;
  expect([read('a.txt'), fs.readdirSync(dir)]).toEqual(['first', ['a.txt']]);
});

test('an input is known in any letter case', () => {
  const { path, write } = scratch();
  readBytes(path(write('mine/h.txt', '1 Z')));
  expect(() => writeOutput(path('MINE/h.txt'), '')).toThrow(/is an input/);
});
