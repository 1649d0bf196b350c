// Lists of numbers that YAML reads, but not as their writer may have meant them.

import { quote } from '../../catalog.js';
import { matchAt } from '../../pauli/text/scan.js';
import type { ConfigNode } from '../node.js';
import { below, itemMarks, type SyntaxTree } from '../schema/syntax.js';

/** The warnings about each list below `node` that the schema expects real numbers in. */
export function numberListWarnings(node: ConfigNode, tree: SyntaxTree): string[] {
  const { syntax } = itemMarks(tree);
  const isReal = syntax === 'real' || syntax === 'angle';
  if (!isReal && !tree.keys) return [];
  return [
    ...(isReal ? decimalCommaWarnings(node) : []),
    ...node.items().flatMap((item) => numberListWarnings(item, itemMarks(tree))),
    ...node.entries().flatMap(([key, child]) => numberListWarnings(child, below(tree, key))),
  ];
}

const pairsIn = (items: readonly ConfigNode[]): (string | undefined)[] =>
  items.slice(1).map((next, i) => joinedDigits(items[i], next));

const advice = (pair: string): string =>
  `write ${pair.replace(',', '.')} for one, or ${pair.replace(',', ', ')} for two`;

const readAsTwo = (item: ConfigNode, pair: string): string =>
  item.warning(`${pair} is read as two numbers, but may be one with a decimal comma; ${advice(pair)}`);

/**
 * Looks for commas that join digits in pairs, where others have a space. `[1,5, 2,5]` and `[0,05]` are refused. The
 * single pair of `[1,2, 3]` is as likely a forgotten space, and draws a warning.
 */
export function decimalCommaWarnings(list: ConfigNode): string[] {
  const items = list.items();
  const pairs = pairsIn(items);
  const found = pairs.filter((pair) => pair !== undefined);
  if (found.length === 0 || pairs.some((pair, i) => pair && pairs[i + 1])) return [];
  const isSpaced = items.slice(1).some(({ place }) => /\s/.test(place.source.text[place.offset - 1] ?? ''));
  const [pair, item] = [found[0], items[pairs.indexOf(found[0])]];
  if ((isSpaced && found.length > 1) || /,0\d/.test(pair))
    item.fail(`${pair} may be one number or two; ${advice(pair)}`);
  return isSpaced ? [readAsTwo(item, pair)] : [];
}

/** A length or a coupling with a decimal comma, rather than two neighbours in a sweep. */
const LONE_DECIMAL = /^-?[0-2],(?:[5-9]|[1-9]\d*[1-9])$/;

/** Warns of a sweep without spaces, such as `[0,5]` or `[1,5,2,5]`, that is in order only with decimal commas. */
export function packedSweepWarnings(list: ConfigNode): string[] {
  const items = list.items();
  const pairs = pairsIn(items);
  if (items.length % 2 === 1 || pairs.length === 0 || !pairs.every((pair, i) => pair || i % 2 === 1)) return [];
  const decimals = pairs.filter((_, i) => i % 2 === 0).map(String);
  const isLikely =
    items.length === 2
      ? LONE_DECIMAL.test(decimals[0])
      : isMonotonic(decimals.map((pair) => Number(pair.replace(',', '.')))) &&
        !isMonotonic(items.map(({ value }) => Number(value)));
  return isLikely ? [readAsTwo(items[0], decimals[0])] : [];
}

const isMonotonic = (values: readonly number[]): boolean =>
  [1, -1].some((sign) => values.every((value, i) => i === 0 || sign * (value - values[i - 1]) > 0));

/** The text of two neighbours, if together they read as one number with a decimal comma. */
function joinedDigits({ place }: ConfigNode, next: ConfigNode): string | undefined {
  const match = matchAt(/([+-]?\d+,)\d+(e[+-]?\d+)?(?=\s*[,\]])/iy, place.source, place.offset);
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
