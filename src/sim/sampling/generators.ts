// What a Clifford circuit measures. Reading the parity Z^m after the gates U is measuring the word U* Z^m U before
// them, and r independent parities, the generators, decide all the others.
import { isFixed } from '../../circuits/angle.js';
import type { Operation } from '../../circuits/circuit.js';
import { indexMask, lowestBit32, parity32 } from '../../pauli/bits.js';
import { BinarySpan } from '../../pauli/gf2.js';

/** i^power X^x Z^z, where x and z are bits of an amplitude's index. */
export interface IndexWord {
  x: number;
  z: number;
  power: number;
}

export interface Generator extends IndexWord {
  /** The qubits whose readings, if all are inverted, change the sign of this generator and of no other. */
  toggle: number;
}

export interface Generators {
  /** Those that flip qubits. Each alone flips the lowest of its `x`. */
  readonly flipping: readonly Generator[];
  readonly diagonal: readonly Generator[];
}

/** The generators of these parities of qubits, read after `basis`; undefined if it has a gate that is not known here. */
export function generatorsOf(
  basis: readonly Operation[],
  parities: readonly bigint[],
  qubits: number,
): Generators | undefined {
  const span = new BinarySpan(parities);
  const generators = span.basis.map(
    (parity, at): Generator => ({
      x: 0,
      z: indexMask(parity, qubits),
      power: 0,
      toggle: indexMask(span.pivots[at], qubits),
    }),
  );
  for (const operation of basis.toReversed()) {
    const conjugate = conjugationBy(operation);
    if (!conjugate) return undefined;
    const [first, second = first] = operation.wires.map((wire) => 1 << (qubits - 1 - wire));
    for (const generator of generators) conjugate(generator, first, second);
  }
  reduceFlips(generators);
  return { flipping: generators.filter(({ x }) => x !== 0), diagonal: generators.filter(({ x }) => x === 0) };
}

/** The power of i in the product of two words. */
export const productPower = (left: Omit<IndexWord, 'x'>, right: Omit<IndexWord, 'z'>): number =>
  (left.power + right.power + 2 * parity32(left.z & right.x)) & 3;

/** Gauss-Jordan elimination on the flips, by multiplying generators. */
function reduceFlips(generators: readonly Generator[]): void {
  for (const pivot of generators) {
    for (const other of generators) {
      if (other === pivot || (other.x & lowestBit32(pivot.x)) === 0) continue;
      other.power = productPower(other, pivot);
      other.x ^= pivot.x;
      other.z ^= pivot.z;
      pivot.toggle ^= other.toggle;
    }
  }
}

/** Replaces a word W by G* W G, for a gate G on the qubits with these bits. */
type Conjugation = (word: IndexWord, first: number, second: number) => void;

/** X and Z swap. */
const byHadamard: Conjugation = (word, qubit) => {
  const swapped = (word.x ^ word.z) & qubit;
  if (word.x & word.z & qubit) word.power ^= 2;
  word.x ^= swapped;
  word.z ^= swapped;
};

/** RX(pi/2): Z becomes Y = iXZ. */
const byQuarterTurn: Conjugation = (word, qubit) => {
  if ((word.z & qubit) === 0) return;
  word.x ^= qubit;
  word.power = (word.power + 1) & 3;
};

const byCnot: Conjugation = (word, control, target) => {
  if (word.x & control) word.x ^= target;
  if (word.z & target) word.z ^= control;
};

/** The gates are those of which qubit-wise and commuting groups build their circuits. */
function conjugationBy({ gate, params, adjoint, controls }: Operation): Conjugation | undefined {
  if (adjoint || controls?.length) return undefined;
  if (gate === 'Hadamard') return byHadamard;
  if (gate === 'CNOT') return byCnot;
  return gate === 'RX' && isFixed(params[0]) && params[0].constant === Math.PI / 2 ? byQuarterTurn : undefined;
}
