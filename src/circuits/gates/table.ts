import { Catalog } from '../../catalog.js';
import { ComplexMatrix } from '../../linalg/complex-matrix.js';
import { ARITHMETIC_GATES } from './arithmetic.js';
import { CONTROLLED_GATES } from './controlled.js';
import { EXCITATIONS } from './excitations.js';
import { type Gate, SELF_INVERSE } from './gate.js';
import { GIVEN_GATES } from './given.js';
import { ONE_QUBIT_GATES } from './one-qubit.js';
import { PAULI_ROTATIONS } from './pauli-rotations.js';
import { TWO_QUBIT_GATES } from './two-qubit.js';

const Identity: Gate = {
  name: 'Identity',
  aliases: ['I', 'ID'],
  summary: 'Does nothing',
  symbol: 'I',
  wires: { atLeast: 1 },
  symmetric: true,
  ...SELF_INVERSE,
  matrix: (_, { wires }) => ComplexMatrix.identity(2 ** wires.length),
  steps: () => [],
};

/** The table of gates. Names, matrices and the order of angles are PennyLane's. */
export const gates = new Catalog<Gate>('gate', [
  Identity,
  ...ONE_QUBIT_GATES,
  ...TWO_QUBIT_GATES,
  ...CONTROLLED_GATES,
  ...PAULI_ROTATIONS,
  ...EXCITATIONS,
  ...ARITHMETIC_GATES,
  ...GIVEN_GATES,
]);
