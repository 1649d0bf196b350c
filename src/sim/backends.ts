import { Catalog, type Choice, choiceOf, type Named } from '../catalog.js';
import { InputError } from '../errors.js';
import { isRefusal } from './assessment.js';
import type { Backend, Job } from './backend.js';
import { lieBackend } from './lie/backend.js';
import { mpiBackend } from './mpi/backend.js';
import { pennylaneBackend } from './pennylane/backend.js';
import { referenceBackend } from './reference/backend.js';
import { maxSectorDeterminants, sectorBackend } from './sector/backend.js';
import { statevectorBackend } from './statevector/backend.js';

/** The exact simulators among which `auto` chooses. */
const AUTOMATIC: readonly Backend[] = [statevectorBackend, sectorBackend, lieBackend];

const AUTO: Named = { name: 'auto', summary: 'The cheapest exact simulator that can do the job' };

export const backends = new Catalog<Backend | Named>('backend', [
  AUTO,
  ...AUTOMATIC,
  referenceBackend,
  mpiBackend,
  pennylaneBackend,
]);

/** Whether an entry of the catalog is a backend, and not `auto`. The released interface has no `kind` to tell by. */
export const isBackend = (entry: Backend | Named): entry is Backend => 'open' in entry;

/** The size past which a backend, or `auto`, cannot hold a molecule. */
export function maxDeterminantsOf(entry: Backend | Named): number {
  return (isBackend(entry) ? entry.maxDeterminants?.() : undefined) ?? maxSectorDeterminants();
}

export interface Settled extends Choice<Backend> {
  /** A rough time and peak memory for the whole job. */
  readonly seconds: number;
  readonly bytes?: number;
}

/** The backend that will do the job, or the reason that the chosen one cannot. */
export async function settleBackend({ entry, options }: Choice<Backend | Named>, job: Job): Promise<Settled> {
  const candidates = isBackend(entry) ? [{ entry, options }] : AUTOMATIC.map((each) => choiceOf(each));
  const refusals: string[] = [];
  let cheapest: Settled | undefined;
  for (const choice of candidates) {
    const assessment = await choice.entry.assess(job, choice.options);
    if (isRefusal(assessment)) refusals.push(`backend ${choice.entry.name} cannot do this: ${assessment.refusal}`);
    else if (!cheapest || assessment.seconds < cheapest.seconds) cheapest = { ...choice, ...assessment };
    if ('doubt' in assessment) refusals.push(`backend ${choice.entry.name} gave up early: ${assessment.doubt}`);
  }
  // An endless time means that the backend has not looked into the job, which only a user's choice overrides.
  if (cheapest && (Number.isFinite(cheapest.seconds) || isBackend(entry))) return cheapest;
  throw new InputError(refusals.length === 1 ? refusals[0] : ['no backend can do this job', ...refusals].join('\n  '));
}
