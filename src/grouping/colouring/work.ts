import type { Partition } from './first-fit.js';

/** Words times groups, for a molecule such as N2 in STO-3G. */
const USUAL_SIZE = 2e6;
const MAX_FACTOR = 10;

/**
 * How many times its usual work a search from these groups may take. Offering each word to each group costs their
 * product, so a larger problem needs that much more to get as far.
 */
export function workFactor(groups: Partition): number {
  const words = groups.reduce((sum, { length }) => sum + length, 0);
  return Math.min(MAX_FACTOR, Math.max(1, (words * groups.length) / USUAL_SIZE));
}
