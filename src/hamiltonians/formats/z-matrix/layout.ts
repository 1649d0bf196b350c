// The parts of a Z-matrix as Gaussian and Psi4 take it, not yet read: a charge and a multiplicity, a row for each atom,
// and named values.
import { findSpecies } from '../../../chemistry/elements.js';
import { partOf, type Source, sourceOf } from '../../../text/source.js';
import { isInteger, isNumber, lineFields } from '../xyz/atoms.js';

export interface ZMatrixParts {
  /** What a Gaussian input has above its molecule. */
  readonly header: readonly Source[];
  readonly chargeAndSpin?: Source;
  readonly rows: readonly Source[];
  /** Such as "r = 0.96" or "r 0.96". */
  readonly definitions: readonly Source[];
}

/** As much of a file as is searched for the start of a Z-matrix. */
const OPENING_LENGTH = 4096;
const HEADING = /^(?:variables|constants)\s*:?$/i;

export const isDummy = (label: string): boolean => /^xx?(?:[_-]?\d+)?$/i.test(label);

const isLabel = (field: string): boolean => isDummy(field) || findSpecies(field) !== undefined;

/** A field without its sign. */
export const unsignedName = (field: string): string => field.replace(/^[-+]/, '').toLowerCase();

/** The lines of the sources, cut at semicolons too, and without remarks after # or !. */
function statementsOf(sources: readonly Source[]): Source[] {
  return sources.flatMap((source) =>
    [...source.text.matchAll(/[#!][^\n]*|[^\s;#!][^\n;#!]*/g)]
      .filter(([text]) => !/^[#!]/.test(text))
      .map((match) => partOf(source, match.index, match[0].trimEnd())),
  );
}

function isChargeAndSpin({ text }: Source): boolean {
  const fields = lineFields(text.replace(/^\+/, ''));
  return fields.length === 2 && fields.every(isInteger);
}

export function splitZMatrix(sources: readonly Source[]): ZMatrixParts {
  const statements = statementsOf(sources);
  const hasHeader = /^\s*[%#!]/.test(sources[0]?.text ?? '');
  const start = 1 + (hasHeader ? statements : statements.slice(0, 1)).findIndex(isChargeAndSpin);
  const body = statements.slice(start);
  const used = new Set<string>();
  const end = body.findIndex(({ text }) => {
    const [first = '', ...rest] = lineFields(text);
    // "B1 0.96" defines B1 if a row has used that name, and is else a boron atom that lacks a field.
    const [isUsed, isPair] = [used.has(unsignedName(first)), rest.length === 1];
    const isNamedValue = isLabel(first) ? isUsed && isPair : isUsed || (isPair && used.size > 0);
    for (const field of rest) used.add(unsignedName(field));
    return isNamedValue || text.includes('=') || HEADING.test(text);
  });
  return {
    header: statements.slice(0, Math.max(0, start - 1)),
    chargeAndSpin: statements[start - 1],
    rows: end < 0 ? body : body.slice(0, end),
    definitions: end < 0 ? [] : body.slice(end).filter(({ text }) => !HEADING.test(text)),
  };
}

const openingRows = (text: string): string[][] =>
  splitZMatrix([sourceOf(text.slice(0, OPENING_LENGTH), '')])
    .rows.slice(0, 3)
    .map((row) => lineFields(row.text));

/** Whether a file shows itself to be a Z-matrix: an atom alone, and then one at a distance from it. */
export function isZMatrix(text: string): boolean {
  const [first = [], second = [], third] = openingRows(text);
  if (first.length !== 1 || second.length !== 3 || !isLabel(first[0]) || !isLabel(second[0])) return false;
  // An atomic number could be the count of an XYZ file, or the size of a matrix.
  if (isNumber(first[0]) && third && !(third.length === 5 && /^(12|21)$/.test(third[1] + third[3]))) return false;
  return second[1] === '1' || second[1].toLowerCase() === first[0].toLowerCase();
}

/** Whether a text that is known to hold atoms has them as a Z-matrix, though perhaps a faulty one. */
export function opensAsZMatrix(text: string): boolean {
  const [first = [], second = []] = openingRows(text);
  if (first.length !== 1 || isNumber(first[0])) return isZMatrix(text);
  return isLabel(first[0]) || (second.length === 3 && second[1] === '1');
}

/** A file's name vouches for a Z-matrix of one atom, and for a faulty one, whose fault the reader can then name. */
export const isNamedZMatrix = (source: Source): boolean =>
  /\.(?:g?zmat|gjf|com)$/i.test(source.locate(0).file) && opensAsZMatrix(source.text);

/** The fields that stand for angles, and the definitions of those that are names. */
export function anglesIn(text: string): string[] {
  const { rows, definitions } = splitZMatrix([sourceOf(text, '')]);
  const fields = rows.flatMap((row) => lineFields(row.text).filter((_, column) => column === 4 || column === 6));
  const names = new Set(fields.map(unsignedName));
  return [
    ...fields,
    ...definitions.map(({ text }) => text).filter((line) => names.has(unsignedName(line.split(/[\s,=]/)[0]))),
  ];
}
