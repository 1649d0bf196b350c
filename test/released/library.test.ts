import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { typeErrors } from '../type-check.js';
import { install, scratchWith } from './fixtures.js';

test('a program that uses every exported value runs', () => {
  const folder = scratchWith('program.mjs', 'extras.mjs');
  install(folder);
  const { status, stderr } = spawnSync(process.execPath, ['program.mjs'], { cwd: folder.dir, encoding: 'utf8' });
  expect(status, stderr).toBe(0);
});

test('a program that uses every exported type compiles', () => {
  expect(typeErrors({ 'program.ts': readFileSync('test/fixtures/released/typed-program.ts', 'utf8') })).toEqual([]);
});
