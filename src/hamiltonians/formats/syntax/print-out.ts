// What the readers of printed operators share. Text is blanked rather than cut, so that every offset holds.
import { quote } from '../../../catalog.js';
import type { Complex } from '../../../linalg/complex-matrix.js';
import { refuseErrorCells } from '../../../pauli/text/error-cells.js';
import { counted } from '../../../text/format.js';
import { failAt, type Source } from '../../../text/source.js';
import { complexAt, NUMPY_TYPE } from './numbers.js';

/** A row of # before a delimiter is a cell too narrow for its number. */
const COMMENT = /(?<!#)(?!#{2,}[,;]\S)#.*/g;

/** The same text with the matches of `pattern` turned into spaces. */
export function blanked(source: Source, pattern: RegExp): Source {
  return { locate: source.locate, text: source.text.replace(pattern, (match) => match.replace(/[^\n]/g, ' ')) };
}

/** The text with its comments blanked. A spreadsheet's error, such as #N/A, is no comment and is refused. */
export function withoutComments(source: Source): Source {
  refuseErrorCells(source);
  return blanked(source, COMMENT);
}

const SCALAR = new RegExp(
  String.raw`(?:${NUMPY_TYPE}|\b(?:tensor|array))\(([^(),]*)(?:, (?:requires_grad|dtype)=\w+)?\)`,
  'gi',
);

/** The text with numpy's and PennyLane's scalars, such as np.float64(0.5), as plain numbers. */
export function withPlainScalars({ locate, text }: Source): Source {
  const plain = (whole: string, value: string): string =>
    (/j$/i.test(value) ? `(${value})` : value).padStart(whole.length);
  return { locate, text: text.replace(SCALAR, plain) };
}

/** The matches of a pattern with the flags g and y, which must cover the text. `example` shows a term in errors. */
export function* termsIn(source: Source, term: RegExp, example: string): Generator<RegExpExecArray> {
  const text = source.text.trimEnd();
  let end = 0;
  for (const match of text.matchAll(term)) {
    if (match[0] === '') break;
    yield match;
    end += match[0].length;
  }
  if (end > 0 && end === text.length) return;
  const rest = text.slice(end).trimStart();
  const hint = /\n.*\n/.test(rest) ? '' : '; is the file cut short?';
  failAt(
    source,
    text.length - rest.length,
    `expected a term such as ${example}, but found ${quote(rest.split('\n', 1)[0])}${hint}`,
  );
}

/** Where a match has its first character that is not white space. */
export const startOf = (match: RegExpExecArray): number => match.index + Math.max(0, match[0].search(/\S/));

/** The signs that join a term to the last, and then its coefficient, which is 1 if none is written. */
export function signedCoefficient(source: Source, offset: number, written: string): Complex {
  const signs = /^[\s+]*(?:[-−]\s+|[-−](?=\(|$))?/.exec(written)?.[0] ?? '';
  const number = written
    .slice(signs.length)
    .trim()
    .replace(/^\(([^()]*)\)$/, '$1');
  const [re, im] = number === '' ? [1, 0] : complexAt(source, offset + signs.length, number);
  return /[-−]/.test(signs) ? [-re, -im] : [re, im];
}

/** Refuses a print-out whose heading gives another number of terms than it holds. */
export function checkTermCount(source: Source, stated: number, found: number): void {
  if (stated !== found)
    failAt(source, 0, `the heading gives ${counted(stated, 'term')}, but there are ${found}; is the file cut short?`);
}
