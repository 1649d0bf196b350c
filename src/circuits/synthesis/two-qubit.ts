// Any two-qubit matrix is exp(i (a XX + b YY + c ZZ)) between one-qubit gates (Kraus and Cirac, Phys. Rev. A 63, 062309,
// 2001). In the magic basis that core is diagonal, and a pair of one-qubit gates is a real rotation.
import { ComplexMatrix, cis } from '../../linalg/complex-matrix.js';
import { symmetricEigen } from '../../linalg/symmetric-eigen.js';
import { dot, range } from '../../linalg/vectors.js';
import { fixedAngle } from '../angle.js';
import type { Operation } from '../circuit.js';
import { diagonalMatrix, fixedMatrix, place } from '../gates/gate.js';
import { argumentOf } from './multiplexor.js';

type RealRows = readonly (readonly number[])[];

const SQRT_HALF = Math.SQRT1_2;
const QUARTER_TURN = Math.PI / 2;

/** What rounding leaves of a coordinate that is zero. */
const TOLERANCE = 1e-13;

const magicBasis = fixedMatrix([
  [SQRT_HALF, [0, SQRT_HALF], 0, 0],
  [0, 0, [0, SQRT_HALF], SQRT_HALF],
  [0, 0, [0, SQRT_HALF], -SQRT_HALF],
  [SQRT_HALF, [0, -SQRT_HALF], 0, 0],
]);

/** The eigenvalues of XX, YY and ZZ on the magic basis. */
const SIGNS = [
  [1, -1, 1, -1],
  [-1, 1, 1, -1],
  [1, 1, -1, -1],
];

/** The matrix up to a global phase, as one-qubit gates and the fewest possible of CNOT, CY and CZ: at most three. */
export function twoQubitCircuit(matrix: ComplexMatrix, wires: readonly number[]): Operation[] {
  const magic = magicBasis().adjoint().times(matrix).times(magicBasis());
  const [first, second, third, last] = eigenvectorsOf(transposed(magic).times(magic));
  // Cycling three of the eigenvectors cycles a, b and c.
  const circuits = [
    [first, second, third, last],
    [second, third, first, last],
    [third, first, second, last],
  ].map((vectors) => circuitFrom(magic, vectors, wires));
  return circuits.reduce((best, each) => (each.length < best.length ? each : best));
}

/** The circuit for magic = after diag(exp(i phases)) before, with these vectors as the rows of `before`. */
function circuitFrom(magic: ComplexMatrix, vectors: RealRows, wires: readonly number[]): Operation[] {
  const before = ComplexMatrix.fromRows(vectors);
  const rest = magic.times(before.adjoint());
  const squares = transposed(rest).times(rest);
  const phases = range(4).map((k) => argumentOf(squares.get(k, k)) / 2);
  const without = (angles: readonly number[]): ComplexMatrix =>
    rest.times(diagonalMatrix(angles.map((angle) => cis(-angle))));
  if (determinant(realPart(without(phases))) < 0) phases[0] += Math.PI;

  // A quarter turn of a coordinate is a pair of Pauli gates, which `after` takes up.
  const coordinates = SIGNS.map((signs) => dot(signs, phases) / 4).map(
    (angle) => angle - QUARTER_TURN * Math.round(angle / QUARTER_TURN),
  );
  const after = without(range(4).map((k) => SIGNS.reduce((sum, signs, i) => sum + signs[k] * coordinates[i], 0)));
  const core = canonicalGate(coordinates, wires);
  if (core.length === 0) return oneQubitGates(magic, wires);
  return [...oneQubitGates(before, wires), ...core, ...oneQubitGates(after, wires)];
}

/** The gates of exp(i (a XX + b YY + c ZZ)). A CNOT takes these words to XI, -XZ and IZ, and a CZ takes XZ to XI. */
function canonicalGate([a, b, c]: readonly number[], wires: readonly number[]): Operation[] {
  const isZero = (angle: number): boolean => Math.abs(angle) < TOLERANCE;
  const fixedRotation = (gate: string, at: number, angle: number): Operation =>
    place(gate, [wires[at]], fixedAngle(angle));
  const [cnot, cz] = [place('CNOT', wires), place('CZ', wires)];
  const ending = [fixedRotation('RX', 0, -2 * a), fixedRotation('RZ', 1, -2 * c), cnot];
  if (!isZero(b))
    return [place('CY', wires), fixedRotation('RZ', 0, QUARTER_TURN), fixedRotation('RX', 0, 2 * b), cz, ...ending];
  if (isZero(a) && isZero(c)) return [];
  if (isZero(a) && isZero(2 * Math.abs(c) - QUARTER_TURN))
    return [cz, fixedRotation('RZ', 0, -2 * c), fixedRotation('RZ', 1, -2 * c)];
  return [cnot, ...ending];
}

/** The two factors of a rotation of the magic basis, read from the row and the column of their product's largest entry. */
function oneQubitGates(rotation: ComplexMatrix, wires: readonly number[]): Operation[] {
  const product = magicBasis().times(rotation).times(magicBasis().adjoint());
  const sizes = product.toRows().flatMap((row) => row.map((entry) => Math.hypot(...entry)));
  const largest = sizes.indexOf(Math.max(...sizes));
  const [row, column] = [largest >> 2, largest & 3];
  return [2, 1].map((bit, at) => {
    const block = ComplexMatrix.build(2, (i, j) => product.get((row & ~bit) + i * bit, (column & ~bit) + j * bit));
    const scale = Math.hypot(...block.data) * SQRT_HALF;
    const data = block.data.map((value) => value / scale);
    return { ...place('QubitUnitary', [wires[at]]), matrix: new ComplexMatrix(2, data) };
  });
}

/**
 * Real eigenvectors, of determinant 1, of a symmetric unitary. They are those of the real part of any multiple of it,
 * unless that brings two eigenvalues together. Six pairs cannot spoil all of seven phases.
 */
function eigenvectorsOf(matrix: ComplexMatrix): RealRows {
  const trials = range(7).map((k) => {
    const turned = matrix.times(diagonalMatrix(Array(4).fill(cis((k * Math.PI) / 7))));
    const { vectors } = symmetricEigen(Float64Array.from(realPart(turned).flat()), 4);
    const basis = ComplexMatrix.build(4, (row, column) => vectors[4 * row + column]);
    const image = basis.times(matrix).times(basis.adjoint());
    return { basis, error: image.distance(diagonalMatrix(range(4).map((i) => image.get(i, i)))) };
  });
  const vectors = realPart(trials.reduce((best, each) => (each.error < best.error ? each : best)).basis);
  return determinant(vectors) > 0 ? vectors : [vectors[1], vectors[0], vectors[2], vectors[3]];
}

const transposed = (matrix: ComplexMatrix): ComplexMatrix =>
  ComplexMatrix.build(matrix.size, (row, column) => matrix.get(column, row));

const realPart = (matrix: ComplexMatrix): RealRows => matrix.toRows().map((row) => row.map(([re]) => re));

/** The determinant by minors. At four rows, a hundred measure twice as fast as with ml-matrix, loading included. */
function determinant([top, ...rows]: RealRows): number {
  const minor = (column: number): number => determinant(rows.map((row) => row.toSpliced(column, 1)));
  return top?.reduce((sum, entry, column) => sum + (-1) ** column * entry * minor(column), 0) ?? 1;
}
