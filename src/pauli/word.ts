import { bit, bitLength, hasBit, popcount, positionsOf } from './bits.js';

export const MAX_QUBITS = 10_000;

/** A tensor product of Pauli matrices. Qubit q has X where bit q is in x alone, Z in z alone, and Y in both. */
export interface PauliWord {
  readonly x: bigint;
  readonly z: bigint;
}

export type PauliLetter = 'I' | 'X' | 'Y' | 'Z';

export const IDENTITY: PauliWord = { x: 0n, z: 0n };

const LETTERS: readonly PauliLetter[] = ['I', 'X', 'Z', 'Y'];

/** The word that capital letters spell, placed on `wires` or else on qubits 0, 1, ... */
export function wordOf(letters: string, wires?: readonly number[]): PauliWord {
  let [x, z] = [0n, 0n];
  for (let i = 0; i < letters.length; i++) {
    if (letters[i] === 'I') continue;
    const mask = bit(wires ? wires[i] : i);
    if (letters[i] !== 'Z') x |= mask;
    if (letters[i] !== 'X') z |= mask;
  }
  return { x, z };
}

export function letterAt({ x, z }: PauliWord, qubit: number): PauliLetter {
  return LETTERS[Number(hasBit(x, qubit)) + 2 * Number(hasBit(z, qubit))];
}

export const isIdentity = ({ x, z }: PauliWord): boolean => x === 0n && z === 0n;

/** Whether the word's matrix is imaginary. */
export const hasOddYs = ({ x, z }: PauliWord): boolean => popcount(x & z) % 2 === 1;

/** The qubits on which the word is not I, ascending. */
export const supportOf = ({ x, z }: PauliWord): number[] => positionsOf(x | z);

/** The fewest qubits that hold the word. */
export const widthOf = ({ x, z }: PauliWord): number => bitLength(x | z);

/** A key for maps. V8 hashes only the lowest 64 bits of a bigint, so wide words need text. */
export const keyOf = ({ x, z }: PauliWord): string => `${x.toString(32)} ${z.toString(32)}`;

/** The word as one vector over GF(2). Words multiply, up to a phase, as these vectors add. */
export const symplecticVector = ({ x, z }: PauliWord, qubits: number): bigint => x | (z << BigInt(qubits));

/** The inverse of `symplecticVector`. */
export const wordOfVector = (vector: bigint, qubits: number): PauliWord => ({
  x: BigInt.asUintN(qubits, vector),
  z: vector >> BigInt(qubits),
});

/** The qubits on which the letters of two words anticommute. */
export const anticommutingBits = (a: PauliWord, b: PauliWord): bigint => (a.x & b.z) ^ (a.z & b.x);

export function commutes(a: PauliWord, b: PauliWord): boolean {
  return popcount(anticommutingBits(a, b)) % 2 === 0;
}

/** Whether the words commute on each qubit by itself, so that one product basis measures both. */
export function commutesQubitWise(a: PauliWord, b: PauliWord): boolean {
  return anticommutingBits(a, b) === 0n;
}

/** The product a b = i^power word, with power in 0..3. It follows from word = i^|x & z| X^x Z^z. */
export function multiplyWords(a: PauliWord, b: PauliWord): { readonly word: PauliWord; readonly power: number } {
  const word = { x: a.x ^ b.x, z: a.z ^ b.z };
  const power = popcount(a.x & a.z) + popcount(b.x & b.z) + 2 * popcount(a.z & b.x) - popcount(word.x & word.z);
  return { word, power: power & 3 };
}

/** The word with a letter for every qubit, such as XIZ. */
export function denseText({ x, z }: PauliWord, qubits: number): string {
  const letters = Buffer.alloc(qubits, 'I');
  const [X, Y, Z] = Buffer.from('XYZ');
  for (const qubit of positionsOf(x)) letters[qubit] = X;
  for (const qubit of positionsOf(z)) letters[qubit] = letters[qubit] === X ? Y : Z;
  return letters.toString('latin1');
}

/** The word without its identities, such as X0 Z2, or X(a) Z(aux) with labelled wires. */
export function indexedText(word: PauliWord, labels?: readonly string[]): string {
  const factors = supportOf(word).map((qubit) => `${letterAt(word, qubit)}${labels ? `(${labels[qubit]})` : qubit}`);
  return factors.join(' ') || 'I';
}
