// Basis sets in NWChem's format, as the Basis Set Exchange writes it: a line "C SP", then a row for each primitive.
import { quote } from '../../catalog.js';
import { InputError, type Warn } from '../../errors.js';
import { failAt, linesOf, type Source } from '../../text/source.js';
import { symbolOf } from '../elements.js';
import { parseFortranNumber } from '../fortran-number.js';
import type { BasisSet, ShellDefinition } from './basis-set.js';
import { type ElementEntry, indexBasisFile } from './nwchem-sections.js';

const MOMENTA = 'SPDFG';
const MAX_PRIMITIVES = 50;
const EXPONENTS = { min: 1e-6, max: 1e12 };

/** A basis set from NWChem text. Only the elements that are asked for have their numbers read. */
export function readNwchemBasis(source: Source, name: string, warn: Warn = () => {}): BasisSet {
  const { blocksByElement, cartesian, withCorePotential } = indexBasisFile(source, warn);
  const read = new Map<number, ShellDefinition[]>();
  return {
    name,
    cartesian,
    shellsOf(element) {
      const blocks = blocksByElement.get(element);
      if (!blocks)
        throw new InputError(`the basis set ${name} has no ${symbolOf(element)}; ${coverage(blocksByElement)}`);
      const potential = withCorePotential.get(element);
      if (potential) {
        failAt(source, potential.offset, 'effective core potentials are not supported; take an all-electron basis set');
      }
      expectOneDefinition(source, blocks);
      const shells = read.get(element) ?? blocks.map((block) => readShell(source, block));
      read.set(element, shells);
      return shells;
    },
    potentialOf: () => undefined,
  };
}

/** Shells of one element under two tags, such as H1 and H2, or in two sections, were not meant to be added up. */
function expectOneDefinition(source: Source, [first, ...others]: readonly ElementEntry[]): void {
  const other = others.find(({ words, section }) => words[0] !== first.words[0] || section !== first.section);
  if (!other) return;
  const problem = `this element already has shells from line ${source.locate(first.offset).line}, under another tag or BASIS line`;
  failAt(source, other.offset, `${problem}; an element takes one set of shells, so remove the other`);
}

function coverage(byElement: ReadonlyMap<number, unknown>): string {
  const elements = [...byElement.keys()].sort((a, b) => a - b);
  const symbols = elements.map(symbolOf);
  const unbroken = elements.length > 3 && elements.every((element, i) => element === elements[0] + i);
  return `it covers ${unbroken ? `${symbols[0]} to ${symbols.at(-1)}` : symbols.join(', ')}. Give a basis file in NWChem format that has it`;
}

function readShell(source: Source, block: ElementEntry): ShellDefinition {
  const fail = (problem: string): never => failAt(source, block.offset, problem);
  if (block.words[1] === 'LIBRARY')
    fail("NWChem's library is not at hand; give the shells, or a built-in set's name as basis");
  const letters = block.words[1] === 'L' ? 'SP' : block.words[1];
  const momenta = [...letters].map((letter) => MOMENTA.indexOf(letter));
  if (momenta.includes(-1) || !(letters.length === 1 || 'SPD'.startsWith(letters)))
    fail(`expected a shell of type S, P, SP, D, F or G, but found ${quote(letters)}`);
  if (block.words.length > 2) fail(`expected only an element and a shell, but found ${quote(block.words[2])} too`);
  const rows = readRows(source, block);
  if (rows.length === 0 || rows.length > MAX_PRIMITIVES) {
    fail(`a shell takes 1 to ${MAX_PRIMITIVES} rows of an exponent and its coefficients, but this has ${rows.length}`);
  }
  const [exponents, ...columns] = rows[0].map((_, column) => rows.map((row) => row[column]));
  if (momenta.length > 1 && columns.length !== momenta.length) {
    fail(`an ${letters} shell takes ${momenta.length} coefficients a row, but this has ${columns.length}`);
  }
  if (new Set(exponents).size < exponents.length) fail('this shell repeats an exponent; remove one of the rows');
  const contractions = columns.map((column, i) => {
    const largest = Math.max(...column.map(Math.abs)) || fail(`column ${i + 2} of this shell is all zeros; remove it`);
    return { l: momenta[i] ?? momenta[0], coefficients: column.map((value) => value / largest) };
  });
  return { exponents, contractions };
}

function readRows(source: Source, block: ElementEntry): number[][] {
  const rows: number[][] = [];
  for (const { line, offset } of linesOf(block.rows)) {
    if (line.startsWith('#')) continue;
    const fail = (problem: string): never => failAt(source, block.rowsOffset + offset, problem);
    const fields = line.split('#')[0].trim().split(/\s+/);
    const row = fields.map(
      (field) => parseFortranNumber(field) ?? fail(`expected a number, but found ${quote(field)}`),
    );
    const width = rows[0]?.length ?? Math.max(2, row.length);
    if (row.length !== width)
      fail(`expected ${width} numbers, an exponent and its coefficients, but found ${row.length}`);
    if (row[0] < EXPONENTS.min || row[0] > EXPONENTS.max) {
      fail(`an exponent must lie between ${EXPONENTS.min} and ${EXPONENTS.max.toExponential()}, but this is ${row[0]}`);
    }
    rows.push(row);
  }
  return rows;
}
