// A word with X on the qubits x and Z on the qubits z takes the basis state b to i^|x & z| (-1)^|z & b| times b ^ x.
// Words with the same x therefore move every amplitude to the same place, and are dealt with together.
import { dot, range } from '../../linalg/vectors.js';
import { type BitsKey, bitLength, keyOfBits, paritySign32, popcount } from '../../pauli/bits.js';
import { type PauliTerm, termsByFlips } from '../../pauli/sentence.js';
import type { PauliWord } from '../../pauli/word.js';

/** <PQ + QP> / 2 - <P><Q> for two words of a list, by their indices. */
export type Covariance = (p: number, q: number) => number;

/** Basis states, each given by the qubits that are 1 in it. */
export class BasisStateList {
  /** For each 32 qubits, their bits in every state. */
  private readonly blocks: readonly Int32Array[];

  constructor(readonly ones: readonly bigint[]) {
    const width = bitLength(ones.reduce((all, each) => all | each, 0n));
    this.blocks = range(Math.ceil(width / 32)).map((block) => Int32Array.from(ones, (each) => blockOf(each, block)));
  }

  /** (-1)^|z & b| for each state b. */
  signs(z: bigint): Int8Array {
    const signs = new Int8Array(this.ones.length).fill(1);
    for (const [block, bits] of this.blocks.entries()) {
      const mask = blockOf(z, block);
      for (let i = 0; i < signs.length; i++) signs[i] *= paritySign32(bits[i] & mask);
    }
    return signs;
  }

  /** <b ^ x| sum |b> for each state b, as real and imaginary parts, where all the terms have the same x. */
  elements(terms: readonly PauliTerm[]): [re: Float64Array, im: Float64Array] {
    const parts: [Float64Array, Float64Array] = [
      new Float64Array(this.ones.length),
      new Float64Array(this.ones.length),
    ];
    for (const { coefficient, word } of terms) {
      const power = powerOf(word);
      const [part, factor, signs] = [parts[power & 1], power & 2 ? -coefficient : coefficient, this.signs(word.z)];
      for (let i = 0; i < part.length; i++) part[i] += factor * signs[i];
    }
    return parts;
  }
}

const blockOf = (bits: bigint, block: number): number => Number(BigInt.asIntN(32, bits >> BigInt(32 * block)));

const powerOf = ({ x, z }: PauliWord): number => popcount(x & z) & 3;

/** A state as the list of its amplitudes that are not zero, on any number of qubits. */
export class SparseState {
  private states?: BasisStateList;

  constructor(
    readonly ones: readonly bigint[],
    readonly re: readonly number[],
    readonly im: readonly number[],
  ) {}

  static basisState(ones: bigint): SparseState {
    return new SparseState([ones], [1], [0]);
  }

  private get basis(): BasisStateList {
    this.states ??= new BasisStateList(this.ones);
    return this.states;
  }

  /** The `count` largest amplitudes, normalised, less those that are only rounding. */
  truncated(count = Number.POSITIVE_INFINITY): SparseState {
    const weights = this.re.map((re, i) => re ** 2 + this.im[i] ** 2);
    const kept = range(weights.length)
      .filter((i) => weights[i] > 1e-14)
      .sort((a, b) => weights[b] - weights[a])
      .slice(0, count);
    const norm = Math.sqrt(kept.reduce((sum, i) => sum + weights[i], 0));
    const scaled = (part: readonly number[]): number[] => kept.map((i) => part[i] / norm);
    return new SparseState(
      kept.map((i) => this.ones[i]),
      scaled(this.re),
      scaled(this.im),
    );
  }

  /** The sum of the terms times this state. The result's basis states begin with this one's. */
  times(terms: readonly PauliTerm[]): SparseState {
    const ones = [...this.ones];
    const [re, im] = [ones.map(() => 0), ones.map(() => 0)];
    const places = new Map(ones.map((each, place) => [keyOfBits(each), place]));
    for (const some of termsByFlips(terms).values()) {
      const { x } = some[0].word;
      const [real, imaginary] = this.basis.elements(some);
      for (let i = 0; i < real.length; i++) {
        if (real[i] === 0 && imaginary[i] === 0) continue;
        const target = this.ones[i] ^ x;
        let place = places.get(keyOfBits(target));
        if (place === undefined) {
          place = ones.push(target) - 1;
          places.set(keyOfBits(target), place);
          re.push(0);
          im.push(0);
        }
        re[place] += real[i] * this.re[i] - imaginary[i] * this.im[i];
        im[place] += real[i] * this.im[i] + imaginary[i] * this.re[i];
      }
    }
    return new SparseState(ones, re, im);
  }

