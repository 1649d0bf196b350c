import type { Named } from '../../catalog.js';
import { type Complex, ComplexMatrix } from '../../linalg/complex-matrix.js';
import { once } from '../../once.js';
import { IDENTITY, wordOf } from '../../pauli/word.js';
import { type Angle, scaleAngle } from '../angle.js';
import type { Bit, Control, Operation, Parity } from '../circuit.js';
import type { Rotation, Step, Unitary } from '../steps.js';

/** The parts of an operation that only some gates have. */
export const GATE_FIELDS = ['word', 'parities', 'controlValues', 'split', 'bits', 'vector', 'matrix', 'kraus'] as const;

export type GateField = (typeof GATE_FIELDS)[number];

/** All that is known of a gate. Its methods disregard an operation's `adjoint` and `controls`. */
export interface Gate extends Named {
  readonly wires: number | { readonly atLeast: number };
  /** The names of its angles, in PennyLane's order. */
  readonly params: readonly string[];
  /** Its label in drawings, on the wires that are not controls. */
  readonly symbol: string;
  /** Whether the wire at a position only lends its sign, as part of a Jordan-Wigner string. */
  isString?(operation: Operation, position: number): boolean;
  /** How many of its leading wires are controls, where that is fixed. */
  readonly controls?: number;
  readonly fields?: readonly GateField[];
  /** Whether the order of its wires makes no difference. */
  readonly symmetric?: boolean;
  /** Whether its angles add: U(a) U(b) = U(a + b). */
  readonly additive?: boolean;
  /** The operation with its fields' defaults filled in. Fields that do not fit are refused. */
  complete?(operation: Operation): Operation;
  /** Its matrix, from a closed formula, and so an independent check on `steps`. */
  matrix(angles: readonly number[], operation: Operation): ComplexMatrix;
  steps(operation: Operation): Step[];
  /** Its inverse. Absent where that is not the same gate, and needs the `adjoint` flag. */
  inverse?(operation: Operation): Operation;
  /** Simpler gates that equal it up to a global phase, where they have fewer CNOTs than the synthesis of `steps`. */
  decomposition?(operation: Operation): Operation[];
}

export type MatrixRows = readonly (readonly (number | Complex)[])[];

export function withOppositeAngles(operation: Operation): Operation {
  return { ...operation, params: operation.params.map((angle) => scaleAngle(angle, -1)) };
}

export const SELF_INVERSE = { params: [], inverse: (operation: Operation): Operation => operation } as const;

export const ONE_PARAMETER_GROUP = { params: ['phi'], additive: true, inverse: withOppositeAngles } as const;

/** An operation, made without checks. A user's input goes through `operationOf`. */
export const place = (gate: string, wires: readonly number[], ...params: Angle[]): Operation => ({
  gate,
  wires,
  params,
});

export const parity = (value: Bit, ...wires: number[]): Parity => ({ wires, value });

export function rotation(letters: string, wires: readonly number[], angle: Angle, ...parities: Parity[]): Rotation {
  return { kind: 'rotation', word: wordOf(letters, wires), parities, angle };
}

/** The step that multiplies by exp(i angle) where all parities hold. */
export function phase(angle: Angle, ...parities: Parity[]): Rotation {
  return { kind: 'rotation', word: IDENTITY, parities, angle: scaleAngle(angle, -2) };
}

export function unitary(matrix: ComplexMatrix, target: number, ...controls: number[]): Unitary {
  return { kind: 'unitary', targets: [target], controls: controls.map((wire) => ({ wire, value: 1 })), matrix };
}

export function controlStep(step: Step, controls: readonly Control[]): Step {
  if (step.kind === 'preparation') throw new Error('a state preparation cannot be controlled');
  if (step.kind !== 'rotation') return { ...step, controls: [...controls, ...step.controls] };
  return { ...step, parities: [...controls.map(({ wire, value }) => parity(value, wire)), ...step.parities] };
}

/** A matrix that is built on first use and then shared. */
export function fixedMatrix(rows: MatrixRows): () => ComplexMatrix {
  return once(() => ComplexMatrix.fromRows(rows));
}

export function diagonalMatrix(entries: readonly (number | Complex)[]): ComplexMatrix {
  return ComplexMatrix.build(entries.length, (row, column) => (row === column ? entries[row] : 0));
}

/** The matrix that takes each basis state to its image. */
export function permutationMatrix(size: number, image: (state: number) => number): ComplexMatrix {
  return ComplexMatrix.build(size, (row, column) => Number(row === image(column)));
}

/** The matrix that is `block` on the listed basis states, and `elsewhere` times the identity on the others. */
export function blockMatrix(
  size: number,
  states: readonly number[],
  block: MatrixRows,
  elsewhere: number | Complex = 1,
): ComplexMatrix {
  return ComplexMatrix.build(size, (row, column) => {
    const entry = block[states.indexOf(row)]?.[states.indexOf(column)];
    return entry ?? (row === column ? elsewhere : 0);
  });
}

export const cosSinOfHalf = (angle: number): [number, number] => [Math.cos(angle / 2), Math.sin(angle / 2)];

/** The complex number size exp(i angle). */
export const polar = (size: number, angle: number): Complex => [size * Math.cos(angle), size * Math.sin(angle)];

/** The rows of RX, exp(-i angle X / 2). */
export function rxRows(angle: number): MatrixRows {
  const [c, s] = cosSinOfHalf(angle);
  return [
    [c, [0, -s]],
    [[0, -s], c],
  ];
}

/** The rows of RY, exp(-i angle Y / 2). */
export function ryRows(angle: number): MatrixRows {
  const [c, s] = cosSinOfHalf(angle);
  return [
    [c, -s],
    [s, c],
  ];
}
