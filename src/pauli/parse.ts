// The one parser for Pauli words and sentences:
//   sum     = product, each further one after signs or on a new line
//   product = numbers, indexed factors, one dense word and bracketed sums, side by side or joined by * @ ⊗ /
import { quote } from '../catalog.js';
import { locating } from '../errors.js';
import { counted, formatCount } from '../text/format.js';
import { failAt, type Source, sourceOf } from '../text/source.js';
import { positionsOf } from './bits.js';
import { qubitOf, type Register } from './register.js';
import { type ComplexTerm, notHermitian, type PauliSentence, TermSum } from './sentence.js';
import { type Token, tokenAt } from './tokens.js';
import { IDENTITY, keyOf, MAX_QUBITS, type PauliWord, wordOf } from './word.js';

const MAX_BRACKET_DEPTH = 32;
const MAX_EXPANDED_TERMS = 1_000_000;

/** A term that remembers where it was written. */
export interface WrittenTerm extends ComplexTerm {
  readonly source: Source;
  readonly offset: number;
}

/** Reads any number of texts about one register, and learns its width from them. */
export class PauliReader {
  private dense?: string;
  private widest = 0;
  private source = sourceOf('', '');
  private token: Token = { kind: 'end', offset: 0, text: '' };
  private expanded = 0;

  constructor(private readonly register: Register = {}) {}

  /** As declared, or else the fewest that hold every word read so far. */
  get qubits(): number {
    return this.declared ?? Math.max(1, this.widest, this.dense?.length ?? 0);
  }

  read(source: Source): WrittenTerm[] {
    this.source = source;
    this.token = tokenAt(source, 0);
    const terms = this.sum(0);
    if (this.token.kind !== 'end') this.fail(`unexpected ${quote(this.token.text)}`);
    return terms;
  }

  private get declared(): number | undefined {
    return this.register.qubits ?? this.register.labels?.length;
  }

  private sum(depth: number): WrittenTerm[] {
    const terms: WrittenTerm[] = [];
    do {
      let sign = 1;
      while (this.at('sign', 'newline')) if (this.take().text === '-') sign = -sign;
      for (const term of this.product(sign, depth)) terms.push(term);
      while (this.at('newline')) this.take();
    } while (!this.at('end', 'close'));
    return terms;
  }

  private product(sign: number, depth: number): WrittenTerm[] {
    const { source, token: first } = this;
    let terms = [{ re: sign, im: 0, word: IDENTITY, source, offset: first.offset }];
    const seen = new Set<Token['kind']>();
    do {
      const joint = seen.size > 0 && this.at('times', 'tensor', 'over') ? this.take().kind : undefined;
      const { kind, offset, text } = this.token;
      if (kind === 'number' && seen.size > 0 && !joint && /^[\d.]/.test(text)) {
        this.fail(
          `expected + or - before ${text}; a coefficient goes before its word, and an index touches its letter`,
        );
      }
      if (
        (kind === 'letters' && (seen.has('letters') || seen.has('factor'))) ||
        (kind === 'factor' && seen.has('letters'))
      ) {
        this.fail(`expected + or - before ${quote(text)}; a word is either dense (XIZ) or indexed (X0 Z2)`);
      }
      seen.add(kind);
      const right = joint ? this.signedAtom(depth) : this.atom(depth);
      terms = this.multiply(terms, joint === 'over' ? [this.reciprocal(right, offset)] : right, offset);
    } while (!this.at('sign', 'newline', 'close', 'end'));
    if (first.kind !== 'number' && first.kind !== 'open') this.refuseTrailingCoefficient();
    return terms;
  }

  /** In "XX -0.5" the number may be a constant or the word's coefficient. */
  private refuseTrailingCoefficient(): void {
    const rest = /(?<=\s)\S[\d.]+(e[+-]?\d+)?[ \t]*$/imy;
    rest.lastIndex = this.token.offset;
    if (this.at('sign') && rest.test(this.source.text)) {
      this.fail('this number is ambiguous: put a coefficient before its word, or write a constant as a multiple of I');
    }
  }

  private signedAtom(depth: number): ComplexTerm[] {
    const sign = this.at('sign') && this.take().text === '-' ? -1 : 1;
    return this.atom(depth).map(({ re, im, word }) => ({ re: sign * re, im: sign * im, word }));
  }

  private atom(depth: number): ComplexTerm[] {
    const { token } = this;
    if (token.kind === 'open') return this.bracket(depth + 1);
    if (token.kind === 'letters') return [{ re: 1, im: 0, word: this.denseWord() }];
    if (token.kind === 'factor') {
      const qubit = locating(
        () => this.source.locate(token.offset),
        () => qubitOf(token.wire, this.register),
      );
      this.widest = Math.max(this.widest, qubit + 1);
      this.checkWidth(this.take().offset);
      return [{ re: 1, im: 0, word: wordOf(token.letter, [qubit]) }];
    }
    if (token.kind !== 'number') {
      this.fail(
        `expected a term such as 0.5 X0 Z2, but ${token.kind === 'end' ? 'the text ends' : `found ${quote(token.text)}`}`,
      );
    }
    if (!Number.isFinite(token.value)) this.fail(`the coefficient ${token.text} is not a finite number`);
    this.take();
    return [{ re: token.imaginary ? 0 : token.value, im: token.imaginary ? token.value : 0, word: IDENTITY }];
  }

