// Whether a state still holds the electrons, or the spinless fermions, that were asked for.
import { counted } from '../../text/format.js';
import type { VqeState } from '../states.js';
import type { Problem } from '../target.js';
import { type FinishedRun, stateName } from './finished-run.js';

const MAX_LEAK = 1e-3;

/** How a state's counts compare with the sector's, and the words for the warning. */
interface Leak {
  /** The largest difference of a mean count from the sector's. */
  readonly shift: number;
  readonly variance: number;
  readonly sector: string;
  readonly holds: string;
  readonly advice: string;
}

export function leftSector(run: FinishedRun): string[] {
  // Its penalty holds the weight of other sectors to what the allowed error can pay for.
  if (run.family.compaction) return [];
  return run.solution.states.flatMap((state, index) => {
    const leak = electronLeak(run.problem, state) ?? fermionLeak(run.problem, state);
    if (!leak || Math.max(leak.shift, leak.variance) <= MAX_LEAK) return [];
    const mixes = leak.variance > MAX_LEAK ? ', and mixes several sectors' : '';
    return (
      `${stateName(run, index, 'the state')} has left the sector of ${leak.sector}: it holds ${leak.holds}${mixes}, ` +
      `so its energy is not this system's. ${leak.advice}`
    );
  });
}

function electronLeak({ target: { counts } }: Problem, { quantumNumbers }: VqeState): Leak | undefined {
  if (!counts || !quantumNumbers) return undefined;
  const [{ alpha, beta }, { electrons, spinZ, variance }] = [counts, quantumNumbers];
  return {
    shift: Math.max(Math.abs(electrons - alpha - beta), Math.abs(spinZ - (alpha - beta) / 2)),
    variance,
    sector: `${alpha} alpha and ${beta} beta electrons`,
    holds: `${electrons.toFixed(4)} electrons with S_z = ${spinZ.toFixed(4)}`,
    advice: 'An ansatz such as uccsd keeps the counts',
  };
}

function fermionLeak({ hamiltonian: { spinless } }: Problem, { fermions }: VqeState): Leak | undefined {
  if (!spinless || !fermions) return undefined;
  return {
    shift: Math.abs(fermions.mean - spinless.count),
    variance: fermions.variance,
    sector: counted(spinless.count, 'fermion'),
    holds: fermions.mean.toFixed(4),
    advice: 'The adapt ansatz keeps the number',
  };
}
