// The values that the parser works with: sums of terms, with what their spelling says of the qubits.
import { quote } from '../../catalog.js';
import { counted, formatCount } from '../../text/format.js';
import { failAt, type Source } from '../../text/source.js';
import type { ComplexTerm } from '../sentence.js';
import { IDENTITY, MAX_QUBITS, type PauliWord, wordOf } from '../word.js';

/** A term that remembers where it was written. */
export interface WrittenTerm extends ComplexTerm {
  readonly source: Source;
  readonly offset: number;
}

/** One dense word of an expression, which shows how many qubits all of them cover. */
export interface DenseWord {
  readonly letters: string;
  readonly offset: number;
}

/** A part of a sentence, multiplied out. */
export interface Expression<Term extends ComplexTerm = ComplexTerm> {
  readonly terms: readonly Term[];
  /** Whether a Pauli letter was written in it, and not only numbers. */
  readonly hasWord: boolean;
  readonly dense: DenseWord | undefined;
  /** Whether some factor names its qubit. */
  readonly indexed: boolean;
  /** Whether it holds a lone I or 1, which fits any width, but takes one qubit in a tensor product. */
  readonly unit: boolean;
}

export function constant(re: number, im: number, unit = false): Expression {
  return { terms: [{ re, im, word: IDENTITY }], hasWord: false, dense: undefined, indexed: false, unit };
}

/** A lone I. */
export const UNIT: Expression = { ...constant(1, 0, true), hasWord: true };

export function indexedFactor(word: PauliWord): Expression {
  return { terms: [{ re: 1, im: 0, word }], hasWord: true, dense: undefined, indexed: true, unit: false };
}

/** As `wordOf`, which makes a bigint for each letter. Most words fit in a 32-bit integer, and need just two. */
function denseWordOf(letters: string): PauliWord {
  if (letters.length > 32) return wordOf(letters);
  let x = 0;
  let z = 0;
  for (let qubit = 0; qubit < letters.length; qubit++) {
    const letter = letters[qubit];
    if (letter === 'X' || letter === 'Y') x |= 1 << qubit;
    if (letter === 'Z' || letter === 'Y') z |= 1 << qubit;
  }
  return { x: BigInt(x >>> 0), z: BigInt(z >>> 0) };
}

export function denseFactor(source: Source, dense: DenseWord): Expression {
  checkLimit(source, dense);
  return {
    terms: [{ re: 1, im: 0, word: denseWordOf(dense.letters) }],
    hasWord: true,
    dense,
    indexed: false,
    unit: false,
  };
}

export const isConstant = ({ terms }: Expression): boolean => terms.every(({ word }) => word === IDENTITY);

/** The content of a bracket. Constants are added up, so that (1 + 2j) is one number. */
export function sumOf(source: Source, parts: readonly Expression[]): Expression {
  if (parts.length === 1) return parts[0];
  const terms = parts.flatMap((part) => part.terms);
  const total = (part: 're' | 'im'): number => terms.reduce((sum, term) => sum + term[part], 0);
  return {
    terms: parts.every(isConstant) ? [{ re: total('re'), im: total('im'), word: IDENTITY }] : terms,
    hasWord: parts.some(({ hasWord }) => hasWord),
    dense: parts.reduce((first, { dense }) => sameLength(source, first, dense), parts[0].dense),
    indexed: parts.some(({ indexed }) => indexed),
    unit: parts.some(({ unit, hasWord }) => unit && hasWord),
  };
}

export function reciprocal(source: Source, { terms, hasWord }: Expression, offset: number): Expression {
  const [{ re, im }] = terms;
  if (hasWord || im !== 0 || re === 0) failAt(source, offset, 'divide only by a real number that is not zero');
  return constant(1 / re, 0);
}

/** The first of two dense words, which must have one length. */
export function sameLength(source: Source, first?: DenseWord, second?: DenseWord): DenseWord | undefined {
  if (first && second && first.letters.length !== second.letters.length) {
    const other = `${quote(first.letters)} has ${first.letters.length}`;
    refuseLength(source, second, `but ${other}; pad dense words to one length with I, or index them, as in X0 Z2`);
  }
  return first ?? second;
}

export function refuseLength(source: Source, { letters, offset }: DenseWord, problem: string): never {
  return failAt(source, offset, `${quote(letters)} has ${counted(letters.length, 'letter')}, ${problem}`);
}

export function checkLimit(source: Source, dense: DenseWord): void {
  if (dense.letters.length > MAX_QUBITS)
    refuseLength(source, dense, `past the limit of ${formatCount(MAX_QUBITS)} qubits`);
}
