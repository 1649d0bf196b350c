// Numbers that stand beside a product, and may or may not be its factors.
import { failAt } from '../../text/source.js';
import type { Product } from './product.js';
import { MINUS, matchAt, type PauliText } from './scan.js';
import { refuseEquationNumber, type Token } from './tokens.js';

const BRACKETED_NUMBER = /[([] *(\d+(?:\.\d+){0,3}) *[)\]]/y;
const TRAILING_NUMBER = /(?<=\s)\S[\d.]+(e[+-]?\d+)?[ \t\r]*$/imy;
const LINE_START = new RegExp(String.raw`(?<=^[ \t+${MINUS}]*)`, 'my');
const LINE_END = /[ \t\r]*(?:#|$)/my;

/** Refuses a bracket that follows with no *, if it may hold an uncertainty, an index or an equation's number. */
export function checkBracket(source: PauliText, offset: number, last: Token, product: Product): void {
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
    failAt(source, offset, `${bracket} could be the uncertainty of ${last.text} or a factor; ${advice}`);
  }
  // No equation is numbered 0.5, and a line "XX (1.5)" is a word with its coefficient.
  if (!whole && (number.startsWith('0') || (!hasCoefficient && matchAt(LINE_START, source, product.offset)))) return;
  if (!number.startsWith('0')) refuseEquationNumber(source, offset);
  if (whole && (hasWord || endsLine || bracket.startsWith('['))) {
    const advice = 'write an index as in X0 Z2, or put * before a factor';
    failAt(source, offset, `${bracket} could be an index, a reference or a factor; ${advice}`);
  }
}

/** In "XX -0.5" the number may be a constant or the word's coefficient. */
export function checkTrailingNumber(source: PauliText, signOffset: number): void {
  if (!matchAt(TRAILING_NUMBER, source, signOffset)) return;
  const advice = 'put a coefficient before its word, or write a constant as a multiple of I';
  failAt(source, signOffset, `this number is ambiguous: ${advice}`);
}
