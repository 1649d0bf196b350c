// The planner does linear algebra over GF(2) on the byte offsets of amplitudes. A mask is read in one of two ways:
// as a flip, which is XORed onto an offset, or as a test, which gives the parity of the bits it shares with one.
import { range } from '../../linalg/vectors.js';
import { indexMask, lowestPosition32, maskOf, popcount32 } from '../../pauli/bits.js';
import { AMPLITUDE_BYTES } from '../operators/space.js';

/** The most qubits whose masks fit in 31 bits. */
export const MAX_MASK_QUBITS = 27;

/** Every offset is tested as if it had this bit, so a test that includes it is negated. No flip includes it. */
export const NOT = 1;

/** The masks of the lowest `count` bits of an amplitude's index, ascending. */
export function unitMasks(count: number): number[] {
  return range(count).map((place) => AMPLITUDE_BYTES << place);
}

/** The mask of a set of qubits, as Pauli words hold one, in a register of `width`. */
export const maskOfQubits = (qubits: bigint, width: number): number => AMPLITUDE_BYTES * indexMask(qubits, width);

export function qubitsOfMask(mask: number, width: number): bigint {
  return maskOf(unitMasks(width).flatMap((unit, place) => (mask & unit ? width - 1 - place : [])));
}

export const isOdd = (test: number, flip: number): boolean => (popcount32(test & flip) & 1) === 1;

/** The XOR of the masks that the bits of `choice` pick. */
export function combine(masks: readonly number[], choice: number): number {
  let sum = 0;
  for (let rest = choice; rest !== 0; rest &= rest - 1) sum ^= masks[lowestPosition32(rest)];
  return sum;
}

/** Bit j tells whether `flip` changes the result of test j. */
export function outcomes(tests: readonly number[], flip: number): number {
  let bits = 0;
  for (let j = 0; j < tests.length; j++) if (isOdd(tests[j], flip)) bits |= 1 << j;
  return bits;
}

/** All XORs of some masks: `BinarySpan` on 32-bit integers, which measures four times as fast as on bigints. */
export class MaskSpan {
  /** The basis, in the order in which it was added. No member has the leading bit of an earlier one. */
  readonly basis: number[] = [];

  constructor(masks: Iterable<number> = []) {
    for (const mask of masks) this.add(mask);
  }

  get rank(): number {
    return this.basis.length;
  }

  /** Adds a mask, and tells whether the span grew. */
  add(mask: number): boolean {
    const rest = this.reduce(mask);
    if (rest !== 0) this.basis.push(rest);
    return rest !== 0;
  }

  has(mask: number): boolean {
    return this.reduce(mask) === 0;
  }

  /** The smallest mask that differs from `mask` by a member. */
  reduce(mask: number): number {
    const { basis } = this;
    let rest = mask;
    // The smaller of the two, without a branch that the processor would guess wrongly half of the time.
    for (let j = 0; j < basis.length; j++) rest ^= basis[j] & (((rest ^ basis[j]) - rest) >> 31);
    return rest;
  }

  /** The inverse of `combine` over the basis. */
  coordinates(member: number): number {
    const { basis } = this;
    let [rest, choice] = [member, 0];
    for (let j = 0; j < basis.length; j++) {
      if ((rest ^ basis[j]) > rest) continue;
      rest ^= basis[j];
      choice |= 1 << j;
    }
    return choice;
  }

  /** The same span with an ascending basis, so that counting through it moves forward in memory. */
  ascending(): MaskSpan {
    return new MaskSpan(this.basis.toSorted((a, b) => a - b));
  }
}

/**
 * Sorts a basis into one for the masks that a linear map sends to zero, and the rest. Each keeps its place in order.
 */
export function kernelOf(
  basis: readonly number[],
  map: (mask: number) => number,
): { kernel: number[]; rest: number[] } {
  const images = new MaskSpan();
  const kernel: number[] = [];
  const rest: number[] = [];
  for (const mask of basis) {
    const image = map(mask);
    const reduced = mask ^ combine(rest, images.coordinates(image));
    (images.add(image) ? rest : kernel).push(reduced);
  }
  return { kernel, rest };
}
