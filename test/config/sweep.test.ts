import { expect, test } from 'vitest';
import { withSetting } from '../../src/config/edit.js';
import { resolveConfig } from '../../src/config/load.js';
import { Sweep } from '../../src/config/sweep.js';
import { parseYaml } from '../../src/config/yaml.js';
import { range } from '../../src/linalg/vectors.js';
import { sourceOf } from '../../src/text/source.js';

const read = (text, warn = () => {}) => Sweep.read(parseYaml(sourceOf(text, 'c.yaml'), '.'), warn);
const pointsOf = (sweep) => range(sweep.size).map((index) => sweep.at(index).point);

test('the last key varies fastest, and variables and keys mix', async () => {
  const sweep = await read(
    'variables: {label: "n${n}"}\nname: ${label}\noptimizer: adam\nsweep: {n: [1, 2], optimizer.stepsize: [0.1, 0.2]}',
  );
  expect(pointsOf(sweep).map(Object.values)).toEqual([
    [1, 0.1],
    [1, 0.2],
    [2, 0.1],
    [2, 0.2],
  ]);
  expect((await resolveConfig(sweep.at(2).template)).value).toEqual({
    name: 'n2',
    optimizer: { type: 'adam', stepsize: 0.1 },
  });
});

test.each([
  ['{from: 0.1, to: 0.4, steps: 4}', [0.1, 0.2, 0.3, 0.4]],
  ['{from: -0.1, to: 0.2, steps: 4}', [-0.1, 0, 0.1, 0.2]],
  ['{from: 100, to: 100000, steps: 4, spacing: log}', [100, 1000, 10_000, 100_000]],
  ['{from: 2, to: ${top}, steps: 2}', [2, 7]],
])('%s holds round numbers, both ends included', async (written, values) => {
  expect(pointsOf(await read(`variables: {top: 7}\nsweep: {seed: ${written}}`)).map(({ seed }) => seed)).toEqual(
    values,
  );
});

test('a variable that changes nothing draws a warning, and a misspelt key an error in the sweep', async () => {
  const warnings = [];
  await read('variables: {r: 1}\nsweep: {r: [1, 2]}', (message) => warnings.push(message));
  expect(warnings).toEqual([expect.stringContaining('never uses')]);
  await expect(resolveConfig((await read('sweep:\n  sede: [1]')).at(0).template)).rejects.toThrow(
    /^c.yaml:2:3: unknown key "sede"/,
  );
});

test.each([
  ['{seed: {from: 0, to: 1, steps: 1e15}}', /more than the limit of 100,000/],
  ['{seed: {from: 0, to: 1, steps: 400}, states: {from: 1, to: 2, steps: 400}}', /160,000 points/],
  ['{seed: {from: 0, to: 1}}', /needs from, to and steps/],
  ['{seed: {from: 0, to: 1, steps: 3, spacing: log}}', /neither zero/],
  ['{seed: []}', /at least 1 entry/],
])('%s is refused', async (written, message) => {
  await expect(read(`sweep: ${written}`)).rejects.toThrow(message);
});

test('an option goes to the swept types that have it', async () => {
  const sweep = await read('optimizer: {stepsize: 0.1, max_iterations: 5}\nsweep: {optimizer.type: [adam, lbfgs]}');
  expect([0, 1].map((index) => sweep.at(index).template.value.optimizer)).toEqual([
    { type: 'adam', stepsize: 0.1, max_iterations: 5 },
    { type: 'lbfgs', max_iterations: 5 },
  ]);
});

test.each([
  ['r=7', [{ 'optimizer.type': 'adam' }], 7],
  ['variables.r=7', [{ 'optimizer.type': 'adam' }], 7],
  ['optimizer=spsa', [{ r: 1 }, { r: 2 }], 1],
  ['sweep.r.steps=3', [1, 1.5, 2].map((r) => ({ r, 'optimizer.type': 'adam' })), 1],
  ['sweep.optimizer.type=[qng]', [1, 2].map((r) => ({ r, 'optimizer.type': 'qng' })), 1],
])('--set %s is not overruled by the sweep', async (setting, points, name) => {
  const text = 'name: ${r}\nsweep: {r: {from: 1, to: 2, steps: 2}, optimizer.type: [adam]}';
  const sweep = await Sweep.read(withSetting(parseYaml(sourceOf(text, 'c.yaml'), '.'), setting), () => {});
  expect(pointsOf(sweep)).toEqual(points);
  expect((await resolveConfig(sweep.at(0).template)).value.name).toBe(name);
});
