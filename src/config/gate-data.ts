import type { Angle } from '../circuits/angle.js';
import type { Circuit, Operation } from '../circuits/circuit.js';
import { angleText } from '../circuits/expression.js';
import type { Complex, ComplexMatrix } from '../linalg/complex-matrix.js';
import type { GateData } from './schema/ansatz.js';

/** The `ansatz` section that rebuilds this circuit exactly, its initial state included. */
export function ansatzData(
  { operations }: Circuit,
  labels?: readonly string[],
): { type: 'circuit'; gates: GateData[] } {
  return { type: 'circuit', gates: operations.map((operation) => gateData(operation, labels)) };
}

const complexData = ([re, im]: Complex): number | number[] => (im === 0 ? re : [re, im]);

const matrixData = (matrix: ComplexMatrix) => matrix.toRows().map((row) => row.map(complexData));

function angleData(angle: Angle): number | string {
  return angle.terms.length === 0 ? angle.constant : angleText(angle);
}

function gateData(operation: Operation, labels?: readonly string[]): GateData {
  const { gate, wires, params, word, parities, split, bits, vector, matrix, kraus, adjoint, controls = [] } = operation;
  const named = (qubits: readonly number[]): (number | string)[] => qubits.map((qubit) => labels?.[qubit] ?? qubit);
  const controlValues = [...controls.map(({ value }) => value), ...(operation.controlValues ?? [])];
  return {
    gate,
    ...(word !== undefined && { word }),
    wires: named(wires),
    ...(params.length > 0 && { params: params.map(angleData) }),
    ...(parities && { parities: parities.map((parity) => ({ wires: named(parity.wires), value: parity.value })) }),
    ...(split !== undefined && { split }),
    ...(bits && { bits: [...bits] }),
    ...(vector && { vector: vector.map(complexData) }),
    ...(matrix && { matrix: matrixData(matrix) }),
    ...(kraus && { kraus: kraus.map(matrixData) }),
    ...(adjoint && { adjoint }),
    ...(controls.length > 0 && { controls: named(controls.map(({ wire }) => wire)) }),
    ...(controlValues.includes(0) && { control_values: controlValues }),
  };
}
