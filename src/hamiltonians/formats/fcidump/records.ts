// The records of an FCIDUMP file, which follow its header: a value and four indices a line.
import { quote } from '../../../catalog.js';
import { parseFortranNumber } from '../../../chemistry/fortran-number.js';
import { failAt, linesOf, type Source } from '../../../text/source.js';

/** (ij|kl); h_ij where k = l = 0; an orbital's energy where only i is set; the constant where none is. */
export interface IntegralRecord {
  readonly value: number;
  readonly indices: readonly number[];
  readonly offset: number;
}

const COMMENT = /^[#!]/;
const MAX_IMAGINARY_PART = 1e-10;
/** No integral comes near this, and sums of products of smaller numbers stay finite. */
const MAX_VALUE = 1e30;

export function* recordsOf(source: Source, headerEnd: number): Generator<IntegralRecord> {
  for (const { line, offset } of linesOf(source.text.slice(headerEnd))) {
    if (!COMMENT.test(line)) yield parseRecord(source, line, headerEnd + offset);
  }
}

/** The records whose last two indices are 0. They are few, and show how the file is laid out. */
export function shortRecordsOf(source: Source, headerEnd: number): IntegralRecord[] {
  const body = source.text.slice(headerEnd);
  const starts = Array.from(
    body.matchAll(/[ \t,]0[ \t,]{1,40}0[ \t,]{0,200}$/gm),
    ({ index }) => body.lastIndexOf('\n', index) + 1,
  );
  return starts
    .filter((start) => !/^\s*[#!]/.test(body.slice(start, start + 80)))
    .map((start) => recordAt(source, headerEnd + start));
}

/** The record on the line that begins here. */
export function recordAt(source: Source, start: number): IntegralRecord {
  const [{ line, offset }] = linesOf(source.text.slice(start));
  return parseRecord(source, line, start + offset);
}

/** A complex value comes as "re im" or "(re,im)". */
function parseRecord(source: Source, line: string, offset: number): IntegralRecord {
  const fields = line.match(/[^\s,()]+/g) ?? [];
  const indices = fields.slice(-4).map((field) => (/^\d+$/.test(field) ? Number(field) : -1));
  const value = parseFortranNumber(fields[0] ?? '');
  const imaginary = fields.length === 6 ? parseFortranNumber(fields[1]) : 0;
  const decimalComma = /^[+-]?\d+,\d+(?:[ed][+-]?\d+)?\s/i.test(line);
  if (fields.length < 5 || fields.length > 6 || indices.includes(-1) || decimalComma) {
    const atEnd = source.text.slice(offset + line.length).trim() === '';
    const hint = decimalComma ? '; write decimals with a point' : atEnd ? '; the file looks truncated' : '';
    failAt(source, offset, `expected a value and four orbital indices, but found ${quote(line)}${hint}`);
  }
  if (value === undefined || imaginary === undefined || Math.abs(value) > MAX_VALUE) {
    failAt(source, offset, `expected an integral in hartree at the start of ${quote(line)}`);
  }
  if (Math.abs(imaginary) > MAX_IMAGINARY_PART) {
    failAt(source, offset, `this integral has the imaginary part ${imaginary}; only real orbitals are supported`);
  }
  return { value, indices, offset };
}
