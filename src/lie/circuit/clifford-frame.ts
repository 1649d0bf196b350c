import { popcount, positionsOf } from '../../pauli/bits.js';
import type { PauliTerm } from '../../pauli/sentence.js';
import { IDENTITY, multiplyWords, type PauliWord, wordOf } from '../../pauli/word.js';

/** The operator i^power word. */
interface Phased {
  readonly word: PauliWord;
  readonly power: number;
}

function times(a: Phased, b: Phased, power = 0): Phased {
  const product = multiplyWords(a.word, b.word);
  return { word: product.word, power: (a.power + b.power + product.power + power) & 3 };
}

/** A Clifford circuit C, held as the words C* P C for P the X and the Z of each qubit. */
export class CliffordFrame {
  private readonly images = { X: new Map<number, Phased>(), Z: new Map<number, Phased>() };

  /** The term C* P C, for the given term P. */
  conjugate(term: PauliTerm): PauliTerm {
    if (this.images.X.size + this.images.Z.size === 0) return term;
    const { word, power } = this.image(term.word);
    return { word, coefficient: power === 0 ? term.coefficient : -term.coefficient };
  }

  /** Appends exp(-i quarters pi/4 word), which takes a P that anticommutes with the word to cos P + i sin word P. */
  append(word: PauliWord, quarters: number): void {
    const turns = quarters & 3;
    if (turns === 0) return;
    const axis = turns === 2 ? { word: IDENTITY, power: 0 } : this.image(word);
    for (const [letter, clashes] of [['X', word.z] as const, ['Z', word.x] as const]) {
      for (const qubit of positionsOf(clashes)) {
        this.images[letter].set(qubit, times(axis, this.letterImage(letter, qubit), turns));
      }
    }
  }

  private image({ x, z }: PauliWord): Phased {
    let image: Phased = { word: IDENTITY, power: popcount(x & z) & 3 };
    for (const qubit of positionsOf(x)) image = times(image, this.letterImage('X', qubit));
    for (const qubit of positionsOf(z)) image = times(image, this.letterImage('Z', qubit));
    return image;
  }

  private letterImage(letter: 'X' | 'Z', qubit: number): Phased {
    return this.images[letter].get(qubit) ?? { word: wordOf(letter, [qubit]), power: 0 };
  }
}
