import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stringify } from 'yaml';
import { loadConfig, resolveConfig } from '../../src/config/load.js';
import { snapshotOf, snapshotText } from '../../src/config/snapshot.js';
import { Sweep } from '../../src/config/study/sweep.js';
import { parseYaml } from '../../src/config/syntax/yaml.js';
import { range } from '../../src/linalg/vectors.js';
import { sourceOf } from '../../src/text/source.js';
import { scratch } from '../cli/scratch.js';
import { unnoticedMutations } from '../mutations.js';

const parse = (text) => parseYaml(sourceOf(text, 'c.yaml'), '.');
const real = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((x) => x + 0);

const configs = fc.record({
  seed: fc.integer(),
  hamiltonian: fc.record({ terms: fc.array(fc.tuple(real, fc.constantFrom('XY', 'Y', 'Z0 Z1')), { maxLength: 3 }) }),
  ansatz: fc.record({ initial_state: fc.constantFrom('01', '0011', '10', '1'.repeat(20), 'plus') }),
  parameters: fc.array(fc.oneof(real, fc.constant('pi/4')), { maxLength: 4 }),
  frozen: fc.array(fc.stringMatching(/^[ -#%-~]{0,8}$/), { maxLength: 3 }),
  optimizer: fc.record({ type: fc.constant('adam'), tolerance: real.map(Math.abs) }),
  exact: fc.constantFrom(true, false, 'auto'),
});

const inCapitals = (data) => Object.fromEntries(Object.entries(data).map(([key, value]) => [key.toUpperCase(), value]));
const asVariables = (data) => ({
  variables: data,
  ...Object.fromEntries(Object.keys(data).map((key) => [key, `\${${key}}`])),
});

const SYNTAXES = [
  (data) => stringify(data),
  (data) => stringify(data, { collectionStyle: 'flow' }),
  (data) => `# a comment\n---\n${stringify(data, { defaultStringType: 'QUOTE_SINGLE', indent: 4 })}`,
  (data) => JSON.stringify(data),
  (data) => `// a comment\n${JSON.stringify(data, null, '\t')}`,
];
const ENCODINGS = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`),
  (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
];

test('a config reads back the same in any spelling, and again once it is stored', async () => {
  const { write, path } = scratch();
  const spelling = [[(data) => data, inCapitals, asVariables], SYNTAXES, ENCODINGS].map((ways) =>
    fc.constantFrom(...ways),
  );
  await fc.assert(
    fc.asyncProperty(configs, ...spelling, async (data, reshape, spell, encode) => {
      const config = await loadConfig(path(write('c.yaml', encode(spell(reshape(data))))));
      expect(config.value).toEqual(data);
      const stored = await resolveConfig(parse(snapshotText(snapshotOf(config), 'c')));
      expect(stored.value).toEqual({ format_version: 2, name: 'c', ...data });
    }),
    { numRuns: 200 },
  );
});

async function pointsOf(text, warn) {
  const sweep = await Sweep.read(parse(text), warn);
  return Promise.all(range(sweep.size).map(async (index) => (await resolveConfig(sweep.templateAt(index))).value));
}

test.each([
  'variables: {a: -1.5} # a field\nhamiltonian:\n  terms: 2 ${a} X0 + ${b} Z0\nparameters: [0.25, pi/4]\nsweep:\n  b: {from: 1, to: 3, steps: 3}\n  optimizer.type: [adam, spsa]\n',
  '{"hamiltonian": {"terms": [[0.5, "ZZ"]], "taper": true}, "seed": 12}',
])('no token of %j can be changed or cut unnoticed', async (text) => {
  expect(await unnoticedMutations(text, pointsOf, { comments: /#.*/g })).toEqual([]);
});

test.each([
  ['parameters: [0,5, 1,5]', /^c.yaml:1:14: 0,5 may be one number or two/],
  ['variables: {p: [[0,5, 1,5]]}\nparameters: ${p}', /0,5 may be/],
  ['ansatz: {gates: [{gate: Rot, params: [1, 2,5, 3,5]}]}', /2,5 may be/],
  ['variables: {r: 1,5}', /^c.yaml:1:17: this comma ends the value/],
])('a decimal comma is refused in %j', (text, message) => expect(pointsOf(text, () => {})).rejects.toThrow(message));

test('wires may be spaced in any way', async () => {
  const [{ ansatz }] = await pointsOf('ansatz: {gates: [{gate: DoubleExcitation, wires: [0,1, 2,3]}]}', () => {});
  expect(ansatz.gates[0].wires).toEqual([0, 1, 2, 3]);
});

test.each(['random', 'zeros', 'MP2'])('an input file called %s is copied and hashed', async (name) => {
  const { write, path } = scratch();
  for (const data of [
    { hamiltonian: { file: name } },
    { ansatz: { file: name } },
    { hamiltonian: { molecule: { xyz: name, basis: name } } },
  ]) {
    const snapshotWith = async (content) => {
      write(name, content);
      return snapshotOf(await loadConfig(path(write('c.yaml', data))));
    };
    const [first, second] = [await snapshotWith('one'), await snapshotWith('two')];
    expect(String(first.inputs.get(`inputs/${name}`))).toBe('one');
    expect(first.fingerprint).not.toBe(second.fingerprint);
  }
});

test('a parameter called file is no path', async () => {
  const data = { parameters: { file: 'pi/2', xyz: 'pi' } };
  expect(snapshotOf(await resolveConfig(parse(stringify(data)))).data).toEqual(data);
});
