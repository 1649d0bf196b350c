import { totalOf } from '../../../linalg/vectors.js';
import type { Statistics } from './study.js';

/** The mean, the spread and the quartiles of one value or more. */
export function statisticsOf(values: readonly number[]): Statistics {
  const sorted = values.toSorted((a, b) => a - b);
  // Measured from the smallest, equal values have their own mean and no spread.
  const mean = sorted[0] + totalOf(sorted.map((value) => value - sorted[0])) / sorted.length;
  const squares = totalOf(sorted.map((value) => (value - mean) ** 2));
  return {
    mean,
    sd: sorted.length > 1 ? Math.sqrt(squares / (sorted.length - 1)) : null,
    median: quantile(sorted, 0.5),
    q1: quantile(sorted, 0.25),
    q3: quantile(sorted, 0.75),
  };
}

/** Linear between the two nearest values, as numpy's default is. */
function quantile(sorted: readonly number[], share: number): number {
  const place = share * (sorted.length - 1);
  const [low, high] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return low + (place % 1) * (high - low);
}
