import { failAt, type Source } from '../../text/source.js';
import { positionsOf } from '../bits.js';
import type { ComplexTerm } from '../sentence.js';
import { IDENTITY, type PauliWord } from '../word.js';
import { checkLimit, type DenseWord, type Expression, sameLength, type WrittenTerm } from './expression.js';

type GrowingTerm = { -readonly [Key in keyof WrittenTerm]: WrittenTerm[Key] };

function shifted({ re, im, word }: ComplexTerm, shift: bigint): ComplexTerm {
  return { re, im, word: word === IDENTITY ? word : { x: word.x << shift, z: word.z << shift } };
}

/** A product, built from left to right. Each ⊗ ends a block of qubits, and later dense words start after it. */
export class GrowingProduct {
  terms: GrowingTerm[];
  hasWord = false;
  private hasNumber = false;
  private hasOne = false;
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

  /** The 1 of 1⊗Z is no coefficient. */
  get hasCoefficient(): boolean {
    return this.hasNumber || (this.hasOne && !this.isTensor);
  }

  endBlock(): void {
    if (this.before && !this.dense && !this.unit && !this.indexed)
      failAt(
        this.source,
        this.offset,
        'after ⊗ a number other than 1 stands for no qubit; write it as a multiple of I',
      );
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
    this.hasNumber ||= !factor.hasWord && !factor.unit;
    this.hasOne ||= !factor.hasWord && factor.unit;
    this.placesDense ||= factor.dense !== undefined;
    const shift = factor.dense && this.before ? BigInt(this.before.length) : undefined;
    const right = shift ? factor.terms.map((term) => shifted(term, shift)) : factor.terms;
    if (right.length === 1) for (const term of this.terms) this.scale(term, right[0], offset);
    else this.terms = this.terms.flatMap((term) => right.map((each) => this.scale({ ...term }, each, offset)));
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

  private scale(term: GrowingTerm, { re, im, word }: ComplexTerm, offset: number): GrowingTerm {
    const real = term.re * re - term.im * im;
    term.im = term.re * im + term.im * re;
    term.re = real;
    term.word = this.joined(term.word, word, offset);
    return term;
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
