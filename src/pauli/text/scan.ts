// What every part of the Pauli parser needs of the text that it reads.
import { InputError, type Location, type Warn } from '../../errors.js';
import type { Source } from '../../text/source.js';

/** For a character class: the hyphen, and every dash that stands for a minus in print. */
export const MINUS = '\\-\u2010-\u2015\u2212';

/** Tells of what was skipped or could be meant otherwise: once for each kind, since a file may repeat it on every line. */
export class TextWarnings {
  private readonly kinds = new Set<string>();

  constructor(private readonly warn?: Warn) {}

  /** Whether anyone receives them. */
  get areShown(): boolean {
    return this.warn !== undefined;
  }

  add(kind: string, source: Source, offset: number, message: string): void {
    if (!this.kinds.has(kind)) this.warn?.(locatedText(message, source.locate(offset)));
    this.kinds.add(kind);
  }
}

/** A warning that starts with its place, as an error does. */
export const locatedText = (message: string, location: Location): string => new InputError(message, location).message;

/** A text that is being read. */
export class PauliText implements Source {
  readonly text: string;
  private found?: Map<RegExp, boolean>;

  constructor(
    private readonly source: Source,
    readonly warnings: TextWarnings,
    /** Whether it is a Lie generator, in which iXY is i times XY. */
    readonly isGenerator: boolean,
  ) {
    this.text = source.text;
  }

  locate(offset: number): Location {
    return this.source.locate(offset);
  }

  warn(kind: string, offset: number, message: string): void {
    this.warnings.add(kind, this.source, offset, message);
  }

  /** Whether a pattern occurs anywhere. The answer is kept, since every term may ask. */
  holds(pattern: RegExp): boolean {
    this.found ??= new Map();
    const found = this.found.get(pattern) ?? pattern.test(this.text);
    this.found.set(pattern, found);
    return found;
  }
}

/** The match of a sticky pattern at an offset. */
export function matchAt(pattern: RegExp, { text }: Source, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}
