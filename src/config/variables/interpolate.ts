// Writes the values of variables into text so that a parser reads each as one value. The result is stored and
// hashed, so brackets and * are added only where the bare value would be read otherwise.
import { quote } from '../../catalog.js';
import { InputError, type Warn } from '../../errors.js';
import type { Syntax } from '../schema/syntax.js';
import { DECIMAL } from '../syntax/scalar.js';

/** A value, and the text on either side of it. */
interface Slot {
  readonly before: string;
  readonly value: string;
  readonly after: string;
}

/** How much of the text before a value is looked at, with comments dropped and runs of spaces made one. */
const CONTEXT_LENGTH = 48;

/** Joins `pieces`, which hold plain text at the even indices and the values of variables at the odd ones. */
export function interpolate(pieces: readonly string[], syntax: Syntax | undefined, warn: Warn): string {
  if (syntax === 'atoms') return pieces.join('').replace(/(?<![^\s,;])[+-]{2,}(?=[\d.])/g, signOf);
  const isPauli = syntax === 'pauli' || syntax === 'observable';
  if (!isPauli && syntax !== 'angle') return pieces.join('');
  let [before, inComment] = ['', false];
  const written = pieces.map((value, i) => {
    const next = pieces[i + 2] ?? '';
    const after = `${pieces[i + 1]}${isFragment(next) ? next : next.replace(/^-+/, '')}`;
    const isBare = i % 2 === 0 || inComment || (isPauli && IN_WIRE_LABEL.test(before));
    const text = isBare ? value : asOperand({ before, value, after }, isPauli, warn);
    const line = text.slice(text.lastIndexOf('\n') + 1);
    inComment = line.includes('#') || (inComment && line === text);
    before = `${before}${text.replace(/#.*/g, '').replace(/[ \t]+/g, ' ')}`.slice(-CONTEXT_LENGTH);
    return text;
  });
  return written.join('');
}

/** `--1.5` as `1.5`. Any other text is returned as it is. */
export function withOneSign(text: string): string {
  const folded = text.replace(/^[+-]{2,}/, signOf);
  return DECIMAL.test(folded) ? folded : text;
}

function signOf(signs: string): string {
  return signs.replaceAll('+', '').length % 2 === 1 ? '-' : '';
}

const IN_WIRE_LABEL = /[ixyz]\([^()\n]*$/i;
const TERM_ENDS = /^[ \t]*($|[-+\u2212)\]\n#])/;

// Within functions, the classes of Unicode letters are built only when a config needs them.
const endsInNumber = (text: string): boolean => /(?<![\p{L}\d_.])(\d+\.?\d*|\.\d+)([ed][+-]?\d+)?$/iu.test(text);
const endsInExponentMark = (text: string): boolean => /(?<![\p{L}\d_.])[\d.]+[ed][+-]?$/iu.test(text);
const endsInOperand = (text: string): boolean => /[\p{L}\p{N}_.)\]}]$/u.test(text);
const endsInPauli = (text: string): boolean => /[ixyz](_?\p{N}*|_\{\d+\}|\([^()]*\))$/iu.test(text);

/** Text such as `+ 0.5 X0`, `-` or `2 *` is no value but a part of the sum, and is written as it is. */
function isFragment(value: string): boolean {
  return /^\s*($|[+*/^]|-\s)/.test(value) || /[-+*/^]/.test(value.trimEnd().slice(-1));
}

const FURTHER_DIGITS = 'is read as further digits; if it is a factor, put * before its variable';
const FACTOR_OR_TERM = 'starts a new term, but may be meant as a factor; put + or * before its variable';

