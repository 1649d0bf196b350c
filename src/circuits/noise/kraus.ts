// The sets of Kraus operators from which the channels are made.
import { type Complex, ComplexMatrix, complexProduct } from '../../linalg/complex-matrix.js';

/** The entries of each Pauli matrix, by rows. */
// biome-ignore format: a matrix to a line
const PAULI_ENTRIES: Readonly<Record<string, readonly Complex[]>> = {
  I: [[1, 0], [0, 0], [0, 0], [1, 0]],
  X: [[0, 0], [1, 0], [1, 0], [0, 0]],
  Y: [[0, 0], [0, -1], [0, 1], [0, 0]],
  Z: [[1, 0], [0, 0], [0, 0], [-1, 0]],
};

/** The matrix of a short word, whose first letter is the most significant bit. */
export function pauliMatrix(word: string): ComplexMatrix {
  return ComplexMatrix.build(2 ** word.length, (row, column) =>
    [...word]
      .reverse()
      .map((letter, bit) => PAULI_ENTRIES[letter][2 * ((row >> bit) & 1) + ((column >> bit) & 1)])
      .reduce(complexProduct),
  );
}

/** The Kraus operator that applies `matrix` with this probability. */
export function scaled({ size, data }: ComplexMatrix, probability: number): ComplexMatrix {
  return new ComplexMatrix(
    size,
    data.map((part) => part * Math.sqrt(probability)),
  );
}

/** With probability p, one of the words, each as likely as the others. */
export function mixtureKraus(p: number, words: readonly string[]): ComplexMatrix[] {
  const identity = ComplexMatrix.identity(2 ** words[0].length);
  return [scaled(identity, 1 - p), ...words.map((word) => scaled(pauliMatrix(word), p / words.length))];
}

/** Amplitude damping by gamma, towards the state in which 1 has the population `excited`. */
export function dampingKraus(gamma: number, excited: number): ComplexMatrix[] {
  const [stay, jump] = [Math.sqrt(1 - gamma), Math.sqrt(gamma)];
  const real = (...entries: number[]) => ComplexMatrix.build(2, (row, column) => entries[2 * row + column]);
  return [
    scaled(real(1, 0, 0, stay), 1 - excited),
    scaled(real(0, jump, 0, 0), 1 - excited),
    scaled(real(stay, 0, 0, 1), excited),
    scaled(real(0, 0, jump, 0), excited),
  ];
}

/**
 * Populations decay as exp(-time / t1), and coherences as exp(-time / t2). Damping alone gives coherences the lifetime
 * 2 t1, and phase flips make up the rest.
 */
export function relaxationKraus(excited: number, t1: number, t2: number, time: number): ComplexMatrix[] {
  const flips = mixtureKraus(Math.max(0, -Math.expm1(time / (2 * t1) - time / t2) / 2), ['Z']);
  return flips.flatMap((flip) => dampingKraus(-Math.expm1(-time / t1), excited).map((damp) => flip.times(damp)));
}
