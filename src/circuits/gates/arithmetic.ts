import { InputError } from '../../errors.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { fixedAngle } from '../angle.js';
import { type Gate, parity, permutationMatrix, phase, polar, SELF_INVERSE, unitary } from './gate.js';
import { Hadamard, PauliX } from './one-qubit.js';
import { swapSteps } from './two-qubit.js';

/** The limit on a Fourier transform's wires. Its steps grow as their square. */
const MAX_QFT_WIRES = 256;

const QubitSum: Gate = {
  name: 'QubitSum',
  summary: 'Takes a, b, c to a, b, a + b + c modulo 2',
  symbol: 'Sum',
  wires: 3,
  ...SELF_INVERSE,
  matrix: () => permutationMatrix(8, (state) => state ^ (((state >> 2) ^ (state >> 1)) & 1)),
  steps: ({ wires: [a, b, c] }) => [unitary(PauliX.matrix(), c, b), unitary(PauliX.matrix(), c, a)],
};

const QubitCarry: Gate = {
  name: 'QubitCarry',
  summary: 'Takes a, b, c, d to a, b, b + c, d + majority(a, b, c) modulo 2',
  symbol: 'Carry',
  wires: 4,
  params: [],
  matrix: () =>
    permutationMatrix(16, (state) => {
      const [a, b, c] = [3, 2, 1].map((position) => (state >> position) & 1);
      return state ^ (b << 1) ^ Number(a + b + c >= 2);
    }),
  steps({ wires: [a, b, c, d] }) {
    const flip = PauliX.matrix();
    return [unitary(flip, d, b, c), unitary(flip, c, b), unitary(flip, d, a, c)];
  },
};

const QFT: Gate = {
  name: 'QFT',
  summary: 'The quantum Fourier transform',
  symbol: 'QFT',
  wires: { atLeast: 1 },
  params: [],
  complete(operation) {
    if (operation.wires.length <= MAX_QFT_WIRES) return operation;
    throw new InputError(`QFT has ${operation.wires.length} wires, and the limit is ${MAX_QFT_WIRES}`);
  },
  matrix(_, { wires }) {
    const size = 2 ** wires.length;
    return ComplexMatrix.build(size, (row, column) =>
      polar(size ** -0.5, (2 * Math.PI * ((row * column) % size)) / size),
    );
  },
  steps: ({ wires }) => [
    ...wires.flatMap((target, i) => [
      unitary(Hadamard.matrix(), target),
      ...wires
        .slice(i + 1)
        .map((wire, j) => phase(fixedAngle(Math.PI / 2 ** (j + 1)), parity(1, wire), parity(1, target))),
    ]),
    ...wires.slice(0, wires.length >> 1).flatMap((wire, i) => swapSteps(wire, wires[wires.length - 1 - i])),
  ],
};

export const ARITHMETIC_GATES: readonly Gate[] = [QubitSum, QubitCarry, QFT];
