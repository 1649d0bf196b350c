// Which columns of an XYZ frame hold the element and the coordinates: as extended XYZ declares, or as the numbers show.
import { quote } from '../../../catalog.js';
import { findSpecies } from '../../../chemistry/elements.js';
import type { WrittenAtom } from '../../../chemistry/molecule.js';
import type { Warn } from '../../../errors.js';
import { counted } from '../../../text/format.js';
import { failAt, type Source, warnAt } from '../../../text/source.js';
import { type AtomColumns, isInteger, isNumber, lineFields, parseAtom, refuseDecimalComma } from './atoms.js';

type Table = readonly (readonly string[])[];

const PROPERTIES = /\bProperties\s*=\s*"?([^\s"]*)/i;

export function readAtomRows(rows: readonly Source[], comments: readonly Source[], warn: Warn): WrittenAtom[] {
  if (rows.length === 0) return [];
  for (const row of rows) refuseDecimalComma(row);
  const table = rows.map(({ text }) => lineFields(text));
  const declaration = comments.find(({ text }) => text.includes('=') && PROPERTIES.test(text));
  const columns = declaration ? declaredColumns(declaration, rows, table, warn) : inferredColumns(rows, table, warn);
  return rows.map((row) => parseAtom(row, columns));
}

/** From `Properties=species:S:1:pos:R:3`, which gives each property's name, type and width. */
function declaredColumns(comment: Source, rows: readonly Source[], table: Table, warn: Warn): AtomColumns {
  const [list, index] = [PROPERTIES.exec(comment.text)?.[1] ?? '', comment.text.search(PROPERTIES)];
  const starts = new Map<string, number>();
  let width = 0;
  for (const [, name, size] of list.matchAll(/([^:]+):[SRIL]:(\d+)(?::|$)/giy)) {
    starts.set(name.toLowerCase(), width);
    width += Number(size);
  }
  const element = ['species', 'element', 'symbols', 'z', 'numbers']
    .map((name) => starts.get(name))
    .find(Number.isInteger);
  const x = starts.get('pos') ?? starts.get('positions');
  if (element === undefined || x === undefined)
    return failAt(comment, index, 'Properties must name the elements and the positions, as in species:S:1:pos:R:3');

  const short = table.findIndex((fields) => fields.length < width);
  if (short >= 0)
    failAt(rows[short], 0, `Properties declares ${counted(width, 'column')}, but this line has ${table[short].length}`);
  warnOfFurtherColumns(rows, table, width, warn);
  for (const [name, column] of starts) {
    const key = /charge/.test(name) ? 'charge' : /magmom|spin/.test(name) ? 'multiplicity' : undefined;
    const total = table.reduce((sum, fields) => sum + Number(fields[column]), 0);
    if (key && Math.abs(total) > 0.5 && !/(?:charge|spin|mult\w*)\s*=/i.test(comment.text)) {
      const problem = `the column ${quote(name)} adds up to ${Number(total.toFixed(2))}, but does not set the ${key}`;
      warnAt(comment, index, `${problem}; write ${key}=... in the comment`, warn);
    }
  }
  return { element, x };
}

/** Most programs put x straight after the element. Every column that is passed over draws a warning. */
function inferredColumns(rows: readonly Source[], table: Table, warn: Warn): AtomColumns {
  const skip = (column: number, meaning: string): void =>
    warnAt(rows[0], 0, `skipping column ${column + 1}, which looks like ${meaning}`, warn);
  const element = opensWithSerials(table) ? 1 : 0;
  if (element > 0) skip(0, 'serial numbers');
  let x = element + 1;
  for (; table.every((fields) => isNumber(fields[x + 3])); x++) {
    const meaning = meaningOf(table, element, x);
    if (!meaning) break;
    skip(x, meaning);
  }
  if (table.length > 1 && isSerial(table, x) && table.every((fields) => isNumber(fields[x + 3]))) {
    const advice = 'remove the column that is no coordinate, or write the coordinates with decimal points';
    failAt(rows[0], 0, `column ${x + 1} may hold serial numbers or x; ${advice}`);
  }
  warnOfFurtherColumns(rows, table, x + 3, warn);
  return { element, x };
}

function isSerial(table: Table, column: number): boolean {
  const first = Number(table[0][column]);
  return (first === 0 || first === 1) && table.every((fields, i) => fields[column] === String(first + i));
}

const hasDecimalsFrom = (fields: readonly string[], column: number): boolean =>
  fields.slice(column).filter((field) => field.includes('.')).length >= 3;

/** "1 O x y z" as Tinker writes it, or "1 8 x y z" as Gaussian prints it. */
function opensWithSerials(table: Table): boolean {
  if (!table.every(([first, second], i) => table[i].length > 4 && isInteger(first) && findSpecies(second)))
    return false;
  if (table.every(([, second]) => !isNumber(second))) return true;
  return isSerial(table, 0) && table.every((fields) => isInteger(fields[1]) && hasDecimalsFrom(fields, 2));
}

/** What a column with three more numbers after it holds, if that is not x. */
function meaningOf(table: Table, element: number, column: number): string | undefined {
  const all = (holds: (value: number, protons: number) => boolean): boolean =>
    table.every((fields) => holds(Number(fields[column]), findSpecies(fields[element])?.element ?? Number.NaN));
  if (all((value, protons) => value === protons)) return "GAMESS's nuclear charges";
  if (all(isMass)) return 'masses';
  if (!table.every((fields) => isInteger(fields[column]) && hasDecimalsFrom(fields.slice(0, column + 4), column + 1)))
    return undefined;
  if (all((value) => value === 0 || value === -1)) return "Gaussian's freezing flags";
  return isSerial(table, column) ? 'serial numbers' : 'labels';
}

/** In daltons. Past hydrogen, the common isotopes weigh between 2 and 2.6 for each proton. */
function isMass(value: number, protons: number): boolean {
  if (protons === 1) return [1, 1.008, 2.014, 3.016].some((mass) => Math.abs(value - mass) < 0.003);
  return value >= 1.98 * protons && value <= 2.62 * protons;
}

function warnOfFurtherColumns(rows: readonly Source[], table: Table, width: number, warn: Warn): void {
  const long = table.findIndex((fields) => fields.length > width);
  if (long < 0) return;
  const [row, further] = [rows[long], table[long].slice(width)];
  if (/\d,\d/.test(row.text) && table.some((fields) => fields.length !== table[long].length))
    failAt(row, 0, `this line has more columns than others; write decimals with a point, not a comma`);
  const second = table.findIndex(
    (fields) => findSpecies(fields[width] ?? '') && !isNumber(fields[width]) && isNumber(fields[width + 3]),
  );
  if (second >= 0) failAt(rows[second], 0, 'this line holds two atoms; give each a line of its own');
  const problem = `skipping ${quote(further.join(' '))} and all else after column ${width}`;
  warnAt(row, 0, `${problem}; the columns before it are taken for the atom`, warn);
}
