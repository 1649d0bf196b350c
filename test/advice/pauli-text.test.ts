import { describe, expect, test } from 'vitest';
import { evaluate, exact } from '../../src/index.js';
import { exactFile, follow, messagesOf, saved } from './follow.js';

// The lowest level of a sum of Zs on different qubits is minus the sum of the coefficients' sizes.
describe('Pauli text', () => {
  follow(
    (terms) => exact({ hamiltonian: { terms } }),
    [
      ['write decimals with a point', '0,5 Z0', ',', '.', -0.5],
      ['join terms with + or -', 'Z0, 2 Z1', ',', ' +', -3],
      ['give only the sum of terms', '= 2 Z0', '= ', '', -2],
      ['write terms like 0.5 X0 Z2', '0.5 sigma0', 'sigma0', 'X0 Z2', -0.5],
      ['delete it, or write 0.52 * 3', '0.52 (3) Z0', '(3)', '', -0.52],
      ['delete it, or write 0.52 * 3', '0.52 (3) Z0', '(3)', '* 3', -1.56],
      ["delete it if it is an equation's number", 'Z0 (2.1)', ' (2.1)', '', -1],
      ['or else put it before the word', 'Z0 (2.1)', 'Z0 (2.1)', '(2.1) Z0', -2.1],
      ["delete it if it is an equation's number", '(3) - Z0', '(3) ', '', -1],
      ['or else drop its brackets', '(3) - Z0', '(3)', '3', 2],
      ["looks like an equation's number; delete it", 'Z0 + 2 Z1   (3)', '(3)', '', -3],
      ['put * before it if it is a factor', 'Z0 + 2 Z1   (3)', '(3)', '* (3)', -7],
      ['put * before a factor', 'Z0 (3) + Z1', '(3)', '* (3)', -4],
      ['put a coefficient before its word', 'XX -0.5', 'XX -0.5', '-0.5 XX', -0.5],
      ['write a constant as a multiple of I', 'XX -0.5', '0.5', '0.5 I', -1.5],
      ['write it as a multiple of I', 'Z ⊗ 2', '2', '2 I', -2],
      ['use one kind', 'X ⊗ Z1', 'X', 'X0', -1],
      ['write a factor i as 1j', '(iX) ⊗ (iX) + 3 X0 X1', /i/g, '1j ', -2],
      ['write * or a capital X', '2 x 3 Z0', 'x', '*', -6],
      ['write * or a capital X', '2 x 1 Z0', 'x', 'X', -2],
      ['lower each index by one', 'Z1 + 2 Z2', 'Z1 + 2 Z2', 'Z0 + 2 Z1', -3],
      ['delete it or start it with #', '2 2\n0.5 ZI\n0.25 IZ', '2 2', '', -0.75],
      ['delete it or start it with #', '2 2\n0.5 ZI\n0.25 IZ', '2 2', '# 2 2', -0.75],
      ['put brackets round a complex coefficient', '1 + 2j X0 + (1-2j) X0', '1 + 2j', '(1+2j)', -2],
      ['to confirm, write a constant as a multiple of I', '2\n0.5 Z0', '2', '2 I', 1.5],
      ['put each coefficient on the line of its word', '0.5\nZ0\n0.25\nZ1\n1.5', /.+/s, '0.5 Z0\n0.25 Z1\n1.5 I', 0.75],
      ['put it before its letter', 'Z 3\nX 4', /(.) (.)/g, '$2 $1', -5],
      ['pad dense words to one length with I', 'XX + 2 ZZZ', 'XX', 'XXI', -3],
      ['or index them, as in X0 Z2', 'XX + 2 ZZZ', /.+/, 'X0 X1 + 2 Z0 Z1 Z2', -3],
      ['write ± or -', '0.5 +- 0.1 Z0', '+-', '-', 0.4],
      ['put brackets round the divisor', '1/2 × 10^2 Z0', '2 × 10^2', '(2 × 10^2)', -0.005],
      ['write the power as in 1.2e-3', '1.2X10-3 Z0', 'X10', 'e', -0.0012],
      ['put spaces round the sign', '1.2X10-3 Z0', '-', ' - ', -4.2],
      ['write it as in 1.2e-3', '1.2 × 103 Z0', ' × 10', 'e', -1200],
      ['or else multiply it out', '1.2 × 103 Z0', '1.2 × 103', '123.6', -123.6],
    ],
  );
});

