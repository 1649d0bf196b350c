// What every part of the Pauli parser needs of the text that it reads.
import { InputError, type Location, type Warn } from '../../errors.js';
import type { Source } from '../../text/source.js';

/** For a character class: the hyphen, and every dash that stands for a minus in print. */
export const MINUS = '\\-\u2010-\u2015\u2212';

/** Tells of something that was skipped, or that could be meant otherwise. */
export type WarnAt = (kind: string, source: Source, offset: number, message: string) => void;

/** Warns of only the first of each kind, since a file may repeat one habit on every line. */
export function firstOfEachKind(warn?: Warn): WarnAt {
  const kinds = new Set<string>();
  return (kind, source, offset, message) => {
    if (warn && !kinds.has(kind)) warn(new InputError(message, source.locate(offset)).message);
    kinds.add(kind);
  };
}

/** A text that is being read. */
export class PauliText implements Source {
  readonly text: string;
  private found?: Map<RegExp, boolean>;

  constructor(
    private readonly source: Source,
    private readonly warnAt: WarnAt,
    /** Whether it is a Lie generator, in which iXY is i times XY. */
    readonly isGenerator: boolean,
  ) {
    this.text = source.text;
  }

  locate(offset: number): Location {
    return this.source.locate(offset);
  }

  warn(kind: string, offset: number, message: string): void {
    this.warnAt(kind, this.source, offset, message);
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