  /** The mean and the variance of a product of sums of terms, which must be Hermitian. */
  moments(...factors: readonly (readonly PauliTerm[])[]): { mean: number; variance: number } {
    const { re, im } = factors.reduce((state: SparseState, terms) => state.times(terms), this);
    const mean = dot(this.re, re) + dot(this.im, im);
    // |(F - mean) psi|^2 has none of the cancellation of <F^2> - <F>^2.
    let variance = 0;
    for (let i = 0; i < re.length; i++)
      variance += (re[i] - mean * (this.re[i] ?? 0)) ** 2 + (im[i] - mean * (this.im[i] ?? 0)) ** 2;
    return { mean, variance };
  }

  /** Covariances among these words. It tabulates all pairs of amplitudes, and so is for a short state. */
  covariance(words: readonly PauliWord[]): Covariance {
    const [re, im] = [Float64Array.from(this.re), Float64Array.from(this.im)];
    const pairs = this.pairsByFlips();
    // The identity comes last, so that a word's product with it is its mean.
    const all = [...words, { x: 0n, z: 0n }];
    const signs = all.map(({ z }) => this.basis.signs(z));
    const powers = all.map(powerOf);
    const flips = [...new Map(all.map(({ x }) => [keyOfBits(x), x])).values()];
    const indexOfFlips = new Map(flips.map((x, index) => [keyOfBits(x), index]));
    const flipsOf = all.map(({ x }) => indexOfFlips.get(keyOfBits(x)) ?? 0);
    const none: number[] = [];
    const joined = new Array<number[][]>(flips.length);

    /** The real part of <P psi|Q psi>. */
    function product(p: number, q: number): number {
      const a = flipsOf[p];
      const b = flipsOf[q];
      joined[a] ??= new Array(flips.length);
      joined[a][b] ??= pairs.get(keyOfBits(flips[a] ^ flips[b])) ?? none;
      const list = joined[a][b];
      const left = signs[p];
      const right = signs[q];
      const power = (powers[q] - powers[p]) & 3;
      let sum = 0;
      for (let at = 0; at < list.length; at += 2) {
        const i = list[at];
        const j = list[at + 1];
        sum += left[i] * right[j] * (power & 1 ? im[i] * re[j] - re[i] * im[j] : re[i] * re[j] + im[i] * im[j]);
      }
      return power & 2 ? -sum : sum;
    }
    const means = Float64Array.from(words, (_, p) => product(words.length, p));

    // A product of words with the same flips runs over all the amplitudes, and so is worth keeping.
    const sizes = flips.map(() => 0);
    const placeOf = flipsOf.map((index) => sizes[index]++);
    const kept = new Array<Float64Array>(words.length);
    return (p, q) => {
      if (flipsOf[p] !== flipsOf[q]) return product(p, q) - means[p] * means[q];
      kept[p] ??= new Float64Array(sizes[flipsOf[p]]).fill(Number.NaN);
      if (Number.isNaN(kept[p][placeOf[q]])) kept[p][placeOf[q]] = product(p, q) - means[p] * means[q];
      return kept[p][placeOf[q]];
    };
  }

  /** For each set of qubits, the pairs of places i, j whose basis states differ on just those, in a flat list. */
  private pairsByFlips(): Map<BitsKey, number[]> {
    const pairs = new Map<BitsKey, number[]>();
    for (const [i, first] of this.ones.entries()) {
      for (const [j, second] of this.ones.entries()) {
        const key = keyOfBits(first ^ second);
        const list = pairs.get(key);
        if (list) list.push(i, j);
        else pairs.set(key, [i, j]);
      }
    }
    return pairs;
  }
}
