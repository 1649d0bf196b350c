import type { Warn } from '../../errors.js';
import type { Electrons } from '../../hamiltonians/hamiltonian.js';
import { electronNumber, sharesOrbitals, spinSquared, spinZ } from '../../hamiltonians/spin.js';
import type { State } from '../../sim/backend.js';
import type { Instruments } from '../../sim/landscape.js';
import { required } from '../../sim/required.js';
import type { Search, Solution } from './search.js';

/** One state that the search found, measured afresh. */
export interface Measured {
  readonly solution: Solution;
  readonly energy: number;
  readonly standardError: number | null;
  /** With shots, the energy that endless shots would give. */
  readonly noiseless: number | null;
  readonly electrons: number | null;
  readonly spinSquared: number | null;
  /** Summed over the states found before it. */
  readonly overlap: number;
}

/** A sampled energy is drawn again here: the one that the search stopped on was chosen for being low. */
export async function measureStates(
  search: Search,
  found: readonly Solution[],
  instruments: Instruments,
  electrons: Electrons | undefined,
  warn: Warn,
): Promise<Measured[]> {
  const { sampling, random, spending } = instruments;
  await search.keep(found);
  const states: Measured[] = [];
  for (const [lower, solution] of found.entries()) {
    const state = await search.prepare(solution);
    const estimate = await sampling?.estimator.estimate(state, random);
    spending.circuits += estimate?.circuits ?? 0;
    spending.shots += estimate?.shots ?? 0;
    const subject = found.length > 1 ? `state ${lower}` : 'the state';
    states.push({
      solution,
      energy: estimate?.value ?? (lower === 0 ? solution.value : await required(state, 'expectation')()),
      standardError: estimate?.standardError ?? null,
      noiseless: (estimate && (await state.expectation?.())) ?? null,
      ...(electrons
        ? await quantumNumbers(state, electrons, (problem) => warn(`${subject} ${problem}`))
        : { electrons: null, spinSquared: null }),
      overlap: await search.overlap(state, lower),
    });
  }
  return states.sort((a, b) => a.energy - b.energy);
}

const LEAK = 1e-3;

async function quantumNumbers(
  state: State,
  electrons: Electrons,
  warn: Warn,
): Promise<Pick<Measured, 'electrons' | 'spinSquared'>> {
  if (!state.expectation) return { electrons: null, spinSquared: null };
  const { encoding, reference } = electrons;
  const [alpha, beta] = [reference.alpha.length, reference.beta.length];
  const [number, projection] = [electronNumber(encoding), spinZ(encoding)];
  const [count, spin] = [await state.expectation(number), await state.expectation(projection)];
  const spread = ((await state.variance?.(number)) ?? 0) + ((await state.variance?.(projection)) ?? 0);
  if (Math.max(Math.abs(count - alpha - beta), Math.abs(spin - (alpha - beta) / 2), spread) > LEAK) {
    warn(
      `has left the sector of ${alpha} alpha and ${beta} beta electrons: it holds ${count.toFixed(4)} electrons with S_z = ${spin.toFixed(4)}` +
        `${spread > LEAK ? ', and mixes several sectors' : ''}, so its energy is not this system's. An ansatz such as uccsd keeps the counts`,
    );
  }
  return {
    electrons: count,
    spinSquared: sharesOrbitals(electrons) ? Math.max(0, await state.expectation(spinSquared(encoding))) : null,
  };
}
