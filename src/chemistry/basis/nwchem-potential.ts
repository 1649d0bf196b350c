// A core potential in NWChem's format: "I nelec 28", then "I ul" for the local part and "I S", "I P" ... for the
// others, each with rows of a power, an exponent and a coefficient.
import { quote } from '../../catalog.js';
import { range } from '../../linalg/vectors.js';
import { failAt, type Source } from '../../text/source.js';
import { symbolOf } from '../elements.js';
import type { CorePotential, PotentialTerm } from './basis-set.js';
import { checkExponent, type Row, rowsOf } from './nwchem-rows.js';
import type { ElementEntry } from './nwchem-sections.js';

const MOMENTA = [...'SPDFGH'];
const MAX_POWER = 6;
const MAX_TERMS = 50;

/** From all of one element's entries in the file's ECP sections. */
export function readPotential(source: Source, entries: readonly ElementEntry[]): CorePotential {
  const symbol = symbolOf(entries[0].element);
  const parts = new Map<string, ElementEntry>();
  for (const entry of entries) {
    const fail = (problem: string): never => failAt(source, entry.offset, problem);
    const part = entry.words[1];
    if (part === 'LIBRARY') fail("NWChem's library is not at hand; give the potential's terms");
    if (!['NELEC', 'UL', ...MOMENTA].includes(part))
      fail(`expected nelec, ul or one of ${MOMENTA.join(', ')} in a core potential, but found ${quote(part)}`);
    const earlier = parts.get(part);
    if (earlier)
      fail(`this part of ${symbol}'s potential is on line ${source.locate(earlier.offset).line} too; remove one`);
    parts.set(part, entry);
  }
  const count =
    parts.get('NELEC') ??
    failAt(
      source,
      entries[0].offset,
      `this potential needs a line "${symbol} nelec N", with the electrons it replaces`,
    );
  if (parts.size === 1) failAt(source, count.offset, `this potential has no terms, such as those below "${symbol} ul"`);
  const termsOf = (part: string): PotentialTerm[] => {
    const entry = parts.get(part);
    return entry ? readTerms(source, entry) : [];
  };
  return {
    electrons: readElectrons(source, count),
    local: termsOf('UL'),
    semilocal: range(MOMENTA.findLastIndex((letter) => parts.has(letter)) + 1).map((l) => termsOf(MOMENTA[l])),
  };
}

function readElectrons(source: Source, entry: ElementEntry): number {
  const { words, element, offset } = entry;
  const count = words.slice(2).join(' ');
  if (!/^\d+$/.test(count) || Number(count) >= element)
    failAt(source, offset, `nelec must be a whole number from 0 to ${element - 1}, but this is ${quote(count)}`);
  rowsOf(source, entry)[0]?.fail(`expected a line such as "${symbolOf(element)} ul" before these numbers`);
  return Number(count);
}

function readTerms(source: Source, entry: ElementEntry): PotentialTerm[] {
  const { words, offset } = entry;
  if (words.length > 2)
    failAt(source, offset, `expected only an element and a part of its potential, but found ${quote(words[2])} too`);
  const rows = rowsOf(source, entry);
  if (rows.length === 0 || rows.length > MAX_TERMS)
    failAt(source, offset, `a part of a potential takes 1 to ${MAX_TERMS} rows, but this has ${rows.length}`);
  return rows.map(readTerm).filter(({ coefficient }) => coefficient !== 0);
}

function readTerm(row: Row): PotentialTerm {
  const { numbers, fail } = row;
  const [power, exponent, coefficient] = numbers;
  if (numbers.length !== 3)
    fail(`expected 3 numbers, a power of r, an exponent and a coefficient, but found ${numbers.length}`);
  if (!Number.isInteger(power) || power < 0 || power > MAX_POWER)
    fail(`a row begins with a power of r, a whole number from 0 to ${MAX_POWER}, but this is ${power}`);
  if (coefficient !== 0) checkExponent(exponent, row);
  return { power, exponent, coefficient };
}
