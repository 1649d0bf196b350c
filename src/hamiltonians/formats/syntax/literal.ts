// JSON and the values that Python prints, as one tree that knows its offsets. Nothing is evaluated.
// JSON.parse would lose the offsets and repeated keys, and reads neither tuples nor complex numbers.
import { quote } from '../../../catalog.js';
import type { Complex } from '../../../linalg/complex-matrix.js';
import { failAt, type Source } from '../../../text/source.js';
import { CUT_SHORT_BY_PRINTING, complexAt, NUMPY_TYPE } from './numbers.js';

/** A scalar is a string without its quotes, a number as it was written, or a name such as None. */
export type Literal = { readonly offset: number } & (
  | { readonly kind: 'string' | 'number' | 'name'; readonly text: string }
  | { readonly kind: 'list'; readonly items: readonly Literal[] }
  | { readonly kind: 'map'; readonly entries: readonly Entry[] }
  | {
      readonly kind: 'call';
      readonly name: string;
      readonly items: readonly Literal[];
      readonly entries: readonly Entry[];
    }
);
export type Entry = readonly [key: Literal, value: Literal];

const MAX_DEPTH = 64;
const CLOSING: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}' };

const SPACE = /\s*/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*){0,9999}"|'[^'\\\n]*(?:\\.[^'\\\n]*){0,9999}'/y;
const REAL = String.raw`(?:(?:\d+\.?\d*|\.\d+)(?:[ed][-+−]?\d+)?|nan|inf(?:inity)?)`;
/** numpy pads the real part of a complex number with spaces. */
const NUMBER = new RegExp(String.raw`[-+−]?${REAL}(?:j|/\d+| *[-+−] ?${REAL}j)?(?![\w.])`, 'iy');
const NAME = /[a-z_][\w.]*/iy;
const ASSIGNMENT = /\s*\w+\s*=/y;

/** Calls that stand for their first argument, and the keywords of theirs that do not change its value. */
const CONTAINER = new RegExp(
  String.raw`^(?:${NUMPY_TYPE}|(?:\w+\.)*(?:array|matrix|tensor|frozenset|Operator|PauliList|LinearDict))$`,
  'i',
);
const STORAGE_KEYWORD = /^(?:dtype|shape|requires_grad|(?:in|out)put_dims)$/;

class LiteralParser {
  private at = 0;

  constructor(private readonly source: Source) {}

  whole(): Literal {
    this.peek();
    this.take(ASSIGNMENT);
    const value = this.value(0);
    if (this.peek() !== undefined) this.expected('the end of the file');
    return value;
  }

  private value(depth: number): Literal {
    if (depth > MAX_DEPTH) failAt(this.source, this.at, `brackets are nested deeper than the limit of ${MAX_DEPTH}`);
    const first = this.peek() ?? '';
    const offset = this.at;
    if (first === '"' || first === "'") {
      const text = this.take(STRING) ?? failAt(this.source, offset, 'this quote is not closed; is the file cut short?');
      return { kind: 'string', offset: offset + 1, text: text.slice(1, -1) };
    }
    if (first in CLOSING) {
      const { items, entries, commas } = this.contents(depth, ':');
      if (first === '{' && items.length === 0) return { kind: 'map', offset, entries };
      if (entries.length > 0)
        failAt(this.source, items[0]?.offset ?? offset, 'expected {key: value, ...} or a list, not a mix');
      return first === '(' && items.length === 1 && commas === 0 ? items[0] : { kind: 'list', offset, items };
    }
    const number = this.take(NUMBER);
    if (number) return { kind: 'number', offset, text: number };
    if (this.source.text.startsWith('...', offset)) failAt(this.source, offset, CUT_SHORT_BY_PRINTING);
    const name = this.take(NAME) ?? this.expected('a value');
    if (this.source.text[this.at] !== '(') return { kind: 'name', offset, text: name };
    const { items, entries } = this.contents(depth, '=');
    if (CONTAINER.test(name) && items.length <= 1 && entries.every(([key]) => STORAGE_KEYWORD.test(textOf(key))))
      return items[0] ?? { kind: 'list', offset, items };
    return { kind: 'call', offset, name, items, entries };
  }

  /** What stands between two brackets. numpy prints numbers and rows with no commas at all. */
  private contents(depth: number, joint: ':' | '='): { items: Literal[]; entries: Entry[]; commas: number } {
    const closing = CLOSING[this.source.text[this.at++]];
    const items: Literal[] = [];
    const entries: Entry[] = [];
    let commas = 0;
    while (this.peek() !== closing) {
      const value = this.value(depth + 1);
      if (this.peek() === joint) {
        this.at++;
        entries.push([value, this.value(depth + 1)]);
      } else items.push(value);
      const next = this.peek();
      if (next === closing) break;
      if (next === ',' && ++commas === items.length + entries.length) this.at++;
      else if (closing !== ']' || commas > 0 || !isNumeric(value)) this.expected(`a comma or ${closing}`);
    }
    this.at++;
    return { items, entries, commas };
  }

