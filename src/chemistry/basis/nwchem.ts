// Basis sets in NWChem's format, as the Basis Set Exchange writes it: a line "C SP", then a row for each primitive.
import { quote } from '../../catalog.js';
import type { Warn } from '../../errors.js';
import { failAt, type Source } from '../../text/source.js';
import type { BasisSet, CorePotential, ShellDefinition } from './basis-set.js';
import { readPotential } from './nwchem-potential.js';
import { checkExponent, rowsOf } from './nwchem-rows.js';
import { type ElementEntry, indexBasisFile } from './nwchem-sections.js';

const MOMENTA = 'SPDFG';
const MAX_PRIMITIVES = 50;

/** A basis set from NWChem text. Only the elements that are asked for have their numbers read, and only once. */
export function readNwchemBasis(source: Source, name: string, warn: Warn = () => {}): BasisSet {
  const { shellEntries, potentialEntries, cartesian } = indexBasisFile(source, warn);
  const shells = new Map<number, ShellDefinition[]>();
  const potentials = new Map<number, CorePotential>();
  return {
    name,
    cartesian,
    elements: () => [...shellEntries.keys()].sort((a, b) => a - b),
    shellsOf(element) {
      const blocks = shellEntries.get(element) ?? [];
      expectOneDefinition(source, blocks);
      const found = shells.get(element) ?? blocks.map((block) => readShell(source, block));
      shells.set(element, found);
      return found;
    },
    potentialOf(element) {
      const blocks = potentialEntries.get(element);
      if (blocks && !potentials.has(element)) potentials.set(element, readPotential(source, blocks));
      return potentials.get(element);
    },
  };
}

/** Shells of one element under two tags, such as H1 and H2, or in two sections, were not meant to be added up. */
function expectOneDefinition(source: Source, [first, ...others]: readonly ElementEntry[]): void {
  const other = others.find(({ words, section }) => words[0] !== first.words[0] || section !== first.section);
  if (!other) return;
  const problem = `this element already has shells from line ${source.locate(first.offset).line}, under another tag or BASIS line`;
  failAt(source, other.offset, `${problem}; an element takes one set of shells, so remove the other`);
}

function readShell(source: Source, block: ElementEntry): ShellDefinition {
  const fail = (problem: string): never => failAt(source, block.offset, problem);
  if (block.words[1] === 'LIBRARY')
    fail("NWChem's library is not at hand; give the shells, or a built-in set's name as basis");
  if (/^(NELEC|UL)$/.test(block.words[1])) fail('a core potential belongs between the lines ECP and END');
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

function readRows(source: Source, block: ElementEntry): (readonly number[])[] {
  const rows = rowsOf(source, block);
  return rows.map((row) => {
    const [{ numbers, fail }, width] = [row, Math.max(2, rows[0].numbers.length)];
    if (numbers.length !== width)
      fail(`expected ${width} numbers, an exponent and its coefficients, but found ${numbers.length}`);
    checkExponent(numbers[0], row);
    return numbers;
  });
}
