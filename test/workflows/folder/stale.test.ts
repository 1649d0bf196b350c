import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { moduleDigest } from '../../../src/workflows/folder/plugin-stamps.js';
import { scratch } from '../../cli/scratch.js';

const TURN = { ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['a'] }] }, parameters: [1] };
const sweep = (h, more) => ({ hamiltonian: { terms: '${h} Z0' }, ...TURN, sweep: { h }, ...more });

/** An optimizer that goes straight to the angle that it imports, where the energy of Z is its cosine. */
const JUMP = `import { angle } from './lib/angle.mjs';
  const at = async (point, { objective }) => ({ point, value: await objective.value(point), memory: null });
  export const optimizers = [{ name: 'jump', summary: '', uses: [], patience: 1, start: at, step: (_, context) => at([angle], context) }];`;

test.each([
  ['batch', [], ({ runs }) => runs[0].energy],
  ['run', ['--resume'], ({ energy }) => energy],
])('%s does not answer from what a plug-in made before its import changed', (command, flags, energyOf) => {
  const { write, json, refusal } = scratch();
  const config = { hamiltonian: { terms: 'Z0' }, ...TURN, optimizer: 'jump' };
  const args = [command, config, '--plugin', write('jump.mjs', JUMP), '--out', 'out', ...flags];
  write('lib/angle.mjs', 'export const angle = 2;');
  json(...args);
  expect(energyOf(json(...args))).toBeCloseTo(Math.cos(2), 12);
  write('lib/angle.mjs', 'export const angle = 3;');
  expect(refusal(...args)).toMatch(/the plug-in jump.mjs, which has changed/);
  write('lib/angle.mjs', 'export const angle = 2;');
  expect(energyOf(json(...args))).toBeCloseTo(Math.cos(2), 12);
  write('lib/angle.mjs', 'export const angle = 3;');
  expect(energyOf(json(...args, '--force'))).toBeCloseTo(Math.cos(3), 12);
});

test.each([
  ['batch', [], ({ runs }) => runs[0].energy],
  ['run', ['--resume'], ({ energy }) => energy],
])('%s does not answer from what was made before a plug-in took a built-in name', (command, flags, energyOf) => {
  const { write, json, refusal } = scratch();
  const args = [command, { hamiltonian: { terms: 'Z0' }, ...TURN }, '--out', 'out', ...flags];
  write('lib/angle.mjs', 'export const angle = 2;');
  json(...args);
  expect(energyOf(json(...args, '--plugin', write('jump.mjs', JUMP)))).toBeCloseTo(-1, 7);
  const shadowed = [...args, '--plugin', write('own.mjs', JUMP.replace("'jump'", "'lbfgs'"))];
  expect(refusal(...shadowed)).toMatch(/without the plug-in own.mjs, which shadows a built-in name/);
  expect(energyOf(json(...shadowed, '--force'))).toBeCloseTo(Math.cos(2), 12);
});

test("a plug-in's digest follows every kind of import, round a circle, and not its place", () => {
  const { write, path } = scratch();
  const files = {
    'main.mjs': "import './a.mjs'; export * from \"./lib/b.mjs\"; await import('./c.cjs'); import 'node:fs';",
    'a.mjs': "import './main.mjs';",
    'lib/b.mjs': "import data from '../data.json' with { type: 'json' };",
    'c.cjs': "require('./lib/d');",
    'lib/d.js': '',
    'data.json': '1',
  };
  for (const [file, text] of Object.entries(files))
    for (const place of ['here', 'there']) write(`${place}/${file}`, text);
  const digests = [moduleDigest(path('here/main.mjs'))];
  expect(moduleDigest(path('there/main.mjs'))).toBe(digests[0]);
  for (const [file, text] of Object.entries(files)) {
    write(`here/${file}`, `${text} `);
    digests.push(moduleDigest(path('here/main.mjs')));
  }
  expect(new Set(digests).size).toBe(7);
});

test('--force restarts a point that cannot go on and keeps the rest, and then repeats the finished batch', () => {
  const { json, attempt, write, path } = scratch();
  const args = ['batch', sweep([1, 2]), '--out', 'out'];
  const [sound, damaged] = json(...args).runs.map(({ folder }) => `out/${folder}`);
  const written = () => statSync(path(`${sound}/result.json`)).mtimeMs;
  const first = written();
  rmSync(path(`${damaged}/result.json`));
  write(`${damaged}/checkpoint.json`, '{');
  expect(attempt(...args)).toMatchObject({ status: 1, stdout: expect.stringMatching(/damaged.*--force/) });
  expect(json(...args, '--force').runs).toMatchObject(
    [-1, -2].map((energy) => ({ energy: expect.closeTo(energy, 7) })),
  );
  expect(written()).toBe(first);
  json(...args, '--force');
  expect(written()).toBeGreaterThan(first);
});

test("a report goes with the results that it shows, and a user's files stay", () => {
  const { json, write, path, refusal, read } = scratch();
  const batch = (h) => json('batch', sweep(h, { task: 'exact' }), '--out', 'out');
  batch([1, 2]);
  json('report', 'out');
  write('out/charts/mine.svg', '<svg id="mine"/>');
  batch([1, 2]);
  expect(existsSync(path('out/report.html'))).toBe(true);
  batch([1, 2, 3]);
  expect([existsSync(path('out/report.html')), readdirSync(path('out/charts'))]).toEqual([false, ['mine.svg']]);

  write('out/report.html', 'mine');
  batch([1]);
  expect(refusal('report', 'out')).toMatch(/not written by ritz/);
  expect(read('out/report.html')).toBe('mine');
});

test('a run that replaces another takes away its report', () => {
  const { json, path } = scratch();
  json('run', { hamiltonian: { terms: 'Z0' } }, '--out', 'out');
  json('report', 'out');
  json('run', { hamiltonian: { terms: 'X0' } }, '--out', 'out', '--force');
  expect([existsSync(path('out/report.html')), readdirSync(path('out/charts'))]).toEqual([false, []]);
});

test('two configs of one name stay apart, even where their warm lines share points', () => {
  const { json, write } = scratch();
  const files = [
    write('a/scan.yaml', sweep([1, 2, 3], { warm_start: true })),
    write('b/scan.yaml', sweep([1, 2, 4], { warm_start: true })),
  ];
  const rows = (name, fields) => fields.map((h) => ({ name, energy: expect.closeTo(-h, 7) }));
  expect(json('batch', ...files, '--jobs', '2').runs).toMatchObject([
    ...rows('scan (a/scan.yaml)', [1, 2, 3]),
    ...rows('scan (b/scan.yaml)', [1, 2, 4]),
  ]);
});