test('an uncertainty is written with ±, and is then named as left out', async () => {
  await expect(exact({ hamiltonian: { terms: '0.5 +- 0.1 Z0' } })).rejects.toThrow('write ± or -');
  expect(await exact({ hamiltonian: { terms: '0.5 ± 0.1 Z0' } })).toMatchObject({
    energies: [expect.closeTo(-0.5, 8)],
    warnings: [expect.stringMatching(/uncertaint/)],
  });
});

describe('a file of Pauli text', () => {
  const COUNTED = '2\n0.5 Z0\n0.25 Z1\n3 Z0 Z1\n';
  follow(exactFile('terms.txt'), [
    ['or a constant; delete it', COUNTED, '2\n', '', -3.25],
    ['delete it, or write a constant as a multiple of I', COUNTED, '2', '2 I', -1.25],
    ['count of terms; write a constant as a multiple of I', '2\n0.5 Z0\n0.25 Z1\n', '2', '2 I', 1.25],
  ]);
});

describe('a table', () => {
  follow(exactFile('terms.csv'), [
    ['write I for the identity', 'coefficient,pauli\n0.5,Z0\n2,\n', '2,', '2,I', 1.5],
    ['check that no term is missing', 'index,coefficient,pauli\n0,0.5,Z0\n2,2,Z2\n', '2,2', '1,1,Z1\n2,2', -3.5],
    ['or two "real" and "imag"', 'pauli,p,q\nZ0,0,0.5\nZ1,0.0,2\n', 'p,q', 'imag,real', -2.5],
    ['split the columns by semicolons', 'Z0,0,5\nZ1,2,25\n', /(Z.),/g, '$1;', -2.75],
    ['write them all one way', 'Z0;0,5\nZ1;2.25\n', '.', ',', -2.75],
    ['if it groups thousands, remove it', 'Z0;1,250\nZ1;2\n', ',', '', -1252],
    ['widen the column', 'coefficient,pauli\n####,Z0\n2,Z1\n', '####', '0.5', -2.5],
    ['write a sign', 'coefficient,pauli\n(0.5),I\n2,Z0\n', '(0.5)', '-0.5', -2.5],
    ['mend the cell and save again', 'coefficient,pauli\n#REF!,Z0\n2,Z1\n', '#REF!', '0.5', -2.5],
  ]);

  test('the column that is headed "coefficient" is read, and the other is named as ignored', async () => {
    const solve = (heading) => exactFile('terms.csv')(`pauli,p,${heading}\nZ0,0.5,0.25\nZ1,2,3\n`);
    await expect(solve('q')).rejects.toThrow('head one "coefficient"');
    expect(await solve('coefficient')).toMatchObject({
      energies: [expect.closeTo(-3.25, 8)],
      warnings: [expect.stringContaining('"p" is ignored')],
    });
  });
});

test.each([
  ['{"ZI": 0.5, "IZ": 0.25}', 'qiskit for the rightmost', 'qiskit', 0.25],
  ['{"ZI": 0.5, "IZ": 0.25}', 'paulis to confirm', 'paulis', -0.25],
  ["[('ZI', (0.5+0j)), ('IZ', (0.25+0j))]", 'paulis for the leftmost', 'paulis', -0.25],
  ["[('ZI', (0.5+0j)), ('IZ', (0.25+0j))]", 'qiskit to confirm', 'qiskit', 0.25],
])('%j is read in the qubit order that is advised: %s', async (text, advice, format, energy) => {
  const file = saved('terms.txt', text);
  const ansatz = { gates: [], initial_state: '10' };
  expect(await messagesOf(evaluate({ hamiltonian: { file }, ansatz }))).toMatch(advice);
  expect(await evaluate({ hamiltonian: { file, format }, ansatz })).toMatchObject({ energy, warnings: [] });
});

test('a file of no known format shows its fault once the format is named', async () => {
  const file = saved('terms.txt', 'energy of the dimer\n');
  await expect(exact({ hamiltonian: { file } })).rejects.toThrow('name its format in hamiltonian.format');
  await expect(exact({ hamiltonian: { file, format: 'xyz' } })).rejects.toThrow('terms.txt:1:8: expected a coordinate');
});
