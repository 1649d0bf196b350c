import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { namedAngle } from '../../src/circuits/angle.js';
import { circuitOf } from '../../src/circuits/circuit.js';
import { operationOf } from '../../src/circuits/operation.js';
import { readQasm } from '../../src/circuits/qasm/read.js';
import { trainable } from '../../src/circuits/qasm/trainable.js';
import { writeQasm } from '../../src/circuits/qasm/write.js';
import { InputError } from '../../src/errors.js';
import { ComplexMatrix } from '../../src/linalg/complex-matrix.js';
import { sourceOf } from '../../src/text/source.js';
import qiskit from '../fixtures/circuits/qasm.json';
import { circuits, distanceUpToPhase, listingOf, range, unitaryOf, VALUES } from './unitary.js';

const read = (text, settings = {}) => readQasm(sourceOf(text, 'a.qasm'), { warn() {}, ...settings });
const fixture = (name) => readFileSync(`test/fixtures/circuits/${name}`, 'utf8');

test.each(qiskit.cases)("$name gives Qiskit's state", ({ name, values, state }) => {
  const { circuit } = read(fixture(name));
  const unitary = unitaryOf(circuit.operations, circuit.qubits, values);
  const column = (entry) => ComplexMatrix.build(unitary.size, (row, at) => (at === 0 ? entry(row) : 0));
  expect(circuit.parameters).toEqual(Object.keys(values));
  expect(
    distanceUpToPhase(
      column((row) => unitary.get(row, 0)),
      column((row) => state[row]),
    ),
  ).toBeLessThan(1e-11);
});

test.each([2, 3])('a round trip through version %i keeps the unitary', (version) =>
  fc.assert(
    fc.property(circuits(4), (circuit) => {
      const text = writeQasm({ circuit, start: Float64Array.from(Object.values(VALUES)) }, { version, measure: true });
      const { circuit: again, values } = read(text);
      expect(Object.fromEntries(values)).toEqual(version === 3 ? VALUES : {});
      expect(distanceUpToPhase(unitaryOf(again.operations, 4), unitaryOf(circuit.operations, 4))).toBeLessThan(1e-11);
    }),
    { numRuns: 80 },
  ),
);

describe('writing', () => {
  const circuit = circuitOf(2, [
    operationOf('RY', [0], [namedAngle('t', -0.5)]),
    operationOf('IsingZZ', [1, 0], [namedAngle('q')]),
    operationOf('IsingZZ', [0, 1], [1e-7]),
    operationOf('S', [1], [], { adjoint: true }),
  ]);
  const ansatz = { circuit, start: Float64Array.of(Math.PI, 0.25) };
  const DEFINITION = 'gate ritz_ising_zz(p0) q0, q1 {\n  cx q0, q1;\n  rz(p0) q1;\n  cx q0, q1;\n}';

  test('version 2 binds the parameters', () => {
    expect(writeQasm(ansatz, { version: 2 })).toBe(`OPENQASM 2.0;
include "qelib1.inc";
${DEFINITION}
qreg q[2];
ry(-pi/2) q[0];
ritz_ising_zz(0.25) q[1], q[0];
ritz_ising_zz(1.0e-7) q[0], q[1];
sdg q[1];
`);
  });

  test('version 3 keeps names apart from gates and registers, and reads them back', () => {
    const text = writeQasm(ansatz, { version: 3 });
    expect(text).toContain(`input float[64] t_; // value: ${Math.PI}\ninput float[64] q; // value: 0.25\n`);
    expect(text).toContain('qubit[2] q_;\nry(-t_/2) q_[0];');
    expect(read(text).circuit.parameters).toEqual(['t', 'q']);
    expect(writeQasm(ansatz, { version: 3, bind: true })).not.toContain('input');
  });
});

