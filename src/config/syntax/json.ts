// JSON with comments, to located nodes. JSON is YAML too, but the YAML library takes 6 to 12 times as long over a
// config of 20,000 terms, and large configs are stored as JSON. Faults are left to the library, which explains them.
import { ConfigNode, type Place, type Scalar } from '../node.js';
import { numberOrText } from './scalar.js';

const BLANK = /[ \t\n]+|(?:(?<![^ \t\n])#|\/\/).*|\/\*[\s\S]*?\*\//y;
const WORD = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const MAX_DEPTH = 16;

/** The offset of the first character, at or after `from`, that is neither white space nor part of a comment. */
export function skipComments(text: string, from = 0): number {
  let at = from;
  for (BLANK.lastIndex = at; BLANK.test(text); ) at = BLANK.lastIndex;
  return at;
}

/** The list or map that is the whole text, or nothing if the text is not JSON. A comma may follow the last entry. */
export function readJson({ source, folder }: Place): ConfigNode | undefined {
  const { text } = source;
  let at = 0;

  function accept(mark: string): boolean {
    at = skipComments(text, at);
    if (text[at] !== mark) return false;
    at++;
    return true;
  }

  function quoted(): string | undefined {
    if (!accept('"')) return undefined;
    const start = at - 1;
    while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
    try {
      return JSON.parse(text.slice(start, ++at));
    } catch {
      return undefined;
    }
  }

  function word(): Scalar | undefined {
    WORD.lastIndex = at;
    const found = WORD.exec(text)?.[0];
    if (found === undefined) return undefined;
    at += found.length;
    return /\d/.test(found) ? numberOrText(found) : JSON.parse(found);
  }

  /** Whether `entry` could read each of the entries, up to the closing bracket. */
  function entries(closing: string, entry: () => unknown): boolean {
    while (!accept(closing)) {
      if (!entry()) return false;
      if (!accept(',')) return accept(closing);
    }
    return true;
  }

  function list(place: Place, depth: number): ConfigNode | undefined {
    const items: ConfigNode[] = [];
    const isWhole = entries(']', () => {
      const item = value(depth);
      return item && items.push(item);
    });
    return isWhole ? ConfigNode.list(items, place) : undefined;
  }

  function map(place: Place, depth: number): ConfigNode | undefined {
    const children = new Map<string, ConfigNode>();
    const isWhole = entries('}', () => {
      const keyOffset = at;
      const key = quoted();
      if (key === undefined || key === '<<' || children.has(key) || !accept(':')) return false;
      const child = value(depth, keyOffset);
      return child && children.set(key, child);
    });
    return isWhole ? ConfigNode.map(children, place) : undefined;
  }

  function value(depth: number, keyOffset?: number): ConfigNode | undefined {
    at = skipComments(text, at);
    const place = { source, folder, offset: at, keyOffset };
    if (depth > MAX_DEPTH) return undefined;
    if (accept('[')) return list(place, depth + 1);
    if (accept('{')) return map(place, depth + 1);
    const scalar = text[at] === '"' ? quoted() : word();
    return scalar === undefined ? undefined : ConfigNode.scalar(scalar, place);
  }

  const node = value(0);
  return node?.children && skipComments(text, at) === text.length ? node : undefined;
}
