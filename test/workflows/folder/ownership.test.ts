import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratch } from '../../cli/scratch.js';

const config = (terms) => ({ hamiltonian: { terms } });

test("a user's inputs/ is never written over, and the folder still runs again as it is", () => {
  const { write, read, json } = scratch();
  write('study/inputs/h.txt', '3 Z\n');
  json('run', 'study/inputs/h.txt', '--out', 'study');
  json('run', write('h.txt', '2 Z\n'), '--out', 'study', '--force');
  expect(read('study/inputs/h.txt')).toBe('3 Z\n');
  expect(json('run', 'study/config.yaml', '--out', 'study', '--resume').energy).toBeCloseTo(-2, 8);
});

test.each(['# notes\nhamiltonian: {terms: Z0}\n', 'format_version: 1\nname: a\nhamiltonian: {terms: Z0} # notes\n'])(
  "a user's config.yaml keeps its comments: %j",
  (mine) => {
    const { write, read, json, refusal } = scratch();
    write('study/config.yaml', mine);
    json('run', config('Z0'), '--out', 'study');
    expect(refusal('run', config('X0'), '--out', 'study', '--force')).toMatch(/written or edited by hand/);
    expect(read('study/config.yaml')).toBe(mine);
  },
);

test.each([
  ['run', 'result.json'],
  ['batch', 'results.csv'],
])("%s --force leaves a user's own %s", (command, file) => {
  const { write, read, refusal } = scratch();
  write(`out/${file}`, 'mine');
  expect(refusal(command, config('Z0'), '--out', 'out', '--force')).toMatch(/files that ritz did not write/);
  expect(read(`out/${file}`)).toBe('mine');
});

test("a run and a batch keep out of each other's folders", () => {
  const { json, refusal } = scratch();
  const [{ folder }] = json('batch', config('Z0'), '--out', 'many').runs;
  json('run', config('Z0'), '--out', 'one');
  expect(refusal('run', config('X0'), '--out', 'many', '--force')).toMatch(/holds a batch/);
  expect(refusal('run', config('X0'), '--out', `many/${folder}`, '--force')).toMatch(/holds a point of a batch/);
  expect(refusal('batch', config('X0'), '--out', 'one', '--force')).toMatch(/holds a single run/);
});

test('a read-only file stays, and a file that is replaced keeps its link and its mode', () => {
  const { write, read, path, refusal, text } = scratch();
  chmodSync(path(write('kept.txt', 'mine')), 0o444);
  expect(refusal('hamiltonian', config('Z0'), '-o', 'kept.txt')).toMatch(/read-only/);
  expect(refusal('init', 'kept.txt', '--force')).toMatch(/read-only/);
  expect(read('kept.txt')).toBe('mine');

  chmodSync(path('kept.txt'), 0o600);
  symlinkSync('kept.txt', path('link.txt'));
  text('hamiltonian', config('Z0'), '-o', 'link.txt');
  expect(read('kept.txt')).toMatch(/Z/);
  expect([lstatSync(path('link.txt')).isSymbolicLink(), statSync(path('kept.txt')).mode & 0o777]).toEqual([
    true,
    0o600,
  ]);
});