test.each([
  ['qreg a[1]; qreg b[2]; cx a[0], b;', 'CNOT 0,1; CNOT 0,2'],
  [
    'qubit[3] q; const int n = 3; for int i in [0:n-2] { cx q[i], q[i+1]; rz(i*tau) q[-1]; }',
    'CNOT 0,1; RZ 2 0; CNOT 1,2; RZ 2 2*pi',
  ],
  ['qubit[4] q; let ends = q[0:3:3]; h ends; for i in {2} x q[i];', 'Hadamard 0; Hadamard 3; PauliX 2'],
  ['input angle[32] θ; float half = θ/2; rx(half + π) $1;', 'RX 1 θ/2 + pi'],
  ['qubit[3] q; for i in [1:2] cz q[i], q[(i + 1) % 3];', 'CZ 1,2; CZ 2,0'],
  ['opaque delay(param0) q0; qreg q[2]; delay(4e-6) q[1]; x q[0];', 'PauliX 0'],
  ['qubit q; pow(-2) @ rx(1) q;', 'RX 0 -1; RX 0 -1'],
  ['qreg q[2]; gate swap a, b { cz a, b; barrier a; } opaque magic a; swap q[0], q[1];', 'CZ 0,1'],
  [
    '#pragma x\nqubit[2] q; bit[2] c; reset q; /* */ c[0] = measure q[0];\n@note y\ndelay[5ns] q; x q[1]; // end',
    'PauliX 1',
  ],
])('%s', (text, expected) => {
  expect(listingOf(read(text).circuit)).toBe(expected);
});

test.each([
  ['rzx(0.7)', 'h b; cx a, b; rz(0.7) b; cx a, b; h b;'],
  ['cs', 'cp(pi/2) a, b;'],
  ['csdg', 'cp(-pi/2) a, b;'],
])("%s needs no definition, and has Qiskit's", (gate, body) => {
  const [named, defined] = [`${gate} a, b;`, body].map((calls) =>
    unitaryOf(read(`qubit a; qubit b; ${calls}`).circuit.operations, 2),
  );
  expect(named.distance(defined)).toBeLessThan(1e-14);
});

test('trainable frees each fixed angle, starting where it was', () => {
  const { circuit, values } = trainable(read('input float theta_1; qubit q; u2(0.5, theta_1) q; h q; rx(2) q;'));
  expect(listingOf(circuit)).toBe('U2 0 theta_0 theta_1; Hadamard 0; RX 0 theta_1_');
  expect(Object.fromEntries(values)).toEqual({ theta_0: 0.5, theta_1_: 2 });
});

test('a controlled U is warned of', () => {
  const warnings = [];
  read('qubit[2] q; gate g a { U(1, 2, 3) a; } ctrl @ g q[0], q[1];', { warn: (text) => warnings.push(text) });
  expect(warnings).toEqual([expect.stringMatching(/phase/)]);
});

test.each([
  ['qreg q[2]; creg c[2];\nmeasure q[1] -> c[0]; measure q[0] -> c[1];', [/a.qasm:2:1: .* qubit 1 into bit 0/]],
  ['bit[2] c; h $3; c[0] = measure $3;', [/qubit 3 into bit 0/]],
  ['qreg q[2]; creg c[2]; creg m[1]; measure q[0] -> c[0]; measure q[1] -> m[0]; measure q -> c;', []],
  ['qreg a[2]; qreg b[2]; creg c[2]; measure b[0] -> c[0];', []],
])('qubits that end in another order are warned of: %s', (text, expected) => {
  const warnings = [];
  read(text, { warn: (warning) => warnings.push(warning) });
  expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
});

const nested = (levels, copies) =>
  `gate g0 a { } ${range(levels)
    .map((i) => `gate g${i + 1} a { ${`g${i} a; `.repeat(copies)}}`)
    .join(' ')} g${levels} q;`;

