import { InputError } from '../../errors.js';
import { type Complex, ComplexMatrix, cis } from '../../linalg/complex-matrix.js';
import { popcount32 } from '../../pauli/bits.js';
import { type Angle, scaleAngle } from '../angle.js';
import type { Operation, Parity } from '../circuit.js';
import type { Step } from '../steps.js';
import {
  blockMatrix,
  cosSinOfHalf,
  diagonalMatrix,
  type Gate,
  ONE_PARAMETER_GROUP,
  parity,
  phase,
  place,
  polar,
  rotation,
  ryRows,
} from './gate.js';
import { requiredField } from './given.js';

/** The parities that pick out the states 0011 and 1100 of four wires. */
const pairExchange = ([a, b, c, d]: readonly number[]): Parity[] => [parity(0, a, b), parity(1, a, c), parity(1, a, d)];

const single = (wires: readonly number[], angle: Angle): Step => rotation('YX', wires, angle, parity(1, ...wires));
const double = (wires: readonly number[], angle: Angle): Step => rotation('YXXX', wires, angle, ...pairExchange(wires));

/** The first and last letters around a Jordan-Wigner string. */
const jordanWignerLetters = (first: string, last: string, length: number): string =>
  `${first}${'Z'.repeat(length - 2)}${last}`;

/** A Givens rotation between the basis states `low` and `high`, with a sign for each 1 among the other bits. */
function fermionicMatrix(size: number, low: number, high: number, phi: number): ComplexMatrix {
  const [c, s] = cosSinOfHalf(phi);
  const moved = low | high;
  return ComplexMatrix.build(size, (row, column) => {
    const from = column & moved;
    if (from !== low && from !== high) return Number(row === column);
    if (row !== (column ^ moved)) return row === column ? c : 0;
    return (from === low ? s : -s) * (-1) ** popcount32(column & ~moved);
  });
}

const SingleExcitation: Gate = {
  name: 'SingleExcitation',
  aliases: ['Givens'],
  summary: 'Takes 01 to cos(phi/2) 01 + sin(phi/2) 10',
  symbol: 'G',
  wires: 2,
  ...ONE_PARAMETER_GROUP,
  matrix: ([phi]) => blockMatrix(4, [0b01, 0b10], ryRows(phi)),
  steps: ({ wires, params }) => [single(wires, params[0])],
  decomposition({ wires, params }) {
    const [hadamard, cnot] = [place('Hadamard', [wires[0]]), place('CNOT', wires)];
    return [hadamard, cnot, ...wires.map((wire) => place('RY', [wire], scaleAngle(params[0], -0.5))), cnot, hadamard];
  },
};

const DoubleExcitation: Gate = {
  name: 'DoubleExcitation',
  summary: 'Takes 0011 to cos(phi/2) 0011 + sin(phi/2) 1100',
  symbol: 'G2',
  wires: 4,
  ...ONE_PARAMETER_GROUP,
  matrix: ([phi]) => blockMatrix(16, [0b0011, 0b1100], ryRows(phi)),
  steps: ({ wires, params }) => [double(wires, params[0])],
};

/** The two excitations with the phase exp(sign i phi/2) on the states that they leave alone. */
function withOuterPhase(suffix: string, sign: 1 | -1): Gate[] {
  const mark = sign > 0 ? '+' : '-';
  const named = (base: Gate): Omit<Gate, 'matrix' | 'steps'> => ({
    name: `${base.name}${suffix}`,
    summary: `${base.name}, with exp(${mark}i phi/2) on the other states`,
    symbol: `${base.symbol}${mark}`,
    wires: base.wires,
    ...ONE_PARAMETER_GROUP,
  });
  const outer = (phi: number): Complex => cis((sign * phi) / 2);
  return [
    {
      ...named(SingleExcitation),
      matrix: ([phi]) => blockMatrix(4, [0b01, 0b10], ryRows(phi), outer(phi)),
      steps: ({ wires, params: [phi] }) => [single(wires, phi), phase(scaleAngle(phi, sign / 2), parity(0, ...wires))],
    },
    {
      ...named(DoubleExcitation),
      matrix: ([phi]) => blockMatrix(16, [0b0011, 0b1100], ryRows(phi), outer(phi)),
      steps: ({ wires, params: [phi] }) => [
        double(wires, phi),
        phase(scaleAngle(phi, sign / 2)),
        phase(scaleAngle(phi, -sign / 2), ...pairExchange(wires)),
      ],
    },
  ];
}

const FermionicSingleExcitation: Gate = {
  name: 'FermionicSingleExcitation',
  summary: 'Moves a fermion from the first wire to the last, with the Jordan-Wigner sign of those between',
  symbol: 'F',
  isString: ({ wires }, position) => position > 0 && position < wires.length - 1,
  wires: { atLeast: 2 },
  ...ONE_PARAMETER_GROUP,
  matrix: ([phi], { wires }) => fermionicMatrix(2 ** wires.length, 1, 2 ** (wires.length - 1), -phi),
  steps: ({ wires, params }) => [
    rotation(
      jordanWignerLetters('X', 'Y', wires.length),
      wires,
      params[0],
      parity(1, wires[0], wires[wires.length - 1]),
    ),
  ],
};

