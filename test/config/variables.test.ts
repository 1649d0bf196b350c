import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseAngle } from '../../src/circuits/expression.js';
import { withSettings } from '../../src/config/edit.js';
import { resolveConfig, templateOf } from '../../src/config/load.js';
import { parseSentence } from '../../src/pauli/parse.js';
import { sourceOf } from '../../src/text/source.js';
import { scratch } from '../cli/scratch.js';

const resolve = async (data, ...settings) => (await resolveConfig(withSettings(templateOf(data), settings))).value;
const termsOf = async (terms, variables) => (await resolve({ variables, hamiltonian: { terms } })).hamiltonian.terms;

async function angleOf(angle, variables) {
  const { ansatz } = await resolve({ variables, ansatz: { gates: [{ gate: 'RY', params: [angle] }] } });
  return parseAngle(sourceOf(String(ansatz.gates[0].params[0]), 'angle')).constant;
}

describe('in a Pauli sum', () => {
  const variables = { a: -1.5, b: 3, i: 1, k: -2, h: 'Z0 + Z1', lines: 'Z0 # one\nZ1\n', w: '-X0', c: '2 ${a} X0' };

  test.each([
    ['2 ${a} X0 + Z0', '-3 X0 + Z0'],
    ['2${a} X0', '-3 X0'],
    ['2 ${b} X0', '6 X0'],
    ['${b} ${a} X0', '-4.5 X0'],
    ['${a} ${a} X0', '2.25 X0'],
    ['(1 + 1) ${a} X0', '-3 X0'],
    ['X0 ${a} + Z0 ${b}', '-1.5 X0 + 3 Z0'],
    ['X0 - ${a} Z${i}', 'X0 + 1.5 Z1'],
    ['1e${k} X0 + 0.${b} Z0', '0.01 X0 + 0.3 Z0'],
    ['2 ${h}', '2 Z0 + 2 Z1'],
    ['X2 - ${h}', 'X2 - Z0 - Z1'],
    ['${h} X2', 'Z0 X2 + Z1 X2'],
    ['${h} ${a}', '-1.5 Z0 - 1.5 Z1'],
    ['${h} / 2', '0.5 Z0 + 0.5 Z1'],
    ['${a} ${lines}', '-1.5 Z0 - 1.5 Z1'],
    ['2 ${w}', '-2 X0'],
    ['${c}', '-3 X0'],
    ['Z0 # not Z${a}\n2 ${a} X0', 'Z0 - 3 X0'],
  ])('%j is %s', async (written, meant) => {
    expect(parseSentence(await termsOf(written, variables))).toEqual(parseSentence(meant));
  });

  test('a negative number is no index', () =>
    expect(termsOf('Z${k}', variables)).rejects.toThrow(/cannot be part of a name or an index/));

  test('a variable that holds a sign, or more terms with their sign, continues the sum', async () => {
    expect(await termsOf('Z0 ${s} X0 ${more}', { s: '-', more: '+ 2 Z1 - X1' })).toBe('Z0 - X0 + 2 Z1 - X1');
  });

  test('so it is in keys, measurements and generators', async () => {
    const sum = '2 ${a} X0';
    const config = await resolve({
      variables: { a: -1 },
      Hamiltonian: { Terms: { [sum]: 1 } },
      measurements: [[{ expval: sum }]],
      lie: { generators: [sum] },
    });
    for (const text of [
      ...Object.keys(config.hamiltonian.terms),
      config.measurements[0][0].expval,
      ...config.lie.generators,
    ])
      expect(parseSentence(text)).toEqual(parseSentence('-2 X0'));
  });
});

test('in an angle, a variable is worth what it is in brackets', async () => {
  const values = fc.constantFrom(2, -3, 0.5, -1e-7, 'pi/2', '1 + 2', '-1 - 2', '2^3', '7%4', '2*3', '(1-4)', '-(1+2)');
  const operand = fc.constantFrom('${a}', '${b}', '-${a}', '2', 'cos(${b})', '(1-${a})');
  const step = fc.tuple(fc.constantFrom('+', '-', ' - ', '*', ' / ', '^', '**', '%'), operand);
  const outcome = (promise) => promise.then((value) => Number(value.toPrecision(10)) + 0, String);
  await fc.assert(
    fc.asyncProperty(operand, fc.array(step, { maxLength: 2 }), values, values, async (first, steps, a, b) => {
      const written = first + steps.flat().join('');
      const bracketed = written.replaceAll('${a}', `(${a})`).replaceAll('${b}', `(${b})`);
      expect(await outcome(angleOf(written, { a, b }))).toEqual(await outcome(angleOf(bracketed, {})));
    }),
    { numRuns: 1500 },
  );
});

test('starting values are angles too', async () => {
  const variables = { a: -2 };
  expect((await resolve({ variables, parameters: ['${a}^2'] })).parameters).toEqual(['(-2)^2']);
  expect((await resolve({ variables, parameters: { t: '${a}^2' } })).parameters).toEqual({ t: '(-2)^2' });
});

test('two signs before a coordinate or a number cancel, and a path or a name is only spelt out', async () => {
  const config = await resolve({
    variables: { r: -0.37, n: -2 },
    name: '2 ${n}',
    seed: '-${n}',
    parameters: 'runs/2 ${n}',
    hamiltonian: { molecule: { atoms: ['H 0 +${r} -${r}', ['H', 0, 0, '-${r}']] } },
  });
  expect(config).toEqual({
    name: '2 -2',
    seed: 2,
    parameters: 'runs/2 -2',
    hamiltonian: { molecule: { atoms: ['H 0 -0.37 0.37', ['H', 0, 0, 0.37]] } },
  });
});

test('a stored config means what its variables did', () => {
  const { json } = scratch();
  json('run', { variables: { a: -1 }, hamiltonian: { terms: '2 ${a} X0 + Z0' } }, '--out', 'run');
  expect(json('exact', 'run/config.yaml').energies[0]).toBeCloseTo(-Math.sqrt(5), 10);
});

describe('--set', () => {
  const config = { variables: { field: 1 }, hamiltonian: { terms: '${field} Z0' } };

  test('refuses a misspelt variable', async () => {
    await expect(resolve(config, 'variables.feild=2')).rejects.toThrow(
      '--set variables.feild=2: unknown variable "feild"; did you mean "field"?',
    );
  });

  test.each(['feild=2', 'Field=2'])('offers the variable for %s', (setting) =>
    expect(resolve(config, setting)).rejects.toThrow('did you mean the variable "field"?'),
  );

  test('adds a variable that a later setting uses', async () => {
    expect((await resolve(config, 'variables.n=2', 'seed=${ n }')).seed).toBe(2);
  });
});
