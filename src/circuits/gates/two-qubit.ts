import { cis } from '../../linalg/complex-matrix.js';
import { type Angle, fixedAngle, scaleAngle } from '../angle.js';
import type { Operation } from '../circuit.js';
import type { Step } from '../steps.js';
import {
  blockMatrix,
  fixedMatrix,
  type Gate,
  ONE_PARAMETER_GROUP,
  parity,
  permutationMatrix,
  phase,
  place,
  rotation,
  rxRows,
  SELF_INVERSE,
  unitary,
  withOppositeAngles,
} from './gate.js';
import { PauliX } from './one-qubit.js';

const QUARTER_TURN = Math.PI / 2;

export function swapSteps(a: number, b: number): Step[] {
  const flip = PauliX.matrix();
  return [unitary(flip, b, a), unitary(flip, a, b), unitary(flip, b, a)];
}

export const SWAP: Gate = {
  name: 'SWAP',
  summary: 'Exchanges two qubits',
  symbol: 'SWAP',
  wires: 2,
  symmetric: true,
  ...SELF_INVERSE,
  matrix: () => permutationMatrix(4, (state) => [0, 2, 1, 3][state]),
  steps: ({ wires: [a, b] }) => swapSteps(a, b),
};

const IsingXY = {
  name: 'IsingXY',
  summary: 'exp(i phi (XX + YY)/4)',
  symbol: 'XY',
  wires: 2,
  symmetric: true,
  ...ONE_PARAMETER_GROUP,
  matrix: ([phi]) => blockMatrix(4, [1, 2], rxRows(-phi)),
  steps: ({ wires, params }) => [rotation('XX', wires, scaleAngle(params[0], -1), parity(1, ...wires))],
  // The quarter turns take YY to ZZ, and the CNOTs take XX and ZZ to one wire each.
  decomposition({ wires, params }): Operation[] {
    const half = scaleAngle(params[0], -0.5);
    const turn = (angle: number): Operation[] => wires.map((wire) => place('RX', [wire], fixedAngle(angle)));
    const cnot = place('CNOT', wires);
    return [
      ...turn(QUARTER_TURN),
      cnot,
      place('RX', [wires[0]], half),
      place('RZ', [wires[1]], half),
      cnot,
      ...turn(-QUARTER_TURN),
    ];
  },
} satisfies Gate;

/** IsingXY at a fixed angle, at which |01> becomes stay |01> + i cross |10>. */
function partialSwap(angle: Angle, stay: number, cross: number): Omit<Gate, 'name' | 'summary' | 'symbol'> {
  return {
    wires: 2,
    params: [],
    symmetric: true,
    matrix: () =>
      blockMatrix(
        4,
        [1, 2],
        [
          [stay, [0, cross]],
          [[0, cross], stay],
        ],
      ),
    steps: ({ wires }) => IsingXY.steps(place('IsingXY', wires, angle)),
    decomposition: ({ wires }) => [place('IsingXY', wires, angle)],
  };
}

const ISWAP: Gate = {
  name: 'ISWAP',
  summary: 'SWAP with a factor i on 01 and 10',
  symbol: 'ISWAP',
  ...partialSwap(fixedAngle(Math.PI), 0, 1),
};

const SISWAP: Gate = {
  name: 'SISWAP',
  aliases: ['SQISW'],
  summary: 'The square root of ISWAP',
  symbol: 'SISWAP',
  ...partialSwap(fixedAngle(QUARTER_TURN), Math.SQRT1_2, Math.SQRT1_2),
};

const PSWAP: Gate = {
  name: 'PSWAP',
  summary: 'SWAP with a factor exp(i phi) on 01 and 10',
  symbol: 'PSWAP',
  wires: 2,
  params: ['phi'],
  symmetric: true,
  matrix: ([phi]) =>
    blockMatrix(
      4,
      [1, 2],
      [
        [0, cis(phi)],
        [cis(phi), 0],
      ],
    ),
  steps: ({ wires: [a, b], params }) => [...swapSteps(a, b), phase(params[0], parity(1, a, b))],
  inverse: withOppositeAngles,
  decomposition: ({ wires: [a, b], params }) => [
    place('CNOT', [a, b]),
    place('PhaseShift', [b], params[0]),
    place('CNOT', [b, a]),
    place('CNOT', [a, b]),
  ],
};

const ECR: Gate = {
  name: 'ECR',
  summary: 'Echoed cross-resonance, (XI - YX)/sqrt(2)',
  symbol: 'ECR',
  wires: 2,
  ...SELF_INVERSE,
  matrix: fixedMatrix([
    [0, 0, Math.SQRT1_2, [0, Math.SQRT1_2]],
    [0, 0, [0, Math.SQRT1_2], Math.SQRT1_2],
    [Math.SQRT1_2, [0, -Math.SQRT1_2], 0, 0],
    [[0, -Math.SQRT1_2], Math.SQRT1_2, 0, 0],
  ]),
  steps: ({ wires }) => [rotation('ZX', wires, fixedAngle(QUARTER_TURN)), unitary(PauliX.matrix(), wires[0])],
  decomposition: ({ wires: [a, b] }) => [
    place('S', [a]),
    place('SX', [b]),
    place('CNOT', [a, b]),
    place('PauliX', [a]),
  ],
};

export const TWO_QUBIT_GATES: readonly Gate[] = [SWAP, ISWAP, SISWAP, PSWAP, IsingXY, ECR];
