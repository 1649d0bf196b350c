// Basis sets in NWChem's format, as the Basis Set Exchange writes it: a line "C SP", then a row for each primitive.
import { quote } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { failAt, linesOf, type Source } from '../../text/source.js';
import { findElement, symbolOf } from '../elements.js';
import { parseFortranNumber } from '../fortran-number.js';
import type { BasisSet, ShellDefinition } from './basis-set.js';

const MOMENTA = 'SPDFG';
const MAX_PRIMITIVES = 50;
const EXPONENTS = { least: 1e-6, most: 1e12 };

/** A line that begins with a word, and the rows of numbers below it. */
interface Block {
  readonly words: readonly string[];
  readonly offset: number;
  readonly rows: string;
  readonly rowsOffset: number;
}

/** Only the elements that are asked for have their numbers read. */
export function readNwchemBasis(source: Source, name: string): BasisSet {
  const { blocksByElement, cartesian, withCorePotential } = indexFile(source);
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
      const shells = read.get(element) ?? blocks.map((block) => readShell(source, block));
      read.set(element, shells);
      return shells;
    },
  };
}

function coverage(byElement: ReadonlyMap<number, unknown>): string {
  const elements = [...byElement.keys()].sort((a, b) => a - b);
  const symbols = elements.map(symbolOf);
  const unbroken = elements.length > 3 && elements.every((element, i) => element === elements[0] + i);
  return `it covers ${unbroken ? `${symbols[0]} to ${symbols.at(-1)}` : symbols.join(', ')}. Give a basis file in NWChem format that has it`;
}

interface Index {
  readonly blocksByElement: ReadonlyMap<number, readonly Block[]>;
  readonly withCorePotential: ReadonlyMap<number, Block>;
  readonly cartesian?: boolean;
}

function indexFile(source: Source): Index {
  const blocksByElement = new Map<number, Block[]>();
  const withCorePotential = new Map<number, Block>();
  let cartesian: boolean | undefined;
  let section: 'orbitals' | 'potential' | 'other' = 'orbitals';
  let unclosed: Block | undefined;
  for (const block of blocksOf(source)) {
    const [first, ...rest] = block.words;
    if (first === 'BASIS' || first === 'ECP' || first === 'END') {
      // Fitting sets, such as "cd basis", come in the same file.
      const fitting = /"(CD|XC|RI-MP2|RI-SCF) BASIS"/.test(rest.join(' '));
      section = first === 'ECP' ? 'potential' : fitting ? 'other' : 'orbitals';
      unclosed = first === 'END' ? undefined : block;
      if (!fitting && (rest.includes('CARTESIAN') || rest.includes('SPHERICAL')))
        cartesian = rest.includes('CARTESIAN');
      if (/^[^\S\n]*[^\s#]/m.test(block.rows))
        failAt(source, block.offset, 'expected a shell such as "H S" after this line');
      continue;
    }
    const element = findElement(first);
    if (!element || rest.length === 0) {
      const found = quote(block.words.join(' '));
      failAt(
        source,
        block.offset,
        `expected an element and a shell in NWChem format, such as "H S", but found ${found}`,
      );
    }
    if (section === 'potential') withCorePotential.set(element, block);
    if (section !== 'orbitals') continue;
    if (!blocksByElement.get(element)?.push(block)) blocksByElement.set(element, [block]);
  }
  if (unclosed) failAt(source, unclosed.offset, 'this section has no END; the file looks truncated');
  if (blocksByElement.size === 0) failAt(source, 0, 'expected a basis set in NWChem format, but found no shells');
  return { blocksByElement, withCorePotential, cartesian };
}

function blocksOf(source: Source): Block[] {
  const { text } = source;
  const heads = [...text.matchAll(/^[^\S\n]*([a-z][^\n#]*)/gim)];
  const stray = text.slice(0, heads[0]?.index).search(/^[^\S\n]*[^\s#]/m);
  if (stray >= 0)
    failAt(source, stray, 'expected a basis set in NWChem format, which begins with BASIS or a shell such as "H S"');
  return heads.map((head, i) => {
    const end = head.index + head[0].length;
    return {
      words: head[1].trim().toUpperCase().split(/\s+/),
      offset: end - head[1].length,
      rows: text.slice(end, heads[i + 1]?.index),
      rowsOffset: end,
    };
  });
}

function readShell(source: Source, block: Block): ShellDefinition {
  const fail = (problem: string): never => failAt(source, block.offset, problem);
  const letters = block.words[1] === 'L' ? 'SP' : block.words[1];
  const momenta = [...letters].map((letter) => MOMENTA.indexOf(letter));
  if (momenta.includes(-1)) fail(`expected a shell of type S, P, SP, D, F or G, but found ${quote(letters)}`);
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

function readRows(source: Source, block: Block): number[][] {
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
    if (row[0] < EXPONENTS.least || row[0] > EXPONENTS.most) {
      fail(
        `an exponent must lie between ${EXPONENTS.least} and ${EXPONENTS.most.toExponential()}, but this is ${row[0]}`,
      );
    }
    rows.push(row);
  }
  return rows;
}
