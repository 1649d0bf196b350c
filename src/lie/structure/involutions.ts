import { Catalog, type Named } from '../../catalog.js';
import { popcount } from '../../pauli/bits.js';
import { hasOddYs, letterAt, type PauliWord } from '../../pauli/word.js';

/** An automorphism that keeps some words, times i, and negates the others. */
export interface Involution extends Named {
  /** The wire that it singles out unless told another; absent if it treats all alike. */
  readonly wire?: number;
  keeps(word: PauliWord, wire: number): boolean;
}

const holds = (letters: string) => (word: PauliWord, wire: number) => letters.includes(letterAt(word, wire));

/** The involutions, with PennyLane's names and conventions. Capitals are Cartan's labels of symmetric spaces. */
export const involutions = new Catalog<Involution>('involution', [
  { name: 'even-odd', summary: 'k holds the words of odd weight', keeps: ({ x, z }) => popcount(x | z) % 2 === 1 },
  {
    name: 'concurrence',
    aliases: ['AI', 'CI'],
    summary: 'k holds the words with an odd number of Ys',
    keeps: hasOddYs,
  },
  {
    name: 'AII',
    summary: 'Complex conjugation, then conjugation by Y on one wire',
    wire: 0,
    keeps: (word, wire) => hasOddYs(word) === holds('IY')(word, wire),
  },
  { name: 'AIII', aliases: ['BDI'], summary: 'Conjugation by Z on one wire', wire: 0, keeps: holds('IZ') },
  { name: 'CII', summary: 'Conjugation by Z on one wire, by default the second', wire: 1, keeps: holds('IZ') },
  { name: 'DIII', aliases: ['A', 'BD', 'C'], summary: 'Conjugation by Y on one wire', wire: 0, keeps: holds('IY') },
]);
