// Readout correction, for wires that are misread independently (Bravyi et al., arXiv:2006.14044). With the rate e0 of
// reading 1 for 0 and e1 of 0 for 1, the read Z has the mean a Z + b, where a = 1 - e0 - e1 and b = e1 - e0.
import { InputError } from '../../errors.js';
import { totalOf } from '../../linalg/vectors.js';
import { positionsOf } from '../../pauli/bits.js';
import type { Tally } from '../../sim/sampling/samplers.js';
import type { PlannedCircuit } from '../plan.js';

/** e0 of a wire is at twice its number, and e1 follows it. */
export type Rates = Float64Array;

/** The mean of one circuit's shots, after their corrections. */
export interface Corrected {
  readonly value: number;
  /** Up to a constant, `value` varies from one set of shots to the next as the mean of this function does. */
  influence(outcome: number): number;
  /** Under readout correction, the derivatives of `value` by the rates. */
  readonly slopes?: Rates;
}

/** The bit of the wire at this place of `width`, the first of which is the most significant. */
export const bitAt = (outcome: number, place: number, width: number): number =>
  Math.floor(outcome / 2 ** (width - 1 - place)) % 2;

/** The rates, from the shots of the circuits that prepare all zeros and all ones on `wires`. */
export function ratesOf(tallies: readonly Tally[], wires: readonly number[], qubits: number): Rates {
  const rates = new Float64Array(2 * qubits);
  for (const [place, wire] of wires.entries()) {
    for (const [prepared, { outcomes, counts }] of tallies.entries()) {
      const wrong = counts.filter((_, i) => bitAt(outcomes[i], place, wires.length) !== prepared);
      rates[2 * wire + prepared] = totalOf(wrong) / totalOf(counts);
    }
    if (!(rates[2 * wire] + rates[2 * wire + 1] < 1)) {
      throw new InputError(
        `readout errors cannot be undone: the calibration reads wire ${wire} wrongly at least as often as rightly`,
      );
    }
  }
  return rates;
}

/** Each Z of each word becomes (Z - b) / a, whose mean is the true Z. That takes no table of outcomes. */
export function correctWords(
  { diagonal, wires }: PlannedCircuit,
  { outcomes, counts }: Tally,
  rates: Rates,
): Corrected {
  const places = diagonal.map(({ word }) => positionsOf(word.z).map((wire) => wires.indexOf(wire)));
  const [slopes, shots] = [new Float64Array(rates.length), totalOf(counts)];
  const [factors, bySides] = [new Float64Array(wires.length), new Float64Array(wires.length)];
  const before = new Float64Array(wires.length);
  const contrasts = wires.map((wire) => 1 - rates[2 * wire] - rates[2 * wire + 1]);
  const values = new Map<number, number>();
  let mean = 0;
  for (const [i, outcome] of outcomes.entries()) {
    for (const [place, wire] of wires.entries()) {
      const read = 1 - 2 * bitAt(outcome, place, wires.length);
      factors[place] = (read + rates[2 * wire] - rates[2 * wire + 1]) / contrasts[place];
    }
    // The derivative by a factor is the product of those on either side of it.
    bySides.fill(0);
    let value = 0;
    for (const [term, word] of places.entries()) {
      let product = diagonal[term].coefficient;
      for (let k = 0; k < word.length; product *= factors[word[k++]]) before[k] = product;
      value += product;
      for (let k = word.length - 1, after = 1; k >= 0; after *= factors[word[k--]])
        bySides[word[k]] += before[k] * after;
    }
    const share = counts[i] / shots;
    for (const [place, wire] of wires.entries()) {
      const slope = (share * bySides[place]) / contrasts[place];
      slopes[2 * wire] += slope * (factors[place] + 1);
      slopes[2 * wire + 1] += slope * (factors[place] - 1);
    }
    values.set(outcome, value);
    mean += share * value;
  }
  return { value: mean, slopes, influence: (outcome) => values.get(outcome) ?? 0 };
}

/** The inverse of the readout of some wires, on tables with a number for each of their outcomes. */
export class InverseReadout {
  constructor(
    private readonly wires: readonly number[],
    private readonly rates: Rates,
  ) {}

  /** From the distribution that was read to the true one, in place. Shot noise can make some of that negative. */
  undo(table: Float64Array): void {
    this.forEachWire((e0, e1, a) => (zero, one) => {
      const moved = (e0 * table[zero] - e1 * table[one]) / a;
      table[zero] += moved;
      table[one] -= moved;
    });
  }

  /** The transpose: from a function of the true outcome to one of the read outcome with the same mean. */
  pullBack(table: Float64Array): void {
    this.forEachWire((e0, e1, a) => (zero, one) => {
      const gap = (table[zero] - table[one]) / a;
      table[zero] += e0 * gap;
      table[one] -= e1 * gap;
    });
  }

  /** The derivatives by the rates of a function's mean, in a distribution that `undo` gave. */
  slopes(values: Float64Array, distribution: Float64Array): Rates {
    const slopes = new Float64Array(this.rates.length);
    this.forEachWire((_e0, _e1, a, wire) => (zero, one) => {
      const gap = (values[zero] - values[one]) / a;
      slopes[2 * wire] += gap * distribution[zero];
      slopes[2 * wire + 1] -= gap * distribution[one];
    });
    return slopes;
  }

  /** Visits, for each wire, the pairs of outcomes that differ in its bit alone. */
  private forEachWire(
    visitorOf: (e0: number, e1: number, a: number, wire: number) => (zero: number, one: number) => void,
  ): void {
    const { wires, rates } = this;
    for (const [place, wire] of wires.entries()) {
      const [e0, e1] = rates.subarray(2 * wire);
      const [visit, bit] = [visitorOf(e0, e1, 1 - e0 - e1, wire), 2 ** (wires.length - 1 - place)];
      for (let zero = 0; zero < 2 ** wires.length; zero = (zero + bit + 1) & ~bit) visit(zero, zero + bit);
    }
  }
}
