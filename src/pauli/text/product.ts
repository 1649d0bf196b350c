import { failAt, type Source } from '../../text/source.js';
import { positionsOf } from '../bits.js';
import { IDENTITY, type PauliWord } from '../word.js';
import { checkLimit, type DenseWord, type Expression, sameLength, type WrittenTerm } from './expression.js';

/** A product, built from left to right. Each ⊗ ends a block of qubits, and later dense words start after it. */
export class Product {
  terms: WrittenTerm[];
  hasWord = false;
  hasCoefficient = false;
  private indexed = false;
  private isTensor = false;
  /** The letters of the blocks that have ended. */
  private before = '';
  private dense?: DenseWord;
  private unit = false;
  private placesDense = false;

  constructor(
    private readonly source: Source,
    readonly offset: number,
    sign: number,
  ) {
    this.terms = [{ re: sign, im: 0, word: IDENTITY, source, offset }];
  }

  endBlock(): void {
    this.before += this.dense?.letters ?? (this.unit ? 'I' : '');
    checkLimit(this.source, { letters: this.before, offset: this.offset });
    this.isTensor = true;
    this.dense = undefined;
    this.unit = false;
  }

  multiply(factor: Expression, offset: number): void {
    this.dense = sameLength(this.source, this.dense, factor.dense);
    this.indexed ||= factor.indexed;
    this.unit ||= factor.unit;
    this.hasWord ||= factor.hasWord;
    this.hasCoefficient ||= !factor.hasWord;
    this.placesDense ||= factor.dense !== undefined;
    const shift = factor.dense && this.before ? BigInt(this.before.length) : undefined;
    const terms: WrittenTerm[] = [];
    for (const a of this.terms) {
      for (const b of factor.terms) {
        const word = shift && b.word !== IDENTITY ? { x: b.word.x << shift, z: b.word.z << shift } : b.word;
        terms.push({
          re: a.re * b.re - a.im * b.im,
          im: a.re * b.im + a.im * b.re,
          word: this.joined(a.word, word, offset),
          source: a.source,
          offset: a.offset,
        });
      }
    }
    this.terms = terms;
  }

  finish(): Expression<WrittenTerm> {
    const { terms, indexed, offset, dense, unit, hasWord } = this;
    if (!this.isTensor) return { terms, hasWord, dense, indexed, unit };
    if (indexed && this.placesDense) {
      failAt(this.source, offset, 'this tensor product mixes dense letters (X⊗I) with indexed ones (X0); use one kind');
    }
    this.endBlock();
    const wide = !indexed && (this.placesDense || this.before.length > 1);
    return {
      terms,
      hasWord: hasWord || wide,
      dense: wide ? { letters: this.before, offset } : undefined,
      indexed,
      unit: !wide,
    };
  }

  private joined(a: PauliWord, b: PauliWord, offset: number): PauliWord {
    if (a === IDENTITY) return b;
    if (b === IDENTITY) return a;
    const shared = (a.x | a.z) & (b.x | b.z);
    if (shared !== 0n)
      failAt(this.source, offset, `qubit ${positionsOf(shared)[0]} appears twice in one word; is a + or - missing?`);
    return { x: a.x | b.x, z: a.z | b.z };
  }
}
