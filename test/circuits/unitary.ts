// Dense unitaries of circuits, once from the gates' matrices and once from their steps.
import fc from 'fast-check';
import { AngleMap } from '../../src/circuits/angle.js';
import { circuitOf } from '../../src/circuits/circuit.js';
import { angleText, parseAngle } from '../../src/circuits/expression.js';
import { gates } from '../../src/circuits/gates/table.js';
import { matrixOf, operationOf } from '../../src/circuits/operation.js';
import { ComplexMatrix, cis } from '../../src/linalg/complex-matrix.js';
import { POWERS_OF_I } from '../../src/pauli/sentence.js';
import { letterAt } from '../../src/pauli/word.js';
import { Random } from '../../src/random.js';
import { sourceOf } from '../../src/text/source.js';

export const VALUES = { a: 0.37, b: -1.21, c: 2.53 };

export const evaluate = (angles, values = VALUES) => [
  ...new AngleMap(angles, Object.keys(values)).angles(Object.values(values)),
];

export const range = (length) => Array.from({ length }, (_, i) => i);

const bitOf = (state, wire, qubits) => (state >> (qubits - 1 - wire)) & 1;

/** `matrix` on `targets` where the controls hold, applied to each column of `product`. */
function applied(product, matrix, targets, controls = []) {
  const { size, data } = product;
  const qubits = Math.log2(size);
  const spread = (local) =>
    targets.reduce((sum, w, i) => sum | (bitOf(local, i, targets.length) << (qubits - 1 - w)), 0);
  const offsets = range(matrix.size).map(spread);
  const result = new ComplexMatrix(size, data.slice());
  for (const base of range(size)) {
    if (base & offsets.at(-1) || controls.some(({ wire, value }) => bitOf(base, wire, qubits) !== value)) continue;
    for (const [row, to] of offsets.entries()) {
      const target = result.data.subarray(2 * size * (base | to), 2 * size * ((base | to) + 1)).fill(0);
      for (const [column, from] of offsets.entries()) {
        const [re, im] = matrix.get(row, column);
        if (re === 0 && im === 0) continue;
        for (let i = 0, at = 2 * size * (base | from); i < 2 * size; i += 2, at += 2) {
          target[i] += re * data[at] - im * data[at + 1];
          target[i + 1] += re * data[at + 1] + im * data[at];
        }
      }
    }
  }
  return result;
}

export function unitaryOf(operations, qubits, values = VALUES) {
  return operations.reduce(
    (product, operation) =>
      applied(product, matrixOf(operation, evaluate(operation.params, values)), operation.wires, operation.controls),
    ComplexMatrix.identity(2 ** qubits),
  );
}

function rotationMatrix({ word, parities, angle }, qubits) {
  const [c, s] = cis(evaluate([angle])[0] / 2);
  const matrix = ComplexMatrix.identity(2 ** qubits);
  for (const from of range(matrix.size)) {
    if (parities.some(({ wires, value }) => wires.filter((w) => bitOf(from, w, qubits)).length % 2 !== value)) continue;
    let [to, power] = [from, 3];
    for (const wire of range(qubits)) {
      const letter = letterAt(word, wire);
      if (letter === 'X' || letter === 'Y') to ^= 1 << (qubits - 1 - wire);
      if (letter === 'Z' || letter === 'Y') power += 2 * bitOf(from, wire, qubits) + Number(letter === 'Y');
    }
    matrix.data[2 * (from * matrix.size + from)] = c;
    for (const part of [0, 1]) matrix.data[2 * (to * matrix.size + from) + part] += s * POWERS_OF_I[power % 4][part];
  }
  return matrix;
}

export function unitaryOfSteps(steps, qubits) {
  return steps.reduce(
    (product, step) => {
      if (step.kind === 'rotation') return rotationMatrix(step, qubits).times(product);
      const entry = (row, column) =>
        step.kind === 'diagonal' ? (row === column ? step.entries[row] : 0) : column === 0 ? step.amplitudes[row] : 0;
      const matrix = step.matrix ?? ComplexMatrix.build(2 ** step.targets.length, entry);
      return applied(product, matrix, step.targets, step.controls);
    },
    ComplexMatrix.identity(2 ** qubits),
  );
}

