import type { InputError } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import { faultsOf } from './faults.js';
import type { BatchPlan } from './plan.js';
import { type BatchResult, collectResults } from './results.js';

export interface DryRun {
  /** What is done so far. A point that would fail has the reason as its `error`. */
  readonly result: BatchResult;
  readonly firstFault?: InputError;
}

export async function dryRun(out: string, plan: BatchPlan, progress: ReportProgress): Promise<DryRun> {
  const stored = await collectResults(out, plan);
  const rows = new Map(plan.points.map((point, i) => [point, stored.runs[i]]));
  let firstFault: InputError | undefined;
  for await (const { point, problem, error } of faultsOf(plan, progress, (each) => rows.get(each)?.status === 'done')) {
    const row = rows.get(point);
    if (row) rows.set(point, { ...row, error: problem });
    firstFault ??= error;
  }
  return { result: { ...stored, runs: [...rows.values()] }, firstFault };
}
