// Brackets of elements that are vectors over a table of words.

import type { SparseSum } from '../sparse/sum.js';
import { entriesOf, type SparseVector } from '../sparse/vector.js';
import { ABSENT, type PackedWord, type WordTable } from './word-table.js';

/** The map ad x / 2: half the bracket of a fixed element x with others. Words begin at the column `tags`. */
export class Adjoint {
  private readonly terms: readonly (readonly [word: PackedWord, coefficient: number])[];

  constructor(
    private readonly words: WordTable,
    element: SparseVector,
    private readonly tags = 0,
  ) {
    this.terms = entriesOf(element).map(([index, value]) => [words.packed(index), value]);
  }

  /** The image of a vector. Products not in the table are added if it may `grow`, and else are known to cancel. */
  of({ indices, values }: SparseVector, sum: SparseSum, grow = true): SparseVector {
    const { words, tags } = this;
    if (targets.length < indices.length) {
      [targets, signed] = [new Int32Array(2 * indices.length), new Float64Array(2 * indices.length)];
    }
    for (const [word, coefficient] of this.terms) {
      let length = 0;
      for (let at = 0; at < indices.length; at++) {
        const right = indices[at] - tags;
        if (right < 0 || !words.anticommutes(word, right)) continue;
        const product = grow ? words.addProduct(word, right) : words.findProduct(word, right);
        if (product === ABSENT) continue;
        targets[length] = product + tags;
        signed[length++] = words.sign(word, right) * values[at];
      }
      sum.work += PRODUCT_WORK * length + indices.length;
      if (length === 0) continue;
      sum.reserve(words.size + tags);
      sum.addTerms(targets, signed, length, coefficient);
      if (words.size > MAX_WORDS) break;
    }
    return sum.take();
  }
}

/** The limit on a closure's words. It stops there, if need be within a bracket, which it then discards. */
export const MAX_WORDS = 4_000_000;

/** The work of multiplying two words, in additions of a term. */
const PRODUCT_WORK = 20;

let targets = new Int32Array(0);
let signed = new Float64Array(0);

/** Finds the pairs of words in a table whose bracket is a given word. */
export class BracketPairs {
  /** Words a and b in turn, each pair once, in the order that makes [ia, ib] = 2 i product. */
  readonly pairs: Int32Array;
  private readonly found: Int32Array;

  constructor(private readonly words: WordTable) {
    this.pairs = new Int32Array(words.size);
    this.found = new Int32Array(words.size + 1);
  }

  /** Fills `pairs` and gives the length used. */
  find(product: number): number {
    const { words, pairs } = this;
    const word = words.packed(product);
    let length = 0;
    // The two words of a pair differ in every bit of the product, so one such bit picks out one of them.
    const count = words.anticommutingWithBit(word, this.found);
    for (let at = 0; at < count; at++) {
      const left = this.found[at];
      const right = words.findProduct(word, left);
      if (right === ABSENT) continue;
      const backward = (1 - words.sign(word, left)) >> 1;
      pairs[length + backward] = left;
      pairs[length + 1 - backward] = right;
      length += 2;
    }
    return length;
  }
}
