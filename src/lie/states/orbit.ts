// The dimension of a product state's orbit, up to phase: the real rank of the vectors X|state> for X in the algebra,
// without their parts along the state. It bounds the rank of any circuit's Fisher information, and so the number of
// parameters that are useful (Larocca et al., Nat. Comput. Sci. 3, 542).
import { bit, parityOf } from '../../pauli/bits.js';
import { anticommutingBits, letterAt, type PauliWord, supportOf, wordOfVector } from '../../pauli/word.js';
import { type Algebra, spanOf } from '../algebra.js';
import type { ProductState } from '../circuit/product-state.js';
import type { Span } from '../elements/span.js';
import type { WordAlgebra } from '../ideals/orbits.js';
import { Echelon } from '../sparse/echelon.js';
import { RealSum } from '../sparse/sum.js';
import { entriesOf, type SparseVector, sparseOf } from '../sparse/vector.js';

/** The limit on the directions that are counted one by one. */
const MAX_DIRECTIONS = 2 ** 16;

/** The limits of elimination: the algebra's dimension, and the amplitudes of all its words on the state. */
const MAX_ELIMINATED = 5000;
const MAX_AMPLITUDES = 500_000;
const MAX_ELIMINATION_WORK = 3e8;

/** An amplitude this small is rounding. */
const ROUNDING = 1e-10;

/** The orbit's dimension, or undefined if it is past the limits. */
export function orbitDimension(algebra: Algebra, state: ProductState): bigint | undefined {
  const { ideals = [], qubits, ofWords, dimension } = algebra;
  if (ideals.some(({ family, n }) => family === 'su' && n === bit(qubits))) return 2n * bit(qubits) - 2n;
  const { axes } = state;
  if (ofWords && axes) return countDirections(ofWords, axes, qubits);
  const span = dimension <= MAX_ELIMINATED ? spanOf(algebra) : undefined;
  return span && tangentRank(span, state);
}

/**
 * A word flips some qubits of a state along `axes`, with a real or an imaginary factor. Each such pair is a
 * direction.
 */
function countDirections({ orbits, center }: WordAlgebra, axes: PauliWord, qubits: number): bigint | undefined {
  const flipsOf = (word: PauliWord): bigint => anticommutingBits(word, axes);
  const phaseOf = (word: PauliWord): bigint =>
    BigInt(parityOf(flipsOf(word) & ((word.x & axes.x) | (word.z & ~axes.x))));
  const words = [...center];
  for (const orbit of orbits) {
    const vectors = orbit.representatives(
      (vector) => flipsOf(wordOfVector(vector, qubits)),
      (vector) => phaseOf(wordOfVector(vector, qubits)),
      MAX_DIRECTIONS,
    );
    if (!vectors || words.length > 4 * MAX_DIRECTIONS) return undefined;
    for (const vector of vectors) words.push(wordOfVector(vector, qubits));
  }
  const moving = words.filter((word) => flipsOf(word) !== 0n);
  return BigInt(new Set(moving.map((word) => `${flipsOf(word).toString(32)} ${phaseOf(word)}`)).size);
}

/** The rank of the basis times the state, by elimination. */
function tangentRank({ words, rows }: Span, state: ProductState): bigint | undefined {
  const columns = new Map<string, number>();
  const images: SparseVector[] = [];
  for (let index = 0, count = 0; index < words.size; index++) {
    const amplitudes = amplitudesOf(words.word(index), state, MAX_AMPLITUDES - count);
    if (!amplitudes) return undefined;
    count += amplitudes.length;
    const entries = amplitudes.flatMap(({ flipped, re, im }): [number, number][] => {
      if (flipped === '') return [];
      if (!columns.has(flipped)) columns.set(flipped, 2 * columns.size);
      const column = columns.get(flipped) as number;
      return [
        [column, re],
        [column + 1, im],
      ];
    });
    images.push(sparseOf(entries));
  }
  const echelon = new Echelon(new RealSum(ROUNDING));
  for (const row of rows) {
    for (const [index, value] of entriesOf(row)) echelon.sum.add(images[index], value);
    echelon.insert(echelon.reduce(echelon.sum.take()));
    if (echelon.sum.work > MAX_ELIMINATION_WORK) return undefined;
  }
  return BigInt(echelon.rows.length);
}

/**
 * A word times the state, over the states that have some qubits turned to their opposites. Undefined past `maxCount`
 * of them.
 */
function amplitudesOf(
  word: PauliWord,
  state: ProductState,
  maxCount: number,
): { flipped: string; re: number; im: number }[] | undefined {
  let amplitudes = [{ flipped: '', re: 1, im: 0 }];
  for (const qubit of supportOf(word)) {
    const [x, y, z] = (['X', 'Y', 'Z'] as const).map((letter) => state.expectation(qubit, letter));
    // The letter's parts along the Bloch vector, and along the meridian and the parallel through it.
    const across = Math.hypot(x, y);
    const [cos, sin] = across > 0 ? [x / across, y / across] : [1, 0];
    const [kept, a, b] = { I: [1, 0, 0], X: [x, z * cos, -sin], Y: [y, z * sin, cos], Z: [z, -across, 0] }[
      letterAt(word, qubit)
    ];
    amplitudes = amplitudes.flatMap(({ flipped, re, im }) => [
      ...(kept === 0 ? [] : [{ flipped, re: re * kept, im: im * kept }]),
      ...(a === 0 && b === 0 ? [] : [{ flipped: `${flipped} ${qubit}`, re: re * a - im * b, im: re * b + im * a }]),
    ]);
    if (amplitudes.length > maxCount) return undefined;
  }
  return amplitudes;
}
