// XYZ geometries: frames of a count, a comment, then an element and three coordinates a line, in angstrom.

import { quote } from '../../../catalog.js';
import { realAtoms, type WrittenAtom } from '../../../chemistry/molecule.js';
import type { Warn } from '../../../errors.js';
import { counted } from '../../../text/format.js';
import { failAt, linesOf, partOf, type Source, warnAt } from '../../../text/source.js';
import { isAtom, isNumber, lineFields, looksLikeAtom, resemblesAtom } from './atoms.js';
import { readAtomRows } from './columns.js';
import { type ChargeAndSpin, readChargeAndSpin } from './comment.js';
import { CuedPattern } from './cued-pattern.js';

export { parseAtoms, parseCoordinate } from './atoms.js';

/** The charge and the multiplicity are those that the comment states. */
export interface Geometry extends ChargeAndSpin {
  readonly atoms: readonly WrittenAtom[];
  /** Whether the file speaks of bohr, which the format does not provide for. */
  readonly mentionsBohr?: boolean;
}

/** The lines of one geometry, not yet read. */
export interface XyzFrame {
  /** Absent for a bare list of atoms. */
  readonly head?: Source;
  /** The comment line, and any title beside the count. */
  readonly comments: readonly Source[];
  readonly rows: readonly Source[];
  /** What stands between the atoms and the next frame. */
  readonly trailer: readonly Source[];
}

