// Under mpirun every rank runs the whole command and sees the same numbers. Rank 0 alone prints and writes.
import type { EstimationSpec } from '../estimation/settings.js';
import { isDistributed } from '../sim/backend.js';
import { backends } from '../sim/backends.js';
import { launchOf } from '../sim/mpi/launch.js';
import { fallSilent } from './output.js';

/** Whether this process only follows rank 0. Runs on other backends are independent, whoever launched them. */
export function followLeader({ backend }: EstimationSpec): boolean {
  if (!isDistributed(backends.find(backend.name.value ?? 'auto') ?? {}) || !launchOf()?.rank) return false;
  fallSilent();
  // Rank 0 saves the run, and its exit then ends the others.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  return true;
}
