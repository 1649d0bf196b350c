// Collects the terms of a qubit operator whose words and coefficients are written apart.
import { quote } from '../../../catalog.js';
import { locating, type Warn } from '../../../errors.js';
import type { Complex } from '../../../linalg/complex-matrix.js';
import { PauliReader, type WrittenTerm } from '../../../pauli/parse.js';
import { qubitOf, type Register } from '../../../pauli/register.js';
import { IDENTITY, wordOf } from '../../../pauli/word.js';
import { counted, formatCount } from '../../../text/format.js';
import { failAt, partOf, type Source, warnAt } from '../../../text/source.js';
import { hamiltonianOf } from '../../hamiltonian.js';
import type { Content, ReadContext } from '../format.js';
import { scaledTerms } from './coefficient.js';

/** Which end of a dense word is qubit 0. */
export type QubitOrder = 'leftmost' | 'rightmost';

/** A Pauli letter or a projector, on a wire given by number or label. */
export type Factor = readonly [symbol: string, wire: string | number];

/** Qiskit's projectors on eigenstates, each (I + sign * letter) / 2. */
const PROJECTORS: Readonly<Record<string, readonly [letter: string, sign: number]>> = {
  '+': ['X', 1],
  '-': ['X', -1],
  r: ['Y', 1],
  l: ['Y', -1],
  0: ['Z', 1],
  1: ['Z', -1],
};

const DENSE = /^[IXYZ]+$/;

/** A product of k projectors is 2^k words. */
const MAX_PROJECTED_WORDS = 2 ** 20;

export const NOT_A_QISKIT_LABEL =
  'a Qiskit label is one run of the letters I, X, Y and Z, with no index or phase; for other words set hamiltonian.format to paulis';

export const reversed = (label: string): string => [...label].reverse().join('');

export class TermList {
  /** The terms so far, with their complex coefficients. */
  readonly written: WrittenTerm[] = [];
  readonly warn: Warn;
  private readonly register: Register;
  private width = 0;
  /** The length of the dense words, once the reader has checked one. Others of that length need no parsing. */
  private letters?: number;
  private projected = 0;
  private stated?: { readonly qubits: number; readonly offset: number };

  constructor(
    readonly source: Source,
    { register, warn }: ReadContext,
    private readonly order: QubitOrder = 'leftmost',
    private readonly reader = new PauliReader(register, warn),
  ) {
    this.register = register;
    this.warn = warn;
  }

  warnAt(offset: number, message: string): void {
    warnAt(this.source, offset, message, this.warn);
  }

  /** Adds a multiple of the word that is written at `offset`. No text at all is the identity. */
  addWord(text: string, offset: number, coefficient: Complex): void {
    const { source, order } = this;
    if (text.length === this.letters && DENSE.test(text)) {
      const [re, im] = coefficient;
      this.written.push({ re, im, word: wordOf(order === 'rightmost' ? reversed(text) : text), source, offset });
      return;
    }
    const word = text.trim() || 'I';
    if (order === 'rightmost' && !/^(?:[IXYZ]+|[ixyz]+)$/.test(word)) failAt(source, offset, NOT_A_QISKIT_LABEL);
    if (!/^[ixyzp[]/i.test(word)) failAt(source, offset, `expected a Pauli word, but found ${quote(word)}`);
    const written = this.reader.read(partOf(source, offset, order === 'rightmost' ? reversed(word) : word));
    if (word !== 'I' && DENSE.test(word)) this.letters = word.length;
    for (const term of scaledTerms(written, coefficient)) this.written.push(term);
  }

  /** Adds a multiple of a product of factors on different qubits. */
  addFactors(factors: readonly Factor[], offset: number, [re, im]: Complex): void {
    const { source } = this;
    const qubits = factors.map(([, wire]) => this.qubitAt(wire, offset));
    if (new Set(qubits).size < qubits.length) failAt(source, offset, 'a qubit appears twice in this word');
    let product = [{ scale: 1, word: IDENTITY }];
    factors.forEach(([symbol], i) => {
      const [letter, sign] = PROJECTORS[symbol] ?? [symbol];
      if (!/^[IXYZ]$/.test(letter))
        failAt(source, offset, `${quote(symbol)} is neither a Pauli letter nor a projector`);
      const { x, z } = wordOf(letter, [qubits[i]]);
      const longer = product.map(({ scale, word }) => ({
        scale: sign ? (sign * scale) / 2 : scale,
        word: { x: word.x | x, z: word.z | z },
      }));
      if (sign) this.countProjected(product.length, offset);
      product = sign ? product.map(({ scale, word }) => ({ scale: scale / 2, word })).concat(longer) : longer;
      this.width = Math.max(this.width, qubits[i] + 1);
    });
    for (const { scale, word } of product) this.written.push({ re: scale * re, im: scale * im, word, source, offset });
  }

  /** Takes the number of qubits that the file states. */
  stateQubits(qubits: number, offset: number): void {
    if (qubits === 0) failAt(this.source, offset, 'an operator needs at least one qubit');
    if (!this.register.labels) this.qubitAt(qubits - 1, offset);
    this.stated = { qubits, offset };
  }

  content(): Extract<Content, { kind: 'qubits' }> {
    const { source, register, stated, written } = this;
    if (written.length === 0) failAt(source, 0, 'the operator has no terms');
    const used = Math.max(this.reader.qubits, this.width);
    if (stated && used > stated.qubits && register.qubits === undefined && !register.labels)
      failAt(source, stated.offset, `the file states ${counted(stated.qubits, 'qubit')}, but its words need ${used}`);
    const hamiltonian = hamiltonianOf({
      ...this.reader.sentence(written),
      qubits: Math.max(used, stated?.qubits ?? 0),
    });
    return { kind: 'qubits', hamiltonian: register.labels ? { ...hamiltonian, labels: register.labels } : hamiltonian };
  }

  private qubitAt(wire: string | number, offset: number): number {
    return locating(
      () => this.source.locate(offset),
      () => qubitOf(wire, this.register),
    );
  }

  private countProjected(words: number, offset: number): void {
    this.projected += words;
    if (this.projected > MAX_PROJECTED_WORDS)
      failAt(
        this.source,
        offset,
        `the projectors multiply out to more than the limit of ${formatCount(MAX_PROJECTED_WORDS)} words`,
      );
  }
}
