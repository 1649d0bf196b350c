import { fork, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, utimesSync } from 'node:fs';
import { hostname } from 'node:os';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import { LAPSE_MS, lockFolder } from '../../../src/workflows/folder/lock.js';
import { scratch } from '../../cli/scratch.js';

const deadLock = `${spawnSync(process.execPath, ['-e', '']).pid} ${hostname()}\n`;

/** It gives up the processor at random between its calls to the file system, so that few cores still interleave. */
const CONTENDER = `
  const fs = require('node:fs');
  const nap = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);
  for (const name of ['openSync', 'rmSync', 'renameSync', 'writeFileSync']) {
    const real = fs[name];
    fs[name] = (...args) => (nap(2 * Math.random()), real(...args));
  }
  const { lockFolder, FolderInUse } = require('./src/workflows/folder/lock.ts');
  process.on('message', (folder) => {
    try {
      lockFolder(folder);
      process.send('won');
    } catch (error) {
      process.send(error instanceof FolderInUse ? 'lost' : error.message);
    }
  });`;

test('of eight processes that find a dead lock at once, exactly one takes it over', async () => {
  const { path, write, read } = scratch();
  const outfile = path('contender.cjs');
  await build({ stdin: { contents: CONTENDER, resolveDir: resolve('.') }, bundle: true, platform: 'node', outfile });
  const children = Array.from({ length: 8 }, () => fork(outfile, { execArgv: [] }));
  onTestFinished(() => {
    for (const child of children) child.kill();
  });
  for (let round = 0; round < 60; round++) {
    write(`${round}/ritz.lock`, deadLock);
    // A process may also have died in the middle of a takeover.
    if (round % 3 === 0) write(`${round}/ritz.lock.next`, deadLock);
    const replies = children.map(async (child) => (await once(child, 'message'))[0]);
    for (const child of children) child.send(path(String(round)));
    const outcomes = await Promise.all(replies);
    expect(outcomes.toSorted()).toEqual([...Array(7).fill('lost'), 'won']);
    expect(read(`${round}/ritz.lock`)).toBe(`${children[outcomes.indexOf('won')].pid} ${hostname()}\n`);
    expect(readdirSync(path(String(round)))).toEqual(['ritz.lock']);
  }
});

test("another machine's lock holds until it lapses", () => {
  const { dir, path, write } = scratch();
  write('ritz.lock', '1 elsewhere\n');
  expect(() => lockFolder(dir)).toThrow(/in use by process 1 on elsewhere/);
  const then = new Date(Date.now() - LAPSE_MS - 1000);
  utimesSync(path('ritz.lock'), then, then);
  lockFolder(dir)();
  expect(readdirSync(dir)).toEqual([]);
});

test('a process keeps itself out, and does not remove a lock that it has lost', () => {
  const { dir, write, read } = scratch();
  const unlock = lockFolder(dir);
  expect(() => lockFolder(`${dir}/.`)).toThrow(/in use/);
  write('ritz.lock', '1 elsewhere\n');
  unlock();
  expect(read('ritz.lock')).toBe('1 elsewhere\n');
});
