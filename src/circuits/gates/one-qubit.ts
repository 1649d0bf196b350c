import { ComplexMatrix, cis } from '../../linalg/complex-matrix.js';
import { addAngles, fixedAngle, scaleAngle } from '../angle.js';
import type { Step } from '../steps.js';
import {
  cosSinOfHalf,
  diagonalMatrix,
  fixedMatrix,
  type Gate,
  type MatrixRows,
  ONE_PARAMETER_GROUP,
  parity,
  phase,
  polar,
  rotation,
  rxRows,
  ryRows,
  SELF_INVERSE,
  unitary,
} from './gate.js';

function fixedGate(rows: MatrixRows): Pick<Gate, 'wires' | 'params' | 'steps'> & { matrix(): ComplexMatrix } {
  const matrix = fixedMatrix(rows);
  return { wires: 1, params: [], matrix, steps: ({ wires }) => [unitary(matrix(), wires[0])] };
}

function axisRotation(axis: string, matrix: Gate['matrix']): Gate {
  return {
    name: `R${axis}`,
    summary: `exp(-i phi ${axis}/2)`,
    symbol: `R${axis}`,
    wires: 1,
    ...ONE_PARAMETER_GROUP,
    matrix,
    steps: ({ wires, params }) => [rotation(axis, wires, params[0])],
  };
}

export const Hadamard = {
  name: 'Hadamard',
  aliases: ['H'],
  summary: '(X + Z)/sqrt(2)',
  symbol: 'H',
  ...fixedGate([
    [Math.SQRT1_2, Math.SQRT1_2],
    [Math.SQRT1_2, -Math.SQRT1_2],
  ]),
  ...SELF_INVERSE,
} satisfies Gate;

export const PauliX = {
  name: 'PauliX',
  aliases: ['X', 'NOT'],
  summary: 'Bit flip',
  symbol: 'X',
  ...fixedGate([
    [0, 1],
    [1, 0],
  ]),
  ...SELF_INVERSE,
} satisfies Gate;

export const PauliY: Gate = {
  name: 'PauliY',
  aliases: ['Y'],
  summary: 'Bit and phase flip',
  symbol: 'Y',
  ...fixedGate([
    [0, [0, -1]],
    [[0, 1], 0],
  ]),
  ...SELF_INVERSE,
};

export const PauliZ: Gate = {
  name: 'PauliZ',
  aliases: ['Z'],
  summary: 'Phase flip',
  symbol: 'Z',
  ...fixedGate([
    [1, 0],
    [0, -1],
  ]),
  ...SELF_INVERSE,
};

const S: Gate = {
  name: 'S',
  summary: 'The square root of Z',
  symbol: 'S',
  ...fixedGate([
    [1, 0],
    [0, [0, 1]],
  ]),
};

const T: Gate = {
  name: 'T',
  summary: 'The square root of S',
  symbol: 'T',
  ...fixedGate([
    [1, 0],
    [0, [Math.SQRT1_2, Math.SQRT1_2]],
  ]),
};

const SX: Gate = {
  name: 'SX',
  summary: 'The square root of X',
  symbol: 'SX',
  ...fixedGate([
    [
      [0.5, 0.5],
      [0.5, -0.5],
    ],
    [
      [0.5, -0.5],
      [0.5, 0.5],
    ],
  ]),
};

export const RX = axisRotation('X', ([phi]) => ComplexMatrix.fromRows(rxRows(phi)));
export const RY = axisRotation('Y', ([phi]) => ComplexMatrix.fromRows(ryRows(phi)));
export const RZ = axisRotation('Z', ([phi]) => diagonalMatrix([cis(-phi / 2), cis(phi / 2)]));

export const PhaseShift: Gate = {
  name: 'PhaseShift',
  aliases: ['P', 'Phase', 'U1'],
  summary: 'diag(1, exp(i phi))',
  symbol: 'P',
  wires: 1,
  ...ONE_PARAMETER_GROUP,
  matrix: ([phi]) => diagonalMatrix([1, cis(phi)]),
  steps: ({ wires, params }) => [phase(params[0], parity(1, wires[0]))],
};

export const Rot: Gate = {
  name: 'Rot',
  summary: 'RZ(phi), then RY(theta), then RZ(omega)',
  symbol: 'Rot',
  wires: 1,
  params: ['phi', 'theta', 'omega'],
  matrix([phi, theta, omega]) {
    const [c, s] = cosSinOfHalf(theta);
    return ComplexMatrix.fromRows([
      [polar(c, -(phi + omega) / 2), polar(-s, (phi - omega) / 2)],
      [polar(s, -(phi - omega) / 2), polar(c, (phi + omega) / 2)],
    ]);
  },
  steps: ({ wires, params }) => params.map((angle, i) => rotation('ZYZ'[i], wires, angle)),
  inverse: (operation) => ({ ...operation, params: operation.params.map((a) => scaleAngle(a, -1)).reverse() }),
};

const U3: Gate = {
  name: 'U3',
  aliases: ['U'],
  summary: 'PhaseShift(delta), then RY(theta), then PhaseShift(phi)',
  symbol: 'U3',
  wires: 1,
  params: ['theta', 'phi', 'delta'],
  matrix([theta, phi, delta]) {
    const [c, s] = cosSinOfHalf(theta);
    return ComplexMatrix.fromRows([
      [c, polar(-s, delta)],
      [polar(s, phi), polar(c, phi + delta)],
    ]);
  },
  steps({ wires, params: [theta, phi, delta] }): Step[] {
    const one = parity(1, wires[0]);
    return [phase(delta, one), rotation('Y', wires, theta), phase(phi, one)];
  },
  inverse: (operation) => ({ ...operation, params: [0, 2, 1].map((i) => scaleAngle(operation.params[i], -1)) }),
};

const U2: Gate = {
  name: 'U2',
  summary: 'U3(pi/2, phi, delta)',
  symbol: 'U2',
  wires: 1,
  params: ['phi', 'delta'],
  matrix: (angles, operation) => U3.matrix([Math.PI / 2, ...angles], operation),
  steps: (operation) => U3.steps({ ...operation, params: [fixedAngle(Math.PI / 2), ...operation.params] }),
  inverse: (operation) => ({
    ...operation,
    params: operation.params.map((angle) => addAngles(fixedAngle(Math.PI), scaleAngle(angle, -1))).reverse(),
  }),
};

export const ONE_QUBIT_GATES: readonly Gate[] = [
  Hadamard,
  PauliX,
  PauliY,
  PauliZ,
  S,
  T,
  SX,
  RX,
  RY,
  RZ,
  PhaseShift,
  Rot,
  U2,
  U3,
];
