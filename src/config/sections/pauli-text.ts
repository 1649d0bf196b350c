// Pauli text as YAML hands it over. YAML joins lines, cuts lists at commas and takes a dash for a list's mark, and each
// can change a sum. These checks look at the written config. They refuse or warn, but never change what is read,
// because a run stores the values and must read them back alike.
import { quote } from '../../catalog.js';
import type { Warn } from '../../errors.js';
import { MINUS, matchAt } from '../../pauli/text/scan.js';
import { failAt, type Source, warnAt } from '../../text/source.js';
import type { ConfigNode } from '../node.js';

/** Programs that write YAML fold only lines longer than this. */
const FOLDED_LINE_LENGTH = 60;
const USE_A_BAR = 'to keep one term a line, put | after the key';

const OPERATOR = `[+${MINUS}*·⋅×@⊗/]`;
const ENDS_OPEN = new RegExp(`(?:${OPERATOR}|[([])$`);
const STARTS_OPEN = new RegExp(`^(?:${OPERATOR}|[)\\]#])`);
const SIGN_BETWEEN_TERMS = new RegExp(`\\S +[+${MINUS}] *\\S`);
const SIGN = new RegExp(`(?<![eE])[+${MINUS}]`);
const STARTS_WITH_NUMBER = /^[\s(]*[\d.$]/;

/** A line break that YAML turned into a space. */
interface Fold {
  readonly above: string;
  readonly below: string;
  /** Where the lower line starts in the config. */
  readonly offset: number;
}

/** A scalar as text for the Pauli parser, once it is clear that YAML has not joined two terms into one. */
export function pauliSource(node: ConfigNode, warn?: Warn): Source {
  const folds = foldsOf(node);
  const { source } = node.place;
  const isSum = folds.some(({ above, below }) => SIGN_BETWEEN_TERMS.test(above) || SIGN_BETWEEN_TERMS.test(below));
  let doubtful: Fold | undefined;
  for (const fold of folds) {
    const { above, below, offset } = fold;
    if (above.includes('#') && !below.startsWith('#'))
      failAt(source, offset, `YAML joins this line to the comment above it; ${USE_A_BAR}`);
    if (above.includes('#') || ENDS_OPEN.test(above) || STARTS_OPEN.test(below)) continue;
    const isShort = above.length < FOLDED_LINE_LENGTH;
    const lastTerm = above.split(SIGN).at(-1) ?? '';
    const endsInWord = /[ixyz]/i.test(lastTerm);
    if ((isShort && !isSum && endsInWord) || (/^[\d.]+\.\d/.test(below) && isShort))
      failAt(source, offset, `${joined(fold)}; ${USE_A_BAR}, or else write the term on one line`);
    if (isShort ? endsInWord || !isSum : !STARTS_WITH_NUMBER.test(lastTerm)) doubtful ??= fold;
  }
  if (doubtful && warn) warnAt(source, doubtful.offset, `${joined(doubtful)}; ${USE_A_BAR}`, warn);
  return node.source;
}

function joined({ above, below }: Fold): string {
  return `YAML joins ${quote(below)} to ${quote(above.slice(-50))} on the line above, with no + between them`;
}

const columnOf = (text: string, offset: number): number => offset - text.lastIndexOf('\n', offset - 1) - 1;

/** Follows the value through the written lines, as far as they agree: an escape ends the search. */
function foldsOf({ value, place: { source, offset: start, keyOffset } }: ConfigNode): Fold[] {
  const { text } = source;
  if (typeof value !== 'string' || text[start] === '|' || text.startsWith(value, start)) return [];
  const folds: Fold[] = [];
  let offset = start + (matchAt(/(?:&\S+\s+)?(?:["']|>.*)?\s*/y, source, start)?.[0].length ?? 0);
  let at = value.length - value.trimStart().length;
  let above: string | undefined;
  const keyColumn = keyOffset === undefined ? 0 : columnOf(text, keyOffset);
  while (at < value.length) {
    const [written] = text.slice(offset, offset + value.length - at + FOLDED_LINE_LENGTH * 4).split('\n', 1);
    const line = written.trim();
    // A variable may fill the value with spaces that no line break made. The next key is no part of the value.
    if (line === '' || (above !== undefined && keyOffset !== undefined && columnOf(text, offset) <= keyColumn)) break;
    if (above !== undefined) folds.push({ above, below: line, offset });
    at = endOfLine(line, value, at);
    if (at === -1) break;
    const space = matchAt(/\s*/y, { ...source, text: value }, at)?.[0] ?? '';
    above = space.includes('\n') ? undefined : line;
    at += space.length;
    offset += written.length + (matchAt(/\s*/y, source, offset + written.length)?.[0].length ?? 0);
  }
  return folds;
}

/** Where a written line ends in the value, in which its variables are filled in; -1 if it is not found there. */
function endOfLine(line: string, value: string, start: number): number {
  const [first, ...pieces] = line.split(/\$\{[^{}]*\}/);
  if (!value.startsWith(first, start)) return -1;
  let at = start + first.length;
  for (const piece of pieces) {
    const found = value.indexOf(piece || ' ', at);
    if (found === -1) return -1;
    at = found + piece.length;
  }
  return at;
}

/** A whole number that is no index, at the end of an item. */
const ENDS_IN_INTEGER = new RegExp(String.raw`(?:^|[+${MINUS}*/(]\s*)(\d+)$`);

/** Refuses `[0,5 Z0]`, which YAML cuts in two at the comma. */
export function refuseDecimalCommas(list: ConfigNode): void {
  const items = list.items();
  for (let i = 1; i < items.length; i++) {
    const { source, offset } = items[i].place;
    const decimals = matchAt(/(?<=\d,)\d+(?![.\d])/y, source, offset)?.[0];
    const whole = decimals && ENDS_IN_INTEGER.exec(String(items[i - 1].value))?.[1];
    if (!whole) continue;
    const advice = `write the decimal as ${whole}.${decimals}, or put a space after a comma that parts two items`;
    failAt(source, offset - 1, `YAML cuts ${whole},${decimals} in two at the comma; ${advice}`);
  }
}

/** Whether the list is written with a dash before each item. */
export const isBlockList = ({ place }: ConfigNode): boolean => place.source.text[place.offset] === '-';

/** Warns of `- Z0 Z1 - Z1 Z2` as an item of a sum, whose first dash was likely meant as a minus. */
export function warnOfLostMinus(list: ConfigNode, warn: Warn): void {
  if (!isBlockList(list)) return;
  const items = list.items();
  const signs = items.length === 1 ? SIGN_BETWEEN_TERMS : /\S - +\S/;
  const sum = items.find(
    ({ value, place }) =>
      typeof value === 'string' &&
      /[\w($.]/.test(place.source.text[place.offset]) &&
      signs.test(value.replace(/\(.*\)/, '_')),
  );
  if (!sum) return;
  const problem = `YAML takes the dash before ${quote(String(sum.value))} for the mark of a list, not for a minus sign`;
  warn(sum.warning(`${problem}; put | after the key if it is a minus, or else quote the item`));
}
