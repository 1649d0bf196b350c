// The slow twin of the simulators of noise: a complex density matrix, and each operation straight from its definition.
import fc from 'fast-check';
import { AngleMap, namedAngle } from '../../../src/circuits/angle.js';
import { circuitOf } from '../../../src/circuits/circuit.js';
import { isChannel, krausOf } from '../../../src/circuits/noise/channels.js';
import { pauliMatrix } from '../../../src/circuits/noise/kraus.js';
import { matrixOf, operationOf } from '../../../src/circuits/operation.js';
import { ComplexMatrix } from '../../../src/linalg/complex-matrix.js';
import { dot, range } from '../../../src/linalg/vectors.js';
import { denseText } from '../../../src/pauli/word.js';

const bitsOf = (index, wires, qubits) =>
  wires.reduce((bits, wire) => 2 * bits + ((index >> (qubits - 1 - wire)) & 1), 0);

function embedded(matrix, wires, qubits) {
  const others = range(qubits).filter((wire) => !wires.includes(wire));
  return ComplexMatrix.build(2 ** qubits, (row, column) =>
    bitsOf(row, others, qubits) === bitsOf(column, others, qubits)
      ? matrix.get(bitsOf(row, wires, qubits), bitsOf(column, wires, qubits))
      : 0,
  );
}

function sumOf(matrices) {
  const sum = new ComplexMatrix(matrices[0].size);
  for (const { data } of matrices) for (let i = 0; i < data.length; i++) sum.data[i] += data[i];
  return sum;
}

export function densityOf({ qubits, parameters, operations }, values) {
  let rho = ComplexMatrix.build(2 ** qubits, (row, column) => Number(row === 0 && column === 0));
  for (const operation of operations) {
    const angles = [...new AngleMap(operation.params, parameters).angles(values)];
    const local = isChannel(operation) ? krausOf(operation) : [matrixOf(operation, angles)];
    // K (K rho)† keeps the sparse factor on the left.
    rho = sumOf(
      local.map((each) => embedded(each, operation.wires, qubits)).map((K) => K.times(K.times(rho).adjoint())),
    );
  }
  return rho;
}

export function matrixOfTerms({ qubits, terms }) {
  const scaled = ({ size, data }, factor) =>
    new ComplexMatrix(
      size,
      data.map((part) => factor * part),
    );
  return sumOf(terms.map(({ coefficient, word }) => scaled(pauliMatrix(denseText(word, qubits)), coefficient)));
}

/** Tr(rho H), for Hermitian matrices. */
export const meanOf = (rho, matrix) => dot(rho.data, matrix.data);

export function probabilitiesOf(rho, wires) {
  const probabilities = Array(2 ** wires.length).fill(0);
  for (const index of range(rho.size))
    probabilities[bitsOf(index, wires, Math.log2(rho.size))] += rho.get(index, index)[0];
  return probabilities;
}

/** By central differences, to about 1e-9. */
export function gradientOf(circuit, values, matrix) {
  const energyAt = (k, step) => meanOf(densityOf(circuit, values.with(k, values[k] + step)), matrix);
  return range(values.length).map((k) => (energyAt(k, 1e-5) - energyAt(k, -1e-5)) / 2e-5);
}

/** Circuits in the parameters a and b, with weak and strong channels, and some that have no inverse. */
export function noisyCircuits(qubits, maxLength) {
  const angle = fc.oneof(fc.constantFrom(namedAngle('a'), namedAngle('b', -0.7)), fc.constantFrom(0.4, 2.2));
  const rate = fc.constantFrom(0.03, 0.3, 0.75, 0.999, 1);
  const placed = (names, count, params, fields) =>
    fc
      .tuple(
        fc.constantFrom(...names),
        fc.shuffledSubarray(range(qubits), { minLength: count, maxLength: count }),
        ...params,
      )
      .map(([name, wires, ...numbers]) => operationOf(name, wires, numbers, fields));
  const operation = fc.oneof(
    placed(['RX', 'RY', 'RZ', 'PhaseShift'], 1, [angle]),
    placed(['Rot'], 1, [angle, angle, angle], { adjoint: true }),
    placed(['CNOT', 'CZ'], 2, []),
    placed(['CRY', 'IsingXY', 'SingleExcitation'], 2, [angle]),
    placed(['AmplitudeDamping', 'PhaseDamping', 'BitFlip', 'DepolarizingChannel'], 1, [rate]),
    placed(['GeneralizedAmplitudeDamping'], 1, [rate, rate]),
    placed(['DepolarizingError'], 2, [rate]),
    placed(['PauliError'], 2, [rate], { word: 'YX' }),
  );
  const start = range(qubits).map((wire) => operationOf('RY', [wire], [namedAngle('a', 1 + wire / 3)]));
  return fc
    .array(operation, { maxLength, size: 'max' })
    .map((list) => circuitOf(qubits, [...start, ...list], ['a', 'b']));
}
