import { spawnSync } from 'node:child_process';
import { Ajv } from 'ajv';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { COMMANDS } from '../../src/cli/commands.js';
import { RITZ, scratch } from './scratch.js';

test.each(COMMANDS.map(({ usage }) => usage.split(' ')[0]))('the help of %s has an example', (name) => {
  expect(scratch().text(name, '--help')).toMatch(new RegExp(`Examples:\\s+ritz ${name}`));
});

test.each([
  [['rnu', 'x'], /unknown command "rnu"; did you mean "run"/],
  [['run'], /an argument is missing: ritz run <input>/],
  [['run', 'x', '--thread', '2'], /Unknown argument: thread/],
  [['run', 'x', '--threads', 'many'], /--threads must be a whole number/],
  [['exact', 'x', '--states', '-1'], /--states must be a whole number/],
  [['run', 'absent.yaml'], /cannot read absent.yaml: there is no such file/],
  [['list', 'optimisers'], /did you mean "optimizers"/],
  [['run', 'x', '--out', ''], /empty text: The folder/],
  [[], /name a command/],
])('ritz %s is refused', (args, message) => {
  expect(scratch().refusal(...args)).toMatch(message);
});

test('init writes a config that the printed schema accepts, and keeps an existing file', () => {
  const { text, json, read, refusal } = scratch();
  text('init');
  expect(new Ajv({ strict: false }).validate(JSON.parse(text('schema')), parse(read('ritz.yaml')))).toBe(true);
  expect(json('validate', 'ritz.yaml')).toMatchObject({ valid: true, qubits: 4 });
  expect(refusal('init')).toMatch(/ritz.yaml exists/);
});

test('validate finds what only building the circuit shows', () => {
  const config = { hamiltonian: { terms: 'ZZ' }, ansatz: { gates: [{ gate: 'CNOT', wires: [0, 2] }] } };
  expect(scratch().refusal('validate', config)).toMatch(/^config.yaml:\d+:\d+: wire 2 is out of range/);
});

test.each(['hamiltonian: {terms: 3 Z + 4 X}', '3 Z\n4 X\n'])('standard input may be %j', (input) => {
  const { stdout } = spawnSync(process.execPath, [RITZ, 'exact', '-', '--json'], { input, encoding: 'utf8' });
  expect(JSON.parse(stdout).energies).toEqual([expect.closeTo(-5, 10)]);
});

test('list names options with their defaults', () => {
  const adam = scratch()
    .json('list', 'optimizers')
    .optimizers.find(({ name }) => name === 'adam');
  expect(adam.options.beta2.default).toBe(0.99);
});
