import { expect, test } from 'vitest';
import { withSetting } from '../../src/config/edit.js';
import { resolveConfig } from '../../src/config/load.js';
import { Sweep } from '../../src/config/study/sweep.js';
import { parseYaml } from '../../src/config/syntax/yaml.js';
import { range } from '../../src/linalg/vectors.js';
import { sourceOf } from '../../src/text/source.js';

const read = (text, warn = () => {}) => Sweep.read(parseYaml(sourceOf(text, 'c.yaml'), '.'), warn);
const pointsOf = (sweep) => range(sweep.size).map((index) => sweep.valuesAt(index));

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
  expect((await resolveConfig(sweep.templateAt(2))).value).toEqual({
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
  await expect(resolveConfig((await read('sweep:\n  sede: [1]')).templateAt(0))).rejects.toThrow(
    /^c.yaml:2:3: unknown key "sede"/,
  );
});

test('a swept key that every object has is unknown like any other', async () => {
  const sweep = await read('sweep: {constructor: [1]}');
  await expect(resolveConfig(sweep.templateAt(0))).rejects.toThrow('unknown key "constructor"');
});

test.each([
  ['{seed: {from: 0, to: 1, steps: 1e15}}', /more than the limit of 100,000/],
  ['{seed: {from: 0, to: 1, steps: 400}, states: {from: 1, to: 2, steps: 400}}', /160,000 points/],
  ['{seed: {from: 0, to: 1.5}}', /needs from, to and steps/],
  ['{seed: {from: 0, to: 1, steps: 3, spacing: log}}', /neither zero/],
  ['{seed: []}', /at least 1 entry/],
])('%s is refused', async (written, message) => {
  await expect(read(`sweep: ${written}`)).rejects.toThrow(message);
});

test('an option goes to the swept types that have it', async () => {
  const sweep = await read('optimizer: {stepsize: 0.1, max_iterations: 5}\nsweep: {optimizer.type: [adam, lbfgs]}');
  expect([0, 1].map((index) => sweep.templateAt(index).value.optimizer)).toEqual([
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
  expect((await resolveConfig(sweep.templateAt(0))).value.name).toBe(name);
});

const SUM = 'hamiltonian: {terms: "${a} Z0"}';

test.each([
  [`${SUM}\nsweep: {a: [0.5-2.0]}`, /^c.yaml:2:13: "0.5-2.0" is not one number; .*from: 0.5, to: 2.0/],
  [`${SUM}\nsweep: {a: [1, 0.5 – 2]}`, /is not one number/],
  [`${SUM}\nsweep: {a: [0.5 -1 -2]}`, /is not one number/],
  [`${SUM}\nsweep: {a: [1..3]}`, /is not one number/],
  [`${SUM}\nvariables: {a: "\${b}"}\nsweep: {b: [0:2]}`, /is not one number/],
  ['sweep: {parameters.t: [0-3]}', /is not one number/],
  [`${SUM}\nsweep: {a: [1,5, 2,5]}`, /^c.yaml:2:13: 1,5 may be one number or two; write 1.5 for one, or 1, 5 for two/],
  [`${SUM}\nsweep: {a: [1, -1,5, 2,5]}`, /-1,5 may be/],
  [`${SUM}\nsweep: {a: [0,05]}`, /0,05 may be/],
  ['sweep: {hamiltonian.model.field: [0,5, 1, 1,5]}', /0,5 may be/],
  ['variables: {r: 1}\nsweep: {r: [1], variables.r: [2]}', /variables.r is swept twice/],
])('%j has two readings', (text, message) => expect(read(text)).rejects.toThrow(message));

test.each([
  [`${SUM}\nsweep: {a: [1,5,2,5]}`, [1, 5, 2, 5]],
  [`${SUM}\nsweep: {a: [0.5,1, 2]}`, [0.5, 1, 2]],
  [`${SUM}\nsweep: {a: [1e-3, 1/2]}`, [0.001, '1/2']],
  ['seed: ${a}\nsweep: {a: [1,2, 3]}', [1, 2, 3]],
  ['hamiltonian: {file: "${a}.txt"}\nsweep: {a: [1-2]}', ['1-2']],
])('%j has one', async (text, values) => {
  expect(pointsOf(await read(text)).map(({ a }) => a)).toEqual(values);
});

const configsOf = (sweep) =>
  Promise.all(range(sweep.size).map(async (index) => (await resolveConfig(sweep.templateAt(index))).value));

test('a key may be swept before its section', async () => {
  const sweep = await read('sweep: {optimizer.stepsize: [1, 2], optimizer: [adam, {type: qng, stepsize: 9}]}');
  expect((await configsOf(sweep)).map(({ optimizer }) => `${optimizer.type} ${optimizer.stepsize}`)).toEqual([
    'adam 1',
    'qng 1',
    'adam 2',
    'qng 2',
  ]);
});

test('--set reaches into a swept section', async () => {
  const written = parseYaml(sourceOf('sweep: {optimizer: [adam, qng]}', 'c.yaml'), '.');
  const sweep = await Sweep.read(withSetting(written, 'optimizer.stepsize=3'), () => {});
  expect((await configsOf(sweep)).map(({ optimizer }) => optimizer.stepsize)).toEqual([3, 3]);
});

test('a variable in a swept sum is a value', async () => {
  for (const rest of [
    'sweep: {hamiltonian.terms: ["2 ${b} Z0"]}',
    'hamiltonian: {terms: ${h}}\nsweep: {h: ["2 ${b} Z0"]}',
  ]) {
    const [{ hamiltonian }] = await configsOf(await read(`variables: {b: -1}\n${rest}`));
    expect(hamiltonian.terms).toBe('2 * -1 Z0');
  }
});
