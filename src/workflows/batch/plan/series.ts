// The points of a batch, as they are planned.

import type { CheckedConfig } from '../../../config/schema/index.js';
import type { Snapshot } from '../../../config/snapshot.js';
import type { KeyRoles } from '../../../config/study/key-roles.js';
import type { Sweep } from '../../../config/study/sweep.js';
import { groupBy } from '../../../linalg/combinatorics.js';
import type { TaskName } from '../point/tasks.js';
import type { SweptValues } from '../study/study.js';

export interface Point {
  readonly name: string;
  readonly task: TaskName;
  /** What it takes from the point before it in its line, where that is not the parameters alone. */
  readonly takes?: 'orbitals' | 'both';
  readonly values: SweptValues;
  /** Below the batch's folder. It is named for the experiment, so a sweep can grow and keep what is done. */
  readonly folder: string;
  /** Equal for points that differ only in their optimizer and their seed. */
  readonly problem: string;
  readonly seed: number;
  /** The point's config. Like its snapshot it is made again for each use, so that a long sweep does not hold every config. */
  config(): Promise<CheckedConfig>;
  snapshot(): Promise<Snapshot>;
}

/** The points of one config, or of one of its cases. */
export interface Series extends KeyRoles {
  readonly name: string;
  readonly case?: string;
  readonly sweep: Sweep;
  readonly points: readonly Point[];
}

/** The points that differ only in these keys, each set with the values that it shares. */
export function pointsApartFrom<Each extends Pick<Point, 'values'>>(
  points: readonly Each[],
  keys: readonly (string | undefined)[],
): { shared: SweptValues; points: Each[] }[] {
  const sharedBy = ({ values }: Each): SweptValues =>
    Object.fromEntries(Object.entries(values).filter(([key]) => !keys.includes(key)));
  const sets = groupBy(points, (point) => JSON.stringify(sharedBy(point)));
  return [...sets.values()].map((some) => ({ shared: sharedBy(some[0]), points: some }));
}
