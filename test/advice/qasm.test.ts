import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/index.js';
import { follow, messagesOf, saved } from './follow.js';

const { cos } = Math;

// RY(t) turns the expectation of Z from 1 to cos t.
describe('an OpenQASM circuit', () => {
  const program = (body) => `OPENQASM 3.0;\ninclude "stdgates.inc";\nqubit[1] q;\n${body}\n`;
  const OPAQUE = 'OPENQASM 2.0;\ninclude "qelib1.inc";\nqreg q[1];\nopaque turn a;\nturn q[0];\n';
  const NOISE = '#pragma braket noise bit_flip(0.1) q[0]';
  const UNITARY = '#pragma braket unitary([[0, 1], [1, 0]]) q[0]';
  const energyOf = (text, hamiltonian, ansatz) =>
    evaluate({
      hamiltonian: { terms: 'Z0', ...hamiltonian },
      ansatz: { file: saved('circuit.qasm', text), ...ansatz },
    });

  follow(energyOf, [
    ['write 1.0/2 for a fraction', program('ry(1/2) q[0];'), '1/2', '1.0/2', cos(0.5)],
    ['a power is written **', program('ry(2^3) q[0];'), '^', '**', cos(8)],
    [
      'write float(...) round it',
      program('angle a = 0.5;\nry(a * a) q[0];'),
      'a * a',
      'float(a) * float(a)',
      cos(0.25),
    ],
    ['as "input float NAME;"', program('input int t;\nry(t - t + 1) q[0];'), 'input int', 'input float', cos(1)],
    ['declare them as "qreg q[2];"', 'OPENQASM 2.0;\n', /$/, 'qreg q[2];\n', 1],
    ['or "qubit[2] q;"', 'OPENQASM 3.0;\n', /$/, 'qubit[2] q;\n', 1],
    ['define it with "gate"', OPAQUE, 'opaque turn a;', 'gate turn a { ry(1) a; }', cos(1)],
    ['remove it', program(`ry(1) q[0];\n${NOISE}`), NOISE, '', cos(1)],
    ['write it as gates', program(UNITARY), UNITARY, 'x q[0];', -1],
  ]);

  test('a Hamiltonian is widened to the circuit', async () => {
    const text = program('ry(1) q[2];\ncx q[2], q[0];').replace('[1]', '[3]');
    expect(await messagesOf(energyOf(text))).toMatch('set hamiltonian.qubits to 3');
    expect(await energyOf(text, { qubits: 3 })).toMatchObject({ energy: expect.closeTo(cos(1), 8), warnings: [] });
  });

  test('a circuit on all the qubits of H2 runs without taper', async () => {
    const text = program('x q[0];\nx q[1];\nid q[3];').replace('[1] q', '[4] q');
    const energyWith = (taper) =>
      energyOf(text, { terms: undefined, file: 'test/fixtures/hamiltonians/H2.fcidump', taper });
    await expect(energyWith(true)).rejects.toThrow('leave out taper');
    // Psi4's Hartree-Fock energy.
    expect((await energyWith(false)).energy).toBeCloseTo(-1.1166843871, 8);
  });

  test('a circuit is given as it was before it was routed', async () => {
    const energyWith = (ending) =>
      energyOf(program(`bit[2] c;\nry(1) q[0];\n${ending}`).replace('[1] q', '[2] q'), { qubits: 2 });
    const routed = energyWith('swap q[0], q[1];\nc[0] = measure q[1];\nc[1] = measure q[0];');
    expect(await messagesOf(routed)).toMatch('give the one from before that');
    expect(await energyWith('c = measure q;')).toMatchObject({ energy: expect.closeTo(cos(1), 8), warnings: [] });
  });

  test('either the reset or the initial state is removed', async () => {
    const [reset, prepared] = [program('reset q[0];'), { initial_state: '1' }];
    await expect(energyOf(reset, {}, prepared)).rejects.toThrow('remove one of the two');
    expect(await energyOf(reset)).toMatchObject({ energy: 1 });
    expect(await energyOf(program(''), {}, prepared)).toMatchObject({ energy: -1 });
  });

  test('a circuit that was given as the input is set as the ansatz', async () => {
    const circuit = saved('circuit.qasm', program('x q[0];'));
    await expect(evaluate(circuit)).rejects.toThrow('with --set ansatz.file=CIRCUIT');
    const result = await evaluate(saved('terms.txt', '2 Z0'), { set: [`ansatz.file=${circuit}`] });
    expect(result).toMatchObject({ energy: -2, warnings: [] });
  });
});