/** Tinker and some people put a title after the count. */
const COUNT = /^(\d+)(?:\s+(?=[\p{L}#!])|$)/u;
/** A bare "a.u." is more often the unit of an energy. */
const BOHR = new CuedPattern(
  /bohr|a\.?u|atomic u/,
  /\bbohrs?\b|\b(?:coord|geom|length|unit)\w{0,12}[\s:=("]{1,9}(?:in\s+)?(?:a\.?u\b|atomic units)/i,
);
const OTHER_UNIT = new CuedPattern(
  /omet|[np]m/,
  /\b(?:nanomet|picomet)(?:er|re)s?\b|\b(?:units?|in)[\s:=("]{1,9}[np]m\b/i,
);

const isCount = (line: string): boolean => COUNT.test(line) && !looksLikeAtom(line);
const isRemark = ({ text }: Source): boolean => /^[#!]/.test(text);

/** A bare list of atoms counts too. So may the rows of a matrix, which is therefore looked for first. */
export function isXyz(text: string): boolean {
  const lines = Array.from(linesOf(text.slice(0, 4096)), ({ line }) => line);
  const [first = '', ...rest] = lines.slice(lines.findIndex((line) => !/^[#!]/.test(line)));
  return isCount(first) ? rest.slice(0, 2).some(resemblesAtom) : isAtom(first);
}

export const isNamedXyz = (source: Source): boolean => /\.xyz$/i.test(source.locate(0).file);

/** Four atoms by atomic number could be a faulty matrix, unless the file's name or a comment shows a geometry. */
export function mayBeMatrix(source: Source): boolean {
  if (isNamedXyz(source)) return false;
  const [{ comments, rows }] = xyzFrames(source);
  const table = rows.map(({ text }) => lineFields(text));
  return comments.length === 0 && table.length === 4 && table.every((row) => row.length === 4 && row.every(isNumber));
}

/** The first frame. `given` is what the config sets, about which the comment need not be clear. */
export function readXyz(source: Source, warn: Warn, given: ChargeAndSpin = {}): Geometry {
  const frames = xyzFrames(source);
  if (frames.length > 1)
    warn(`${source.locate(0).file} holds several geometries; taking the first, since hamiltonian.frame picks none`);
  return readXyzFrame(frames[0], warn, given);
}

/** One frame or more. A fault within a frame shows only when that frame is read. */
export function xyzFrames(source: Source): XyzFrame[] {
  const written = [...linesOf(source.text)];
  const lines = written.map(({ line, offset }) => partOf(source, offset, line));
  let at = lines.findIndex((line) => !isRemark(line));
  if (at < 0) failAt(source, 0, 'expected a geometry in XYZ format, but the file is empty');
  if (!isCount(lines[at].text))
    return [{ comments: lines.filter(isRemark), rows: lines.filter((line) => !isRemark(line)), trailer: [] }];

  const frames: XyzFrame[] = [];
  let comments = lines.slice(0, at);
  while (at < lines.length) {
    const head = lines[at++];
    const [{ length }, count] = COUNT.exec(head.text) ?? [''];
    if (length < head.text.length) comments.push(partOf(head, length, head.text.slice(length)));
    if (at < lines.length) {
      // The comment is often blank and sometimes left out, and may itself look like an atom.
      const { text } = lines[at];
      const isSecondLine = !/\n.*\n/s.test(source.text.slice(written[at - 1].offset, written[at].offset));
      const hasSpareLine = isAtom(lines[at + Number(count)]?.text ?? '');
      const isComment = looksLikeAtom(text) ? hasSpareLine && (isSecondLine || !isAtom(text)) : true;
      if (isComment) comments.push(lines[at++]);
    }
    const [rows, trailer]: Source[][] = [[], []];
    for (; at < lines.length; at++) {
      const isFull = rows.length === Number(count);
      if (isFull ? isCount(lines[at].text) : /^\d+$/.test(lines[at].text)) break;
      (isRemark(lines[at]) ? comments : isFull ? trailer : rows).push(lines[at]);
    }
    frames.push({ head, comments, rows, trailer });
    comments = [];
  }
  return frames;
}

export function readXyzFrame(frame: XyzFrame, warn: Warn, given: ChargeAndSpin = {}): Geometry {
  const { comments, rows, trailer } = frame;
  const atoms = readAtomRows(rows, comments, warn);
  checkCount(frame, warn);
  const skipped = trailer.find(({ text }) => !BOHR.find(text));
  if (skipped) warnAt(skipped, 0, `skipping the text after the atoms, from ${quote(skipped.text)} on`, warn);
  for (const comment of comments) {
    const unit = OTHER_UNIT.find(comment.text);
    if (unit) warnAt(comment, unit.index, `the comment says ${quote(unit[0])}, but XYZ is read in angstrom`, warn);
    if (isPeriodic(comment.text)) warnAt(comment, 0, 'this is periodic; taking its atoms as a lone molecule', warn);
  }
  const protons = realAtoms(atoms).reduce((sum, { element }) => sum + element, 0);
  return {
    atoms,
    ...readChargeAndSpin(comments, protons, given, warn),
    mentionsBohr: [...comments, ...trailer].some(({ text }) => BOHR.find(text)),
  };
}

function checkCount({ head, comments, rows, trailer }: XyzFrame, warn: Warn): void {
  if (!head) return;
  const count = Number.parseInt(head.text, 10);
  if (count === 0) failAt(head, 0, 'a geometry needs at least one atom');
  const promise = `promises ${counted(count, 'atom')}`;
  if (rows.length < count) {
    const hidden = comments.some(({ text }) => looksLikeAtom(text.split(/\s+/).slice(-4).join(' ')));
    const cause = hidden ? 'is an atom on the comment line?' : 'is it truncated?';
    failAt(head, 0, `this line ${promise}, but the file has ${rows.length}; ${cause}`);
  }
  const another = trailer.find(({ text }, i) => isAtom(text) && (i === 0 || /^[a-z@]/i.test(text)));
  if (another) failAt(another, 0, `the first line ${promise}, but here is another; correct the count`);
  const atom = comments.find(({ text }) => isAtom(text));
  if (atom) {
    const advice = `if it is one, make the count ${count + 1} and put a comment line above it`;
    warnAt(atom, 0, `the comment line ${quote(atom.text)} looks like an atom, but is not counted; ${advice}`, warn);
  }
}

/** In extended XYZ a lattice is periodic unless `pbc` says otherwise. */
function isPeriodic(comment: string): boolean {
  if (!comment.includes('=')) return false;
  const flags = /\bpbc\s*=\s*("[^"]*"|\[[^\]]*\]|\S+)/i.exec(comment)?.[1];
  return flags ? /[t1]/i.test(flags) : /\bLattice\s*=/i.test(comment);
}
