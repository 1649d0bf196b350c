// An atom as a line of text, in an XYZ file or in a config.
import { quote } from '../../../catalog.js';
import { findSpecies, speciesOf } from '../../../chemistry/elements.js';
import { parseFortranNumber } from '../../../chemistry/fortran-number.js';
import type { WrittenAtom } from '../../../chemistry/molecule.js';
import { type Location, locating } from '../../../errors.js';
import { failAt, partOf, type Source } from '../../../text/source.js';

const FIELD = /[^\s,]+/g;
const DECIMAL_COMMA = /(?<!\S)[-+−–]?\d+,\d+(?:[ed][-+]?\d+)?(?=,?(?:\s|$))/i;

/** Where the element and x stand among the fields of a line. */
export interface AtomColumns {
  readonly element: number;
  readonly x: number;
}

const withoutRemark = (line: string): string => line.replace(/\s[#!].*/s, '');

export const lineFields = (line: string): string[] => withoutRemark(line).match(FIELD) ?? [];

export const isNumber = (field = ''): boolean => parseFortranNumber(field) !== undefined;

export const isInteger = (field: string): boolean => /^-?\d+$/.test(field);

/** The fields from the element on, where a serial number comes before its symbol. */
function fromElement(line: string): string[] {
  const fields = lineFields(line);
  return fields.length > 4 && isInteger(fields[0]) && !isNumber(fields[1]) ? fields.slice(1) : fields;
}

/** A word or an atomic number and then three numbers; whether the word is an element is checked later. */
export function looksLikeAtom(line: string): boolean {
  const [label = '', ...rest] = fromElement(line);
  return (
    rest.length >= 3 && rest.slice(0, 3).every(isNumber) && /^(?:[a-z@][\w-]*|gh\(\w+\)|[a-z]\w*:\w*|\d+)$/i.test(label)
  );
}

export const isAtom = (line: string): boolean => looksLikeAtom(line) && findSpecies(fromElement(line)[0]) !== undefined;

/** An atom, or a faulty one. I and Y with one number are Pauli terms, not iodine and yttrium. */
export function resemblesAtom(line: string): boolean {
  const [label = '', x, y] = lineFields(line);
  if (/^\d/.test(label)) return isAtom(line);
  return (
    looksLikeAtom(line) || (findSpecies(label) !== undefined && isNumber(x) && (isNumber(y) || !/^[IY]/i.test(label)))
  );
}

/** In a config, a minus may come before a variable that is itself negative. */
export const parseCoordinate = (text: string): number | undefined => parseFortranNumber(text.replace(/^--/, ''));

/** A comma between digits may part numbers only if the line has just three, and commas part them all. */
export function refuseDecimalComma(source: Source): void {
  const text = withoutRemark(source.text);
  const comma = DECIMAL_COMMA.exec(text);
  if (comma && (lineFields(text).length !== 4 || /^\S+\s.*[\d.]\s+[^\s,]/.test(text)))
    failAt(source, text.indexOf(',', comma.index), `write decimals with a point, not a comma, in ${quote(text)}`);
}

/** "O 0 0 0.1173". The caller accounts for any other fields. */
export function parseAtom(source: Source, { element, x }: AtomColumns): WrittenAtom {
  const fields = [...withoutRemark(source.text).matchAll(FIELD)];
  if (fields.length < Math.max(x + 3, element + 1)) {
    const expected = 'expected an element and three coordinates, such as "H 0 0 0.74"';
    failAt(source, 0, `${expected}, but found ${quote(source.text)}`);
  }
  const locate = (): Location => source.locate(0);
  const coordinates = fields
    .slice(x, x + 3)
    .map(
      (field) =>
        parseCoordinate(field[0]) ?? failAt(source, field.index, `expected a coordinate, but found ${quote(field[0])}`),
    );
  return { ...locating(locate, () => speciesOf(fields[element][0])), coordinates, locate };
}

/** Atoms as PySCF takes them, with semicolons or line ends between. A fifth field is a forgotten semicolon. */
export function parseAtoms(source: Source): WrittenAtom[] {
  return Array.from(source.text.matchAll(/[^\s;][^\n;]*/g), (match) => {
    const part = partOf(source, match.index, match[0].trimEnd());
    refuseDecimalComma(part);
    const atom = parseAtom(part, { element: 0, x: 1 });
    const extra = [...part.text.matchAll(FIELD)][4];
    if (!extra) return atom;
    const problem = isNumber(extra[0])
      ? 'an atom is an element and three coordinates, with no further column and no decimal comma'
      : 'expected a semicolon between atoms';
    return failAt(part, extra.index, `${problem}, but found ${quote(extra[0])}`);
  });
}
