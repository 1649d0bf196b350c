import { InputError, type Location, type Warn } from '../errors.js';

/** A user's text, with the means to say where in it something is wrong. */
export interface Source {
  readonly text: string;
  locate(offset: number): Location;
}

export function sourceOf(text: string, file: string): Source {
  return {
    text,
    locate(offset) {
      let [line, start] = [1, 0];
      for (let end = text.indexOf('\n'); end !== -1 && end < offset; end = text.indexOf('\n', start)) {
        [line, start] = [line + 1, end + 1];
      }
      return { file, line, column: offset - start + 1 };
    },
  };
}

/** `text` as a source of its own, standing at `start` in a larger one. */
export function partOf(source: Source, start: number, text: string): Source {
  return { text, locate: (offset) => source.locate(start + offset) };
}

export function failAt(source: Source, offset: number, problem: string): never {
  throw new InputError(problem, source.locate(offset));
}

/** A warning that opens with its place, as an error does. */
export function warnAt(source: Source, offset: number, problem: string, warn: Warn): void {
  warn(new InputError(problem, source.locate(offset)).message);
}

/** The lines that hold more than white space, trimmed, each with its offset in the text. */
export function* linesOf(text: string): Generator<{ readonly line: string; readonly offset: number }> {
  for (const match of text.matchAll(/\S[^\n]*/g)) yield { line: match[0].trimEnd(), offset: match.index };
}
