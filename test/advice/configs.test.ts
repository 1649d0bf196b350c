import { describe, expect, test } from 'vitest';
import { evaluate, exact } from '../../src/index.js';
import { scratch } from '../cli/scratch.js';
import { exactFile, follow, saved } from './follow.js';
import { ANION, ATOM, BASIS } from './one-gaussian.js';

const { cos, hypot } = Math;

const terms = (text) => `hamiltonian:\n  terms: ${text}\n`;

describe('a config', () => {
  const TRIANGLE = 'hamiltonian:\n  model: {type: heisenberg, sites: 3, edges: [[0, 1], [1, 2]], periodic: true}\n';
  const CASES = `${terms('Z0')}cases:\n  weak: {hamiltonian.terms: 2 Z0}\n  strong: {hamiltonian.terms: 3 Z0}\n`;
  const SWEPT = `${terms('${h} Z0')}sweep: {h: [1, 2]}\n`;
  const withVariable = (text, value) => `${terms(text)}variables: {h: ${value}}\n`;
  follow(exactFile('config.yaml'), [
    ['"terms" is given twice; keep one', `${terms('Z0')}  terms: 2 Z0\n`, '  terms: Z0\n', '', -2],
    ['"Hamiltonian" is given twice; keep one', `${terms('Z0')}Hamiltonian: {terms: 2 Z0}\n`, terms('Z0'), '', -2],
    ['write at least one, such as 0.5 Z0 Z1', terms('[]'), '[]', '[0.5 Z0 Z1]', -0.5],
    ['did you mean "terms"', 'hamiltonian: {tersm: 2 Z0}', 'tersm', 'terms', -2],
    [
      'did you mean the variable "field"',
      `${terms('${field} Z0')}variables: {field: 1}\nfeild: 2\n`,
      /1}\nfeild: 2/,
      '2}',
      -2,
    ],
    ['did you mean "field"', `${terms('${feild} Z0')}variables: {field: 2}\n`, 'feild', 'field', -2],
    ['define it under "variables"', terms('${h} Z0'), /$/, 'variables: {h: 2}\n', -2],
    ['did you mean "type"', 'hamiltonian: {model: {name: heisenberg, sites: 2}}', 'name', 'type', -3],
    ['named by the list hamiltonian.wires', terms('2 Z(aux)'), /$/, '  wires: [aux]\n', -2],
    ['write decimals with a point', `${terms('${h} Z0')}variables: {h: 1,5}\n`, ',', '.', -1.5],
    ['write the decimal as 1.5', terms('[1,5 Z0]'), ',', '.', -1.5],
    ['put a space after a comma', terms('[Z0 + 2,3 X0]'), ',', ', ', 2 - hypot(1, 3)],
    ['write 0.5 ZZ as one item', terms('[0.5, ZZ]'), ',', '', -0.5],
    ['or the constant as 0.5 I', terms('[0.5, ZZ]'), '0.5', '0.5 I', -0.5],
    ['put | after the key', terms('\n    0.5 Z0\n    0.25 Z1'), 'terms: ', 'terms: |', -0.75],
    ['put | after the key if it is a minus', terms('\n    - 2 I + Z0'), 'terms: ', 'terms: |', -3],
    ['or else quote the item', terms('\n    - 2 I + Z0'), '2 I + Z0', '"2 I + Z0"', 1],
    ['put * before its variable', withVariable('2${h}', '3 Z0'), '2$', '2*$$', -6],
    ['put + or * before its variable', withVariable('Z0 ${h}', '-3 Z1'), ' $', ' + $$', -4],
    ['put + or * before its variable', withVariable('Z0 ${h}', '-3 Z1'), ' $', ' * $$', -3],
    ['YAML joins this line to the comment above it', terms('"Z0 # field\n    + 2 Z1"'), /"(.*)"/s, '|\n    $1', -3],
    // Three spins in a ring: the sum of the products of Pauli vectors is 2 S (S + 1) - 9/2, with S = 1/2.
    ['list the closing edge too', TRIANGLE, '], periodic: true', ', [2, 0]]', -3],
  ]);

  test.each([
    ['--set case=weak', CASES, 'case=weak', -2],
    ['--set h=VALUE', SWEPT, 'h=1.5', -1.5],
  ])('one point of a batch is chosen with %s', async (advice, text, setting, energy) => {
    const file = saved('config.yaml', text);
    await expect(exact(file)).rejects.toThrow(advice);
    expect((await exact(file, { set: [setting] })).energies).toEqual([expect.closeTo(energy, 8)]);
  });

  const hydrogen = (inner, outer) => `hamiltonian: {molecule: {atoms: H 0 0 0, basis: BASIS, ${inner}}, ${outer}}`;
  follow(
    (text) => exact(saved('config.yaml', text.replace('BASIS', JSON.stringify(saved('basis.nw', BASIS))))),
    [
      ['set hamiltonian.molecule.charge', hydrogen('charge: 0', 'electrons: 2'), 'charge: 0', 'charge: -1', ANION],
      ['give it once', hydrogen('multiplicity: 2', 'multiplicity: 4'), ', multiplicity: 4', '', ATOM],
    ],
  );

  const circuit = (keys) => `${terms('Z0')}ansatz: {gates: [{gate: RY, wires: 0, params: 1${keys}}]}\n`;
  follow(
    (text) => evaluate(saved('config.yaml', text)),
    [
      ['takes "own_params"; remove it', circuit(', own_params: true'), ', own_params: true', '', cos(1)],
      ['takes no "word"; remove it', circuit(', word: X'), ', word: X', '', cos(1)],
      ['write "state: true"', `${circuit('')}measurements: [{state: false}]\n`, 'false', 'true', cos(1)],
    ],
  );
});

