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

/** A parameter named like a keyword or a gate, such as t, gains an underscore, which reading takes off again. */
export const escapedName = (name: string): string => (needsEscape(name) ? `${name}_` : name);

export const unescapedName = (name: string): string => (needsEscape(name) ? name.replace(/_$/, '') : name);

/** `wanted`, with as many underscores after it as keep it apart from the taken and the reserved names. */
export function freshName(wanted: string, taken: ReadonlySet<string>): string {
  return taken.has(wanted) || RESERVED.has(wanted) ? freshName(`${wanted}_`, taken) : wanted;
}
