import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readQasm } from '../../src/circuits/qasm/read.js';
import { sourceOf } from '../../src/text/source.js';
import { range, unitaryOf } from '../circuits/unitary.js';
import { scratch } from './scratch.js';

const GATES = [
  { gate: 'RX', wires: [0], params: ['t'] },
  { gate: 'H', wires: [0], repeat: 2 },
  { gate: 'RX', wires: [0], params: ['t'] },
  { gate: 'IsingYY', wires: [0, 1], params: ['u'] },
  { gate: 'RY', wires: [2], params: ['idle'] },
];

test('named stages are reported, kept, and continued from', () => {
  const { json, write, read, path, refusal } = scratch();
  write('in/h.txt', '1 ZZI\n0.5 XYI\n');
  const passes = {
    tidy: ['cancel-inverses', { type: 'merge-rotations', tolerance: 0.001 }],
    lower: ['prune', 'decompose'],
  };
  write('in/c.yaml', { hamiltonian: { file: 'h.txt' }, ansatz: { gates: GATES }, passes });

  const whole = json('compile', 'in/c.yaml', '--keep', 'kept');
  expect(whole.passes.map(({ stage, after }) => [stage, after.gates])).toEqual([
    ['tidy', 4],
    ['tidy', 3],
    ['lower', 2],
    ['lower', 8],
  ]);
  expect(whole).toMatchObject({ before: { gates: 6, depth: 5 }, after: { cnots: 2 }, unused_parameters: ['idle'] });
  expect(whole.gates[0]).toEqual({ gate: 'RX', wires: [0], params: ['2*t'] });
  expect(readdirSync(path('kept'))).toHaveLength(5);
  expect(read('kept/01-cancel-inverses.yaml')).toContain('tolerance: 0.001');

  const resumed = json('compile', 'kept/01-cancel-inverses.yaml');
  expect(resumed).toMatchObject({ before: { gates: 4 }, gates: whole.gates, parameters: whole.parameters });
  expect(refusal('compile', 'in/c.yaml', '--keep', 'kept', '--passes', 'lower')).toMatch(
    /00-input.yaml holds something else/,
  );
  expect(existsSync(path('kept/01-prune.yaml'))).toBe(false);
});

test('passes apply to eval, and prune spares what `measurements` reads', () => {
  const config = {
    hamiltonian: { terms: 'ZZI' },
    ansatz: { gates: GATES },
    parameters: { t: 0.3, u: 0.5, idle: 1 },
    measurements: [{ expval: 'Z2' }],
    passes: ['prune', 'cancel-inverses', 'merge-rotations'],
  };
  expect(scratch().json('eval', config, '--gradient')).toMatchObject({
    energy: expect.closeTo(Math.cos(0.6), 12),
    gradient: { t: expect.closeTo(-2 * Math.sin(0.6), 12), u: 0, idle: expect.closeTo(0, 12) },
    measurements: [expect.closeTo(Math.cos(1), 12)],
  });
});

test("the group circuits of a run give the run's energy", () => {
  const { json, read } = scratch();
  const terms = '0.3 I + X0 X1 - 0.7 Y0 Y1 + 0.4 Z0 - 0.2 Z0 Z1 + 0.6 Y1';
  const { energy } = json('run', { hamiltonian: { terms }, grouping: { relation: 'commuting' } }, '--out', 'out');
  expect(json('compile', 'out/result.json', '--groups', 'groups').warnings).toEqual([]);
  const { constant, groups } = JSON.parse(read('groups/groups.json'));
  const means = groups.flatMap(({ file, terms }) => {
    const unitary = unitaryOf(readQasm(sourceOf(read(`groups/${file}`), file), {}).circuit.operations, 2);
    const sign = (word, state) => (-1) ** range(2).filter((q) => word[q] === 'Z' && (state >> (1 - q)) & 1).length;
    return terms.flatMap(([coefficient, word]) =>
      range(4).map((state) => coefficient * sign(word, state) * Math.hypot(...unitary.get(state, 0)) ** 2),
    );
  });
  expect(means.reduce((sum, mean) => sum + mean, constant)).toBeCloseTo(energy, 10);
});

test('an OpenQASM file needs no config to be drawn or converted, and is not written over', () => {
  const { text, write, refusal } = scratch();
  write('bell.qasm', 'OPENQASM 2.0;\nqreg q[2];\nh q[0];\ncz q[0], q[1];\n');
  expect(text('draw', 'bell.qasm', '--ascii')).toBe('0: -H--*--|\n       |\n1: ----Z--|\n');
  expect(text('compile', 'bell.qasm', '--to', 'qasm3')).toContain('qubit[2] q;\nh q[0];\ncz q[0], q[1];\n');
  expect(refusal('compile', 'bell.qasm', '-o', 'bell.qasm')).toMatch(/is an input/);
});

test('an export keeps idle qubits, and says when the angles that it binds are only starting values', () => {
  const { json, write } = scratch();
  write('a.qasm', 'OPENQASM 3;\ninput float a;\nqubit[3] q;\nry(a) q[0];\n');
  expect(json('compile', 'a.qasm', '-o', 'a.yaml').warnings).toEqual([]);
  expect(json('compile', 'a.yaml', '--to', 'qasm2')).toMatchObject({ qubits: 3, warnings: [] });
  expect(json('compile', 'a.qasm', '--to', 'qasm2').warnings).toEqual([expect.stringMatching(/starting values/)]);
});
