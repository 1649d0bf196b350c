/**
 * A pattern that is run only where a far simpler one, its cue, shows in the text's lower case. V8 compiles a pattern on
 * first use, which for all those of a comment would take longer than Hartree-Fock on a small molecule.
 */
export class CuedPattern {
  constructor(
    private readonly cue: RegExp,
    private readonly pattern: RegExp,
  ) {}

  /** The first match. A global pattern gives the first from the offset `from` on. */
  find(text: string, from = 0): RegExpExecArray | null {
    this.pattern.lastIndex = from;
    return this.cue.test(text.slice(from).toLowerCase()) ? this.pattern.exec(text) : null;
  }

  /** The matches of a global pattern that matches no empty text. */
  *findAll(text: string): Generator<RegExpExecArray> {
    for (let match = this.find(text); match; match = this.find(text, match.index + match[0].length)) yield match;
  }
}
