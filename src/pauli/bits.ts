// Sets of qubits or modes as bigints: bit q stands for number q, whatever the size of the register.

export const bit = (position: number): bigint => 1n << BigInt(position);

export const hasBit = (bits: bigint, position: number): boolean => ((bits >> BigInt(position)) & 1n) === 1n;

export function maskOf(positions: Iterable<number>): bigint {
  let mask = 0n;
  for (const position of positions) mask |= bit(position);
  return mask;
}

/** The set bits, ascending. */
export function positionsOf(bits: bigint): number[] {
  const digits = bits.toString(2);
  const positions: number[] = [];
  for (let at = digits.indexOf('1'); at !== -1; at = digits.indexOf('1', at + 1))
    positions.push(digits.length - 1 - at);
  return positions.reverse();
}

export function bitLength(bits: bigint): number {
  return bits === 0n ? 0 : bits.toString(2).length;
}

export function popcount32(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function popcount(bits: bigint): number {
  let count = 0;
  for (let rest = bits; rest !== 0n; rest >>= 32n) count += popcount32(Number(rest & 0xffffffffn));
  return count;
}

/** The same qubits as bits of an amplitude's index, where qubit 0 is the most significant. Exact up to 53 qubits. */
export function indexMask(bits: bigint, qubits: number): number {
  return positionsOf(bits).reduce((mask, qubit) => mask + 2 ** (qubits - 1 - qubit), 0);
}
