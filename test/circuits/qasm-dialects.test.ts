import fc from 'fast-check';
import { expect, test } from 'vitest';
import { namedAngle } from '../../src/circuits/angle.js';
import { circuitOf } from '../../src/circuits/circuit.js';
import { operationOf } from '../../src/circuits/operation.js';
import { readQasm } from '../../src/circuits/qasm/read.js';
import { writeQasm } from '../../src/circuits/qasm/write.js';
import { ComplexMatrix } from '../../src/linalg/complex-matrix.js';
import { sourceOf } from '../../src/text/source.js';
import braket from '../fixtures/circuits/braket-gates.json';
import { unnoticedMutations } from '../mutations.js';
import { listingOf, unitaryOf } from './unitary.js';

const { PI } = Math;

function read(text, settings = {}) {
  const warnings = [];
  return { ...readQasm(sourceOf(text, 'a.qasm'), { warn: (each) => warnings.push(each), ...settings }), warnings };
}

/** The angle of `rx(expression)` after the declarations. */
function angleOf(version, declarations, expression) {
  const { circuit, warnings } = read(`OPENQASM ${version}; qreg q[1]; ${declarations} rx(${expression}) q;`);
  return { value: circuit.operations[0].params[0].constant, warnings };
}

test.each([
  [2, '', '1/2 + 2^3', 8.5],
  [3, '', '1.0/2 + 2**3 + 6/3 + 2**-1 - 2**2', 7],
  [3, 'const int n = -7/2;', 'n', -3],
  [3, 'const int n = 6 ^ 3 & 1 | 8 << 1 + 1;', 'n', 39],
  [3, '', '0x1F + 0b11 + 0o7 + 1_000', 1041],
  [3, '', 'int(2.7) + float(1)/2 + mod(7, 4) + pow(2, 3) + floor(-0.5) + ceiling(0.5)', 13.5],
  [3, 'uint[4] u = 19; uint[4] v = 1;', '(v - u) + 100*~u', 14 + 1200],
  [3, 'float[32] f = 0.1;', 'f', Math.fround(0.1)],
  [3, 'const float PI = 3; const int Ⅳ = 4; const float pragmaθ = 5;', 'PI*Ⅳ*pragmaθ', 60],
  [3, 'angle a = -pi/2;', 'a/3', PI / 2],
  [3, 'angle a = 2*pi/3;', '3*a', 0],
  [3, 'angle[2] a = 1;', 'a', PI / 2],
  // The examples of the specification's section "Angles".
  ...[
    ['a + b', PI],
    ['b - a', (5 * PI) / 4],
    ['a / two', (3 * PI) / 8],
    ['two * c', PI / 2],
    ['c / b', 10],
    ['-b', (15 * PI) / 8],
  ].map((example) => [
    3,
    'angle[4] a = 7*(pi/8); angle[4] b = pi/8; angle[4] c = 5*(pi/4); uint[4] two = 2;',
    ...example,
  ]),
])('in version %i, after %j, %s is %f', (version, declarations, expression, value) => {
  expect(angleOf(version, declarations, expression)).toEqual({ value: expect.closeTo(value, 12), warnings: [] });
});

test.each([
  ['1/2*pi', 0, /a.qasm:1:\d+: .*divide as integers/],
  ['0.5*(2^3)', 0.5, /XOR/],
])('the angle %s follows the standard, with a warning', (expression, value, warning) => {
  expect(angleOf(3, '', expression)).toEqual({ value, warnings: [expect.stringMatching(warning)] });
});

test.each([
  ['qreg q[1]; rx(1/2) q;', 'RX 0 0.5'],
  ['qubit q; gate g(x) a { rx(x/2) a; } g(1) q;', 'RX 0 0.5'],
  ['qubit[4] q; x q[3^1]; for int i in [0:5/2-1] h q[i];', 'PauliX 2; Hadamard 0; Hadamard 1'],
  ['qubit q; for float x in {1, 0.25} rx(x/2) q;', 'RX 0 0.5; RX 0 0.125'],
  [
    'qubit[3] q; x q[1:]; y q[:0]; z q[1:-1]; h q[-2:1];',
    'PauliX 1; PauliX 2; PauliY 0; PauliZ 1; PauliZ 2; Hadamard 1',
  ],
  ['qubit a; qubit[2] b; let c = b[1] ++ a; x c;', 'PauliX 2; PauliX 0'],
  ['#pragma braket verbatim\nbox { x $1; }\n#pragma braket result expectation z($1)', 'PauliX 1'],
])('%s', (text, expected) => {
  const { circuit, warnings } = read(text);
  expect([listingOf(circuit), warnings]).toEqual([expected, []]);
});

