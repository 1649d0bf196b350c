// What every part of the Pauli parser needs of the text that it reads.
import type { Location, Warn } from '../../errors.js';
import { failAt, type Source, warnAt } from '../../text/source.js';
import type { Register } from '../register.js';

/** For a character class: the hyphen, and every dash that stands for a minus in print. */
export const MINUS = '\\-\u2010-\u2015\u2212';

/** The qubits that a text is about, and how strictly it is read. */
export interface TextContext extends Register {
  /** Whether text with two readings gets the literal one and a warning, so that a config of format version 1 opens. */
  readonly acceptsAmbiguity?: boolean;
  /** Whether the text is part of a config, where a number on the first line is a constant and never a count. */
  readonly isInConfig?: boolean;
}

/** Tells of what was skipped or could be meant otherwise: once for each kind, since a file may repeat it on every line. */
export class TextWarnings {
  private readonly kinds = new Set<string>();

  constructor(private readonly warn?: Warn) {}

  /** Whether anyone receives them. */
  get areShown(): boolean {
    return this.warn !== undefined;
  }

  add(kind: string, source: Source, offset: number, message: string): void {
    if (this.warn && !this.kinds.has(kind)) warnAt(source, offset, message, this.warn);
    this.kinds.add(kind);
  }
}

/** A text that is being read. */
export class PauliText implements Source {
  readonly text: string;
  private found?: Map<RegExp, boolean>;

  constructor(
    private readonly source: Source,
    readonly warnings: TextWarnings,
    /** Whether it is a Lie generator, in which iXY is i times XY. */
    readonly isGenerator: boolean,
    readonly context: TextContext,
  ) {
    this.text = source.text;
  }

  locate(offset: number): Location {
    return this.source.locate(offset);
  }

  warn(kind: string, offset: number, message: string): void {
    this.warnings.add(kind, this.source, offset, message);
  }

  /** Refuses text that has two readings. Where such text is accepted, the caller goes on with the literal one. */
  refuseAmbiguous(offset: number, problem: string): undefined {
    if (!this.context.acceptsAmbiguity) failAt(this.source, offset, problem);
    this.warn('ambiguous', offset, `${problem}. Under format_version 1 it is read as plain sums and products`);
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
