import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { withSetting } from '../../src/config/edit.js';
import { readExperiment } from '../../src/config/experiment.js';
import { loadConfig, resolveConfig } from '../../src/config/load.js';
import { snapshotOf } from '../../src/config/snapshot.js';
import { parseYaml } from '../../src/config/syntax/yaml.js';
import { InputError } from '../../src/errors.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { sourceOf } from '../../src/text/source.js';
import { settleOptimizer } from '../../src/vqe/settings.js';
import { scratch } from '../cli/scratch.js';

const optimizerOf = async (config) => settleOptimizer(await readExperiment(config, () => {}));

const parse = (text) => parseYaml(sourceOf(text, 'c.yaml'), 'folder');
const load = async (text, ...settings) => resolveConfig(settings.reduce(withSetting, parse(text)));

describe('YAML', () => {
  test('keeps bits and letters that other readers turn into numbers and booleans', () => {
    expect(parse('%YAML 1.1\n---\n{a: 0110, b: 11000000000000000001, Y: no}').value).toEqual({
      a: '0110',
      b: '11000000000000000001',
      Y: 'no',
    });
  });

  test('follows anchors and merge keys', () => {
    expect(parse('a: &x {p: 1, q: 2}\nb: {<<: *x, q: 3}').value.b).toEqual({ p: 1, q: 3 });
  });

  test('leads an error in a block of text back to its line and column', () => {
    const terms = parse('terms: |\n  1 Z0\n  + 2   Q1\n').child('terms');
    expect(() => parseSentence(terms.source)).toThrow(/^c.yaml:3:9: /);
  });

  const bomb = Array.from({ length: 30 }, (_, k) => `a${k + 1}: &a${k + 1} [*a${k}, *a${k}]`).join('\n');
  test.each([
    ['a: 1\na: 2', /^c.yaml:2:1: the key "a" is given twice/],
    ['a: &x [*x]', /needs a complete anchor/],
    [`a0: &a0 1\n${bomb}`, /aliases expand/],
    [`a: ${'['.repeat(100_000)}`, /nested deeper/],
    [`a: ${'{b: '.repeat(5000)}1${'}'.repeat(5000)}`, /nested deeper/],
    ['a:\n\tb: 1', /spaces, not tabs/],
    ['a: 1\n---\nb: 2', /one document/],
    ['a: !!js/function f', /not valid YAML/],
  ])('refuses %#', (text, message) => {
    expect(() => parse(text)).toThrow(message);
  });

  test('any text gives a config or an input error', async () => {
    const pieces = fc.constantFrom(
      ...':-[]{},\n #&*"\'|>?!',
      ': ',
      '\n  ',
      'seed',
      'optimizer',
      'variables',
      'type',
      '${r}',
      'r',
      '1',
      '<<',
      '__proto__',
    );
    await fc.assert(
      fc.asyncProperty(fc.array(pieces, { maxLength: 12 }), async (parts) => {
        const outcome = await load(parts.join('')).catch((error) => error);
        expect(outcome instanceof InputError || outcome.isMap, String(outcome.stack)).toBe(true);
      }),
      { numRuns: 1500 },
    );
  });
});

describe('variables and --set', () => {
  test('a lone variable keeps its type, and one inside text is spelt out', async () => {
    const { value } = await load(
      'variables: {n: 3, label: "n${n}", all: [a]}\nname: run-${label}\nseed: -${n}\nstates: ${n}\nfrozen: ${all}',
    );
    expect(value).toEqual({ name: 'run-n3', seed: -3, states: 3, frozen: ['a'] });
  });

  test('a variable needs no quotes inside brackets', async () => {
    expect((await load('variables: {p: a}\nfrozen: [${p}, b]')).value.frozen).toEqual(['a', 'b']);
  });

  test('settings reach variables, bare names and list items, and null removes', async () => {
    const text = 'variables: {n: 1}\nseed: ${n}\noptimizer: adam\nfrozen: [a, b]\nstates: 2';
    const { value } = await load(text, 'n=5', 'optimizer.stepsize=0.5', 'frozen.1=c', 'states=null');
    expect(value).toEqual({ seed: 5, optimizer: { type: 'adam', stepsize: 0.5 }, frozen: ['a', 'c'] });
  });

  test('variables that double at each step are refused', async () => {
    const doubling = Array.from({ length: 40 }, (_, k) => `  v${k + 1}: "\${v${k}}\${v${k}}"`).join('\n');
    await expect(load(`variables:\n  v0: x\n${doubling}`)).rejects.toThrow(/variables expand/);
  });
});

