// Lists of numbers that YAML reads, but not as their writer may have meant them.
import { quote } from '../catalog.js';
import type { ConfigNode } from './node.js';
import { below, itemsOf, type SyntaxTree } from './schema/syntax.js';

/** Checks each list below `node` that the schema expects real numbers in. */
export function checkNumberLists(node: ConfigNode, tree: SyntaxTree): void {
  const { syntax } = itemsOf(tree);
  const isReal = syntax === 'real' || syntax === 'angle';
  if (!isReal && !tree.keys) return;
  if (isReal) refuseDecimalCommas(node);
  for (const item of node.items()) checkNumberLists(item, itemsOf(tree));
  for (const [key, child] of node.entries()) checkNumberLists(child, below(tree, key));
}

/** `[1,5, 2,5]` and `[0,05]`: commas that join digits in pairs, where others have a space or a zero follows. */
export function refuseDecimalCommas(list: ConfigNode): void {
  const items = list.items();
  const pairs = items.slice(1).map((next, i) => joinedDigits(items[i], next));
  const first = pairs.findIndex(Boolean);
  if (first < 0 || pairs.some((pair, i) => pair && pairs[i + 1])) return;
  const isSpaced = items.slice(1).some(({ place }) => /\s/.test(place.source.text[place.offset - 1] ?? ''));
  const pair = pairs[first] ?? '';
  if (isSpaced || /,0\d/.test(pair)) {
    items[first].fail(
      `${pair} may be one number or two; write ${pair.replace(',', '.')} for one, or ${pair.replace(',', ', ')} for two`,
    );
  }
}

/** The text of two neighbours, if together they read as one number with a decimal comma. */
function joinedDigits({ place }: ConfigNode, next: ConfigNode): string | undefined {
  const pattern = /([+-]?\d+,)\d+(e[+-]?\d+)?(?=\s*[,\]])/iy;
  pattern.lastIndex = place.offset;
  const match = pattern.exec(place.source.text);
  return match && next.place.offset === place.offset + match[1].length ? match[0] : undefined;
}

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?`;
const RANGE = new RegExp(String.raw`^(${NUMBER})(?:\s*(?:[-\u2010-\u2015\u2212:…]|\.{2,3}|to)\s*(${NUMBER}))+$`, 'i');

/** `0.5-2.0` among the values of a sweep, which a sum or an angle would take for a difference. */
export function refuseTypedRange(item: ConfigNode): void {
  const [text, from, to] = (typeof item.value === 'string' && RANGE.exec(item.value)) || [];
  if (text === undefined) return;
  item.fail(
    `${quote(text)} is not one number; write a range as {from: ${from}, to: ${to}, steps: 10}, or put commas between values`,
  );
}
