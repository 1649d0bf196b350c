import { once } from 'node:events';
import { expect, test } from 'vitest';
import { scratch } from './scratch.js';

const chain = (sites) => ({
  hamiltonian: { model: { type: 'ising', sites } },
  ansatz: { type: 'hardware-efficient' },
  lie: { generators: 'ansatz' },
});

const BONDS = ['-g', 'XXII + YYII + ZZII', '-g', 'IXXI + IYYI + IZZI', '-g', 'IIXX + IIYY + IIZZ'];

test('a small algebra is printed with its commutator table', () => {
  const text = scratch().text('dla', '-g', '-X0', '-g', 'Y0', '--structure-constants');
  expect(text).toMatch(/Algebra +su\(2\)/);
  expect(text).toMatch(/G0 +0 +2 G2 +-2 G1\n/);
});

test('numbers above 2^53 are decimal strings, and such an algebra is not listed', () => {
  const { json, refusal } = scratch();
  expect(json('dla', chain(60))).toMatchObject({
    dimension: String(4n ** 60n - 1n),
    algebra: [{ family: 'su', n: String(2n ** 60n), copies: 1 }],
    lower_bound: false,
  });
  expect(refusal('dla', chain(60), '--basis')).toContain('su(2^60) is too large');
});

test('--max-dimension gives a lower bound, and says so', () => {
  expect(scratch().json('dla', ...BONDS, '--max-dimension', '7')).toMatchObject({
    dimension: 8,
    lower_bound: true,
    algebra: null,
    warnings: [expect.stringContaining('lower bound')],
  });
});

test('the constants are exported as CSV', () => {
  const { text, read } = scratch();
  text('dla', '-g', 'X0', '-g', 'Y0', '-o', 'f.csv');
  expect(read('f.csv')).toBe('gamma,alpha,beta,value\n0,1,2,-2\n0,2,1,2\n1,0,2,2\n1,2,0,-2\n2,0,1,-2\n2,1,0,2\n');
});

test('a fault in a generator is located in the config', () => {
  const { write, refusal } = scratch();
  expect(refusal('dla', write('g.yaml', 'lie:\n  generators:\n    - X0\n    - Z0 + Q1\n'))).toMatch(/^g.yaml:4:12: /);
});

test('wires keep their labels', () => {
  const config = { hamiltonian: { wires: ['a', 'b'], terms: 'Z(a) Z(b) + X(b)' } };
  const text = scratch().text('dla', config, '--cartan', 'AIII', '--cartan-wire', 'b');
  expect(text).toContain('under AIII on wire b');
  expect(text).toMatch(/Basis of k\n +K0 +Z\(a\) Z\(b\)\n\n/);
});

test('a generator without quotes is not taken for a missing file', () => {
  const { refusal, json } = scratch();
  expect(refusal('dla', '-g', 'X0', 'X1')).toContain('put quotes around each generator');
  expect(json('dla', '-g', 'X0 X1', '-g', '0.5 Z0')).toMatchObject({ dimension: 3 });
});

test('CSV beside --json needs a file, and goes there', () => {
  const { refusal, json, read } = scratch();
  const command = ['dla', '-g', 'X0', '-g', 'Y0', '--to', 'csv'];
  expect(refusal(...command, '--json')).toContain('give -o FILE');
  expect(json(...command, '-o', 'f.csv')).toMatchObject({ dimension: 3 });
  expect(read('f.csv')).toContain('gamma,alpha,beta,value');
});

test('Ctrl-C stops a closure that has no end in sight', async () => {
  const gates = [
    { gate: 'RX', wires: [0], params: ['a'] },
    { gate: 'RZ', wires: [0], params: [0.3] },
    ...[...Array(11).keys()].flatMap((i) =>
      ['XX', 'YY', 'ZZ'].map((p) => ({ gate: `Ising${p}`, wires: [i, i + 1], params: [`b${i}`] })),
    ),
  ];
  const child = scratch().start('dla', { ansatz: { gates }, lie: { generators: 'ansatz' } });
  // The warning about the fixed angle comes just before the closure.
  await once(child.stderr, 'data');
  child.kill('SIGINT');
  expect(await once(child, 'exit')).toEqual([null, 'SIGINT']);
});