/** The distance from a to b times the phase that suits it best. */
export function distanceUpToPhase(a, b) {
  let [re, im] = [0, 0];
  for (let i = 0; i < a.data.length; i += 2) {
    re += a.data[i] * b.data[i] + a.data[i + 1] * b.data[i + 1];
    im += a.data[i + 1] * b.data[i] - a.data[i] * b.data[i + 1];
  }
  const phase = cis(Math.atan2(im, re));
  return a.distance(ComplexMatrix.build(b.size, (row, column) => (row === column ? phase : 0)).times(b));
}

export function randomUnitary(qubits, random) {
  const layer = () => [
    ...range(qubits).map((wire) =>
      operationOf(
        'U3',
        [wire],
        range(3).map(() => random.uniform(-3, 3)),
      ),
    ),
    ...range(qubits - 1).map((wire) => operationOf('CNOT', [wire, wire + 1])),
  ];
  return unitaryOf([...layer(), ...layer(), ...layer()], qubits);
}

function randomFields(gate, wires, random) {
  const bits = (length) => range(length).map(() => random.integer(2));
  const word = wires.map(() => 'IXYZ'[random.integer(4)]).join('');
  const keeps = (summed) => summed.filter((wire) => 'XY'.includes(word[wires.indexOf(wire)])).length % 2 === 0;
  const targets = gate.fields?.includes('controlValues')
    ? 1 + random.integer(Math.min(2, wires.length - 1))
    : wires.length;
  const makers = {
    word: () => word,
    bits: () => bits(wires.length),
    split: () => 2 + random.integer(wires.length - 3),
    matrix: () => randomUnitary(targets, random),
    controlValues: () => bits(wires.length - (gate.fields.includes('matrix') ? targets : 1)),
    vector: () =>
      gate.name === 'StatePrep'
        ? randomUnitary(wires.length, random).toRows()[0]
        : range(2 ** wires.length).map(() => cis(random.uniform(-3, 3))),
    parities: () =>
      range(4)
        .map(() => ({ wires: wires.filter(() => random.integer(2)), value: random.integer(2) }))
        .filter(({ wires: summed }) => summed.length > 0 && keeps(summed)),
  };
  return Object.fromEntries((gate.fields ?? []).map((field) => [field, makers[field]()]));
}

/** The gate on random wires with random angles and fields; with `modified`, perhaps inverted and controlled. */
export function randomOperation(gate, qubits, random, modified = true) {
  const order = random.shuffle(range(qubits));
  const most = gate.fields?.includes('matrix') ? Math.min(3, qubits) : qubits;
  const count =
    gate.wires.atLeast === undefined ? gate.wires : gate.wires.atLeast + random.integer(most - gate.wires.atLeast + 1);
  const wires = order.slice(0, count);
  const params = gate.params.map(() =>
    random.integer(2)
      ? random.uniform(-4, 4)
      : {
          constant: random.integer(2) * random.uniform(),
          terms: [['abc'[random.integer(3)], [1, -1, 0.5][random.integer(3)]]],
        },
  );
  const controls = order
    .slice(count)
    .filter(() => random.integer(4) === 0)
    .map((wire) => ({ wire, value: random.integer(2) }));
  const modifiers = modified ? { adjoint: random.integer(3) === 0, controls } : {};
  return operationOf(gate.name, wires, params, { ...randomFields(gate, wires, random), ...modifiers });
}

export const UNITARY_GATES = gates.entries.filter(({ name }) => name !== 'StatePrep');

/** Circuits of the named gates, or of any. They shrink by losing gates. */
export function circuits(qubits, { names = undefined, maxLength = 8, modified = true } = {}) {
  const choices = names?.map((name) => gates.get(name)) ?? UNITARY_GATES;
  const operation = fc
    .tuple(fc.constantFrom(...choices), fc.noShrink(fc.nat()))
    .map(([gate, seed]) => randomOperation(gate, qubits, new Random(seed), modified));
  return fc
    .array(operation, { maxLength, size: 'max' })
    .map((operations) => circuitOf(qubits, operations, Object.keys(VALUES)));
}

/** "RX 0 a; CNOT 0,1", where a * marks an adjoint. */
export function parseCircuit(text, qubits = 4) {
  const operations = text.split('; ').map((line) => {
    const [name, wires, ...params] = line.split(' ');
    const angles = params.map((param) => parseAngle(sourceOf(param, 'test')));
    return operationOf(name.replace('*', ''), wires.split(',').map(Number), angles, { adjoint: name.endsWith('*') });
  });
  return circuitOf(qubits, operations);
}

export const listingOf = ({ operations }) =>
  operations
    .map(({ gate, wires, params }) => [gate, wires, ...params.map((angle) => angleText(angle))].join(' '))
    .join('; ');
