// The values that one entry of a sweep stands for.
import { range } from '../../linalg/vectors.js';
import { significant } from '../../text/format.js';
import { ConfigNode } from '../node.js';
import type { ConfigData } from '../schema/index.js';

/** A list or a range. */
export type SweepEntry = ConfigNode<Exclude<NonNullable<ConfigData['sweep']>[string], 'all'>>;

/** How many values an entry has, without making them. */
export function countValues(entry: SweepEntry): number {
  if (Array.isArray(entry.value)) return entry.value.length;
  const { from, to, steps, spacing } = entry.value;
  const example = 'such as {from: 0.5, to: 3, steps: 26}';
  if (from === undefined || to === undefined) return entry.fail(`a range needs from, to and steps, ${example}`);
  if (steps !== undefined) return steps;
  if (spacing === 'log' || !Number.isInteger(from) || !Number.isInteger(to))
    entry.fail(`a range needs from, to and steps, ${example}, unless it counts through whole numbers`);
  return Math.abs(to - from) + 1;
}

export function valuesOf(entry: SweepEntry): readonly ConfigNode[] {
  // An unknown key is reported where the sweep names it.
  const named = (item: ConfigNode): ConfigNode => item.placed({ ...item.place, keyOffset: entry.place.keyOffset });
  if (Array.isArray(entry.value)) return entry.items().map(named);
  const steps = countValues(entry);
  const { from = 0, to = 0, spacing } = entry.value;
  if (entry.value.steps === undefined)
    return range(steps).map((k) => ConfigNode.scalar(from + k * Math.sign(to - from), entry.place));
  if (steps === 1 && from !== to) entry.fail('steps counts the values, both ends included, so it must be at least 2');
  if (spacing === 'log' && !(from * to > 0)) entry.fail('log spacing needs from and to of one sign, and neither zero');
  return range(steps).map((k) => {
    const share = k / Math.max(1, steps - 1);
    const value =
      spacing === 'log'
        ? from * (to / from) ** share
        : rounded(from + share * (to - from), Math.max(Math.abs(from), Math.abs(to)));
    return ConfigNode.scalar(k === 0 ? from : k === steps - 1 ? to : significant(value, 14), entry.place);
  });
}

/** To 14 digits of the range's size, so that 0.1 + 0.2 is 0.3, and the middle of -0.3 to 0.3 is 0. */
function rounded(value: number, size: number): number {
  const unit = 10 ** (Math.floor(Math.log10(size || 1)) - 13);
  return Math.round(value / unit) * unit;
}
