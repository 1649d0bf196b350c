// States too large for one WebAssembly memory, held in several by one process.
import type { Assessment, Engine, Job } from '../backend.js';
import type { Dtype } from '../dtype.js';
import { SINGLE_PROCESS } from './communicator.js';
import { assessOn, type Cluster } from './geometry.js';
import { openOn } from './simulator.js';

const THIS_MACHINE: Cluster = { ranks: 1, ranksOnNode: 1, bufferBytes: 2 ** 22 };

export function assessSharded(job: Job, dtype: Dtype): Assessment {
  return assessOn({ ...THIS_MACHINE, dtype }, job);
}

export function openSharded(job: Job, dtype: Dtype): Promise<Engine> {
  return openOn({ ...THIS_MACHINE, dtype }, job, SINGLE_PROCESS);
}
