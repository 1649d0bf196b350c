// The sections of an NWChem basis file, and which of its named sets holds the orbitals.

import { quote } from '../../catalog.js';
import type { Warn } from '../../errors.js';
import { groupBy } from '../../linalg/combinatorics.js';
import { failAt, type Source, warnAt } from '../../text/source.js';
import { findElement } from '../elements.js';

/** NWChem's name for a set that is given none, and the one that it takes for the orbitals. */
const ORBITAL_SET = 'ao basis';
/** Sets for fitting densities come in the same file, and play no part here. */
const FITTING_SET = /^(cd|xc|ri-mp2|ri-scf) basis$/;
const OPTION = /^(SPHERICAL|CARTESIAN|PRINT|NOPRINT|SEGMENT|NOSEGMENT|REL|BSE)$/;

/** From a line BASIS, ECP or SO to its END. Shells outside of any are in a section with no such line. */
interface Section {
  readonly kind: 'BASIS' | 'ECP' | 'SO';
  /** In lower case. */
  readonly name: string;
  readonly offset: number;
  readonly cartesian?: boolean;
}

/** A line that begins with a word, and the rows of numbers below it. */
interface Entry {
  /** In upper case; a name in quotes is one word. */
  readonly words: readonly string[];
  readonly offset: number;
  readonly rows: string;
  readonly rowsOffset: number;
}

/** An entry that belongs to an element. */
export interface ElementEntry extends Entry {
  readonly element: number;
  readonly section: Section;
}

interface BasisIndex {
  /** By element. */
  readonly shellEntries: ReadonlyMap<number, readonly ElementEntry[]>;
  readonly potentialEntries: ReadonlyMap<number, readonly ElementEntry[]>;
  readonly cartesian?: boolean;
}

export function indexBasisFile(source: Source, warn: Warn): BasisIndex {
  const { blocks, choice } = readSections(source);
  const shells = blocks.filter(({ section }) => section.kind === 'BASIS');
  const sections = [...new Set(shells.map(({ section }) => section))];
  const name = orbitalSetOf(source, sections, choice, warn);
  const stating = sections.filter((section) => section.name === name && section.cartesian !== undefined);
  const contrary = stating.find(({ cartesian }) => cartesian !== stating[0].cartesian);
  if (contrary)
    failAt(source, contrary.offset, 'one section of this set is SPHERICAL and another CARTESIAN; choose one');

  const chosen = shells.filter(({ section }) => section.name === name);
  const potentials = blocks.filter(({ section }) => section.kind === 'ECP');
  const spinOrbit = blocks.find(({ section }) => section.kind === 'SO')?.section;
  if (spinOrbit)
    warnAt(source, spinOrbit.offset, 'skipping the spin-orbit potentials; only scalar ones are used', warn);
  return {
    shellEntries: groupBy(chosen, ({ element }) => element),
    potentialEntries: groupBy(potentials, ({ element }) => element),
    cartesian: stating[0]?.cartesian,
  };
}

/** The set that a SET line chooses, or else "ao basis", or else the only one. */
function orbitalSetOf(source: Source, sections: readonly Section[], choice: Entry | undefined, warn: Warn): string {
  const candidates = sections.filter(({ name }) => !FITTING_SET.test(name));
  const names = [...new Set(candidates.map(({ name }) => name))];
  const listed = names.map((name) => quote(name)).join(', ');
  if (names.length === 0) failAt(source, 0, 'expected a basis set in NWChem format, but found no shells for orbitals');
  const chosen = choice ? nameOf(choice.words[2]) : names.length === 1 ? names[0] : ORBITAL_SET;
  if (!names.includes(chosen)) {
    if (choice) failAt(source, choice.offset, `no set is named ${quote(chosen)}; the file has ${listed}`);
    const advice = `keep one, or choose with a line such as: set "${ORBITAL_SET}" ${quote(names[0])}`;
    failAt(source, candidates[0].offset, `the file has the sets ${listed}, and none is "${ORBITAL_SET}"; ${advice}`);
  }
  const skipped = candidates.find(({ name }) => name !== chosen);
  if (skipped && !choice)
    warnAt(source, skipped.offset, `of the sets ${listed}, only ${quote(chosen)} is taken, as in NWChem`, warn);
  return chosen;
}

const nameOf = (word: string): string => word.replaceAll('"', '').trim().toLowerCase();

/** `choice` is the line `set "ao basis" NAME`. */
function readSections(source: Source): { blocks: ElementEntry[]; choice?: Entry } {
  const blocks: ElementEntry[] = [];
  let choice: Entry | undefined;
  let open: Section | undefined;
  let loose: Section | undefined;
  for (const entry of entriesOf(source)) {
    const { words, offset, rows } = entry;
    const unexpected = (expected: string): never =>
      failAt(source, offset, `expected ${expected}, but found ${quote(words.join(' '))}`);
    if (!/^(BASIS|ECP|SO|END|SET)$/.test(words[0])) {
      const element = words.length > 1 && findElement(words[0]);
      if (!element) return unexpected('an element and a shell in NWChem format, such as "H S"');
      loose ??= { kind: 'BASIS', name: ORBITAL_SET, offset };
      blocks.push({ ...entry, element, section: open ?? loose });
      continue;
    }
    if (/^[^\S\n]*[^\s#]/m.test(rows)) failAt(source, offset, 'expected a shell such as "H S" after this line');
    if (words[0] === 'END') {
      if (words.length > 1) unexpected('END alone');
      [open, loose] = [undefined, undefined];
    } else if (open) unexpected(`END, to close the section of line ${source.locate(open.offset).line}`);
    else if (words[0] !== 'SET') open = sectionOf(source, entry);
    else if (words.length === 3 && nameOf(words[1]) === ORBITAL_SET && !choice) choice = entry;
    else unexpected(`at most one SET line, of the form: set "${ORBITAL_SET}" NAME`);
  }
  if (open) failAt(source, open.offset, 'this section has no END; the file looks truncated');
  return { blocks, choice };
}

function sectionOf(source: Source, { words: [keyword, ...rest], offset }: Entry): Section {
  const isNamed = rest.length > 0 && !OPTION.test(rest[0]);
  const options = rest.slice(Number(isNamed));
  const unknown = options.find((option) => !OPTION.test(option));
  if (unknown) failAt(source, offset, `expected an option such as SPHERICAL or CARTESIAN, but found ${quote(unknown)}`);
  const [cartesian, spherical] = [options.includes('CARTESIAN'), options.includes('SPHERICAL')];
  if (cartesian && spherical) failAt(source, offset, 'a set is SPHERICAL or CARTESIAN, not both');
  return {
    kind: keyword as Section['kind'],
    name: isNamed ? nameOf(rest[0]) : ORBITAL_SET,
    offset,
    cartesian: cartesian || spherical ? cartesian : undefined,
  };
}

function entriesOf(source: Source): Entry[] {
  const { text } = source;
  const heads = [...text.matchAll(/^[^\S\n]*([a-z][^\n#]*)/gim)];
  const stray = text.slice(0, heads[0]?.index).search(/^[^\S\n]*[^\s#]/m);
  if (stray >= 0)
    failAt(source, stray, 'expected a basis set in NWChem format, which begins with BASIS or a shell such as "H S"');
  return heads.map((head, i) => {
    const end = head.index + head[0].length;
    return {
      words: head[1].toUpperCase().match(/"[^"]*"|[^\s"]+|"/g) ?? [],
      offset: end - head[1].length,
      rows: text.slice(end, heads[i + 1]?.index),
      rowsOffset: end,
    };
  });
}