test.each([
  ['rx(pi^2) q;', /2:6: "\^" takes integers.*XOR/],
  ['pow(1/2) @ z q;', /whole number/],
  ['pow @ z q;', /takes one number/],
  ['int[4] n = 8;', /8 does not fit in int\[4\]/],
  ['x q[1/0];', /divides by zero/],
  ['angle a = 1; rx(a*a) q;', /not defined on an angle/],
  ['int n = 1; n += 1;', /n cannot be changed/],
  ['reset;', /expected a qubit/],
  ['reset q;', /2:1: this reset would undo initial_state on qubit 1/],
  ['bit[2] c; c[2] = measure q[0];', /c\[2\] is out of range/],
  ['let r = q ++ q[0];', /part of itself/],
  ['#pragma braket unitary([[0, 1], [1, 0]]) q[0]', /2:1: Braket's unitary pragma/],
  ['#pragma braket noise bit_flip(0.1) q[0]', /noise pragma/],
])('%s is refused', (body, message) => {
  expect(() => read(`OPENQASM 3; qubit[2] q;\n${body}`, { prepared: [1] })).toThrow(message);
});

test.each([
  ['input angle a; rx(a) q;', /does not wrap/],
  ['pragma mine.noise 0.1\npragma mine.other', /skipping the lines that begin "pragma"/],
])('%s draws one warning', (body, warning) => {
  expect(read(`qubit q;\n${body}`).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ['ctrl @ u3(0.3, 0.5, 0.9) a, b;', 'cu(0.3, 0.5, 0.9, -0.7) a, b;'],
  ['gate g x { u2(0.5, 0.9) x; } inv @ ctrl @ g a, b;', 'inv @ cu(pi/2, 0.5, 0.9, -0.7) a, b;'],
])('%s has the phase of stdgates.inc', (...programs) => {
  const [given, expected] = programs.map((body) => read(`OPENQASM 3; qubit a; qubit b; ${body}`));
  expect(unitaryOf(given.circuit.operations, 2).distance(unitaryOf(expected.circuit.operations, 2))).toBeLessThan(
    1e-14,
  );
  expect(given.warnings).toEqual([expect.stringMatching(/Qiskit leaves it out/)]);
});

test.each(braket.cases)("$call has Braket's matrix", ({ call, qubits, matrix }) => {
  const { circuit } = read(`OPENQASM 3.0; qubit[${qubits}] q; ${call}`);
  expect(unitaryOf(circuit.operations, qubits).distance(ComplexMatrix.fromRows(matrix))).toBeLessThan(1e-11);
});

test('a name that OpenQASM forbids is written as one that it allows, and read back', () => {
  const names = ['θ₁', 'θ1', 'φ'];
  const circuit = circuitOf(
    1,
    names.map((name) => operationOf('RX', [0], [namedAngle(name)])),
  );
  const text = writeQasm({ circuit, start: new Float64Array(3) }, { version: 3 });
  expect(text).toContain('rx(θ_u2081_)');
  expect(read(text).circuit.parameters).toEqual(names);
});

test("integer expressions agree with JavaScript's big integers, whose operators rank the same", () => {
  const spelling = fc.constantFrom(
    String,
    (n) => `0x${n.toString(16)}`,
    (n) => `0b${n.toString(2)}`,
    (n) => `0o${n.toString(8)}`,
  );
  const link = fc.tuple(
    fc.constantFrom(...'+-*/%&|^'),
    fc.constantFrom('', '-', '~'),
    fc.integer({ min: 1, max: 40 }),
    spelling,
  );
  fc.assert(
    fc.property(fc.array(link, { maxLength: 7 }), (links) => {
      const written = (suffix) =>
        `97${suffix}${links.map(([operator, sign, n, spell]) => ` ${operator} ${sign}${spell(n)}${suffix}`).join('')}`;
      const expected = Number(new Function(`return ${written('n')}`)());
      expect(angleOf(3, `const int n = ${written('')};`, 'n').value).toBe(expected);
    }),
    { numRuns: 300 },
  );
});

test.each([
  'OPENQASM 2; qreg q[3]; gate g(x) a, b { rx(x/3 + 2^3) a; cx a, b; } g(-0.5) q[0], q[2]; // end',
  'input float t; qubit[4] q; int n = 5; for i in [0:n/2] { inv @ ctrl @ rz(t*i + 0.5) q[i], q[3]; }',
])('no token of %j changes unnoticed', async (text) => {
  const result = (changed, warn) => readQasm(sourceOf(changed, 'a.qasm'), { warn });
  expect(await unnoticedMutations(text, result, { comments: /\/\/.*/g })).toEqual([]);
});
