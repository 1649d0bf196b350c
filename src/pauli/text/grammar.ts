// The grammar of Pauli text:
//   sum     = product, each further one after signs or on a new line
//   product = numbers, indexed factors, a dense word and bracketed sums, side by side or joined by * / @ ⊗
import { quote } from '../../catalog.js';
import { formatCount } from '../../text/format.js';
import { failAt } from '../../text/source.js';
import { IDENTITY, wordOf } from '../word.js';
import { checkBracket, checkLeadingBracket, checkTrailingNumber } from './ambiguities.js';
import {
  constant,
  denseFactor,
  type Expression,
  indexedFactor,
  reciprocal,
  sumOf,
  UNIT,
  type WrittenTerm,
} from './expression.js';
import { checkBreaks, type Summand, termsOfLines } from './lines.js';
import type { NumberToken } from './numbers.js';
import { GrowingProduct } from './product.js';
import { matchAt, type PauliText } from './scan.js';
import { TokenCursor } from './token-cursor.js';
import type { Token } from './tokens.js';
import type { RegisterWidth } from './width.js';

const MAX_BRACKET_DEPTH = 32;
const MAX_EXPANDED_TERMS = 1_000_000;
/** An imaginary part this small, beside the real one, is rounding and never a term of its own. */
const NEGLIGIBLE = 1e-9;

/** A word in square brackets, as OpenFermion prints it. A line break inside it ends nothing. */
const BRACKETED_WORD = /\[[ixyz]\d[\sixyz\d]*\]/iy;
/** Line breaks before a mark that can only continue a product. */
const BEFORE_JOINT = /\s*[*·⋅×@⊗/]/y;
const ROW_OF_COUNTS = /(?<=^[ \t]*)\d+(?:[ \t]+\d+)+[ \t]*$/my;
/** A sign, and then an imaginary number. */
const IMAGINARY_PART = /.\s*[\d.]+(?:[ed].?\d+)?[ij]/iy;

const isJoint = (kind: Token['kind']): boolean => kind === 'times' || kind === 'tensor' || kind === 'over';
const endsProduct = (kind: Token['kind']): boolean =>
  kind === 'sign' || kind === 'newline' || kind === 'close' || kind === 'end';

/** Reads one text after another. */
export class Parser extends TokenCursor {
  /** By their text, since a long sum repeats a few. */
  private readonly factors = new Map<string, Expression>();
  private expanded = 0;
  private inBracketedWord = false;

  constructor(private readonly width: RegisterWidth) {
    super();
  }

  parse(source: PauliText): WrittenTerm[] {
    this.start(source);
    this.inBracketedWord = false;
    const summands = this.sum(0);
    if (this.token.kind !== 'end') this.fail(`unexpected ${quote(this.token.text)}`);
    return termsOfLines(source, summands, this.width.qubits);
  }

  private sum(depth: number): Summand[] {
    const summands: Summand[] = [];
    let startsLine = true;
    do {
      let sign = 1;
      let signEnd = -1;
      while (this.at('sign') || this.at('newline')) {
        const { kind, text, offset } = this.take();
        if (text === '-') sign = -sign;
        if (kind === 'sign') signEnd = offset + 1;
      }
      const written = signEnd === -1 ? 'none' : signEnd === this.token.offset ? 'touching' : 'apart';
      if (depth === 0 && written === 'none' && this.at('open')) checkLeadingBracket(this.source, this.token.offset);
      const summand = this.product(sign, depth, startsLine, written);
      if (depth === 0 && summand.value.dense) this.width.addDense(summand.value.dense, this.source);
      summands.push(summand);
      startsLine = this.skipLines();
    } while (!this.at('end') && !this.at('close'));
    return summands;
  }

  private product(sign: number, depth: number, startsLine: boolean, written: Summand['sign']): Summand {
    const { source, token: first } = this;
    const product = new GrowingProduct(source, first.offset, sign);
    let hasLetters = false;
    let hasFactors = false;
    do {
      const leads = this.token === first;
      const joint = !leads && isJoint(this.token.kind) ? this.take().kind : undefined;
      if (joint) this.skipLines();
      if (joint === 'tensor') {
        product.endBlock();
        hasLetters = hasFactors = false;
      }
      const { kind, offset, text } = this.token;
      if (!leads && !joint && kind === 'open') checkBracket(source, offset, this.last, product);
      if (!leads && !joint && kind === 'number') this.checkLooseNumber(product.hasWord);
      if ((kind === 'letters' && (hasLetters || hasFactors)) || (kind === 'factor' && hasLetters))
        this.fail(`expected + or - before ${quote(text)}; a word is either dense (XIZ) or indexed (X0 Z2)`);
      hasLetters ||= kind === 'letters';
      hasFactors ||= kind === 'factor';

      const factor = joint ? this.signedAtom(depth) : this.atom(depth, leads ? sign : undefined);
      this.countExpansion(product.terms.length, factor.terms.length, offset);
      product.multiply(joint === 'over' ? reciprocal(source, factor, offset) : factor, offset);
      if (this.at('newline') && (this.inBracketedWord || matchAt(BEFORE_JOINT, source, this.token.offset)))
        this.skipLines();
    } while (!endsProduct(this.token.kind));

    if (this.at('sign') && (first.kind === 'letters' || first.kind === 'factor'))
      checkTrailingNumber(source, this.token.offset);
    const end = this.last.offset + this.last.text.length;
    return {
      value: product.finish(),
      start: first.offset,
      end,
      startsLine,
      sign: written,
      hasCoefficient: product.hasCoefficient,
    };
  }

