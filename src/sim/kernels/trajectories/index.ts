// The steps of one quantum trajectory, on a vector of complex amplitudes. Its matrices need not be unitary.
// An item is `count` pairs of amplitudes, or quadruples for a CNOT, and a wire is the bit that it has in a byte offset.
import { dot2, laneDifference, laneSum, swapParts } from '../common/complex';

/** `offset` with a zero slipped in at `bit`. */
// @inline
function skipping(offset: usize, bit: usize): usize {
  return offset + (offset & ~(bit - 1));
}

/** What multiplies a swapped complex number to give i times the real number at `at`, times that number. */
// @inline
function imaginary(at: usize): v128 {
  return f64x2(-load<f64>(at), load<f64>(at));
}

/** Applies the complex 2 by 2 matrix at `matrix` to a wire. */
export function applyMatrix(
  item: usize,
  _thread: usize,
  count: usize,
  vector: usize,
  wire: usize,
  matrix: usize,
): void {
  const re00 = v128.load64_splat(matrix);
  const im00 = imaginary(matrix + 8);
  const re01 = v128.load64_splat(matrix + 16);
  const im01 = imaginary(matrix + 24);
  const re10 = v128.load64_splat(matrix + 32);
  const im10 = imaginary(matrix + 40);
  const re11 = v128.load64_splat(matrix + 48);
  const im11 = imaginary(matrix + 56);
  for (let offset = 16 * item * count, end = offset + 16 * count; offset < end; offset += 16) {
    const at = vector + skipping(offset, wire);
    const zero = v128.load(at);
    const one = v128.load(at + wire);
    const zeroSwapped = swapParts(zero);
    const oneSwapped = swapParts(one);
    v128.store(at, f64x2.add(dot2(re00, zero, re01, one), dot2(im00, zeroSwapped, im01, oneSwapped)));
    v128.store(at + wire, f64x2.add(dot2(re10, zero, re11, one), dot2(im10, zeroSwapped, im11, oneSwapped)));
  }
}

export function cnot(item: usize, _thread: usize, count: usize, vector: usize, control: usize, target: usize): void {
  const low = min(control, target);
  const high = max(control, target);
  for (let offset = 16 * item * count, end = offset + 16 * count; offset < end; offset += 16) {
    const at = vector + skipping(skipping(offset, low), high) + control;
    const zero = v128.load(at);
    v128.store(at, v128.load(at + target));
    v128.store(at + target, zero);
  }
}

/** Writes the item's part of the partial trace of |ket><bra| over all other wires: a complex 2 by 2 matrix. */
export function partialTrace(
  item: usize,
  _thread: usize,
  count: usize,
  ket: usize,
  bra: usize,
  wire: usize,
  parts: usize,
): void {
  for (let entry: usize = 0; entry < 4; entry++) {
    const row = ket + (entry >> 1) * wire;
    const column = bra + (entry & 1) * wire;
    let straight = f64x2.splat(0);
    let crossed = straight;
    for (let offset = 16 * item * count, end = offset + 16 * count; offset < end; offset += 16) {
      const at = skipping(offset, wire);
      const left = v128.load(row + at);
      const right = v128.load(column + at);
      straight = f64x2.add(straight, f64x2.mul(left, right));
      crossed = f64x2.add(crossed, f64x2.mul(swapParts(left), right));
    }
    const part = parts + 64 * item + 16 * entry;
    store<f64>(part, laneSum(straight));
    store<f64>(part, laneDifference(crossed), 8);
  }
}
