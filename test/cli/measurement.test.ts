import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { RITZ, scratch } from './scratch.js';

describe('eval', () => {
  const CONFIG = `hamiltonian: {terms: Z(a), wires: [a, b]}
ansatz: {type: circuit, gates: [{gate: RY, wires: [a], params: [t]}, {gate: X, wires: [b]}]}
parameters: {t: 1}
measurements:
  - [{probs: [b, a]}, {state: true}]
  - expval: {projector: 01, wires: [a, b]}
`;

  test('the report shows each kind of result', () => {
    const { write, text } = scratch();
    const report = text('eval', write('c.yaml', CONFIG), '--gradient', '--jacobian');
    const [cosine, zero] = [Math.cos(1), Math.cos(0.5) ** 2].map((value) => value.toFixed(9));
    for (const line of [
      `Energy +${cosine}`,
      `10 +${zero} +#+`,
      `projector: 01.* ${zero}`,
      `t +-${Math.sin(1).toFixed(9)}`,
    ])
      expect(report).toMatch(new RegExp(line));
    const sampled = text(
      'eval',
      'c.yaml',
      '--set',
      'shots=[5, 50]',
      '--set',
      'measurements=[{counts: b}, {sample: b}]',
    );
    for (const line of [/Energy .* ± /, /1 +55 +#{30}/, /and 23 more/, /\[5, 55\) +50/]) expect(sampled).toMatch(line);
  });

  test('a fault in an observable is located', () => {
    const { write, refusal } = scratch();
    expect(refusal('eval', write('c.yaml', `${CONFIG}  - var: X(a) Z(c)\n`))).toMatch(
      /^c\.yaml:7:15: unknown wire "c"/,
    );
  });
});

describe('group', () => {
  const BELL = { hamiltonian: { terms: '5 II + 3 XX + 4 ZZ' } };

  test('the shots for a precision, and the proof of optimality', () => {
    const { json, text } = scratch();
    expect(json('group', BELL, '--precision', '0.1')).toMatchObject({
      constant: 5,
      shot_cost: 49,
      shots_needed: 4900,
      lower_bound: 2,
      groups: [{ terms: [[4, 'ZZ']], basis: 'ZZ' }, { basis: 'XX' }],
    });
    expect(text('group', BELL)).toMatch(/Groups +2, optimal/);
    expect(text('group', BELL, '--csv')).toBe('group,coefficient,word,basis\n,5,II,\n0,4,ZZ,ZZ\n1,3,XX,XX\n');
  });

  test("a group's circuit, pasted into a config, measures the group", () => {
    const { json } = scratch();
    const [{ gates, diagonal }] = json('group', BELL, '--relation', 'commuting', '--circuits').groups;
    const turn = { gate: 'IsingXY', wires: [0, 1], params: [0.8] };
    const ansatz = { type: 'circuit', initial_state: '01', gates: [turn, { gate: 'S', wires: [0] }, ...gates] };
    expect(json('eval', { hamiltonian: { terms: diagonal }, ansatz }).energy).toBeCloseTo(-4 - 3 * Math.sin(0.8), 12);
  });

  test('--compare covers every method, and every mapping of a molecule', () => {
    const { json, text } = scratch();
    const hydrogen = { hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.74' } } };
    const { methods, layouts } = json('group', hydrogen, '--compare');
    expect(methods.map(({ groups }) => groups.length)).toEqual([14, 5, 5, 5, 5, 5, 5, 5, 5, 2]);
    expect(layouts).toHaveLength(6);
    expect(layouts).toContainEqual(
      expect.objectContaining({ mapping: 'parity', spin_order: 'blocked', group_count: 2 }),
    );
    expect(text('group', hydrogen, '--compare')).toMatch(/Fewest groups +5, optimal/);
    expect(text('group', hydrogen, '--compare', '--csv').trim().split('\n')).toHaveLength(1 + 10 + 6);
  });

  test('--state judges every method, in the table, the CSV and the chart', () => {
    const { text, read } = scratch();
    const hydrogen = { hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.74' } } };
    const csv = text('group', hydrogen, '--compare', '--state', 'hartree-fock', '--chart', 'shots.svg', '--csv');
    const [head, ...rows] = csv
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    const costs = rows.map((row) => Number(row[head.indexOf('state_shot_cost')]));
    expect(costs.every((cost) => cost > 0 && cost < 1)).toBe(true);
    expect(read('shots.svg')).toMatch(/^<svg.*Circuits.*overlapping/s);
  });

  test('a bound that is loose by nature is not held against the grouping', () => {
    const { text } = scratch();
    // The words anticommute in a ring of five, which needs three groups but has no three that all clash.
    const ring = { hamiltonian: { terms: 'XIIIZ + ZXIII + IZXII + IIZXI + IIIZX' } };
    expect(text('group', ring)).toMatch(/Groups +3, at most 1 above the fewest possible\n +Lower bound +2\n/);
    expect(text('group', ring, '--relation', 'commuting')).toMatch(/Groups +3\n +Lower bound +2, but loose under/);
  });

  test('a wide register is shown in indexed words', () => {
    const chain = { hamiltonian: { model: { type: 'heisenberg', sites: 2001 } } };
    const report = scratch().text('group', chain, '--method', 'fewest-groups');
    for (const line of [/Groups +3, optimal/, /Compression +99\.9500%/, /X0 X1, X1 X2, /]) expect(report).toMatch(line);
    expect(report).not.toMatch(/.{170}/);
  });

  test('bad options are refused', () => {
    const { refusal } = scratch();
    expect(refusal('group', BELL, '--method', 'dsatru')).toMatch(/did you mean "dsatur"/);
    expect(refusal('group', BELL, '--precision', '0')).toMatch(/positive number/);
  });
});

describe('pauli', () => {
  test('products, commutators and matrices', () => {
    const { json, text, refusal } = scratch();
    expect(json('pauli', 'mul', 'XZ', 'YI')).toMatchObject({ word: 'ZZ', phase: [0, 1] });
    expect(text('pauli', 'mul', '-X0', 'Y0 + 2 Z1')).toBe('-1j ZI - 2 XZ\n');
    expect(json('pauli', 'commutes', 'XX + YY', 'Z0 + Z1')).toMatchObject({ commutes: true, qubit_wise: false });
    expect(text('pauli', 'commutes', 'X', 'Y')).toBe('no: AB - BA = 2j Z\n');
    expect(text('pauli', 'matrix', 'Y')).toBe('  0 -1j\n 1j   0\n');
    expect(text('pauli', 'matrix', '0.5 X + 0.5j Y')).toBe('0 1\n0 0\n');
    expect(text('pauli', 'commutes', '1j X', 'Y')).toBe('no: AB - BA = -2 Z\n');
    expect(refusal('pauli', 'mul', 'X', 'Y', '--jsno')).toMatch(/did you mean "--json"/);
    expect(refusal('pauli', 'matrix', 'Z30')).toMatch(/limit of 10/);
    expect(refusal('pauli', 'mul', 'iX', 'IY')).toMatch(/a phase or the identity/);
  });

  test('the group has 4^n words, or 4^(n+1) with phases', () => {
    const { json, text } = scratch();
    expect(text('pauli', 'list', '1')).toBe('I\nX\nY\nZ\n');
    expect(new Set(json('pauli', 'list', '6', '--phases').words).size).toBe(4 ** 7);
  });

  test('a list too long to finish ends when its reader leaves', async () => {
    const child = spawn(process.execPath, [RITZ, 'pauli', 'list', '40']);
    const [first] = await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(String(first).slice(0, 82)).toBe(`${'I'.repeat(40)}\n${'I'.repeat(39)}X\n`);
    expect((await once(child, 'exit'))[0]).toBe(0);
  });
});
