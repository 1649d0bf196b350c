// The words that share an X mask fill one band of the matrix: H[i, i ^ x] = sum of c (-i)^(Ys) (-1)^(z . i).
// In Hamiltonians that conserve something, they cancel on most rows. Where they cancel is decided by a few parities
// of i, under any fermion mapping, so each band is cut by those parities and only the cuts that survive are kept.

import { groupBy } from '../../linalg/combinatorics.js';
import { highestBit, indexMask, lowestBit, paritySign32, popcount } from '../../pauli/bits.js';
import type { PauliSentence } from '../../pauli/sentence.js';

/** coefficient (-1)^(z . row). All masks here are bits of an amplitude's index. */
export interface SignTerm {
  readonly coefficient: number;
  readonly z: bigint;
}

/** Holds on the rows with mask . row = value. No other condition and no term has the mask's lowest bit. */
export interface Condition {
  readonly mask: bigint;
  readonly value: number;
}

/** On the rows where all conditions hold, H[row, row ^ x] is the sum of the terms, times i if `imaginary`. */
export interface Band {
  readonly x: bigint;
  readonly imaginary: boolean;
  readonly conditions: readonly Condition[];
  readonly terms: readonly SignTerm[];
}

/** The words of a double excitation differ by three independent parities. */
const MAX_PARITIES = 3;

/** Writes `mask` as `rest` plus the members of an echelon basis that the bits of `used` pick. */
function reduce(mask: bigint, basis: readonly bigint[]): { rest: bigint; used: number } {
  let [rest, used] = [mask, 0];
  for (const [index, member] of basis.entries()) {
    if (!(rest & lowestBit(member))) continue;
    rest ^= member;
    used |= 1 << index;
  }
  return { rest, used };
}

/** A reduced echelon basis that also spans `mask`. */
function extended(basis: readonly bigint[], mask: bigint): readonly bigint[] {
  const { rest } = reduce(mask, basis);
  return rest ? [...basis.map((member) => (member & lowestBit(rest) ? member ^ rest : member)), rest] : basis;
}

/** All the parities that tell the terms apart, if they are few; else those that pair each term with one of its size. */
function cuttingParities(terms: readonly SignTerm[]): readonly bigint[] {
  const differences = terms.map(({ z }) => z ^ terms[0].z);
  let span: readonly bigint[] = [];
  for (const difference of differences) if (span.length <= MAX_PARITIES) span = extended(span, difference);
  if (span.length <= MAX_PARITIES) return span;

  const sizes = new Map(terms.map(({ z, coefficient }) => [z, Math.abs(coefficient)]));
  const pairsOff = (difference: bigint): boolean =>
    terms.every(({ z, coefficient }) => Math.abs((sizes.get(z ^ difference) ?? 0) - Math.abs(coefficient)) < 1e-12);
  let pairing: readonly bigint[] = [];
  for (const difference of differences)
    if (pairing.length < MAX_PARITIES && pairsOff(difference)) pairing = extended(pairing, difference);
  return pairing;
}

function* cutBand(x: bigint, imaginary: boolean, terms: readonly SignTerm[], halved: boolean): Generator<Band> {
  const half = halved && x ? highestBit(x) : 0n;
  const basis = extended(cuttingParities(terms), half);
  const halfParities = reduce(half, basis).used;
  const reduced = terms.map(({ coefficient, z }) => ({ coefficient, ...reduce(z, basis) }));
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
