// A run that its folder refuses finds the ground state once the advice is followed.
import { appendFileSync, chmodSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { evaluate, exact, run } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';

const field = (terms) => ({ hamiltonian: { terms }, ansatz: { gates: [{ gate: 'RY', wires: 0, params: 't' }] } });
const CONFIG = field('3 Z0 + 4 X0');
const GROUND = expect.closeTo(-Math.hypot(3, 4), 6);

async function interrupt(out) {
  const controller = new AbortController();
  await run(CONFIG, { out, signal: controller.signal, onIteration: () => controller.abort() }).catch(() => {});
}

const holding = (name, text) => (out) => writeFileSync(join(out, name), text);
const otherExperiment = (out) => run(field('X0'), { out });
const damaged = (name) => async (out) => {
  await interrupt(out);
  writeFileSync(join(out, 'copy'), readFileSync(join(out, name)));
  writeFileSync(join(out, name), '');
  return { resume: true };
};
async function readOnly(out) {
  await run(CONFIG, { out });
  chmodSync(join(out, 'result.json'), 0o444);
}
async function edited(out) {
  await otherExperiment(out);
  appendFileSync(join(out, 'config.yaml'), '# Worth keeping.\n');
}

// Each way of following the advice may change the folder, and gives the options of the next run.
const elsewhere = (out) => ({ out: join(out, 'another') });
const force = () => ({ force: true });
const resume = () => ({ resume: true });
const move = (from, to) => (out) => renameSync(join(out, from), join(out, to));

test.each([
  [/different experiment.*choose another --out/, otherExperiment, elsewhere],
  [/different experiment.*replace it with --force/, otherExperiment, force],
  [/unfinished run.*continue it with --resume/, interrupt, resume],
  [/unfinished run.*start afresh with --force/, interrupt, force],
  [/did not write.*choose another --out/, holding('result.json', '{}'), elsewhere],
  [/did not write.*move them/, holding('result.json', '{}'), move('result.json', 'mine.json')],
  [/by hand; choose another --out/, holding('config.yaml', 'seed: 1'), elsewhere],
  [/by hand.*move it/, holding('config.yaml', 'seed: 1'), move('config.yaml', 'mine.yaml')],
  [/by hand; choose another --out/, edited, elsewhere],
  [/holds a batch; choose another --out/, holding('results.json', '{"format_version": 1, "runs": []}'), elsewhere],
  [/read-only; choose another --out/, readOnly, elsewhere],
  [/read-only.*make it writable/, readOnly, (out) => chmodSync(join(out, 'result.json'), 0o644)],
  [/checkpoint is damaged; restore it from a copy/, damaged('checkpoint.json'), move('copy', 'checkpoint.json')],
  [/checkpoint is damaged.*start afresh with --force/, damaged('checkpoint.json'), force],
  [/checkpoint is damaged.*in another --out/, damaged('checkpoint.json'), elsewhere],
  [/history.*restore it from a copy/, damaged('history.csv'), move('copy', 'history.csv')],
  [/history.*start afresh with --force/, damaged('history.csv'), force],
  [/in use.*choose another --out/, holding('ritz.lock', '1 another-host\n'), elsewhere],
  [/in use.*remove .*ritz\.lock/, holding('ritz.lock', '1 another-host\n'), (out) => rmSync(join(out, 'ritz.lock'))],
])('the advice %s', async (advice, prepare, follow) => {
  const out = scratch().dir;
  const options = { out, resume: (await prepare(out))?.resume };
  await expect(run(CONFIG, options)).rejects.toThrow(advice);
  expect(await run(CONFIG, { ...options, ...follow(out) })).toMatchObject({ energy: GROUND });
});

test('a run that would write over its input goes to another folder', async () => {
  const { dir: out, path, write } = scratch();
  const input = path(write('config.yaml', CONFIG));
  const set = ['seed=7'];
  await expect(run(input, { out, set })).rejects.toThrow(/its own input.*choose another --out/);
  expect(await run(input, { ...elsewhere(out), set })).toMatchObject({ energy: GROUND });
});

test('a run folder is read by naming its config', async () => {
  const out = scratch().dir;
  const config = join(out, 'config.yaml');
  await run(CONFIG, { out });
  await expect(exact(out)).rejects.toThrow(`name its config, ${config}`);
  expect((await exact(config)).energies).toEqual([GROUND]);
});

test('parameters are read from the result of a run', async () => {
  const { dir: out, path, write } = scratch();
  const startingFrom = (file) => evaluate({ ...CONFIG, parameters: path(file) });
  await run(CONFIG, { out });
  await expect(startingFrom(write('list.json', '"none"'))).rejects.toThrow('give the result.json of a run');
  expect(await startingFrom('result.json')).toMatchObject({ energy: GROUND });
});

test('a folder that is in use is free once its run has ended', async () => {
  const out = scratch().dir;
  let second: Promise<unknown> | undefined;
  await run(CONFIG, { out, onIteration: () => (second ??= run(CONFIG, { out }).catch(({ message }) => message)) });
  expect(await second).toMatch('wait for it');
  expect(await run(CONFIG, { out })).toMatchObject({ energy: GROUND });
});

test("a run that would write over a batch's point goes to another folder", async () => {
  const { json, path } = scratch();
  const [{ folder }] = json('batch', { ...field('X0'), sweep: { seed: [1] } }, '--out', 'many').runs;
  await expect(run(CONFIG, { out: path(`many/${folder}`), force: true })).rejects.toThrow(
    /point of a batch; choose another/,
  );
  expect(await run(CONFIG, { out: path('one') })).toMatchObject({ energy: GROUND });
});
