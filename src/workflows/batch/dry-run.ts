import type { InputError } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import { faultsOf } from './plan/faults.js';
import type { BatchPlan } from './plan/plan.js';
import type { Point } from './plan/series.js';
import { type BatchResult, collectResults } from './results/results.js';

export interface DryRun {
  /** What is done so far. A point that would fail has the reason as its `error`. */
  readonly result: BatchResult;
  readonly firstFault?: InputError;
}

export async function dryRun(out: string, plan: BatchPlan, progress: ReportProgress): Promise<DryRun> {
  const stored = await collectResults(out, plan);
  const rows = new Map(plan.points.map((point, i) => [point, stored.runs[i]]));
  // A point that has failed has its reason already, and a script may be asking only how far the batch has come.
  const hasRun = (point: Point): boolean => rows.get(point)?.status !== 'pending';
  let firstFault: InputError | undefined;
  for await (const { point, problem, error } of faultsOf(plan, progress, hasRun)) {
    const row = rows.get(point);
    if (row) rows.set(point, { ...row, error: problem });
    firstFault ??= error;
  }
  return { result: { ...stored, runs: [...rows.values()] }, firstFault };
}
