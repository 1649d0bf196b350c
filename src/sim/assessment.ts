// `Assessment` is what plug-ins return, so it has no `kind`. These functions name its cases.
import type { Assessment } from './backend.js';

/** Why a job cannot be done, as the end of "backend X cannot do this: ...". */
export interface Refusal {
  readonly refusal: string;
}

export const isRefusal = (outcome: object): outcome is Refusal => 'refusal' in outcome;

/**
 * The backend may be able to do the job, but has no time for it. `auto` passes it over, and a user can still name it.
 * `doubt` says why it stopped looking.
 */
export function untimed(doubt?: string): Assessment {
  return { seconds: Number.POSITIVE_INFINITY, ...(doubt !== undefined && { doubt }) };
}
