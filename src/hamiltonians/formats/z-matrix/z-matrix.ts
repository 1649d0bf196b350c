// Z-matrices: each atom is placed by a distance, an angle and a dihedral angle to earlier ones, as in "H 1 0.96 2 104.5".
import { quote } from '../../../catalog.js';
import { speciesOf } from '../../../chemistry/elements.js';
import { type InternalCoordinates, positionAfter } from '../../../chemistry/geometry/z-matrix.js';
import type { Position, WrittenAtom } from '../../../chemistry/molecule.js';
import { type Location, locating, type Warn } from '../../../errors.js';
import { counted } from '../../../text/format.js';
import { failAt, partOf, type Source, warnAt } from '../../../text/source.js';
import { lineFields, refuseDecimalComma } from '../xyz/atoms.js';
import type { ChargeAndSpin } from '../xyz/comment.js';
import type { Geometry } from '../xyz/xyz.js';
import { isDummy, splitZMatrix } from './layout.js';
import { ZMatrixVariables } from './named-values.js';

/** What a row holds, by the number of its references. */
const SHAPES = [
  'the first atom of a Z-matrix is an element alone, such as "O"',
  'the second atom of a Z-matrix takes an earlier atom and a distance, such as "H 1 0.96"',
  'the third atom of a Z-matrix takes a distance and an angle, each after an earlier atom, such as "H 1 0.96 2 104.5"',
  'an atom of a Z-matrix takes a distance, an angle and a dihedral angle, each after an earlier atom, such as "H 1 1.09 2 109.5 3 120"',
];

/** The rows so far that have each label, in lower case. */
type Labels = ReadonlyMap<string, readonly number[]>;

/** `sources` are a whole text, or the items of a list. Dummy atoms are left out of the result. */
export function readZMatrix(sources: readonly Source[], warn: Warn): Geometry {
  const { header, chargeAndSpin, rows, definitions } = splitZMatrix(sources);
  if (header.length > 0)
    warnAt(header[0], 0, "skipping the title and any of Gaussian's keywords; only the molecule is read", warn);
  const named = new ZMatrixVariables(definitions);
  const labels = new Map<string, number[]>();
  const placed: Position[] = [];
  const atoms: WrittenAtom[] = [];
  for (const [index, row] of rows.entries()) {
    const [label, ...fields] = fieldsOfRow(row, index);
    const locate = (): Location => row.locate(0);
    const species = isDummy(label.text) ? undefined : locating(locate, () => speciesOf(label.text));
    const internal = readInternalCoordinates(fields, index, labels, named, warn);
    placed.push(locating(locate, () => positionAfter(placed, internal)));
    if (species) atoms.push({ ...species, coordinates: placed[index], locate });
    const key = label.text.toLowerCase();
    labels.set(key, [index, ...(labels.get(key)?.slice(0, 1) ?? [])]);
  }
  if (atoms.length === 0) failAt(rows[0] ?? sources[0], 0, 'a Z-matrix needs an atom that is no dummy');
  named.warnOfUnused(warn);
  return { atoms, ...(chargeAndSpin && readChargeAndSpin(chargeAndSpin)) };
}

function readChargeAndSpin(line: Source): ChargeAndSpin {
  const [charge, multiplicity] = lineFields(line.text).map(Number);
  if (multiplicity < 1)
    failAt(line, 0, `expected a charge and a multiplicity of 1 or more, but found ${quote(line.text)}`);
  return { charge, multiplicity };
}

function fieldsOfRow(row: Source, index: number): Source[] {
  refuseDecimalComma(row);
  const fields = [...row.text.matchAll(/[^\s,]+/g)].map((match) => partOf(row, match.index, match[0]));
  const references = Math.min(index, 3);
  // Gaussian ends a row with 0 if its last angle is a dihedral one, and with 1 or -1 if it is a second bond angle.
  const kind = references === 3 && fields.length === 8 ? fields[7].text : undefined;
  if (kind === '0') return fields.slice(0, 7);
  if (kind === '1' || kind === '-1')
    failAt(fields[7], 0, `this ${kind} marks a second bond angle, which is not read; give a dihedral angle`);
  if (fields.length !== 1 + 2 * references) failAt(row, 0, `${SHAPES[references]}, but found ${quote(row.text)}`);
  return fields;
}

function readInternalCoordinates(
  fields: readonly Source[],
  earlier: number,
  labels: Labels,
  named: ZMatrixVariables,
  warn: Warn,
): InternalCoordinates {
  const [references, values]: number[][] = [[], []];
  for (let at = 0; at < fields.length; at += 2) {
    const reference = readReference(fields[at], earlier, labels);
    if (references.includes(reference))
      failAt(fields[at], 0, `this row refers to atom ${reference + 1} twice; take another atom`);
    references.push(reference);
    values.push(named.read(fields[at + 1]));
  }
  const [length, angle] = values;
  if (length <= 0) failAt(fields[1], 0, `a distance must be above 0, but this is ${length}`);
  if (angle < 0 || angle > 180) failAt(fields[3], 0, `an angle must lie from 0 to 180 degrees, but this is ${angle}`);
  if (angle > 0 && angle < 3.15)
    warnAt(fields[3], 0, `taking ${angle} for degrees, as all angles of a Z-matrix are, and not for radians`, warn);
  return { references, values };
}

/** An earlier row's index, from its number or its label. */
function readReference(field: Source, earlier: number, labels: Labels): number {
  const { text } = field;
  const matches = /^\d+$/.test(text) ? [Number(text) - 1] : (labels.get(text.toLowerCase()) ?? []);
  if (matches.length > 1) failAt(field, 0, `several atoms have the label ${quote(text)}; refer to one by its number`);
  if (matches[0] >= 0 && matches[0] < earlier) return matches[0];
  const expected = `expected the label or the number of an earlier atom, counted from 1, but found ${quote(text)}`;
  return failAt(field, 0, `${expected} after ${counted(earlier, 'atom')}`);
}
