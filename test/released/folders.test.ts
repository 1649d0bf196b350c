import { expect, test } from 'vitest';
import { batch, finished, unfinished } from '../fixtures/released/index.json';
import { scratchWith, within } from './fixtures.js';

const resume = (name) => ['run', `${name}/config.yaml`, '--out', name, '--resume'];

test.each(unfinished)('the unfinished run $name resumes', ({ name, stopped_at, energies, tolerance }) => {
  const { json, read } = scratchWith(name);
  const rows = () => read(`${name}/history.csv`).trim().split('\n');
  const before = rows();
  expect(json(...resume(name))).toMatchObject({ resumed_from: stopped_at, energies: within(tolerance, energies) });
  const after = rows();
  expect(before.map((row, i) => after[i].slice(0, row.length))).toEqual(before);
});

test.each(finished)('the finished run $name opens', ({ name, energy }) => {
  const { json, text } = scratchWith(name);
  expect(json('eval', `${name}/config.yaml`, '--set', `parameters=${name}`).energy).toBeCloseTo(energy, 9);
  expect(text('compile', name, '--to', 'qasm2')).toContain('OPENQASM 2.0;');
  text('report', name);
  expect(json(...resume(name)).energy).toBeCloseTo(energy, 7);
});

test('a batch keeps its points, and grows', () => {
  const { json, text } = scratchWith('batch');
  text('report', 'batch');
  const { runs } = json('batch', { ...batch.config, sweep: { r: [...batch.config.sweep.r, 2.9] } }, '--out', 'batch');
  expect(runs).toMatchObject([...batch.runs, { point: { r: 2.9 }, status: 'done' }]);
});
