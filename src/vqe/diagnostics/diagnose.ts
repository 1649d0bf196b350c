// The warnings that a finished run's figures call for.

import { range } from '../../linalg/vectors.js';
import { someOf } from '../../text/some-of.js';
import { ORTHOGONAL } from '../loops/deflation.js';
import { aboveExact, allowedError, notConverged, stationaryStart } from './convergence.js';
import { explainEnergyError } from './energy-error.js';
import type { FinishedRun } from './finished-run.js';
import { leftSector } from './sector.js';
import { exactSpinMismatch, wrongIrreps, wrongSpins } from './spin.js';
import { aboveHartreeFock, aboveTrialState, wrongInitialState } from './start.js';

export async function diagnose(run: FinishedRun): Promise<string[]> {
  // That search judges its own error, which the user chose.
  if (run.family.compaction) return wrongSpins(run);
  const leaks = leftSector(run);
  const causes = [...explainEnergyError(run), ...(await wrongInitialState(run))];
  const isExplained =
    [leaks, causes, exactSpinMismatch(run.comparison?.spins ?? [], run.problem.target)].flat().length > 0;
  return [
    ...leaks,
    ...wrongSpins(run),
    ...wrongIrreps(run),
    ...notConverged(run),
    ...notOrthogonal(run),
    ...missedLevels(run),
    ...stationaryStart(run),
    ...aboveHartreeFock(run),
    ...aboveTrialState(run),
    ...(isExplained ? causes : aboveExact(run)),
  ];
}

function notOrthogonal({ solution }: FinishedRun): string[] {
  return solution.states.flatMap(({ overlap }, index) =>
    overlap > 10 * ORTHOGONAL
      ? `state ${index} overlaps the lower states by ${overlap.toPrecision(2)}, so it is no new level; try a richer ansatz or a higher overlap_penalty`
      : [],
  );
}

/** The excited states that are off by more than the ground state is, and by a twentieth of their height above it. */
function missedLevels(run: FinishedRun): string[] {
  const {
    solution: { states },
    levels,
  } = run;
  if (!levels) return [];
  const errors = states.map((state, k) => (state.noiselessEnergy ?? state.energy) - levels[k]);
  const allowed = (k: number): number =>
    2 * Math.abs(errors[0]) + 0.05 * (levels[k] - levels[0]) + allowedError(run, states[k]);
  const missed = range(states.length).filter((k) => errors[k] > allowed(k));
  if (missed.length === 0) return [];
  return [
    `${missed.length > 1 ? 'states' : 'state'} ${someOf(missed.map(String))} ended well above the exact energy, in a local minimum or at the limit of the ansatz; try optimizer.restarts, or a richer ansatz such as adapt`,
  ];
}