  /** Digits follow another factor only as the 1 of 0.5 1⊗Z. */
  private checkLooseNumber(afterWord: boolean): void {
    const { text } = this.token;
    if (!/^[\d.]/.test(text) || (text === '1' && !afterWord && this.peek(this.token).kind === 'tensor')) return;
    if (matchAt(ROW_OF_COUNTS, this.source, this.last.offset))
      failAt(
        this.source,
        this.last.offset,
        'this line of whole numbers is no term; if it counts the qubits and the terms, delete it or start it with #',
      );
    this.fail(`expected + or - before ${text}; a coefficient goes before its word, and an index follows one letter`);
  }

  private signedAtom(depth: number): Expression {
    const negative = this.at('sign') && this.take().text === '-';
    const atom = this.atom(depth);
    return negative ? { ...atom, terms: atom.terms.map(({ re, im, word }) => ({ re: -re, im: -im, word })) } : atom;
  }

  /** `sign` is that of the product, if this is its first factor. */
  private atom(depth: number, sign?: number): Expression {
    const { token, source } = this;
    switch (token.kind) {
      case 'number':
        return this.number(token, sign);
      case 'open':
        return this.bracket(depth + 1);
      case 'letters':
        return this.denseWord();
      case 'factor':
        return this.indexed(token.letter, token.wire);
      case 'identity':
        this.width.addIdleWires(token.wires, source, this.take().offset);
        return token.wires.length === 0 ? UNIT : indexedFactor(IDENTITY);
      default: {
        const found = token.kind === 'end' ? 'the text ends' : `found ${quote(token.text)}`;
        return this.fail(`expected a term such as 0.5 X0 Z2, but ${found}`);
      }
    }
  }

  private indexed(letter: string, wire: string): Expression {
    const { text, offset } = this.take();
    let factor = this.factors.get(text);
    if (!factor) {
      const qubit = this.width.addWire(wire, this.source, offset);
      factor = indexedFactor(letter === 'I' ? IDENTITY : wordOf(letter, [qubit]));
      this.factors.set(text, factor);
    }
    return factor;
  }

  private number(token: NumberToken, sign?: number): Expression {
    this.takeFinite(token);
    const im = token.complex || !this.at('sign') ? undefined : this.imaginaryPart(token, sign !== undefined);
    // The minus of -0.5+2j belongs to the real part alone.
    return im === undefined ? constant(token.re, token.im, token.text === '1') : constant(token.re, im * (sign ?? 1));
  }

  /** Takes the +0j of 0.5+0j Z0, which has no brackets. In 1 + 2j X the 2j is a coefficient by itself. */
  private imaginaryPart(real: NumberToken, leads: boolean): number | undefined {
    if (!matchAt(IMAGINARY_PART, this.source, this.token.offset)) return undefined;
    const part = this.peek(this.token);
    if (part.kind !== 'number' || !part.complex) return undefined;
    const end = part.offset + part.text.length;
    const packed = part.offset === real.offset + real.text.length + 1 && !/[^\s)]/.test(this.source.text[end] ?? '');
    if (!(leads && packed) && part.im > NEGLIGIBLE * real.re) {
      if (!endsProduct(this.peek(part).kind)) {
        const problem = `${real.text} is read as a term of its own`;
        this.source.warn(
          'complex',
          real.offset,
          `${problem}; put brackets round a complex coefficient, as in (1+2j) X`,
        );
      }
      return undefined;
    }
    const negative = this.take().text === '-';
    this.takeFinite(part);
    return negative ? -part.im : part.im;
  }

  /** Empty square brackets are the identity, as OpenFermion prints it. */
  private bracket(depth: number): Expression {
    const { source } = this;
    if (depth > MAX_BRACKET_DEPTH) this.fail(`brackets are nested deeper than the limit of ${MAX_BRACKET_DEPTH}`);
    const open = this.take();
    const closing = open.text === '(' ? ')' : ']';
    const isBlock = this.at('newline');
    this.inBracketedWord = closing === ']' && matchAt(BRACKETED_WORD, source, open.offset) !== null;
    const summands = this.token.text === ']' ? [] : this.sum(depth);
    this.inBracketedWord = false;
    if (this.take().text !== closing) failAt(source, open.offset, `this ${open.text} has no matching ${closing}`);
    if (summands.length === 0) return UNIT;
    checkBreaks(source, summands, !isBlock);
    return sumOf(
      source,
      summands.map(({ value }) => value),
    );
  }

  /** XIZ or X I Z. A lone I is the identity on any number of qubits. */
  private denseWord(): Expression {
    const { offset, text } = this.take();
    let letters = text;
    while (text.length === 1 && this.at('letters') && this.token.text.length === 1) letters += this.take().text;
    if (letters === 'I') return UNIT;
    return denseFactor(this.source, { letters, offset });
  }

  private countExpansion(left: number, right: number, offset: number): void {
    if (left > 1 && right > 1) this.expanded += left * right;
    if (this.expanded <= MAX_EXPANDED_TERMS) return;
    const limit = formatCount(MAX_EXPANDED_TERMS);
    failAt(this.source, offset, `the brackets multiply out to more than the limit of ${limit} terms`);
  }

  private takeFinite({ re, im, text }: NumberToken): void {
    if (!Number.isFinite(re) || !Number.isFinite(im)) this.fail(`the coefficient ${text} is not a finite number`);
    this.take();
  }
}
