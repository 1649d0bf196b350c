// Numbers that stand beside a product, and may or may not be its factors.
import { failAt } from '../../text/source.js';
import type { GrowingProduct } from './product.js';
import { MINUS, matchAt, type PauliText } from './scan.js';
import { refuseEquationNumber, type Token } from './tokens.js';

const BRACKETED_NUMBER = /[([] *(\d+(?:\.\d+){0,3}) *[)\]]/y;
const TRAILING_NUMBER = /(?<=\s)\S[\d.]+(e[+-]?\d+)?[ \t\r]*$/imy;
const LINE_START = /(?<=^[ \t]*)/my;
const LEADING_EQUATION_NUMBER = new RegExp(
  String.raw`\([1-9]\d?(?:\.\d\d?)?\)(?=(?:\t|  )[ \t]*[^\s[#]|(?<!\.\d+\)) ?[+${MINUS}])`,
  'y',
);
const LINE_END = /[ \t\r]*(?:#|$)/my;

/** Refuses, or warns of, a bracket that follows with no * and may hold an uncertainty, an index or an equation's number. */
export function checkBracket(source: PauliText, offset: number, last: Token, product: GrowingProduct): void {
  const { hasCoefficient, hasWord } = product;
  const touches = last.offset + last.text.length === offset;
  const match = matchAt(BRACKETED_NUMBER, source, offset);
  if (!match) {
    if (hasWord || !touches) refuseEquationNumber(source, offset);
    return;
  }
  const [bracket, number] = match;
  const whole = !number.includes('.');
  const endsLine = matchAt(LINE_END, source, offset + bracket.length) !== null;
  if (last.kind === 'number' && (touches || (whole && last.text.includes('.') && !endsLine))) {
    const advice = `delete it, or write ${last.text} * ${number}`;
    const problem = `${bracket} could be the uncertainty of ${last.text}`;
    const mayBeMeasured = (touches ? /\.\d\d/ : /\.\d{3}/).test(last.text);
    if (mayBeMeasured || bracket.startsWith('[')) source.refuseAmbiguous(offset, `${problem} or a factor; ${advice}`);
    else source.warn('bracket', offset, `${problem}, but is read as a factor; ${advice}`);
    return;
  }
  // No equation is numbered 0.5.
  if (!whole && number.startsWith('0')) return;
  if (!whole && !hasCoefficient && matchAt(LINE_START, source, product.offset)) {
    const advice = "delete it if it is an equation's number, or else put it before the word";
    source.warn('equation', offset, `${bracket} is read as the coefficient of its line; ${advice}`);
    return;
  }
  if (!number.startsWith('0')) refuseEquationNumber(source, offset);
  if (whole && (hasWord || endsLine || bracket.startsWith('['))) {
    const advice = 'write an index as in X0 Z2, or put * before a factor';
    source.refuseAmbiguous(offset, `${bracket} could be an index, a reference or a factor; ${advice}`);
  }
}

/** Some journals number an equation on its left. PennyLane's (3) [Z0] has a single space and no sign. */
export function checkLeadingBracket(source: PauliText, offset: number): void {
  const number = matchAt(LEADING_EQUATION_NUMBER, source, offset)?.[0];
  if (!number) return;
  const problem = `${number} is read as a number of the sum`;
  source.warn('equation', offset, `${problem}; delete it if it is an equation's number, or else drop its brackets`);
}

/** In "XX -0.5" the number may be a constant or the word's coefficient. */
export function checkTrailingNumber(source: PauliText, signOffset: number): void {
  if (!matchAt(TRAILING_NUMBER, source, signOffset)) return;
  const advice = 'put a coefficient before its word, or write a constant as a multiple of I';
  failAt(source, signOffset, `this number is ambiguous: ${advice}`);
}
