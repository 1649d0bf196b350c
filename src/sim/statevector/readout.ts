// Probabilities and samples, read from a view of the amplitudes with no copy of them. An amplitude's index is split
// into a block and a place in it, and its outcome is the sum of what each part gives.
import { range } from '../../linalg/vectors.js';
import type { Random } from '../../random.js';
import type { SparseAmplitudes } from '../backend.js';
import { type Amplitudes, SINGLE_EPSILON } from '../dtype.js';
import { multinomial } from '../sampling/samplers.js';

const BLOCK_QUBITS = 12;

/** What each bit of an index adds to the outcome, from the lowest: those of a place, and those of a block. */
function weightsOf(amplitudes: Amplitudes, wires: readonly number[]): [low: number[], high: number[]] {
  const qubits = Math.log2(amplitudes.length) - 1;
  const weights = range(qubits).map(() => 0);
  for (const [position, wire] of wires.entries()) weights[qubits - 1 - wire] = 2 ** (wires.length - 1 - position);
  return [weights.slice(0, BLOCK_QUBITS), weights.slice(BLOCK_QUBITS)];
}

/** For each index, the sum of the weights of its bits. */
function sumsOf(weights: readonly number[]): Int32Array {
  const sums = new Int32Array(2 ** weights.length);
  for (let bit = 0; bit < weights.length; bit++) {
    for (let index = 0; index < 1 << bit; index++) sums[index + (1 << bit)] = sums[index] + weights[bit];
  }
  return sums;
}

/** Overwrites `bins` with the probabilities of a block, each place adding to the bin that it is given. */
function binBlock(bins: Float64Array, binOfPlace: Int32Array, amplitudes: Amplitudes, block: number): void {
  bins.fill(0);
  for (let place = 0, at = 2 * block * binOfPlace.length; place < binOfPlace.length; place++, at += 2)
    bins[binOfPlace[place]] += amplitudes[at] * amplitudes[at] + amplitudes[at + 1] * amplitudes[at + 1];
}

/**
 * The probability of each outcome of distinct wires, the first being its most significant bit. Each block is summed
 * on its own, since millions of tiny terms would be lost if added one by one to a large sum.
 */
export function marginals(amplitudes: Amplitudes, wires: readonly number[]): Float64Array {
  const [low, high] = weightsOf(amplitudes, wires);
  const read = low.filter((weight) => weight > 0);
  const binOfPlace = sumsOf(low.map((weight) => (weight > 0 ? 2 ** read.indexOf(weight) : 0)));
  const [ofBin, ofBlock] = [sumsOf(read), sumsOf(high)];
  const bins = new Float64Array(ofBin.length);
  const probabilities = new Float64Array(2 ** wires.length);
  for (let block = 0; block < ofBlock.length; block++) {
    binBlock(bins, binOfPlace, amplitudes, block);
    for (let bin = 0; bin < bins.length; bin++) probabilities[ofBlock[block] + ofBin[bin]] += bins[bin];
  }
  return probabilities;
}

/** One outcome a shot, in random order: the shots are shared among blocks, then within each. Any norm will do. */
export function sample(amplitudes: Amplitudes, shots: number, random: Random, wires: readonly number[]): Uint32Array {
  const [low, high] = weightsOf(amplitudes, wires);
  const [ofPlace, ofBlock] = [sumsOf(low), sumsOf(high)];
  const byBlock = multinomial(marginals(amplitudes, range(high.length)), shots, random);
  const everyPlace = ofPlace.map((_, place) => place);
  const probabilities = new Float64Array(ofPlace.length);
  const samples = new Uint32Array(shots);
  let drawn = 0;
  for (const [i, block] of byBlock.outcomes.entries()) {
    binBlock(probabilities, everyPlace, amplitudes, block);
    const { outcomes, counts } = multinomial(probabilities, byBlock.counts[i], random);
    for (const [j, place] of outcomes.entries()) {
      samples.fill(ofBlock[block] + ofPlace[place], drawn, drawn + counts[j]);
      drawn += counts[j];
    }
  }
  return random.shuffle(samples);
}

/** A part of an amplitude below this is what rounding leaves where gates cancel, as those of a decomposed excitation do. */
const roundingIn = (amplitudes: Amplitudes): number => (amplitudes instanceof Float32Array ? SINGLE_EPSILON : 2 ** -48);

const cleaned = (part: number, rounding: number): number => (Math.abs(part) < rounding ? 0 : part);

/** The amplitudes of a normalised state that are not zero, or undefined if they are more than `limit`. */
export function nonzeroAmplitudes(amplitudes: Amplitudes, limit: number): SparseAmplitudes | undefined {
  const rounding = roundingIn(amplitudes);
  const indices: number[] = [];
  const values: number[] = [];
  for (let at = 0; at < amplitudes.length; at += 2) {
    const real = cleaned(amplitudes[at], rounding);
    const imaginary = cleaned(amplitudes[at + 1], rounding);
    if (real === 0 && imaginary === 0) continue;
    if (indices.push(at / 2) > limit) return undefined;
    values.push(real, imaginary);
  }
  return { indices: new Int32Array(indices), values: new Float64Array(values) };
}