  /** Empty square brackets are the identity, as OpenFermion prints it. */
  private bracket(depth: number): ComplexTerm[] {
    if (depth > MAX_BRACKET_DEPTH) this.fail(`brackets are nested deeper than the limit of ${MAX_BRACKET_DEPTH}`);
    const open = this.take();
    const closing = open.text === '(' ? ')' : ']';
    const terms = this.token.text === ']' ? [{ re: 1, im: 0, word: IDENTITY }] : this.sum(depth);
    if (this.take().text !== closing) failAt(this.source, open.offset, `this ${open.text} has no matching ${closing}`);
    const constant = terms.every(({ word }) => word === IDENTITY);
    return constant
      ? [terms.reduce((sum, { re, im }) => ({ re: sum.re + re, im: sum.im + im, word: IDENTITY }))]
      : terms;
  }

  /** XIZ, X I Z or X⊗I⊗Z. A lone I is the identity on any number of qubits. */
  private denseWord(): PauliWord {
    const { offset, text } = this.take();
    let letters = text;
    for (;;) {
      if (this.at('tensor') && this.peek().kind === 'letters') this.take();
      else if (!(this.at('letters') && text.length === 1 && this.token.text.length === 1)) break;
      letters += this.take().text;
    }
    if (letters === 'I') return IDENTITY;
    const fail = (problem: string): never =>
      failAt(this.source, offset, `${quote(letters)} has ${counted(letters.length, 'letter')}, ${problem}`);
    if (letters.length > MAX_QUBITS) fail(`past the limit of ${formatCount(MAX_QUBITS)} qubits`);
    if (letters.length > (this.declared ?? MAX_QUBITS)) fail(`but the register has ${counted(this.qubits, 'qubit')}`);
    this.dense ??= letters;
    if (letters.length !== this.dense.length) {
      fail(
        `but ${quote(this.dense)} has ${this.dense.length}; pad dense words to one length with I, or index them, as in X0 Z2`,
      );
    }
    this.checkWidth(offset);
    return wordOf(letters);
  }

  /** An index past the dense words' end is more often counted from 1 than meant. */
  private checkWidth(offset: number): void {
    if (this.declared !== undefined || !this.dense || this.widest <= this.dense.length) return;
    const clash = `the dense word ${quote(this.dense)} ends at qubit ${this.dense.length - 1}, but qubit ${this.widest - 1} is used too`;
    failAt(this.source, offset, `${clash}; qubits count from 0, and dense words cover them all`);
  }

  private reciprocal([{ re, im, word }, ...more]: ComplexTerm[], offset: number): ComplexTerm {
    if (more.length > 0 || word !== IDENTITY || im !== 0 || re === 0)
      failAt(this.source, offset, 'divide only by a real number that is not zero');
    return { re: 1 / re, im, word };
  }

  private multiply(left: WrittenTerm[], right: ComplexTerm[], offset: number): WrittenTerm[] {
    if (left.length > 1 && right.length > 1) this.expanded += left.length * right.length;
    if (this.expanded > MAX_EXPANDED_TERMS) {
      failAt(
        this.source,
        offset,
        `the brackets multiply out to more than the limit of ${formatCount(MAX_EXPANDED_TERMS)} terms`,
      );
    }
    const product: WrittenTerm[] = [];
    for (const a of left) {
      for (const b of right) {
        const shared = (a.word.x | a.word.z) & (b.word.x | b.word.z);
        if (shared !== 0n)
          failAt(
            this.source,
            offset,
            `qubit ${positionsOf(shared)[0]} appears twice in one word; is a + or - missing?`,
          );
        const word = b.word === IDENTITY ? a.word : { x: a.word.x | b.word.x, z: a.word.z | b.word.z };
        product.push({
          re: a.re * b.re - a.im * b.im,
          im: a.re * b.im + a.im * b.re,
          word,
          source: a.source,
          offset: a.offset,
        });
      }
    }
    return product;
  }

  private at(...kinds: Token['kind'][]): boolean {
    return kinds.includes(this.token.kind);
  }

  private peek(): Token {
    return tokenAt(this.source, this.token.offset + this.token.text.length);
  }

  private take(): Token {
    const taken = this.token;
    this.token = this.peek();
    return taken;
  }

  private fail(problem: string): never {
    return failAt(this.source, this.token.offset, problem);
  }
}

/** Adds up repeated words. What is not finite or not Hermitian is refused where it was written. */
export function sentenceOf(terms: readonly WrittenTerm[], qubits: number): PauliSentence {
  const sum = new TermSum();
  for (const { word, re, im, source, offset } of terms) {
    if (!Number.isFinite(re + im)) failAt(source, offset, 'this coefficient is not a finite number');
    sum.add(word, re, im);
  }
  const imaginary = sum.imaginaryTerm();
  const culprit = imaginary && terms.find(({ word, im }) => im !== 0 && keyOf(word) === keyOf(imaginary.word));
  if (culprit) failAt(culprit.source, culprit.offset, notHermitian(imaginary));
  return sum.sentence(qubits);
}

/** Text from a program or a command line is its own location. */
const asSource = (text: Source | string): Source => (typeof text === 'string' ? sourceOf(text, quote(text)) : text);

/** Several sentences on one register. */
export function parseSentences(texts: readonly (Source | string)[], register?: Register): PauliSentence[] {
  const reader = new PauliReader(register);
  return texts.map((text) => reader.read(asSource(text))).map((terms) => sentenceOf(terms, reader.qubits));
}

export function parseSentence(text: Source | string, register?: Register): PauliSentence {
  return parseSentences([text], register)[0];
}
