import { fixedAngle } from '../circuits/angle.js';
import type { Operation } from '../circuits/circuit.js';
import type { PauliTerm } from '../pauli/sentence.js';
import { letterAt, multiplyWords, type PauliLetter, type PauliWord, supportOf } from '../pauli/word.js';

/** A part F of a Hamiltonian that one circuit can measure: the gates U of `basis` give U F U* = sum of `diagonal`. */
export interface Fragment {
  readonly basis: readonly Operation[];
  /** Words of I and Z alone. */
  readonly diagonal: readonly PauliTerm[];
}

/** The wires on which a fragment's diagonal terms act, ascending. */
export function wiresRead({ diagonal }: Fragment): number[] {
  return supportOf(mergedWord(diagonal));
}

/** The gates, one at most, that turn a letter into Z. */
export function turnToZ(letter: PauliLetter, wire: number): Operation[] {
  if (letter === 'X') return [{ gate: 'Hadamard', wires: [wire], params: [] }];
  if (letter === 'Y') return [{ gate: 'RX', wires: [wire], params: [fixedAngle(Math.PI / 2)] }];
  return [];
}

/** The word that has every letter of a qubit-wise group. */
export function mergedWord(group: readonly PauliTerm[]): PauliWord {
  let [x, z] = [0n, 0n];
  for (const { word } of group) {
    x |= word.x;
    z |= word.z;
  }
  return { x, z };
}

export function qubitWiseFragment(group: readonly PauliTerm[]): Fragment {
  const merged = mergedWord(group);
  return {
    basis: supportOf(merged).flatMap((wire) => turnToZ(letterAt(merged, wire), wire)),
    diagonal: group.map(({ coefficient, word }) => ({ coefficient, word: { x: 0n, z: word.x | word.z } })),
  };
}

/**
 * Unitary partitioning (Izmaylov et al., JCTC 16, 190, 2020). A rotation about i P Q by atan2(b, a) turns
 * a P + b Q into hypot(a, b) P and leaves the group's other words alone, so the whole sum ends as a multiple of P.
 */
export function anticommutingFragment([first, ...others]: readonly PauliTerm[]): Fragment {
  const rotations: Operation[] = [];
  let size = first.coefficient;
  for (const { coefficient, word } of others) {
    const { word: axis, power } = multiplyWords(first.word, word);
    const wires = supportOf(axis);
    rotations.push({
      gate: 'PauliRot',
      word: wires.map((wire) => letterAt(axis, wire)).join(''),
      wires,
      params: [fixedAngle((power === 1 ? -1 : 1) * Math.atan2(coefficient, size))],
    });
    size = Math.hypot(size, coefficient);
  }
  const { basis, diagonal } = qubitWiseFragment([{ coefficient: size, word: first.word }]);
  return { basis: [...rotations, ...basis], diagonal };
}
