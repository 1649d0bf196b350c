import type { Warn } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';

/** What a workflow that simulates is given by its caller. */
export interface WorkOptions {
  readonly warn: Warn;
  readonly progress?: ReportProgress;
  /** Default: as many as pay. */
  readonly threads?: number;
}

/** The same, for work that its caller can abort. */
export interface AbortableOptions extends WorkOptions {
  readonly signal?: AbortSignal;
}