test.each([
  ['if (c == 1) x q[0];', /^a.qasm:2:1: "if" cannot be simulated/],
  ['measure q -> c;\nh q[1];', /^a.qasm:3:1: h acts on a qubit that line 2 measures/],
  ['h q[0]; reset q;', /^a.qasm:2:9: a reset after a gate/],
  ['opaque magic a; magic q;', /opaque/],
  ['hh q[0];', /unknown gate "hh"/],
  ['h r[0];', /unknown qubit register "r"/],
  ['h q[2];', /q\[2\] is out of range: q has 2 qubits/],
  ['cx q[0], q[0];', /one qubit twice/],
  ['cx q[0];', /acts on 2 qubits here, not 1/],
  ['qreg r[3]; cx q, r;', /registers of 2 and of 3/],
  ['qreg r[3]; h r[2];', /acts on qubit 4, but the Hamiltonian has 4 qubits; set hamiltonian.qubits to 5/],
  ['rx q[0];', /takes 1 angle, not 0/],
  ['rx(a) q[0];', /^a.qasm:2:4: a is not declared/],
  ['input float a; rx(a*a) q[0];', /linear/],
  ['pow(0.5) @ x q[0];', /whole number/],
  ['const int k = 2; for k in [0:1] pow(k) @ x q[0];', /k varies/],
  ['gate g a { g a; }', /unknown gate "g"/],
  ['include "mine.inc";', /paste the gates/],
  ['h q[0]', /expected ";", but found nothing more/],
  ['/* open', /never closed/],
  ['qreg r[1000000000];', /limit of 10,000 qubits/],
  ['for i in [0:1000000000000] { }', /limit of 2,000,000 gate calls/],
  ['pow(1000000000) @ x q[0];', /limit of 2,000,000 gate calls/],
  ['qreg r[2]; pow(1000000) @ rc3x q[0], q[1], r[0], r[1];', /limit of 2,000,000 gate calls/],
  [nested(100, 2), /limit of 2,000,000 gate calls/],
  [nested(300, 1), /nested deeper than the limit of 200/],
  [`rx(${'('.repeat(5000)}) q;`, /nested deeper than the limit of 100/],
])('%#: a program is refused', (body, message) => {
  expect(() => read(`OPENQASM 2.0; qreg q[2]; creg c[2];\n${body}`, { qubits: 4 })).toThrow(message);
});

test('a damaged program is read as a sound circuit, or refused with its place', () => {
  const programs = [
    fixture('modifiers-3.qasm'),
    fixture('legacy-2.qasm'),
    'input float a; qubit[3] q; bit[3] c; const int n = 2; let r = q[0:1]; for int i in [0:1:n] { rx(a*i) q[i]; } ctrl @ gphase(a) r[0]; c = measure q;',
  ].map((text) => text.match(/"[^"]*"|[\w.]+|\S/g));
  const words = [
    ...programs.flat(),
    '$',
    '/*',
    '-',
    '1e999',
    '0',
    '99',
    'constructor',
    '__proto__',
    'barrier',
    'reset',
    '\0',
  ];
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(2), fc.option(fc.constantFrom(...words), { nil: '', freq: 3 })), {
    minLength: 1,
    maxLength: 3,
  });
  fc.assert(
    fc.property(fc.constantFrom(...programs), edits, (program, changes) => {
      const text = changes
        .reduce((tokens, [at, drop, word]) => tokens.toSpliced(at % tokens.length, drop, word), program)
        .join(' ');
      let circuit;
      try {
        ({ circuit } = read(text));
      } catch (error) {
        expect(error, text).toBeInstanceOf(InputError);
        expect(error.location.line, text).toBe(1);
        return;
      }
      for (const { gate, wires, params, ...fields } of circuit.operations) {
        operationOf(gate, wires, params, fields);
        expect(Math.max(-1, ...wires)).toBeLessThan(circuit.qubits);
      }
    }),
    { numRuns: Number(process.env.FUZZ_RUNS ?? 1500) },
  );
});
