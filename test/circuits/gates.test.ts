import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { addAngles } from '../../src/circuits/angle.js';
import { gates } from '../../src/circuits/gates/table.js';
import { lower } from '../../src/circuits/lower.js';
import { inverseOf, matrixOf, operationOf } from '../../src/circuits/operation.js';
import { ComplexMatrix } from '../../src/linalg/complex-matrix.js';
import { Random } from '../../src/random.js';
import pennylane from '../fixtures/circuits/gates.json';
import { distanceUpToPhase, randomOperation, range, UNITARY_GATES, unitaryOf, unitaryOfSteps } from './unitary.js';

const QUBITS = 5;

test.each(pennylane.gates)("$gate has PennyLane's matrix", ({ gate, wires, params, fields, entries }) => {
  const expected = new ComplexMatrix(2 ** wires);
  for (const [row, column, re, im] of entries) expected.data.set([re, im], 2 * (row * expected.size + column));
  expect(matrixOf(operationOf(gate, range(wires), params, fields), params).distance(expected)).toBeLessThan(1e-12);
});

describe.each(UNITARY_GATES)('$name', (gate) => {
  const random = new Random(1, gate.name);
  const samples = range(8).map((i) => randomOperation(gate, QUBITS, random, i > 1));
  const unitary = (...operations) => unitaryOf(operations, QUBITS);

  test('its steps multiply to its matrix, phase included', () => {
    for (const operation of samples)
      expect(unitaryOfSteps(lower([operation]), QUBITS).distance(unitary(operation))).toBeLessThan(1e-12);
  });

  test('its inverse undoes it', () => {
    for (const operation of samples)
      expect(unitary(operation, inverseOf(operation)).distance(unitary())).toBeLessThan(1e-12);
  });

  if (gate.decomposition)
    test('its decomposition equals it', () => {
      expect(distanceUpToPhase(unitary(...gate.decomposition(samples[0])), unitary(samples[0]))).toBeLessThan(1e-12);
    });

  if (gate.symmetric)
    test('its wires may come in any order', () => {
      for (const operation of samples) {
        const turned = { ...operation, wires: random.shuffle([...operation.wires]) };
        expect(unitary(turned).distance(unitary(operation))).toBeLessThan(1e-12);
      }
    });

  if (gate.additive)
    test('its angles add', () => {
      const [first, second] = [samples[0], { ...samples[0], params: samples[1].params }];
      const sum = { ...first, params: [addAngles(first.params[0], second.params[0])] };
      expect(unitary(first, second).distance(unitary(sum))).toBeLessThan(1e-12);
    });
});

test('docs/gates.md lists the table as it is (vitest -u writes it)', async () => {
  const rows = gates.entries.map(({ name, aliases = [], wires, params, fields = [], summary }) => {
    const keys = fields.map((field) => `\`${field.replace('Values', '_values')}\``);
    const arity = typeof wires === 'number' ? wires : `${wires.atLeast} or more`;
    return `| \`${name}\` | ${aliases.join(', ')} | ${arity} | ${[...params, ...keys].join(', ')} | ${summary} |\n`;
  });
  const page = readFileSync('docs/gates.md', 'utf8');
  const table = /(?<=^\| Gate \| Also .*\n.*\n)(\|.*\n)*/m;
  expect(page).toMatch(table);
  await expect(page.replace(table, rows.join(''))).toMatchFileSnapshot('../../docs/gates.md');
});

test('wide gates lower to small steps', () => {
  const steps = lower([operationOf('QFT', range(40)), operationOf('MCX', range(40))]);
  expect(steps).toHaveLength(40 + (40 * 39) / 2 + 3 * 20 + 1);
  expect(steps.every((step) => step.kind === 'rotation' || step.targets.length === 1)).toBe(true);
});

test('a state is prepared only on untouched wires', () => {
  const state = randomOperation(gates.get('StatePrep'), 1, new Random(1), false);
  expect(lower([operationOf('H', [1]), state])[1]).toEqual({
    kind: 'preparation',
    targets: [0],
    amplitudes: state.vector,
  });
  expect(() => lower([operationOf('H', [0]), state])).toThrow(/before every other gate/);
});

test('a matrix typed to seven digits is made unitary', () => {
  const r = 0.7071068;
  const { matrix } = operationOf('QubitUnitary', [0], [], {
    matrix: ComplexMatrix.fromRows([
      [r, r],
      [r, -r],
    ]),
  });
  expect(matrix.distance(matrixOf(operationOf('H', [0]), []))).toBeLessThan(1e-13);
});

test.each([
  [['CNOTT', [0, 1]], /did you mean "CNOT"/],
  [['cx', [0]], /CNOT acts on 2 wires, not 1/],
  [['CNOT', [1, 1]], /wire 1 twice/],
  [['X', [0], [], { controls: [{ wire: 0, value: 1 }] }], /wire 0 twice/],
  [['X', [0.5]], /whole number/],
  [['Rot', [0], [1]], /3 params \(phi, theta, omega\), not 1/],
  [['RX', [0], [Number.NaN]], /not a finite number/],
  [['RX', [0], [1], { word: 'X' }], /takes no "word"/],
  [['PauliRot', [0], [1]], /needs "word"/],
  [['PauliRot', [0, 1], [1], { word: 'XQ' }], /only the letters/],
  [['PauliRot', [0, 1], [1], { word: 'X' }], /1 letter and 2 wires/],
  [['SubspaceRot', [0, 1], [1], { word: 'XZ', parities: [{ wires: [0, 1], value: 1 }] }], /keep each parity/],
  [['SubspaceRot', [0], [1], { word: 'Z', parities: [{ wires: [1], value: 1 }] }], /gate's wires/],
  [['MCX', [0, 1, 2], [], { controlValues: [1] }], /2 control wires here, but 1 control value/],
  [['FermionicDoubleExcitation', range(5), [1], { split: 4 }], /from 2 to 3/],
  [['BasisState', [0, 1], [], { bits: [1] }], /2 wires but 1 bit/],
  [
    [
      'StatePrep',
      [0],
      [],
      {
        vector: [
          [1, 0],
          [1, 0],
        ],
      },
    ],
    /norm 1.414/,
  ],
  [
    [
      'StatePrep',
      [0],
      [],
      {
        vector: [
          [1, 0],
          [0, 0],
        ],
        adjoint: true,
      },
    ],
    /cannot be inverted/,
  ],
  [
    [
      'DiagonalQubitUnitary',
      [0],
      [],
      {
        vector: [
          [1, 0],
          [2, 0],
        ],
      },
    ],
    /entry 1 has the modulus 2/,
  ],
  [['QubitUnitary', [0], [], { matrix: new ComplexMatrix(2) }], /not unitary/],
  [['ControlledQubitUnitary', [0, 1], [], { matrix: ComplexMatrix.identity(4) }], /control wires/],
])('%j is refused', (args, message) => {
  expect(() => operationOf(...args)).toThrow(message);
});
