// XYZ geometries: a count, a comment, then an element and three coordinates a line, in angstrom.
import { quote } from '../../catalog.js';
import { elementOf, findElement } from '../../chemistry/elements.js';
import { parseFortranNumber } from '../../chemistry/fortran-number.js';
import type { WrittenAtom } from '../../chemistry/molecule.js';
import { type Location, locating, type Warn } from '../../errors.js';
import { counted } from '../../text/format.js';
import { failAt, linesOf, partOf, type Source } from '../../text/source.js';

export interface Geometry {
  readonly atoms: readonly WrittenAtom[];
  /** From the comment. */
  readonly charge?: number;
  readonly multiplicity?: number;
  /** Whether the file speaks of bohr, which the format does not provide for. */
  readonly mentionsBohr?: boolean;
}

const COUNT = /^\d+$/;
const FIELD = /[^\s,]+/g;
/** A bare "a.u." is more often the unit of an energy. */
const BOHR = /\bbohrs?\b|\b(?:coord|geom|length|unit)\w*[\s:=(]+(?:in\s+)?(?:a\.?u\b|atomic units)/i;

/** A word or an atomic number and then three numbers; whether the word is an element is checked later. */
function looksLikeAtom(line: string): boolean {
  const [label = '', ...rest] = line.match(FIELD) ?? [];
  const numbers = rest.slice(0, 3).filter((field) => parseFortranNumber(field) !== undefined);
  return numbers.length === 3 && (/^[a-z]\w*$/i.test(label) || (COUNT.test(label) && rest.length === 3));
}

const beginsWithElement = (line: string): boolean => findElement(line.split(/[\s,]/)[0]) !== undefined;

const isAtom = (line: string): boolean => looksLikeAtom(line) && beginsWithElement(line);

/** A bare list of atoms counts too. */
export function isXyz(text: string): boolean {
  const [first = '', ...rest] = Array.from(linesOf(text.slice(0, 4096)), ({ line }) => line);
  if (!COUNT.test(first)) return isAtom(first);
  return rest
    .slice(0, 2)
    .some((line) => looksLikeAtom(line) || (/^[a-z]+\d*\s+[-+.\d]/i.test(line) && beginsWithElement(line)));
}

export function readXyz(source: Source, warn: Warn): Geometry {
  const lines = [...linesOf(source.text)];
  const atomsOf = (rows: typeof lines, comment = ''): WrittenAtom[] => {
    const column = columnOfX(
      rows.map(({ line }) => line.match(FIELD) ?? []),
      comment,
      (reason) =>
        warn(`${source.locate(0).file} has ${reason} after each element; taking the next three numbers for x, y and z`),
    );
    return rows.map(({ line, offset }) => parseAtom(partOf(source, offset, line), column));
  };
  if (lines.length === 0) failAt(source, 0, 'expected a geometry in XYZ format, but the file is empty');
  const [head, ...body] = lines;
  if (!COUNT.test(head.line)) return { atoms: atomsOf(lines) };

  const count = Number(head.line);
  if (count === 0) failAt(source, head.offset, 'a geometry needs at least one atom');
  // The comment is often blank and sometimes left out, and may itself look like an atom.
  const onSecondLine = body.length > 0 && !/\n.*\n/s.test(source.text.slice(head.offset, body[0].offset));
  const oneOver = body[count] !== undefined && isAtom(body[count].line);
  const hasComment =
    body.length > 0 && (!looksLikeAtom(body[0].line) || (oneOver && (onSecondLine || !isAtom(body[0].line))));
  const comment = (hasComment && body.shift()?.line) || '';
  const atoms = atomsOf(body.slice(0, count), comment);
  if (atoms.length < count) {
    failAt(
      source,
      head.offset,
      `this line promises ${counted(count, 'atom')}, but the file has ${atoms.length}; is it truncated?`,
    );
  }
  const next = body[count];
  if (next && isAtom(next.line)) {
    failAt(
      source,
      next.offset,
      `the first line promises ${counted(count, 'atom')}, but here is another; correct the count`,
    );
  }
  if (next && COUNT.test(next.line)) warn(`${source.locate(0).file} holds several geometries; taking the first`);
  if (/\bpbc="[^"]*T/.test(comment)) warn(`${source.locate(0).file} is periodic; taking its atoms as a lone molecule`);
  return { atoms, ...stateIn(comment), mentionsBohr: BOHR.test(comment) || BOHR.test(next?.line ?? '') };
}

