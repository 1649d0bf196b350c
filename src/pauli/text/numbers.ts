// Numbers as programs and papers print them: 1.5D-1, 2j, (0.5,0), 0.3435(2), 1.2 × 10⁻³.
import { quote } from '../../catalog.js';
import { failAt } from '../../text/source.js';
import { MINUS, matchAt, type PauliText } from './scan.js';

export interface NumberToken {
  readonly kind: 'number';
  readonly offset: number;
  readonly text: string;
  readonly re: number;
  readonly im: number;
  /** Whether it was written with an imaginary part, even one of zero. */
  readonly complex: boolean;
}

const DIGITS = String.raw`(?:\d+(?:\.\d*)?|\.\d+)`;
const EXPONENT = String.raw`[eEdD][+${MINUS}]?\d+`;
const UNSIGNED = `${DIGITS}(?:${EXPONENT})?`;
const SIGNED = `[+${MINUS}]?${UNSIGNED}`;
const WHOLE = String.raw`[+${MINUS}]?\d+`;

const REAL = new RegExp(UNSIGNED, 'y');
const IMAGINARY_UNIT = /[jJ]|im\b|i(?![\w(])/y;
/** What may follow the digits and still belong to the number. Most numbers have none of it. */
const SUFFIX = new RegExp(
  String.raw`[(^⁺⁻⁰¹²³⁴-⁹]|(?<=10)[${MINUS}]| *(?:±|\+\/?-|\*\*|\*\^|(?:[×·⋅*xX]|\\times|\\cdot) *10)`,
  'y',
);
const UNCERTAINTY = new RegExp(String.raw`(?<=\.\d*)\(\d+\)(${EXPONENT})?| *(?:±|\+\/-) *${UNSIGNED}`, 'y');
const LOOSE_UNCERTAINTY = / +\+- +[\d.]/y;
/** A real and an imaginary part, as C++ prints them for Qulacs and XACC. */
const PAIR = new RegExp(String.raw`\( *(${SIGNED}) *, *(${SIGNED}) *\)`, 'y');

const TIMES = String.raw`( *)([×·⋅*xX]|\\times|\\cdot)( *)`;
const RAISED = String.raw`(?: *(?:\^|\*\*) *(?:${WHOLE}(?![.\d])|\{ *${WHOLE} *\}|\( *${WHOLE} *\))|[⁺⁻]?[⁰¹²³⁴-⁹]+)`;
const POWER = new RegExp(RAISED, 'y');
const TIMES_POWER = new RegExp(String.raw`${TIMES}10(${RAISED})|\*\^(${WHOLE})`, 'y');
/** A power of ten that lost its raised type when it was copied: × 10−3. */
const FLAT_EXPONENT = String.raw`([ \n]?[+${MINUS}] ?\d{1,3}|[1-9]\d?)(?![.\d])`;
const TIMES_FLAT_POWER = new RegExp(`${TIMES}10${FLAT_EXPONENT}`, 'y');
const FLAT_POWER = new RegExp(String.raw`(?<=[×·⋅] *10)${FLAT_EXPONENT}|[\u2010-\u2015\u2212]\d{1,2}(?![.\d])`, 'y');
const SMALL_FACTOR = /[yz] ?\d|x ?(?!10)\d/;
const NEXT_TO_QUBIT_10 = /[xyz](?:9|11)(?!\d)/i;
const DASHES = new RegExp(`[${MINUS}]`, 'g');

function decimalOf(text: string): number {
  const value = Number(text);
  return Number.isNaN(value) ? Number(text.replace(/d/i, 'e').replace(DASHES, '-')) : value;
}

const exponentOf = (text: string): number => decimalOf(text.normalize('NFKC').replace(/[ ^*{}()]/g, ''));

/** value × 10^exponent, rounded once, as if it had been typed with an e. */
function scaled(value: number, exponent: number): number {
  if (!Number.isFinite(value)) return value;
  const [digits, own] = value.toExponential().split('e');
  return Number(`${digits}e${Number(own) + exponent}`);
}

/** The number without a sign that starts at an offset. */
export function numberAt(source: PauliText, offset: number): NumberToken | undefined {
  REAL.lastIndex = offset;
  if (!REAL.test(source.text)) return undefined;
  let end = REAL.lastIndex;
  const digits = source.text.slice(offset, end);
  let value = decimalOf(digits);
  if (matchAt(SUFFIX, source, end)) ({ value, end } = withSuffixes(source, offset, digits));
  const unit = matchAt(IMAGINARY_UNIT, source, end)?.[0];
  const text = source.text.slice(offset, end + (unit?.length ?? 0));
  return { kind: 'number', offset, text, re: unit ? 0 : value, im: unit ? value : 0, complex: unit !== undefined };
}

/** The complex number (re,im) that starts at an offset. */
export function pairAt(source: PauliText, offset: number): NumberToken | undefined {
  const pair = matchAt(PAIR, source, offset);
  if (!pair) return undefined;
  return { kind: 'number', offset, text: pair[0], re: decimalOf(pair[1]), im: decimalOf(pair[2]), complex: true };
}

/** Reads on through an uncertainty and a power of ten. */
function withSuffixes(source: PauliText, offset: number, digits: string): { value: number; end: number } {
  let value = decimalOf(digits);
  let end = offset + digits.length;
  if (digits === '10') {
    const power = matchAt(POWER, source, end)?.[0];
    if (power) return { value: scaled(1, exponentOf(power)), end: end + power.length };
    const flat = matchAt(FLAT_POWER, source, end)?.[0];
    if (flat) refuseFlatPower(source, offset, `10${flat}`);
  }
  if (matchAt(LOOSE_UNCERTAINTY, source, end)) {
    source.refuseAmbiguous(offset, `the +- after ${digits} could mark an uncertainty or a negative term; write ± or -`);
  }
  const uncertainty = matchAt(UNCERTAINTY, source, end);
  if (uncertainty) {
    if (uncertainty[1]) value = scaled(value, decimalOf(uncertainty[1].slice(1)));
    end += uncertainty[0].length;
    const written = source.text.slice(offset, end);
    source.warn('uncertainty', offset, `${written} is read as ${value}: uncertainties are left out`);
  }
  const power = timesPowerAt(source, offset, end);
  if (!power) return { value, end };
  if (matchAt(/(?<=\/ *)/y, source, offset)) {
    failAt(source, offset, 'the power of ten could be above or below the /; put brackets round the divisor');
  }
  return { value: scaled(value, power.exponent), end: end + power.length };
}

/** The × 10^n after the digits that run from `start` to `end`. */
function timesPowerAt(source: PauliText, start: number, end: number): { exponent: number; length: number } | undefined {
  const raised = matchAt(TIMES_POWER, source, end);
  if (raised) return { exponent: exponentOf(raised[4] ?? raised[5]), length: raised[0].length };
  const flat = matchAt(TIMES_FLAT_POWER, source, end);
  if (!flat) return undefined;

  const [{ length }, before, times, after, exponent] = flat;
  const written = source.text.slice(start, end + length);
  const negative = /^[^\d\s+]\d/.test(exponent);
  if (times === '*') return negative ? refuseFlatPower(source, start, written) : undefined;
  if (times === 'X' || (times === 'x' && source.holds(SMALL_FACTOR))) {
    // 0.5 X10-3 Z0 is a sum with an X on qubit 10, and so is 0.5X9+0.5X10-3Z0.
    const packed = /\S/.test(source.text[end + length] ?? '') && source.holds(NEXT_TO_QUBIT_10);
    if (!negative || before !== after || packed) return undefined;
    return source.refuseAmbiguous(
      start,
      `${quote(written)} could hold a power of ten or an X on qubit 10; write the power as in 1.2e-3, or put spaces round the sign`,
    );
  }
  const signed = /^ ?[^\d ]\d/.test(exponent);
  if (times === 'x' && before !== after && !negative) return undefined;
  return signed ? { exponent: exponentOf(exponent), length } : refuseFlatPower(source, start, written);
}

function refuseFlatPower(source: PauliText, offset: number, written: string): undefined {
  return source.refuseAmbiguous(
    offset,
    `${quote(written)} may be a power of ten whose exponent lost its raised type; write it as in 1.2e-3, or else multiply it out`,
  );
}