test('terms that make a config too large are read from a file of their own', async () => {
  const padded = `2 Z0 # ${'x'.repeat(2 ** 25)}`;
  await expect(exactFile('config.yaml')(terms(padded))).rejects.toThrow('in a file of their own');
  expect((await exact({ hamiltonian: { file: saved('terms.txt', padded) } })).energies).toEqual([
    expect.closeTo(-2, 8),
  ]);
});

test('`ritz init` writes a config that runs', () => {
  const { json, refusal, text, write } = scratch();
  expect(refusal('run', write('list.yaml', '[]'))).toMatch('`ritz init` writes one');
  text('init', 'first.yaml');
  // Psi4's exact energy of H2.
  expect(json('run', 'first.yaml').energy).toBeCloseTo(-1.1372701747, 8);
});

describe('a batch', () => {
  const FIELD = `${terms('${h} Z0')}variables: {h: 1}\nansatz: {gates: [{gate: RY, wires: 0, params: t}]}\n`;

  test.each([
    ['is swept twice, as h too; keep one', 'sweep: {h: [1, 2], variables.h: [3]}', ', variables.h: [3]', '', [-1, -2]],
    [
      'write a range as {from: 1, to: 2, steps: 10}',
      'sweep: {h: [1-2]}',
      '[1-2]',
      '{from: 1, to: 2, steps: 3}',
      [-1, -1.5, -2],
    ],
    ['or put commas between values', 'sweep: {h: [1-2]}', '-', ', ', [-1, -2]],
    ['write 1.5 for one', 'sweep: {h: [1,5, 2,5]}', /,5/g, '.5', [-1.5, -2.5]],
    ['or 1, 5 for two', 'sweep: {h: [1,5, 2,5]}', /,5/g, ', 5', [-1, -5, -2, -5]],
    [
      'give it at the top level',
      'cases: {a: {h: 2, units: eV}}',
      ', units: eV}}',
      '}}\nunits: eV\ndifferences: {twice: 2*a}',
      [-2],
    ],
    [
      'list the key to follow last',
      'warm_start: true\nsweep: {h: [1, 2], seed: [7]}',
      /(h.*), (seed.*)}/,
      '$2, $1}',
      [-1, -2],
    ],
    ['remove one or the other', 'warm_start: true\nsweep: {parameters: [[1], [2]]}', 'warm_start: true', '', [-1, -1]],
    ['needs "task: run"', 'warm_start: true\ntask: exact\nsweep: {h: [1, 2]}', 'exact', 'run', [-1, -2]],
  ])('%s', (advice, keys, piece, replacement, energies) => {
    const { json, refusal, write } = scratch();
    expect(refusal('batch', write('config.yaml', FIELD + keys))).toMatch(advice);
    const { runs } = json('batch', write('config.yaml', FIELD + keys.replace(piece, replacement)));
    expect(runs.map(({ energy }) => energy)).toEqual(energies.map((energy) => expect.closeTo(energy, 6)));
  });

  test('runs all the cases that one command refuses', () => {
    const { json, refusal, write } = scratch();
    const config = write('config.yaml', `${FIELD}cases: {weak: {h: 2}, strong: {h: 3}}`);
    expect(refusal('run', config)).toMatch('run them all with `ritz batch`');
    expect(json('batch', config).runs).toMatchObject([
      { energy: expect.closeTo(-2, 6) },
      { energy: expect.closeTo(-3, 6) },
    ]);
  });
});
