// The Fortran namelist that opens an FCIDUMP file (Knowles and Handy, 1989).
import { quote } from '../../../catalog.js';
import type { Warn } from '../../../errors.js';
import { failAt, linesOf, type Source, warnAt } from '../../../text/source.js';

const OPENING = /^[^\S\n]*[&$]FCI\b/im;
/** A comment, the end, a key with its equals sign, or a value. */
const TOKEN = /[#!].*|(\/|[&$](?:END\b)?)|([a-z]\w{0,40})\s*=|('[^'\n]*'|"[^"\n]*"|[^\s,()[\]/&$!#=]+|=)/gi;
const MAX_REPEAT = 1000;

const READ_KEYS = 'NORB NELEC MS2 ORBSYM ISYM UHF IUHF SYMLZ NPROP ST TREL';
/** Labels of orbitals and settings of other programs, which do not change the Hamiltonian. */
const IDLE_KEYS = 'PNTGRP SYML PAIR PROPBITLEN III MEMORY COMPLEX';
const KNOWN_KEYS = new Set(`${READ_KEYS} ${IDLE_KEYS}`.split(' '));

interface Setting {
  readonly values: string[];
  readonly offset: number;
}

export function isFcidump(text: string): boolean {
  for (const { line } of linesOf(text)) if (!/^[#!]/.test(line)) return OPENING.test(line);
  return false;
}

export class Header {
  /** Where the records begin. */
  readonly end: number;
  private readonly offset: number;
  /** By key, in upper case. */
  private readonly settings = new Map<string, Setting>();

  constructor(
    private readonly source: Source,
    private readonly warn: Warn,
  ) {
    const { text } = source;
    const opening = OPENING.exec(text) ?? failAt(source, 0, 'an FCIDUMP file begins with "&FCI NORB=..., NELEC=..."');
    this.offset = opening.index + opening[0].search(/\S/);
    for (const { line, offset } of linesOf(text.slice(0, this.offset))) {
      if (/^[#!]/.test(line)) continue;
      warnAt(source, offset, `skipping ${quote(line)} and all else before the header`, warn);
      break;
    }
    this.end = this.readSettings(opening.index + opening[0].length);
    for (const key of this.settings.keys())
      if (!KNOWN_KEYS.has(key)) this.warnAt(key, `skipping the unknown key ${key}`);
  }

  has(key: string): boolean {
    return this.settings.has(key);
  }

  /** Fortran's `3*1` is 1, 1, 1. */
  integers(key: string): number[] {
    return (this.settings.get(key)?.values ?? []).flatMap((text) => {
      const [, repeat = 1, value] = /^(?:(\d+)\*)?([+-]?\d{1,9})$/.exec(text) ?? [];
      if (!value || Number(repeat) > MAX_REPEAT) this.failAt(key, `${key} must be a whole number, not ${quote(text)}`);
      return Array<number>(Number(repeat)).fill(Number(value));
    });
  }

  integer(key: string, fallback?: number): number {
    if (!this.has(key)) return fallback ?? this.failAt(key, `the header lacks ${key}; add "${key}=..."`);
    const values = this.integers(key);
    return values.length === 1 ? values[0] : this.failAt(key, `${key} takes one number, but has ${values.length}`);
  }

  /** True for 1, T and .TRUE. */
  flag(key: string): boolean {
    const text = this.settings.get(key)?.values.join(' ') ?? 'F';
    if (!/^(\.?(T|F|TRUE|FALSE)\.?|\d+)$/i.test(text))
      this.failAt(key, `${key} must be .TRUE., .FALSE., 1 or 0, not ${quote(text)}`);
    return /^(\.?T|0*[1-9])/i.test(text);
  }

  failAt(key: string, problem: string): never {
    return failAt(this.source, this.settings.get(key)?.offset ?? this.offset, problem);
  }

  warnAt(key: string, problem: string): void {
    warnAt(this.source, this.settings.get(key)?.offset ?? this.offset, problem, this.warn);
  }

  /** Returns the offset past the header. */
  private readSettings(start: number): number {
    const { source, settings } = this;
    const written: [key: string, setting: Setting][] = [];
    TOKEN.lastIndex = start;
    for (;;) {
      const token =
        TOKEN.exec(source.text) ??
        failAt(source, this.offset, 'this header never ends; close it with a line "&END" or "/"');
      const [, terminator, key, value] = token;
      if (terminator) break;
      if (key) written.push([key.toUpperCase(), { values: [], offset: token.index }]);
      else if (value && !written.at(-1)?.[1].values.push(value))
        failAt(source, token.index, `expected a setting such as NORB=2, but found ${quote(value)}`);
    }
    for (const [key, setting] of written) {
      const earlier = settings.get(key)?.values;
      if (earlier && String(earlier) !== String(setting.values))
        failAt(source, setting.offset, `${key} is given twice, with different values; remove one`);
      settings.set(key, setting);
    }
    return TOKEN.lastIndex;
  }
}
