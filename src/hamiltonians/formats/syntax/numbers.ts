// Single numbers, real or complex, as Python, numpy, MATLAB, Julia, Fortran and spreadsheets write them.
import { quote } from '../../../catalog.js';
import { unlessRefused } from '../../../errors.js';
import type { Complex } from '../../../linalg/complex-matrix.js';
import { PauliReader } from '../../../pauli/parse.js';
import { isIdentity } from '../../../pauli/word.js';
import { failAt, type Source, sourceOf } from '../../../text/source.js';

const UNSIGNED = String.raw`(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][-+]?\d+)?`;
const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i;
const COMPLEX = new RegExp(
  `^(?:([-+]? ?${UNSIGNED})(?:/(${UNSIGNED}))?|(?:([-+]? ?${UNSIGNED}) *(?=[-+]))?((?:\\+-|[-+])? ?${UNSIGNED})(?:j|im?))$`,
  'i',
);

/** numpy 2 prints its scalars as np.float64(0.5). */
export const NUMPY_TYPE = String.raw`\b(?:np|numpy)\.(?:(?:float|complex|u?int)\d+|c?longdouble|str_)`;
const NUMPY_SCALAR = new RegExp(String.raw`^${NUMPY_TYPE}\((.*)\)$`, 'i');

const realOf = (text = '0'): number => Number(text.replace(/ |\+(?=-)/g, '').replace(/d/i, 'e'));

/** The number that is the whole text, which may be infinite. `(0.5)` is none, since a spreadsheet means -0.5 by it. */
export function parseComplex(written: string): Complex | undefined {
  if (PLAIN.test(written)) return [Number(written), 0];
  const scalar = NUMPY_SCALAR.exec(written)?.[1] ?? /^\((.*[ij]) ?\)$/i.exec(written)?.[1] ?? written;
  const match = COMPLEX.exec(scalar.trim().replace(/[\u2010-\u2015\u2212]/g, '-'));
  if (!match) return productOf(scalar);
  const [, real, divisor = '1', realPart, imaginaryPart] = match;
  return real ? [realOf(real) / realOf(divisor), 0] : [realOf(realPart), realOf(imaginaryPart)];
}

/** Digits with a sign of multiplication or a power, and no word. */
const PRODUCT = /^[-+\u2212( ]*[\d.][-+\u2212\d.ej()/ ]{0,60}(?:[*×·⋅^⁻]|x ?10)[^a-df-ik-wyzA-DF-Z\n]{1,60}$/;

/** `2*3` or `1.2 × 10⁻³`, as Pauli text has them, unless that draws a warning. */
function productOf(text: string): Complex | undefined {
  if (!PRODUCT.test(text)) return undefined;
  let isClear = true;
  const reader = new PauliReader({}, () => {
    isClear = false;
  });
  const [term, another] = unlessRefused(() => reader.read(sourceOf(text, ''))) ?? [];
  return term && !another && isClear && isIdentity(term.word) ? [term.re, term.im] : undefined;
}

/** The finite number that `text` spells, which stands at `offset` in the source. */
export function complexAt(source: Source, offset: number, text: string): Complex {
  const value = parseComplex(text);
  return value && Number.isFinite(value[0] + value[1]) ? value : failAt(source, offset, notANumber(text));
}

export const CUT_SHORT_BY_PRINTING =
  'this print-out leaves entries out (...); print it again after numpy.set_printoptions(threshold=sys.maxsize), or with to_string() in pandas';

function notANumber(text: string): string {
  if (text === '') return 'a number is missing here';
  if (/^\.{2,3}$/.test(text)) return CUT_SHORT_BY_PRINTING;
  if (text.startsWith('#'))
    return `${quote(text)} is a spreadsheet's error, not a number; mend or widen the cell, and save again`;
  if (parseComplex(text) || /^[-+(]*(?:nan|inf)/i.test(text)) return `${quote(text)} is not a finite number`;
  if (/^\([\d.,]+\)$/.test(text))
    return `${quote(text)} is ambiguous, as a spreadsheet's brackets mean a minus; write a sign`;
  return `expected a number, but found ${quote(text)}`;
}
