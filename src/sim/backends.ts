import { Catalog, type Choice, choiceOf, type Named } from '../catalog.js';
import { isChannel } from '../circuits/noise/channels.js';
import { InputError } from '../errors.js';
import { isRefusal } from './assessment.js';
import type { Assessment, Backend, Job } from './backend.js';
import { densityBackend } from './density/backend.js';
import { lieBackend } from './lie/backend.js';
import { refusalOfMixed } from './mixed-states.js';
import { mpiBackend } from './mpi/backend.js';
import { pennylaneBackend } from './pennylane/backend.js';
import { referenceBackend } from './reference/backend.js';
import { maxSectorDeterminants, sectorBackend } from './sector/backend.js';
import { statevectorBackend } from './statevector/backend.js';
import { trajectoriesBackend } from './trajectories/backend.js';

/** The exact simulators among which `auto` chooses. */
const AUTOMATIC: readonly Backend[] = [statevectorBackend, sectorBackend, lieBackend];

/** Under noise `auto` takes the first of these that can do the job, since only the first is exact. */
const AUTOMATIC_UNDER_NOISE: readonly Backend[] = [densityBackend, trajectoriesBackend];

const AUTO: Named = {
  name: 'auto',
  summary: 'The cheapest exact simulator that can do the job; under noise density, or else trajectories',
};

export const backends = new Catalog<Backend | Named>('backend', [
  AUTO,
  ...AUTOMATIC,
  ...AUTOMATIC_UNDER_NOISE,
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

const hasChannels = ({ needs, circuit }: Job): boolean => needs.has('channels') || circuit.operations.some(isChannel);

/** Backends overlook needs that they do not know, so it is not left to them to refuse noise. */
const NO_CHANNELS = { refusal: 'it cannot apply noise; leave out backend, or choose density or trajectories' };

function noRoomForDensity({ circuit, needs }: Job): string {
  const what = needs.has('gradient') ? 'the two density matrices that a gradient needs' : 'a density matrix';
  return `at ${circuit.qubits} qubits there is no room for ${what}, so auto takes trajectories, whose results are means of random samples`;
}

/** The backend that will do the job, or the reason that the chosen one cannot. */
export async function settleBackend({ entry, options }: Choice<Backend | Named>, job: Job): Promise<Settled> {
  const isNoisy = hasChannels(job);
  const impure = isNoisy && !isBackend(entry) && refusalOfMixed(job);
  if (impure) throw new InputError(`under noise ${impure.refusal}; leave out one or the other`);
  const automatic = isNoisy ? AUTOMATIC_UNDER_NOISE : AUTOMATIC;
  const candidates = isBackend(entry) ? [{ entry, options }] : automatic.map((each) => choiceOf(each));
  const refusals: string[] = [];
  let cheapest: Settled | undefined;
  for (const choice of candidates) {
    if (cheapest && isNoisy) break;
    const assessment: Assessment =
      isNoisy && !choice.entry.appliesChannels ? NO_CHANNELS : await choice.entry.assess(job, choice.options);
    if (isRefusal(assessment)) refusals.push(`backend ${choice.entry.name} cannot do this: ${assessment.refusal}`);
    else if (!cheapest || assessment.seconds < cheapest.seconds) cheapest = { ...choice, ...assessment };
    if ('doubt' in assessment) refusals.push(`backend ${choice.entry.name} gave up early: ${assessment.doubt}`);
  }
  if (isNoisy && cheapest && refusals.length > 0) job.warn(noRoomForDensity(job));
  // An endless time means that the backend has not looked into the job, which only a user's choice overrides.
  if (cheapest && (Number.isFinite(cheapest.seconds) || isBackend(entry))) return cheapest;
  throw new InputError(refusals.length === 1 ? refusals[0] : ['no backend can do this job', ...refusals].join('\n  '));
}