  /** The next character that is neither white space nor in a comment. */
  private peek(): string | undefined {
    const { text } = this.source;
    for (;;) {
      const code = text.charCodeAt(this.at);
      if (code <= 32 || code > 127) this.take(SPACE);
      if (text[this.at] !== '#' && !(text[this.at] === '/' && text[this.at + 1] === '/')) return text[this.at];
      this.at = text.indexOf('\n', this.at) + 1 || text.length;
    }
  }

  private take(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.source.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.source.text.slice(start, this.at);
  }

  private expected(what: string): never {
    const rest = this.source.text.slice(this.at, this.at + 20).split('\n')[0];
    const found = rest ? `found ${quote(rest)}` : 'the file ends; is it cut short?';
    return failAt(this.source, this.at, `expected ${what}, but ${found}`);
  }
}

const isNumeric = (value: Literal): boolean =>
  value.kind === 'number' || (value.kind === 'list' && value.items.length > 0 && isNumeric(value.items[0]));

/** The one value that the source holds, perhaps after `name =`. */
export const parseLiteral = (source: Source): Literal => new LiteralParser(source).whole();

export const isScalar = (value: Literal): value is Extract<Literal, { readonly text: string }> =>
  value.kind === 'string' || value.kind === 'number' || value.kind === 'name';

/** A map has entries, and so has a call: its keyword arguments. */
const hasEntries = (value: Literal): value is Extract<Literal, { readonly kind: 'map' | 'call' }> =>
  value.kind === 'map' || value.kind === 'call';

/** A scalar's text, and nothing for any other value. */
export const textOf = (value: Literal | undefined): string => (value && isScalar(value) ? value.text : '');

/** The value under a key of a map, or under a keyword of a call. */
export function fieldOf(value: Literal | undefined, name: string): Literal | undefined {
  return value && hasEntries(value) ? value.entries.find(([key]) => textOf(key) === name)?.[1] : undefined;
}

export function mismatch(source: Source, value: Literal, expected: string): never {
  const found = isScalar(value) ? quote(value.text) : value.kind === 'call' ? `${value.name}(...)` : `a ${value.kind}`;
  return failAt(source, value.offset, `expected ${expected}, but found ${found}`);
}

/** The items of a list, which must have `length` of them if that is given. */
export function itemsOf(source: Source, value: Literal, expected: string, length?: number): readonly Literal[] {
  if (value.kind === 'list' && value.items.length === (length ?? value.items.length)) return value.items;
  return mismatch(source, value, expected);
}

/** The values under exactly these keys, of which those that end in ? may be missing. */
export function fieldsOf<const Names extends readonly string[]>(
  source: Source,
  value: Literal,
  names: Names,
): Fields<Names> {
  const keys = names.map((name) => name.replace('?', ''));
  if (!hasEntries(value)) return mismatch(source, value, `a map of ${keys.join(', ')}`);
  const unused = new Set(keys);
  for (const [key] of value.entries)
    if (!unused.delete(textOf(key))) mismatch(source, key, `one each of ${keys.join(', ')}`);
  const missing = names.find((name) => unused.has(name));
  if (missing) failAt(source, value.offset, `${quote(missing)} is missing here`);
  return keys.map((key) => fieldOf(value, key)) as Fields<Names>;
}

type Fields<Names> = { [Index in keyof Names]: Names[Index] extends `${string}?` ? Literal | undefined : Literal };

export function wholeNumberOf(source: Source, value: Literal): number {
  return /^\d{1,15}$/.test(textOf(value)) ? Number(textOf(value)) : mismatch(source, value, 'a whole number');
}

/** A number, perhaps in quotes, or its two parts as [re, im], complex(re, im) or {"real": re, "imag": im}. */
export function complexIn(source: Source, value: Literal): Complex {
  if (isScalar(value)) return complexAt(source, value.offset, value.text.trim());
  const parts =
    value.kind === 'map'
      ? value.entries.flatMap(([key, part]) => (/^(?:cirq_type|__complex__)$/.test(textOf(key)) ? [] : { key, part }))
      : value.items.map((part) => ({ key: undefined, part }));
  if (parts.length !== 2 || (value.kind === 'call' && value.name !== 'complex')) mismatch(source, value, 'a number');
  if (/^im/i.test(textOf(parts[0].key))) parts.reverse();
  const [re, im] = parts.map(({ key, part }, i) => {
    if (key && ![/^re(?:al)?$/i, /^im(?:ag|aginary)?$/i][i].test(textOf(key)))
      mismatch(source, key, '"real" and "imag"');
    const [real, imaginary] = isScalar(part) ? complexIn(source, part) : [0, 1];
    return imaginary === 0 ? real : mismatch(source, part, 'a real number');
  });
  return [re, im];
}

/** Names the cause when a row holds a spreadsheet's ##### or a print-out's ..., which would else only look uneven. */
export function refusePlaceholders(source: Source, row: readonly Literal[]): void {
  const placeholder = row.find((cell) => /^#|^\.{2,3}$/.test(textOf(cell)));
  if (placeholder) complexIn(source, placeholder);
}
