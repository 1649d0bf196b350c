// What the two simulators of noise share.
import type { ReportProgress } from '../feedback.js';
import type { Refusal } from './assessment.js';
import type { Job } from './backend.js';

/** Why a job that needs a pure state cannot be done on a mixed one. */
export function refusalOfMixed({ needs }: Job): Refusal | undefined {
  if (needs.has('overlaps'))
    return {
      refusal: 'the state is mixed, and excited states and the metric (--metric, qng) need the overlaps of pure ones',
    };
  if (needs.has('amplitudes')) return { refusal: 'the state is mixed, so it has no amplitudes' };
  return undefined;
}

/** A run of the circuit that takes longer than this reports its own progress. A quicker one leaves that to its caller. */
const LONG_RUN_SECONDS = 1;

/** Where the runs of a job that takes `seconds` in all report their progress, if they do. */
export function progressOf({ progress, evaluations }: Job, seconds: number): ReportProgress | undefined {
  return seconds / evaluations > LONG_RUN_SECONDS ? progress : undefined;
}
