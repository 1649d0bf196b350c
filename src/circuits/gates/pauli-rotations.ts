import { quote } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { ComplexMatrix, cis } from '../../linalg/complex-matrix.js';
import { POWERS_OF_I } from '../../pauli/sentence.js';
import { counted } from '../../text/format.js';
import { scaleAngle } from '../angle.js';
import type { Operation } from '../circuit.js';
import { cosSinOfHalf, diagonalMatrix, type Gate, ONE_PARAMETER_GROUP, phase, rotation } from './gate.js';
import { requiredField } from './given.js';

/** The matrix cos(phi/2) - i sin(phi/2) P on the states where the operation's parities hold. */
function pauliRotationMatrix(phi: number, letters: string, { wires, parities = [] }: Operation): ComplexMatrix {
  const [c, s] = cosSinOfHalf(phi);
  const bitOf = (state: number, position: number): number => (state >> (wires.length - 1 - position)) & 1;
  const holds = (state: number): boolean =>
    parities.every(
      ({ wires: summed, value }) => summed.filter((w) => bitOf(state, wires.indexOf(w))).length % 2 === value,
    );
  return ComplexMatrix.build(2 ** wires.length, (row, column) => {
    const same = Number(row === column);
    if (!holds(column)) return same;
    let power = 3;
    for (const [position, letter] of [...letters].entries()) {
      const [to, from] = [bitOf(row, position), bitOf(column, position)];
      if ((to !== from) !== (letter === 'X' || letter === 'Y')) return c * same;
      power += letter === 'Y' ? 1 + 2 * from : letter === 'Z' ? 2 * from : 0;
    }
    const [re, im] = POWERS_OF_I[power % 4];
    return [c * same + s * re, s * im];
  });
}

function rotationAbout(lettersOf: (operation: Operation) => string): Pick<Gate, 'params' | 'matrix' | 'steps'> {
  return {
    ...ONE_PARAMETER_GROUP,
    matrix: ([phi], operation) => pauliRotationMatrix(phi, lettersOf(operation), operation),
    steps: (operation) => [
      rotation(lettersOf(operation), operation.wires, operation.params[0], ...(operation.parities ?? [])),
    ],
  };
}

function ising(letters: string): Gate {
  return {
    name: `Ising${letters}`,
    aliases: [`R${letters}`],
    summary: `exp(-i phi ${letters}/2)`,
    symbol: letters,
    wires: 2,
    symmetric: true,
    ...rotationAbout(() => letters),
  };
}

function withCheckedWord(operation: Operation): Operation & { word: string } {
  const { gate, wires } = operation;
  const word = requiredField(operation, 'word').toUpperCase();
  if (!/^[IXYZ]*$/.test(word)) throw new InputError(`the word ${quote(word)} may hold only the letters I, X, Y and Z`);
  if (word.length === wires.length) return { ...operation, word };
  throw new InputError(
    `${gate} needs a letter for each wire, but has ${counted(word.length, 'letter')} and ${counted(wires.length, 'wire')}`,
  );
}

const MultiRZ: Gate = {
  name: 'MultiRZ',
  summary: 'exp(-i phi Z...Z/2)',
  symbol: 'MultiRZ',
  wires: { atLeast: 1 },
  symmetric: true,
  ...rotationAbout(({ wires }) => 'Z'.repeat(wires.length)),
};

const PauliRot: Gate = {
  name: 'PauliRot',
  summary: 'exp(-i phi word/2)',
  symbol: 'R',
  wires: { atLeast: 1 },
  fields: ['word'],
  complete: withCheckedWord,
  ...rotationAbout((operation) => requiredField(operation, 'word')),
};

const SubspaceRot: Gate = {
  name: 'SubspaceRot',
  summary: 'exp(-i phi word/2) on the basis states where all parities hold',
  symbol: 'Sub',
  wires: { atLeast: 1 },
  fields: ['word', 'parities'],
  complete(operation) {
    const checked = withCheckedWord(operation);
    for (const { wires } of requiredField(operation, 'parities')) {
      const letters = wires.map((wire) => checked.word[checked.wires.indexOf(wire)]);
      if (letters.some((letter) => !letter) || new Set(wires).size !== wires.length || wires.length === 0)
        throw new InputError("each parity of SubspaceRot must list some of the gate's wires, once each");
      if (letters.filter((letter) => letter === 'X' || letter === 'Y').length % 2 === 1)
        throw new InputError('the word of SubspaceRot must keep each parity, and so flip an even number of its wires');
    }
    return checked;
  },
  ...rotationAbout((operation) => requiredField(operation, 'word')),
};

const GlobalPhase: Gate = {
  name: 'GlobalPhase',
  summary: 'exp(-i phi) times the identity',
  symbol: 'GPhase',
  wires: { atLeast: 0 },
  symmetric: true,
  ...ONE_PARAMETER_GROUP,
  matrix: ([phi], { wires }) => diagonalMatrix(Array(2 ** wires.length).fill(cis(-phi))),
  steps: ({ params }) => [phase(scaleAngle(params[0], -1))],
};

export const PAULI_ROTATIONS: readonly Gate[] = [
  ising('XX'),
  ising('YY'),
  ising('ZZ'),
  MultiRZ,
  PauliRot,
  SubspaceRot,
  GlobalPhase,
];
