import { once } from 'node:events';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { scratch } from './scratch.js';

/** Its ground energy is -sqrt(9 + h^2). */
const field = (sweep, more) => ({
  hamiltonian: { terms: '3 Z0 + ${h} X0' },
  ansatz: { gates: [{ gate: 'RY', wires: [0], params: ['a'] }] },
  parameters: [1],
  sweep,
  ...more,
});
const done = (h) => ({ point: { h }, status: 'done', energy: expect.closeTo(-Math.hypot(3, h), 7) });

test('a sweep that grows does only its new points, and another batch is kept out', () => {
  const { json, path, refusal } = scratch();
  const [first] = json('batch', field({ h: [4] }), '--out', 'out').runs;
  const written = () => statSync(path(`out/${first.folder}/result.json`)).mtimeMs;
  const before = written();
  expect(json('batch', field({ h: [1, 4, 4] }), '--out', 'out').runs).toMatchObject([done(1), done(4), done(4)]);
  expect(written()).toBe(before);
  expect(refusal('batch', field({ h: [2] }), '--out', 'out')).toMatch(/holds a different batch/);
});

test('a point that fails or crashes its worker spares the others', () => {
  const { attempt, write } = scratch();
  write(
    'crash.mjs',
    "export const optimizers = [{ name: 'crash', summary: '', uses: [], patience: 1, start: () => process.exit(7), step() {} }];",
  );
  const config = field({ optimizer: ['crash', 'lbfgs'], h: [4, 'Q'] });
  const { status, stdout } = attempt('batch', config, '--plugin', 'crash.mjs', '--jobs', '1', '--json');
  const unreadable = { status: 'failed', error: expect.stringContaining('not a Pauli letter') };
  expect(status).toBe(1);
  expect(JSON.parse(stdout).runs).toMatchObject([
    { status: 'failed', error: expect.stringContaining('the worker crashed') },
    unreadable,
    done(4),
    unreadable,
  ]);
});

test('results do not depend on --jobs, with shots and warm starts', () => {
  const { json } = scratch();
  const config = field(
    { seed: [1, 2], h: [1, 2, 3] },
    { warm_start: true, shots: 100, optimizer: { type: 'spsa', max_iterations: 15 } },
  );
  const [one, three] = ['1', '3'].map((jobs) => json('batch', config, '--out', jobs, '--jobs', jobs).runs);
  expect(three).toEqual(one);
  expect(new Set(one.map(({ energy }) => energy)).size).toBe(6);
});

test("a warm point starts at its neighbour's angle, and its folder runs again alone", () => {
  const { json, read } = scratch();
  const [, warm] = json('batch', field({ h: [4, 5] }, { warm_start: true }), '--out', 'out').runs;
  // At the minimum for h = 4, <Z> = -3/5 and <X> = -4/5.
  expect(Number(read(`out/${warm.folder}/history.csv`).split('\n')[1].split(',')[1])).toBeCloseTo(-9 / 5 - 4, 4);
  expect(json('run', `out/${warm.folder}/config.yaml`)).toMatchObject({
    energy: warm.energy,
    iterations: warm.iterations,
  });
});

test('several configs and tasks share one table, in which text stays text', () => {
  const { json, write, read } = scratch();
  const files = [
    write('levels.yaml', { name: '=1+1, "é"', task: 'exact', states: 2, hamiltonian: { terms: '3 Z0 + 4 X0' } }),
    write('groups.yaml', { task: 'group', hamiltonian: { terms: 'Z0 + Z1 + X0' } }),
    write('algebra.yaml', {
      task: 'dla',
      hamiltonian: { model: { type: 'ising' } },
      sweep: { 'hamiltonian.model.sites': [3] },
    }),
  ];
  expect(json('batch', ...files, '--out', 'out').runs).toMatchObject([
    { energy: expect.closeTo(-5, 9) },
    { groups: 2 },
    { dimension: 15 },
  ]);
  const [head, first] = read('out/results.csv').split('\n');
  expect(head).toMatch(/^\ufeffname,hamiltonian.model.sites,status,energy,hartree_fock,energy_1,/);
  expect(first).toMatch(/^"'=1\+1, ""é""",,done,-[45]/);
});

test('nothing starts, and nothing is written, unless every point is sound', () => {
  const { refusal, text, path } = scratch();
  expect(refusal('batch', field({ h: [1], 'optimizer.type': ['adam', 'adm'] }))).toMatch(
    /^config.yaml:\d+:\d+: unknown optimizer "adm".*at the point h=1, optimizer.type=adm/,
  );
  expect(text('batch', field({ h: [1, 2] }), '--dry-run')).toMatch(/2 points, 2 pending/);
  expect(existsSync(path('runs'))).toBe(false);
});

test('an interrupted batch saves its points, and takes them up again', async () => {
  const { start, path, read } = scratch();
  const config = field({ h: [4] }, { optimizer: { type: 'adam', max_iterations: 1e9, tolerance: 0 } });
  const point = () => `out/points/${existsSync(path('out/points')) ? readdirSync(path('out/points'))[0] : ''}`;
  const saved = () =>
    existsSync(path(`${point()}/checkpoint.json`))
      ? JSON.parse(read(`${point()}/checkpoint.json`)).progress.iterations
      : 0;
  for (const _ of [1, 2]) {
    const [before, child] = [saved(), start('batch', config, '--out', 'out')];
    while (saved() <= before) await sleep(20);
    child.kill('SIGINT');
    expect((await once(child, 'exit'))[0]).toBe(130);
  }
  expect(JSON.parse(read('out/results.json')).runs).toMatchObject([{ status: 'pending' }]);
  const iterations = read(`${point()}/history.csv`)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => Number.parseInt(row, 10));
  expect(iterations.every((iteration, row) => iteration === row) && iterations.length === saved() + 1).toBe(true);
});

test('a missing file fails its point, and is named where the user would look for it', () => {
  const { attempt, write, path } = scratch();
  const sweep = { 'hamiltonian.file': [write('there.txt', '2 Z'), 'absent.txt'] };
  expect(JSON.parse(attempt('batch', { task: 'exact', sweep }, '--json').stdout).runs).toMatchObject([
    { energy: expect.closeTo(-2, 9) },
    { error: `cannot read ${path('absent.txt')}: there is no such file` },
  ]);
});

test('a warm start may not hand one optimizer the work of another', () => {
  const sweep = { h: [1, 2], optimizer: ['lbfgs', 'adam'] };
  expect(scratch().refusal('batch', { hamiltonian: { terms: '${h} Z0' }, warm_start: true, sweep })).toMatch(
    /list the key to follow last/,
  );
});
