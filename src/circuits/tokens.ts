import { quote } from '../catalog.js';
import { once } from '../once.js';
import { matchAt } from '../pauli/text/scan.js';
import { failAt, type Source } from '../text/source.js';

export interface CircuitToken {
  readonly kind: 'name' | 'number' | 'string' | 'symbol' | 'end';
  readonly text: string;
  readonly offset: number;
}

const NAME = String.raw`[\p{L}\p{Nl}_][\p{L}\p{M}\p{N}_]*`;
const DIGITS = String.raw`\d+(?:_\d+)*`;
const IN_OTHER_BASE = String.raw`0[xX][\da-fA-F]+(?:_[\da-fA-F]+)*|0o[0-7]+(?:_[0-7]+)*|0[bB][01]+(?:_[01]+)*`;
const DECIMAL = String.raw`(?:${DIGITS}(?:\.(?:${DIGITS})?)?|\.${DIGITS})(?:[eE][-+]?${DIGITS})?`;

/** A group for each of `KINDS`. Classes of Unicode letters take a millisecond to build. */
const tokenPattern = once(
  () => new RegExp(String.raw`(${NAME})|(${IN_OTHER_BASE}|${DECIMAL})|("[^"\n]*"|'[^'\n]*')|(->|\*\*|<<|>>|\S)`, 'uy'),
);
const namePattern = once(() => new RegExp(`^${NAME}$`, 'u'));
const KINDS = ['name', 'number', 'string', 'symbol'] as const;
const SPACE = /\s*/y;

export const isName = (text: string): boolean => namePattern().test(text);

/** The tokens of an angle or of an OpenQASM program, read one at a time. */
export class Tokens {
  next: CircuitToken;
  /** The last token that was taken. */
  last: CircuitToken;

  /** `skip` gives the offset past any comment that starts at an offset. */
  constructor(
    readonly source: Source,
    private readonly skip: (offset: number) => number = (offset) => offset,
  ) {
    this.next = this.last = this.read(0);
  }

  take(): CircuitToken {
    this.last = this.next;
    this.next = this.read(this.last.offset + this.last.text.length);
    return this.last;
  }

  /** Takes the next token if it is this one. */
  accept(text: string): boolean {
    const found = this.next.text === text;
    if (found) this.take();
    return found;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  /** The next token, which must be of this kind. */
  expectA(kind: CircuitToken['kind'], expected: string): CircuitToken {
    return this.next.kind === kind ? this.take() : this.unexpected(expected);
  }

  /** One item or more, with commas between. */
  list<Item>(read: () => Item): Item[] {
    const items = [read()];
    while (this.accept(',')) items.push(read());
    return items;
  }

  unexpected(expected: string): never {
    this.fail(`expected ${expected}, but found ${this.next.kind === 'end' ? 'nothing more' : quote(this.next.text)}`);
  }

  fail(problem: string, token = this.next): never {
    failAt(this.source, token.offset, problem);
  }

  /** Whether the text after the next token begins as this sticky pattern does. */
  isFollowedBy(pattern: RegExp): boolean {
    pattern.lastIndex = this.next.offset + this.next.text.length;
    return pattern.test(this.source.text);
  }

  private read(from: number): CircuitToken {
    const { text } = this.source;
    let offset = from;
    for (let spaced = -1; offset > spaced; offset = this.skip(spaced)) {
      SPACE.lastIndex = offset;
      SPACE.test(text);
      spaced = SPACE.lastIndex;
    }
    const match = matchAt(tokenPattern(), this.source, offset);
    if (!match) return { kind: 'end', offset, text: '' };
    const isDash = match[0] === '\u2212' || match[0] === '\u2013';
    return { kind: KINDS[match.indexOf(match[0], 1) - 1], offset, text: isDash ? '-' : match[0] };
  }
}