/** The text for a value in a Pauli sum or an angle. Where it has two readings, the bare value and a warning. */
function asOperand(slot: Slot, isPauli: boolean, warn: Warn): string {
  const { before, value, after } = slot;
  if (isFragment(value) || endsInExponentMark(before)) return value;
  if (isPauli && resemblesLabel(slot)) return `+${value}`;
  const left = before.replace(/[ \t]+$/, '');
  const bracketed = needsBrackets(slot) ? `(${value.trim()}${value.includes('#') ? '\n' : ''})` : undefined;
  if (!endsInOperand(left)) return bracketed ?? value;
  const subject = `the value ${quote(value)} after ${quote(left.split(/\s/).at(-1) ?? '')}`;
  const spelt = (problem: string): string => {
    warn(`${subject} ${problem}`);
    return value;
  };
  const plain = withOneSign(value);
  const [isNumber, isSigned] = [DECIMAL.test(plain), value.startsWith('-')];
  if (bracketed && isSigned && !endsInNumber(left)) return spelt(FACTOR_OR_TERM);
  if (bracketed) return isPauli ? bracketed : `* ${bracketed}`;
  const touches = left === before;
  if (!isNumber && /^\.?\d/.test(value) && endsInNumber(left)) return touches ? spelt(FURTHER_DIGITS) : `* ${value}`;
  if (!isNumber && !isSigned) return value;

  if (endsInNumber(left)) {
    if (!touches || !/^\d+$/.test(value)) return `* ${plain}`;
    return /\.0*$/.test(left) ? value : spelt(FURTHER_DIGITS);
  }
  if (/[)\]]$/.test(left) && !(isPauli && endsInPauli(left))) return isSigned ? `* ${plain}` : value;
  if (touches && isSigned && /^-\d+$/.test(value))
    throw new InputError(`${subject} cannot be part of a name or an index`);
  if (touches) return isSigned ? spelt(FACTOR_OR_TERM) : value;
  if (isPauli && isNumber && TERM_ENDS.test(after) && (isSigned || !/\p{L}$/u.test(left))) return `* ${plain}`;
  return isSigned ? spelt(FACTOR_OR_TERM) : value;
}

/** Whether the value, alone in brackets, would be refused as an equation's number, an index or an uncertainty. */
function resemblesLabel({ before, value, after }: Slot): boolean {
  if (!before.endsWith('(') || !after.startsWith(')') || !/^(?!0\.)\d+(\.\d+)?$/.test(value)) return false;
  const left = before.slice(0, -1).replace(/ $/, '');
  const [isWhole, endsLine] = [!value.includes('.'), /^\)[ \t]*($|[\n#])/.test(after)];
  // The bracket of Z (3) holds an index.
  if (/(?<![ixyz])[ixyz]_?$/i.test(left)) return false;
  if (!endsInOperand(left)) return isWhole && endsLine && /(^|\n)\s*$/.test(left);
  return endsLine || (isWhole && (endsInPauli(left) || /\.\d{3,}$/.test(left)));
}

/** Whether an operator beside the value binds more tightly than one inside it. */
function needsBrackets({ before, value, after }: Slot): boolean {
  const operators = outerText(value);
  const left = before.trimEnd();
  if (/^\s*(\^|\*\*)/.test(after)) return /[-+*/%^]/.test(operators);
  if (/.[-+\u2212\n]/s.test(operators.replace(/(^|[*/^])[-+\s]+/g, '$1'))) {
    const startsTerm = /(^|[([]|(?<![-*/^]\s*)\+)$/.test(left) || (/\n\s*$/.test(before) && !/[-*/]$/.test(left));
    const endsTerm = TERM_ENDS.test(after) || (/\n\s*$/.test(value) && !/^\s*[*/@⊗]/.test(after));
    return !startsTerm || !endsTerm;
  }
  if (/([/%^]|\*\*)[-+\s]*$/.test(left)) return /[/%]|(?<!\*)\*(?!\*)/.test(operators);
  return /\*[-+\s]*$/.test(left) && operators.includes('%');
}

/** A value without its comments, the signs of its exponents, and what its brackets hold. */
function outerText(value: string): string {
  let depth = 0;
  const bare = value.replace(/#.*/g, '').replace(/(?<=[\d.][ed])[+-]/gi, '');
  return bare.trim().replace(/[()[\]]|[^()[\]]+/g, (piece) => {
    if ('(['.includes(piece)) depth++;
    else if (')]'.includes(piece)) depth--;
    else if (depth === 0) return piece;
    return '_';
  });
}
