import { STANDARD_NAMES } from './library.js';

/** What OpenQASM 3 and stdgates.inc keep for themselves. */
const RESERVED = new Set([
  ...Object.values(STANDARD_NAMES[3]),
  ...`OPENQASM include defcalgrammar def cal defcal gate extern box let break continue if else end return for while in
    switch case default pragma input output const readonly mutable qreg qubit creg bool bit int uint float angle complex
    array void duration stretch gphase inv pow ctrl negctrl durationof delay reset measure barrier true false im nop
    opaque tau τ euler ℇ sin cos tan arcsin arccos arctan exp log sqrt ceiling floor mod popcount rotl rotr real imag sizeof
    U CX cu u1 phase cphase dt ns us µs ms`.split(/\s+/),
]);

const needsEscape = (name: string): boolean => RESERVED.has(name.replace(/_+$/, ''));

/** Marks and numerals such as the one of θ₁, which a name may hold here but not in OpenQASM. */
const FORBIDDEN = /[^\p{L}\p{Nl}\d_]/gu;

/**
 * A parameter named like a keyword or a gate, such as t, gains an underscore, and a forbidden character is written by its
 * code point, as in θ_u2081_. Reading undoes both.
 */
export function escapedName(name: string): string {
  return needsEscape(name) ? `${name}_` : name.replace(FORBIDDEN, (mark) => `_u${mark.codePointAt(0)?.toString(16)}_`);
}

export function unescapedName(name: string): string {
  if (needsEscape(name)) return name.replace(/_$/, '');
  return name.replace(/(?!^)_u([\da-f]{2,5})_/g, (written, code: string) => {
    const mark = String.fromCodePoint(Number.parseInt(code, 16));
    return /[\p{M}\p{N}]/u.test(mark) && escapedName(mark) === written ? mark : written;
  });
}

/** `wanted`, with as many underscores after it as keep it apart from the taken and the reserved names. */
export function freshName(wanted: string, taken: ReadonlySet<string>): string {
  return taken.has(wanted) || RESERVED.has(wanted) ? freshName(`${wanted}_`, taken) : wanted;
}
