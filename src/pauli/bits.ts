// Sets of qubits or modes as bigints: bit q stands for number q, whatever the size of the register. A "bit" is a set
// with one member, and a "position" is that member's number. Names that end in 32 take 32-bit integers instead.

export const bit = (position: number): bigint => 1n << BigInt(position);

export const hasBit = (bits: bigint, position: number): boolean => ((bits >> BigInt(position)) & 1n) === 1n;

export function maskOf(positions: Iterable<number>): bigint {
  let mask = 0n;
  for (const position of positions) mask |= bit(position);
  return mask;
}

/** A 0 or a 1 for each position, from position 0 on, as a basis state is written. */
export const bitsText = (bits: bigint, length: number): string =>
  Array.from({ length }, (_, position) => Number(hasBit(bits, position))).join('');

const NARROW = 1n << 64n;

export type BitsKey = bigint | string;

/** A key for maps. V8 hashes only the lowest 64 bits of a bigint, so wider ones need text. */
export const keyOfBits = (bits: bigint): BitsKey => (bits < NARROW ? bits : bits.toString(32));

/** Words this wide are mostly zeros, which are quicker to skip by halves than to read or to shift through. */
const WIDE = 1n << 256n;

/** The positions of the set bits, ascending. */
export function positionsOf(bits: bigint): number[] {
  if (bits >= WIDE) {
    let half = 256;
    while (bits >> BigInt(2 * half) !== 0n) half *= 2;
    const upper = positionsOf(bits >> BigInt(half)).map((position) => half + position);
    return positionsOf(BigInt.asUintN(half, bits)).concat(upper);
  }
  const digits = bits.toString(2);
  const positions: number[] = [];
  for (let at = digits.indexOf('1'); at !== -1; at = digits.indexOf('1', at + 1))
    positions.push(digits.length - 1 - at);
  return positions.reverse();
}

/** The position of the highest set bit, plus one. */
export function bitLength(bits: bigint): number {
  return bits === 0n ? 0 : bits.toString(2).length;
}

export const lowestBit = (bits: bigint): bigint => bits & -bits;

export const highestBit = (bits: bigint): bigint => bit(bitLength(bits) - 1);

export const lowestBit32 = (bits: number): number => bits & -bits;

export const lowestPosition32 = (bits: number): number => 31 - Math.clz32(bits & -bits);

export const highestPosition32 = (bits: number): number => 31 - Math.clz32(bits);

export function popcount32(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function popcount(bits: bigint): number {
  if (bits >= WIDE) return positionsOf(bits).length;
  let count = 0;
  for (let rest = bits; rest !== 0n; rest >>= 32n) count += popcount32(Number(rest & 0xffffffffn));
  return count;
}

/** 1 for an odd number of bits, else 0. */
export const parityOf = (bits: bigint): number => popcount(bits) & 1;

export const parity32 = (bits: number): number => popcount32(bits) & 1;

/** -1 for an odd number of bits, else 1. */
export const paritySign32 = (bits: number): number => 1 - 2 * (popcount32(bits) & 1);

/** The same qubits as bits of an amplitude's index, where qubit 0 is the most significant. Exact up to 53 qubits. */
export function indexMask(bits: bigint, qubits: number): number {
  return positionsOf(bits).reduce((mask, qubit) => mask + 2 ** (qubits - 1 - qubit), 0);
}

/** The inverse of `indexMask`, for up to 32 qubits. */
export function qubitsOfIndex(index: number, qubits: number): bigint {
  let reversed = 0;
  for (let place = 0; place < qubits; place++) reversed = 2 * reversed + ((index >>> place) & 1);
  return BigInt(reversed);
}
