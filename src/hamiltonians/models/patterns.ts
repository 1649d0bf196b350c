// The model `custom`: patterns of Pauli letters, each laid at every place of a lattice.
import { quote } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { range } from '../../linalg/vectors.js';
import { type PauliSentence, TermSum } from '../../pauli/sentence.js';
import { wordOf } from '../../pauli/word.js';
import { counted } from '../../text/format.js';
import type { Lattice } from './lattice.js';

/** Coefficients by pattern, such as {ZZ: -1, X: -1}. */
export type Patterns = Readonly<Record<string, number>>;

interface Place {
  readonly sites: readonly number[];
  readonly weight: number;
}

export function patternSentence(lattice: Lattice, patterns: Patterns): PauliSentence {
  const sum = new TermSum();
  for (const [pattern, coefficient] of Object.entries(patterns)) {
    for (const { sites, weight } of placesOf(pattern, lattice))
      sum.add(wordOf(pattern.toUpperCase(), sites), coefficient * weight);
  }
  return sum.sentence(lattice.sites);
}

/** Refuses what is no pattern, or does not fit on the lattice. */
export function checkPattern(pattern: string, { sites, chain, description }: Lattice): void {
  if (!/^[IXYZ]+$/i.test(pattern))
    throw new InputError(`${quote(pattern)} is no pattern; write letters I, X, Y and Z with no sites, such as ZXZ`);
  if (pattern.length > 2 && !chain)
    throw new InputError(
      `on ${description}, a pattern has one letter for each site or two for each bond; ${pattern} needs a chain`,
    );
  if (pattern.length > sites)
    throw new InputError(`${pattern} is longer than the lattice, of ${counted(sites, 'site')}`);
}

/** One letter goes on each site, two on each bond with its weight, and more on each run of a chain's sites. */
function placesOf({ length }: string, { sites, bonds, chain }: Lattice): Place[] {
  if (length === 2) return bonds.map(({ from, to, weight }) => ({ sites: [from, to], weight }));
  return range(chain === 'ring' ? sites : sites - length + 1).map((first) => ({
    sites: range(length).map((step) => (first + step) % sites),
    weight: 1,
  }));
}
