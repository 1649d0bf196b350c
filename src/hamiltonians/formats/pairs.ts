// Terms whose word and coefficient are written apart: rows of a table, or entries of a Python or JSON literal.
import { quote } from '../../catalog.js';
import type { Complex } from '../../linalg/complex-matrix.js';
import { PauliReader, type WrittenTerm } from '../../pauli/parse.js';
import { isIdentity } from '../../pauli/word.js';
import { failAt, linesOf, partOf, type Source } from '../../text/source.js';

const DECIMAL = /^\s*-?\d+(?:\.\d+)?(?:e[-+]?\d{1,2})?\s*$/i;

/** A real or complex number, as people, Python and numpy write it, perhaps in quotes. */
export function coefficientOf(source: Source): Complex {
  const { text } = source;
  if (DECIMAL.test(text)) return [Number(text), 0];
  if (!/\S/.test(text)) failAt(source, 0, 'a coefficient is missing here');
  const refuse = (): never => failAt(source, 0, `expected a coefficient, but found ${quote(text.trim())}`);
  if (!/\d|nan|inf/i.test(text)) refuse();
  const parts = new PauliReader().read(blanked(source, /["']/g));
  if (!parts.every(({ word }) => isIdentity(word))) refuse();
  return parts.reduce<Complex>((sum, { re, im }) => [sum[0] + re, sum[1] + im], [0, 0]);
}

export function scaledTerms(terms: readonly WrittenTerm[], [re, im]: Complex): WrittenTerm[] {
  return terms.map((term) => ({ ...term, re: re * term.re - im * term.im, im: re * term.im + im * term.re }));
}

/** The same text with the matches of `pattern` blanked out, so that every offset holds. */
export function blanked(source: Source, pattern: RegExp): Source {
  return { locate: source.locate, text: source.text.replace(pattern, (match) => match.replace(/[^\n]/g, ' ')) };
}

/** A named group of a match that was made with the flag d. */
export function groupOf(source: Source, match: RegExpExecArray, name: string): Source {
  return partOf(source, match.indices?.groups?.[name]?.[0] ?? 0, match.groups?.[name] ?? '');
}

/** numpy 2 prints its scalars as np.float64(0.5). */
export const NUMPY_SCALAR = /\bnp\.(?:float|complex|int)\d+(?=\()/gi;

const WORD = String.raw`["']?(?<word>[ixyz]+|[ixyz]\d+(?: ?[ixyz]\d+)*)["']?`;
/** Only a complex number may be in brackets, since to a spreadsheet (0.5) is -0.5. */
const NUMBER = String.raw`"?(?<number>\([-+−\d.ed ]+j\)|[-+−]?(?:[\d.][-+−\d.edj]*|nan|inf))"?`;
const DELIMITER = String.raw`(?:\s*[,;:]\s*|\s+)`;
const ROW_END = String.raw`[\s,;]*(?:#.*)?$`;

/** "X 0" is more likely an index that has come loose than a coefficient. */
const WORD_FIRST = new RegExp(`^(?![ixyz] +\\d+$)${WORD}${DELIMITER}${NUMBER}${ROW_END}`, 'i');
const COEFFICIENT_FIRST = new RegExp(`^${NUMBER}${DELIMITER}${WORD}${ROW_END}`, 'i');
const HEADING = /^"?[a-z][a-z_ ()]{0,40}"?[\s,;]{1,40}"?[a-z][a-z_ ()]{0,40}"?[\s,;]*$/i;
const NO_ROW = /^(#|sep=|[\s,;]*$)/i;

const isHeading = (line: string): boolean => HEADING.test(line) && /[a-hk-w]/i.test(line) && !/\b[ixyz]\(/i.test(line);

function* rowsOf(text: string): Generator<{ readonly line: string; readonly offset: number }> {
  let first = true;
  for (const row of linesOf(text)) {
    if (NO_ROW.test(row.line)) continue;
    if (!(first && isHeading(row.line))) yield row;
    first = false;
  }
}

/** The pattern of a table's rows, judged by the first. A lone "Z0 -1" is left to be read as a sentence. */
function rowPattern(text: string): RegExp | undefined {
  const [first, second] = rowsOf(text);
  if (!first || (!second && /^[\w ]+ [-+−]/.test(first.line))) return undefined;
  const pattern = /^["']?[ixyz]/i.test(first.line) ? WORD_FIRST : COEFFICIENT_FIRST;
  const [top] = linesOf(text);
  if (isHeading(top.line)) return pattern;
  // With neither a heading nor a delimiter, "0.5 XX" is the start of a sentence.
  return pattern.test(first.line) && (pattern === WORD_FIRST || /^[^#]*[,;:]/.test(first.line)) ? pattern : undefined;
}

const isLiteral = (text: string): boolean => /^\s*(?:\{|\[\s*[[(])\s*["']/.test(text);

export const holdsPairs = (text: string): boolean => isLiteral(text) || rowPattern(text) !== undefined;

/** The terms of a table or a literal; undefined for any other text. */
export function readPairs(source: Source, reader: PauliReader): WrittenTerm[] | undefined {
  if (isLiteral(source.text)) return readLiteral(blanked(source, NUMPY_SCALAR), reader);
  const pattern = rowPattern(source.text);
  if (!pattern) return undefined;
  return [...rowsOf(source.text)].flatMap(({ line, offset }) => {
    const shape = pattern === WORD_FIRST ? 'a Pauli word and then its coefficient' : 'a coefficient and a Pauli word';
    const { word, number } =
      pattern.exec(line)?.groups ?? failAt(source, offset, `expected ${shape} in each row, but found ${quote(line)}`);
    const field = (text: string): Source => partOf(source, offset + line.indexOf(text), text);
    return scaledTerms(reader.read(field(word)), coefficientOf(field(number)));
  });
}

/** 'XX': 0.5, "XX": [0.5, 0] or ('XX', (0.5+0j)). */
const ENTRY =
  /[\s,()[\]{]*["'](?<word>[^"'\n]*)["']\s*[,:]\s*(?:\[(?<re>[^,\]]*),(?<im>[^,\]]*)\]\s*|(?<number>(?:\([^()]*\)|"[^"]*")\s*|[^\s,()[\]{}][^,()[\]{}]*))(?=[,)\]}])/dgy;

/** A map from words to coefficients, or a list of such pairs. */
function readLiteral(source: Source, reader: PauliReader): WrittenTerm[] {
  const { text } = source;
  const terms: WrittenTerm[] = [];
  let end = 0;
  for (const match of text.matchAll(ENTRY)) {
    const field = (name: string): Source => groupOf(source, match, name);
    const coefficient: Complex = match.groups?.number
      ? coefficientOf(field('number'))
      : [coefficientOf(field('re'))[0], coefficientOf(field('im'))[0]];
    terms.push(...scaledTerms(reader.read(field('word')), coefficient));
    end = match.index + match[0].length;
  }
  const closing = /^\s*\{/.test(text) ? /^[\s,]*\}\s*$/ : /^\s*[)\]][\s,]*\]\s*$/;
  if (!closing.test(text.slice(end)))
    failAt(
      source,
      end,
      'expected another quoted word with its coefficient, or the closing bracket; is the file cut short?',
    );
  return terms;
}
