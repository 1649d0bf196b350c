// The words that share an X mask fill one band of the matrix: H[i, i ^ x] = sum of c (-i)^(Ys) (-1)^(z . i).
// In Hamiltonians that conserve something, they cancel on most rows. Where they cancel is decided by a few parities
// of i, under any fermion mapping, so each band is cut by those parities and only the cuts that survive are kept.

import { groupBy } from '../../linalg/combinatorics.js';
import { highestBit, indexMask, lowestBit, paritySign32, popcount } from '../../pauli/bits.js';
import { BinarySpan } from '../../pauli/gf2.js';
import type { PauliSentence } from '../../pauli/sentence.js';

/** coefficient (-1)^(z . row). All masks here are bits of an amplitude's index. */
export interface SignTerm {
  readonly coefficient: number;
  readonly z: bigint;
}

/** Holds on the rows with mask . row = value. No other condition and no term has the mask's lowest bit. */
export interface RowCondition {
  readonly mask: bigint;
  readonly value: number;
}

/** On the rows where all conditions hold, H[row, row ^ x] is the sum of the terms, times i if `imaginary`. */
export interface Band {
  readonly x: bigint;
  readonly imaginary: boolean;
  readonly conditions: readonly RowCondition[];
  readonly terms: readonly SignTerm[];
}

/** The words of a double excitation differ by three independent parities. */
const MAX_PARITIES = 3;

/** All the parities that tell the terms apart, if they are few; else those that pair each term with one of its size. */
function cuttingParities(terms: readonly SignTerm[]): BinarySpan {
  const differences = terms.map(({ z }) => z ^ terms[0].z);
  const span = new BinarySpan([], lowestBit);
  for (const difference of differences) if (span.rank <= MAX_PARITIES) span.add(difference);
  if (span.rank <= MAX_PARITIES) return span;

  const sizes = new Map(terms.map(({ z, coefficient }) => [z, Math.abs(coefficient)]));
  const pairsOff = (difference: bigint): boolean =>
    terms.every(({ z, coefficient }) => Math.abs((sizes.get(z ^ difference) ?? 0) - Math.abs(coefficient)) < 1e-12);
  const pairing = new BinarySpan([], lowestBit);
  for (const difference of differences)
    if (pairing.rank < MAX_PARITIES && pairsOff(difference)) pairing.add(difference);
  return pairing;
}

function* cutBand(x: bigint, imaginary: boolean, terms: readonly SignTerm[], halved: boolean): Generator<Band> {
  const half = halved && x ? highestBit(x) : 0n;
  const span = cuttingParities(terms);
  span.add(half);
  const { basis, pivots } = span;
  const usedBy = (mask: bigint): number =>
    pivots.reduce((used, pivot, at) => (mask & pivot ? used | (1 << at) : used), 0);
  const halfParities = usedBy(half);
  const reduced = terms.map(({ coefficient, z }) => ({ coefficient, rest: span.reduce(z), used: usedBy(z) }));
  const classes = [...groupBy(reduced, ({ rest }) => rest)];
  for (let values = 0; values < 2 ** basis.length; values++) {
    if (paritySign32(values & halfParities) < 0) continue;
    const surviving: SignTerm[] = [];
    for (const [z, members] of classes) {
      let [sum, size] = [0, 0];
      for (const { coefficient, used } of members) {
        sum += paritySign32(values & used) * coefficient;
        size += Math.abs(coefficient);
      }
      if (Math.abs(sum) > 4 * Number.EPSILON * size) surviving.push({ coefficient: half ? 2 * sum : sum, z });
    }
    if (surviving.length === 0) continue;
    const conditions = basis.map((mask, index) => ({ mask, value: (values >> index) & 1 }));
    yield { x, imaginary, conditions, terms: surviving };
  }
}

/**
 * The bands of a sentence on `qubits` qubits, by ascending X mask. `halved` keeps one of each pair of conjugate
 * entries, doubled, which gives the same expectation.
 */
export function* bandsOf(sentence: PauliSentence, qubits: number, halved: boolean): Generator<Band> {
  const terms = sentence.terms.map(({ coefficient, word }) => {
    const ys = popcount(word.x & word.z) % 4;
    const z = BigInt(indexMask(word.z, qubits));
    return {
      key: 2 * indexMask(word.x, qubits) + (ys % 2),
      z,
      coefficient: ys === 1 || ys === 2 ? -coefficient : coefficient,
    };
  });
  const groups = [...groupBy(terms, ({ key }) => key)].sort(([a], [b]) => a - b);
  for (const [key, group] of groups) yield* cutBand(BigInt(key) >> 1n, key % 2 === 1, group, halved);
}
