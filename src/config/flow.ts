// A quick reader for JSON, and for the plainest of YAML's [...] and {...}, on which the YAML library is slowest.
// It gives up on all that it is not sure of, faults included, and leaves that to the library.
import { ConfigNode, type Place, type Scalar } from './node.js';

/** Bit strings whose leading zeros, or last digits, a number would lose. */
export const BIT_STRING = /^(0[01]+|[01]{16,})$/;
export const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** A mark, quoted text or a plain word. Escapes are few, since the matcher's stack grows with each. */
const TOKEN =
  /[ \t\n]*(?:([[\]{},]|(?<="):|:(?=[ \n]))|("[ !#-[\]-\uffff]*(?:\\["\\/nt][ !#-[\]-\uffff]*){0,1000}")|(-?[\w.(](?:[\w.+*/() -]*[\w.)])?))/y;
const KEYWORDS = new Map<string, Scalar>(Object.entries({ true: true, false: false, null: null }));
const RARE_SPELLING = /^(true|false|null|0[xo].*|-?\.(inf|nan))$/i;
const DEEPEST = 16;

/** One of the three texts is present, unless nothing could be read. */
interface Token {
  readonly mark?: string;
  readonly quoted?: string;
  readonly plain?: string;
  readonly offset: number;
}

/** The list or map that fills the text from `place` to `end`. */
export function readFlow(place: Place, end: number): ConfigNode | undefined {
  const { source, folder } = place;
  let at = place.offset;

  function take(): Token {
    TOKEN.lastIndex = at;
    const [spaced = '', mark, quoted, plain] = TOKEN.exec(source.text) ?? [];
    at += spaced.length;
    return { mark, quoted, plain, offset: at - (mark ?? quoted ?? plain ?? '').length };
  }

  function value({ mark, quoted, plain, offset }: Token, depth: number, keyOffset?: number): ConfigNode | undefined {
    const here = { source, folder, offset, keyOffset };
    if (depth > DEEPEST) return undefined;
    if (mark === '[') return list(here, depth + 1);
    if (mark === '{') return map(here, depth + 1);
    const scalar = quoted ? JSON.parse(quoted) : plain && plainValue(plain);
    return scalar === undefined ? undefined : ConfigNode.scalar(scalar, here);
  }

  /** Whether `entry` could read each of the entries, up to the closing bracket. */
  function entries(closing: string, entry: (first: Token) => unknown): boolean {
    for (let token = take(); token.mark !== closing; token = take()) {
      const after = entry(token) ? take().mark : undefined;
      if (after !== ',') return after === closing;
    }
    return true;
  }

  function list(here: Place, depth: number): ConfigNode | undefined {
    const items: ConfigNode[] = [];
    const whole = entries(']', (first) => {
      const item = value(first, depth);
      return item && items.push(item);
    });
    return whole ? ConfigNode.list(items, here) : undefined;
  }

  function map(here: Place, depth: number): ConfigNode | undefined {
    const children = new Map<string, ConfigNode>();
    const whole = entries('}', ({ quoted, plain, offset }) => {
      const key: string | undefined = quoted ? JSON.parse(quoted) : plain;
      if (key === undefined || key === '<<' || children.has(key) || take().mark !== ':') return false;
      const child = value(take(), depth, offset);
      return child && children.set(key, child);
    });
    return whole ? ConfigNode.map(children, here) : undefined;
  }

  const node = value(take(), 0);
  return node?.children && at <= end && source.text.slice(at, end).trim() === '' ? node : undefined;
}

function plainValue(text: string): Scalar | undefined {
  if (DECIMAL.test(text)) return BIT_STRING.test(text) ? text : Number(text);
  return RARE_SPELLING.test(text) ? KEYWORDS.get(text) : text;
}