/** The positions, among the wires, of the ends of the two runs. */
function endsOf(operation: Operation): number[] {
  const split = requiredField(operation, 'split');
  return [0, split - 1, split, operation.wires.length - 1];
}

const FermionicDoubleExcitation: Gate = {
  name: 'FermionicDoubleExcitation',
  summary: 'Moves two fermions between the ends of the first split wires and the ends of the rest',
  symbol: 'F2',
  isString: (operation, position) => !endsOf(operation).includes(position),
  wires: { atLeast: 4 },
  fields: ['split'],
  ...ONE_PARAMETER_GROUP,
  complete(operation) {
    const { length } = operation.wires;
    const split = length === 4 ? (operation.split ?? 2) : requiredField(operation, 'split');
    if (Number.isInteger(split) && split >= 2 && split <= length - 2) return { ...operation, split };
    throw new InputError(
      `split counts the wires of the first run, so here it must be from 2 to ${length - 2}, not ${split}`,
    );
  },
  matrix([phi], operation) {
    const { length } = operation.wires;
    const [s, r, q, p] = endsOf(operation).map((position) => 2 ** (length - 1 - position));
    return fermionicMatrix(2 ** length, q | p, s | r, phi);
  },
  steps(operation) {
    const { wires, params } = operation;
    const ends = endsOf(operation);
    const letters = jordanWignerLetters('Y', 'X', ends[2]) + jordanWignerLetters('X', 'X', wires.length - ends[2]);
    return [rotation(letters, wires, params[0], ...pairExchange(ends.map((position) => wires[position])))];
  },
};

const OrbitalRotation: Gate = {
  name: 'OrbitalRotation',
  summary: 'Mixes two spatial orbitals, on wires 0, 1 and 2, 3, for both spins',
  symbol: 'Orb',
  wires: 4,
  ...ONE_PARAMETER_GROUP,
  matrix([phi]) {
    // Each spin turns by itself, and passes one mode of the other spin on its way.
    const [c, s] = cosSinOfHalf(phi);
    const amplitude = (row: number, column: number, low: number, high: number, passed: number): number => {
      const [to, from] = [row & (low | high), column & (low | high)];
      if (from !== low && from !== high) return Number(to === from);
      if (to !== low && to !== high) return 0;
      return to === from ? c : (from === low ? s : -s) * (passed ? -1 : 1);
    };
    return ComplexMatrix.build(
      16,
      (row, column) => amplitude(row, column, 2, 8, column & 4) * amplitude(row, column, 1, 4, row & 2),
    );
  },
  steps: ({ wires, params }) =>
    [0, 1].map((spin) =>
      rotation('YZX', wires.slice(spin, spin + 3), params[0], parity(1, wires[spin], wires[spin + 2])),
    ),
  // One CZ stands for the strings of both spins.
  decomposition({ wires: [a, b, c, d], params: [phi] }) {
    const sign = place('CZ', [b, c]);
    return [sign, place('SingleExcitation', [a, c], phi), place('SingleExcitation', [b, d], phi), sign];
  },
};

const FermionicSWAP: Gate = {
  name: 'FermionicSWAP',
  summary: 'A fraction phi/pi of the exchange of two neighbouring fermionic modes',
  symbol: 'fSWAP',
  wires: 2,
  symmetric: true,
  ...ONE_PARAMETER_GROUP,
  matrix([phi]) {
    const [c, s] = cosSinOfHalf(phi);
    const [stay, cross] = [polar(c, phi / 2), polar(s, (phi - Math.PI) / 2)];
    const block = [
      [stay, cross],
      [cross, stay],
    ];
    return blockMatrix(4, [0b01, 0b10], block).times(diagonalMatrix([1, 1, 1, cis(phi)]));
  },
  steps: ({ wires, params: [phi] }) => [
    rotation('XX', wires, phi, parity(1, ...wires)),
    ...wires.map((wire) => phase(scaleAngle(phi, 0.5), parity(1, wire))),
  ],
  decomposition: ({ wires, params: [phi] }) => [
    place('IsingXY', wires, scaleAngle(phi, -1)),
    ...wires.map((wire) => place('RZ', [wire], scaleAngle(phi, 0.5))),
  ],
};

export const EXCITATIONS: readonly Gate[] = [
  SingleExcitation,
  DoubleExcitation,
  ...withOuterPhase('Minus', -1),
  ...withOuterPhase('Plus', 1),
  FermionicSingleExcitation,
  FermionicDoubleExcitation,
  OrbitalRotation,
  FermionicSWAP,
];
