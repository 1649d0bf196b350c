import { failAt } from '../../text/source.js';
import type { PauliText } from './scan.js';
import { type Token, tokenAt } from './tokens.js';

/** A parser's place in its text: the next token, and the last one taken. */
export class TokenCursor {
  protected source!: PauliText;
  protected token!: Token;
  protected last!: Token;

  protected start(source: PauliText): void {
    this.source = source;
    this.token = tokenAt(source, 0);
  }

  protected at(kind: Token['kind']): boolean {
    return this.token.kind === kind;
  }

  protected peek({ offset, text }: Token): Token {
    return tokenAt(this.source, offset + text.length);
  }

  protected take(): Token {
    this.last = this.token;
    this.token = this.peek(this.token);
    return this.last;
  }

  /** Whether there were any line breaks to skip. */
  protected skipLines(): boolean {
    const any = this.at('newline');
    while (this.at('newline')) this.take();
    return any;
  }

  protected fail(problem: string): never {
    return failAt(this.source, this.token.offset, problem);
  }
}
