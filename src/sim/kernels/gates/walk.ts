// How a sweep finds its way through a tile. A tile is aligned to its size, so XOR works on whole addresses.
import { COUNT, FLIP_COUNT, LENGTH, STEPS } from './layout';

/** From an amplitude to its co-state's, in a tile that holds both. */
export const COSTATE: usize = 16;

// @inline
export function countOf(sweep: usize): u32 {
  return load<u32>(sweep, COUNT);
}

// @inline
export function flipCountOf(sweep: usize): u32 {
  return load<u32>(sweep, FLIP_COUNT);
}

// @inline
export function flipOf(sweep: usize, index: u32): usize {
  return load<usize>(sweep + load<usize>(sweep, LENGTH) - ((index + 1) << 2));
}

/**
 * What to XOR onto the address when `left` groups are left: counting down meets the same steps as counting up.
 * After the last group this reads a word beyond the steps, which is never used.
 */
// @inline
export function addressStep(sweep: usize, left: u32): usize {
  return load<usize>(sweep + (ctz(left) << 3), STEPS);
}

// @inline
export function keyStep(sweep: usize, left: u32): usize {
  return load<usize>(sweep + (ctz(left) << 3), STEPS + 4);
}
