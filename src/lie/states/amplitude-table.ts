import { type Complex, cis, complexProduct } from '../../linalg/complex-matrix.js';
import { range } from '../../linalg/vectors.js';
import { popcount } from '../../pauli/bits.js';
import { type PauliTerm, POWERS_OF_I } from '../../pauli/sentence.js';
import { ABSENT, WordTable } from '../elements/word-table.js';
import { signOn } from './basis-states.js';

/** An amplitude this small is rounding. */
const ROUNDING = 1e-14;

export interface Amplitude {
  /** The qubits that are 1 in the basis state. */
  readonly ones: bigint;
  readonly amplitude: Complex;
}

const isZero = (re: number, im: number): boolean => re * re + im * im <= ROUNDING ** 2;

/** A state as its amplitudes that are not zero, on any number of qubits. */
export class AmplitudeTable {
  private readonly table: WordTable;
  /** Real and imaginary parts in turn, in the table's order. */
  private readonly values: number[];

  constructor(qubits: number, amplitudes: readonly Amplitude[]) {
    this.table = new WordTable(qubits);
    for (const { ones } of amplitudes) this.table.add({ x: ones, z: 0n });
    this.values = amplitudes.flatMap(({ amplitude }) => amplitude);
  }

  get count(): number {
    const { values } = this;
    let count = 0;
    for (let at = 0; at < values.length; at += 2) if (!isZero(values[at], values[at + 1])) count++;
    return count;
  }

  amplitudes(): Amplitude[] {
    return range(this.table.size).flatMap((at) => {
      const amplitude: Complex = [this.values[2 * at], this.values[2 * at + 1]];
      return isZero(...amplitude) ? [] : { ones: this.table.word(at).x, amplitude };
    });
  }

  /** Applies exp(-i term / 2) for each term in turn. All flip the same qubits, and so mix the same pairs of states. */
  rotate(terms: readonly PauliTerm[]): void {
    const { table, values } = this;
    const { x } = terms[0].word;
    const flips = table.pack({ x, z: 0n });
    const steps = terms.map(({ word: { z }, coefficient }) => {
      const [[cos, sin], ys] = [cis(coefficient / 2), popcount(x & z)];
      const [re, im] = complexProduct(POWERS_OF_I[(3 + ys) % 4], [sin, 0]);
      return { signs: table.pack({ x: 0n, z }), cos, re, im, mirror: ys % 2 === 0 ? 1 : -1 };
    });
    for (let at = 0, { size } = table; at < size; at++) {
      const partner = table.findProduct(flips, at);
      if (partner !== ABSENT && partner < at) continue;
      const ones = table.packed(at).limbs;
      let ownRe = values[2 * at];
      let ownIm = values[2 * at + 1];
      let otherRe = partner === ABSENT ? 0 : values[2 * partner];
      let otherIm = partner === ABSENT ? 0 : values[2 * partner + 1];
      for (const { signs, cos, re, im, mirror } of steps) {
        const sign = signOn(ones, signs);
        const nextRe = cos * ownRe + sign * mirror * (re * otherRe - im * otherIm);
        const nextIm = cos * ownIm + sign * mirror * (re * otherIm + im * otherRe);
        otherRe = cos * otherRe + sign * (re * ownRe - im * ownIm);
        otherIm = cos * otherIm + sign * (re * ownIm + im * ownRe);
        ownRe = nextRe;
        ownIm = nextIm;
      }
      values[2 * at] = ownRe;
      values[2 * at + 1] = ownIm;
      if (partner === ABSENT && isZero(otherRe, otherIm)) continue;
      const place = 2 * (partner === ABSENT ? table.addProduct(flips, at) : partner);
      values[place] = otherRe;
      values[place + 1] = otherIm;
    }
  }
}
