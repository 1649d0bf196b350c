import type { Warn } from './errors.js';

/** How far a long stage of the work has come. */
export interface ProgressUpdate {
  /** Such as "VQE". */
  readonly stage: string;
  readonly done: number;
  readonly total: number;
  /** A few words to show after the count. */
  readonly note?: string;
}

export type ReportProgress = (update: ProgressUpdate) => void;

/** All that the work tells its caller on the way. Only the caller decides what is shown. */
export interface Feedback {
  readonly warn: Warn;
  readonly progress: ReportProgress;
  /** The warnings so far, each once. */
  readonly warnings: readonly string[];
}

/** Feedback that keeps each warning, and passes it on the first time that it arises. */
export function collectFeedback(listeners: { warn?: Warn; progress?: ReportProgress } = {}): Feedback {
  const warnings: string[] = [];
  function warn(message: string): void {
    if (warnings.includes(message)) return;
    warnings.push(message);
    listeners.warn?.(message);
  }
  return { warn, progress: listeners.progress ?? (() => {}), warnings };
}
