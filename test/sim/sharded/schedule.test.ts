import { expect, test } from 'vitest';
import { lower } from '../../../src/circuits/lower.js';
import { operationOf } from '../../../src/circuits/operation.js';
import { range } from '../../../src/linalg/vectors.js';
import { scheduleToward } from '../../../src/sim/sharded/schedule.js';
import { narrowed } from '../../../src/sim/sharded/steps.js';

function legsOf(operations, qubits, globalQubits) {
  const steps = lower(operations).flatMap((step) => narrowed(step, qubits - globalQubits));
  const legs = scheduleToward(steps, range(qubits), globalQubits);
  expect(legs.at(-1).layout).toEqual(range(qubits));
  expect(legs.flatMap((leg) => leg.steps)).toHaveLength(steps.length);
  return legs;
}

const hardwareEfficient = (qubits, layers) =>
  range(layers).flatMap(() => [
    ...range(qubits).flatMap((wire) => ['RY', 'RZ'].map((gate) => operationOf(gate, [wire], [0.1]))),
    ...range(qubits - 1).map((wire) => operationOf('CNOT', [wire, wire + 1])),
  ]);

test('controls and phases on global wires need no swap', () => {
  const operations = [
    ...['Z', 'S', 'T'].map((gate) => operationOf(gate, [0])),
    operationOf('RZ', [1], [0.3]),
    operationOf('Toffoli', [0, 1, 2]),
    operationOf('CZ', [3, 0]),
    operationOf('PauliRot', [0, 1, 3], [0.3], { word: 'ZZY' }),
  ];
  expect(legsOf(operations, 4, 2)).toHaveLength(1);
});

test.each([
  [24, 1],
  [36, 6],
  [36, 10],
])('four layers on a chain of %i qubits, %i of them global, need one swap in all', (qubits, globalQubits) => {
  expect(legsOf(hardwareEfficient(qubits, 4), qubits, globalQubits)).toHaveLength(2);
});

test('a circuit far longer than the horizon needs fewer swaps than it has layers', () => {
  expect(legsOf(hardwareEfficient(20, 200), 20, 2).length).toBeLessThan(200 / 8);
});
