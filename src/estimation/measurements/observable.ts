import { fixedAngle } from '../../circuits/angle.js';
import { InputError } from '../../errors.js';
import { sentenceOfMatrix } from '../../hamiltonians/decompose.js';
import type { Hamiltonian, Operator, SparseMatrix } from '../../hamiltonians/hamiltonian.js';
import { MatrixBuilder } from '../../hamiltonians/sparse.js';
import type { Complex, ComplexMatrix } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { once } from '../../once.js';
import { maskOf, positionsOf } from '../../pauli/bits.js';
import type { PauliSentence } from '../../pauli/sentence.js';
import { wordOf } from '../../pauli/word.js';
import type { SpectralReading } from '../shots/reading.js';

/** A Hermitian operator on some wires of a register. */
export interface Observable {
  /** The Pauli sentence on the whole register. It is made on first use, since a matrix can often do without. */
  sentence(): PauliSentence;
  /** What a backend is given. Undefined stands for the Hamiltonian, which it has already. */
  operator(): Operator | undefined;
  readonly isHamiltonian?: boolean;
  /** The matrix and its wires, if the observable was given as one. */
  readonly local?: { readonly matrix: SparseMatrix; readonly wires: readonly number[] };
  /** The observable's customary measuring circuit, if it has one. */
  readonly reading?: SpectralReading;
}

/** A matrix may have 4^wires Pauli words, so a wider one is spread over the whole register, if it fits there. */
const MAX_SPLIT_WIRES = 6;
const MAX_EMBEDDED_QUBITS = 26;
const MAX_EMBEDDED_ENTRIES = 2 ** 24;

export function hamiltonianObservable(hamiltonian: Hamiltonian): Observable {
  return { sentence: () => hamiltonian.sentence(), operator: () => undefined, isHamiltonian: true };
}

export function pauliObservable(sentence: PauliSentence): Observable {
  return { sentence: () => sentence, operator: () => sentence };
}

/** The observable of a matrix, whose most significant bit is the first of `wires`. */
export function matrixObservable(matrix: SparseMatrix, wires: readonly number[], qubits: number): Observable {
  const sentence = once(() => rewired(sentenceOfMatrix(matrix), wires, qubits));
  const entries = matrix.indices.length * 2 ** (qubits - wires.length);
  const embeds = wires.length > MAX_SPLIT_WIRES && qubits <= MAX_EMBEDDED_QUBITS && entries <= MAX_EMBEDDED_ENTRIES;
  const operator = embeds ? once(() => embedded(matrix, wires, qubits)) : sentence;
  return { sentence, operator, local: { matrix, wires } };
}

export function sparseMatrixOf(dense: ComplexMatrix): SparseMatrix {
  const builder = new MatrixBuilder(dense.size, dense.size);
  for (let row = 0; row < dense.size; row++) {
    for (let column = 0; column < dense.size; column++) builder.add(row, column, ...dense.get(row, column));
  }
  return builder.build();
}

/** (X + Z) / sqrt 2. */
export function hadamardObservable(wire: number, qubits: number): Observable {
  const terms = ['X', 'Z'].map((letter) => ({ coefficient: Math.SQRT1_2, word: wordOf(letter, [wire]) }));
  const basis = [{ gate: 'RY', wires: [wire], params: [fixedAngle(-Math.PI / 4)] }];
  const reading = { wires: [wire], basis, eigenvalue: (outcome: number) => 1 - 2 * outcome, scale: 1 };
  return { ...pauliObservable({ qubits, terms }), reading };
}

/** The projector on the basis state of `wires` that has this index. */
export function basisProjector(index: number, wires: readonly number[], qubits: number): Observable {
  const builder = new MatrixBuilder(2 ** wires.length, 2 ** wires.length);
  builder.add(index, index, 1);
  const reading = { wires, basis: [], eigenvalue: (outcome: number) => Number(outcome === index), scale: 1 };
  return { ...matrixObservable(builder.build(), wires, qubits), reading };
}

/** |state><state|. */
export function stateProjector(state: readonly Complex[], wires: readonly number[], qubits: number): Observable {
  const length = state.reduce((sum, [re, im]) => sum + re * re + im * im, 0);
  if (!(Math.abs(length - 1) < 1e-6)) {
    throw new InputError(`the squares of a projector's amplitudes must add up to 1, not ${length}`);
  }
  const builder = new MatrixBuilder(state.length, state.length);
  for (const [row, [a, b]] of state.entries()) {
    for (const [column, [c, d]] of state.entries()) {
      builder.add(row, column, (a * c + b * d) / length, (b * c - a * d) / length);
    }
  }
  return matrixObservable(builder.build(), wires, qubits);
}

/** The qubits on which some word acts, ascending. */
export function wiresOfSentence({ terms }: PauliSentence): number[] {
  return positionsOf(terms.reduce((all, { word }) => all | word.x | word.z, 0n));
}

/** The sentence with each qubit q moved to `places[q]`. */
export function rewired({ terms }: PauliSentence, places: ArrayLike<number>, qubits: number): PauliSentence {
  const move = (bits: bigint): bigint => maskOf(positionsOf(bits).map((qubit) => places[qubit]));
  return {
    qubits,
    terms: terms.map(({ coefficient, word }) => ({ coefficient, word: { x: move(word.x), z: move(word.z) } })),
  };
}

/** For each index over `wires`, the index of the register in which all other wires are 0. */
export function offsetsOf(wires: readonly number[], qubits: number): Uint32Array {
  const offsets = new Uint32Array(2 ** wires.length);
  for (const [level, wire] of wires.toReversed().entries()) {
    for (let i = 0; i < 1 << level; i++) offsets[i + (1 << level)] = offsets[i] + 2 ** (qubits - 1 - wire);
  }
  return offsets;
}

/** The matrix times the identity on the other wires. */
function embedded(matrix: SparseMatrix, wires: readonly number[], qubits: number): SparseMatrix {
  if (wires.length === qubits && wires.every((wire, i) => wire === i)) return matrix;
  const { indptr, indices, real, imaginary } = matrix;
  const builder = new MatrixBuilder(2 ** qubits, 2 ** qubits);
  const inner = offsetsOf(wires, qubits);
  const outer = offsetsOf(
    range(qubits).filter((wire) => !wires.includes(wire)),
    qubits,
  );
  for (let row = 0; row < inner.length; row++) {
    for (let at = indptr[row]; at < indptr[row + 1]; at++) {
      for (const rest of outer) builder.add(rest + inner[row], rest + inner[indices[at]], real[at], imaginary?.[at]);
    }
  }
  return builder.build();
}