/** `charge=1 multiplicity=2` as extended XYZ has them, or a bare `1 2` as Psi4 and Q-Chem do. */
function stateIn(comment: string): Pick<Geometry, 'charge' | 'multiplicity'> {
  const bare = /^([+-]?\d)[\s,]+([1-9])$/.exec(comment);
  if (bare) return { charge: Number(bare[1]), multiplicity: Number(bare[2]) };
  const stated = (key: string): number | undefined => {
    const value = new RegExp(String.raw`(?<![\w.-])${key}\s*[=:]\s*"?([+-]?\d+)(?:\.0*)?(?![\w.])`, 'i').exec(comment);
    return value ? Number(value[1]) : undefined;
  };
  return { charge: stated('charge'), multiplicity: stated('mult(?:iplicity)?') };
}

/** Most programs put x straight after the element. Where only the numbers show otherwise, `assume` is told why. */
function columnOfX(rows: readonly string[][], comment: string, assume: (reason: string) => void): number {
  const before = /\bProperties="?((?:\w+:[SRIL]:\d:)+?)pos:/i.exec(comment)?.[1];
  if (before) return (before.match(/(?<=:)\d(?=:)/g) ?? []).reduce((sum, width) => sum + Number(width), 0);
  if (!rows.every((row) => row.length === 5)) return 1;
  if (rows.every(([label, charge]) => Number(charge) === findElement(label))) assume("GAMESS's nuclear charge");
  else if (rows.every(([, flag, ...rest]) => /^(0|-1)$/.test(flag) && rest.every((field) => field.includes('.'))))
    assume("Gaussian's freezing flag");
  else return 1;
  return 2;
}

/** In a config, a minus may come before a variable that is itself negative. */
export const parseCoordinate = (text: string): number | undefined => parseFortranNumber(text.replace(/^--/, ''));

/** "O 0 0 0.1173". Further columns, such as charges or forces, are ignored. */
function parseAtom(source: Source, column = 1): WrittenAtom {
  const { text } = source;
  const fields = [...text.matchAll(FIELD)];
  if (/\d,\d+(?:e[+-]?\d+)?(?:\s|$)/i.test(text) && /^[^\s,]+\s+\S+\s+\S+\s+\S/.test(text) && !text.includes('.')) {
    failAt(source, text.indexOf(','), `write decimals with a point, not a comma, in ${quote(text)}`);
  }
  if (fields.length < column + 3)
    failAt(source, 0, `expected an element and three coordinates, such as "H 0 0 0.74", but found ${quote(text)}`);
  const locate = (): Location => source.locate(0);
  const coordinates = fields
    .slice(column, column + 3)
    .map(
      (field) =>
        parseCoordinate(field[0]) ?? failAt(source, field.index, `expected a coordinate, but found ${quote(field[0])}`),
    );
  return { element: locating(locate, () => elementOf(fields[0][0])), coordinates, locate };
}

/** Atoms as PySCF takes them, with semicolons or line ends between. A fifth field is a forgotten semicolon. */
export function parseAtoms(source: Source): WrittenAtom[] {
  return Array.from(source.text.matchAll(/[^\s;][^\n;]*/g), (match) => {
    const part = partOf(source, match.index, match[0].trimEnd());
    const atom = parseAtom(part);
    const extra = [...part.text.matchAll(FIELD)][4];
    return extra ? failAt(part, extra.index, `expected a semicolon between atoms, but found ${quote(extra[0])}`) : atom;
  });
}