describe('validation', () => {
  test('takes keys and names in any letter case, and empty sections as absent', async () => {
    const config = await load('Optimizer: {TYPE: QNG, Approx: Full}\nEXACT: Auto\nfrozen:');
    expect(config.value).toEqual({ optimizer: { type: 'QNG', approx: 'full' }, exact: 'auto' });
    expect((await optimizerOf(config)).entry.name).toBe('qng');
  });

  test.each([
    ['seed: 1\noptimiser: adam', [], 'c.yaml:2:1: unknown key "optimiser"; did you mean "optimizer"?'],
    ['optimizer: adm', [], 'c.yaml:1:12: unknown optimizer "adm"; did you mean "adam"?'],
    ['optimizer: {step_size: 1}', [], 'c.yaml:1:13: unknown optimizer key "step_size"; did you mean "stepsize"?'],
    [
      'optimizer: {stepsize: 1}',
      [],
      'c.yaml:1:13: the optimizer lbfgs has no option "stepsize"; its options are memory',
    ],
    ['optimizer: {type: adam, stepsize: -1}', [], 'c.yaml:1:35: optimizer.stepsize must be above 0, not -1'],
    ['optimizer: {tolerance: .nan}', [], 'optimizer.tolerance must be a finite number'],
    ['optimizer: [adam]', [], 'optimizer must be text or a map, not a list'],
    ['seed: ${s}', [], 'c.yaml:1:7: unknown variable "s"'],
    ['seed: 1', ['seed=one'], '--set seed=one: seed must be a whole number, not "one"'],
    ['seed: 1', ['seed'], '--set seed: expected dotted.key=value'],
    ['format_version: 3', [], 'format_version must be at most 2'],
  ])('%s %s', async (text, settings, message) => {
    await expect(load(text, ...settings).then(optimizerOf)).rejects.toThrow(message);
  });
});

test('an experiment is its values and the content of its files, not their spelling or place', async () => {
  const { write, path } = scratch();
  const fingerprint = async (config, file, content) => {
    write(file, content);
    return snapshotOf(await loadConfig(path(write('c.yaml', config)))).fingerprint;
  };
  const original = await fingerprint('seed: 1\nhamiltonian: {file: a.txt}', 'a.txt', '1 Z0');
  expect(await fingerprint('name: other\nhamiltonian:\n  file: b/c.txt # moved\nseed: 1', 'b/c.txt', '1 Z0')).toBe(
    original,
  );
  expect(await fingerprint('seed: 1\nhamiltonian: {file: a.txt}', 'a.txt', '2 Z0')).not.toBe(original);
  expect(await fingerprint('seed: 2\nhamiltonian: {file: a.txt}', 'a.txt', '1 Z0')).not.toBe(original);
});

describe('common slips', () => {
  test.each([
    ['hamiltonian:\n  terms: Z0\n  shots: 5', /^c.yaml:3:3: .*"shots"; it belongs at the top level/],
    ['hamiltonian: {charge: 1}', /it belongs under hamiltonian.molecule/],
    ['stepsize: 0.1', /it belongs under optimizer/],
    ['name: ${r}\nsweep: {r: [1]}', /only the sweep gives r a value/],
  ])('%j', (text, message) => expect(load(text)).rejects.toThrow(message));

  test('sections in capitals take variables and settings', async () => {
    const { write, path } = scratch();
    const file = path(write('c.yaml', 'Variables: {n: 3}\nSeed: ${n}\nOptimizer: adam'));
    expect((await loadConfig(file, ['optimizer.stepsize=0.5'])).value).toEqual({
      seed: 3,
      optimizer: { type: 'adam', stepsize: 0.5 },
    });
  });

  test('a circuit given for a Hamiltonian is told where it goes', () => {
    const { write, path } = scratch();
    expect(() => loadConfig(path(write('c.txt', 'OPENQASM 2.0;\nqreg q[1];')))).toThrow(/--set ansatz.file=/);
  });
});

test.each([
  ['ansatz: {name: uccsd}', /unknown ansatz key "name"; did you mean "type"\?/],
  ['optimizer: {method: adam}', /did you mean "type"\?/],
  ['grouping: {type: sorted-insertion}', /did you mean "method"\?/],
  ['ansatz: {type: uccsd, name: mine}', /it belongs at the top level/],
])('%s is told which key it means', async (text, message) => {
  await expect(load(text)).rejects.toThrow(message);
});
