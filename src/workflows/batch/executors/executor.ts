import type { Warn } from '../../../errors.js';
import type { Point } from '../plan/series.js';

export interface Work {
  readonly out: string;
  readonly name: string;
  /** The lines of points that hold a point that is not done. */
  readonly units: readonly (readonly Point[])[];
  readonly threads?: number;
  readonly signal: AbortSignal;
  readonly warn: Warn;
  /** How many of the points that were not done have now ended, well or badly. */
  onProgress(ended: number, status?: string): void;
}

/** Has the points done. All that it achieves is in their folders, so an executor returns nothing. */
export type Executor = (work: Work) => Promise<void>;
