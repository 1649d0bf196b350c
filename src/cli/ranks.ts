// Under mpirun every rank runs the whole command and sees the same numbers. Rank 0 alone prints and writes.
import type { Config } from '../config/schema/index.js';
import { isDistributed } from '../sim/backend.js';
import { backends } from '../sim/backends.js';
import { launchOf } from '../sim/mpi/launch.js';
import { fallSilent } from './output.js';

/** Whether this process only follows rank 0. Runs on other backends are independent, whoever launched them. */
export function followLeader(config: Config): boolean {
  const { backend } = config.value;
  const name = typeof backend === 'string' ? backend : backend?.type;
  if (!isDistributed(backends.find(name ?? 'auto') ?? {}) || !launchOf()?.rank) return false;
  fallSilent();
  // Rank 0 saves the run, and its exit then ends the others.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {});
  return true;
}
