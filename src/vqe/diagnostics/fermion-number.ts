import { counted } from '../../text/format.js';
import { type FinishedRun, stateName } from './finished-run.js';

const MAX_LEAK = 1e-3;

/** The states that have left the sector of a fixed number of spinless fermions. */
export function changedFermionNumber(run: FinishedRun): string[] {
  const { spinless } = run.problem.hamiltonian;
  return run.solution.states.flatMap(({ fermions }, index) => {
    if (!spinless || !fermions || Math.max(Math.abs(fermions.mean - spinless.count), fermions.variance) <= MAX_LEAK)
      return [];
    return (
      `${stateName(run, index, 'the state')} has left the sector of ${counted(spinless.count, 'fermion')}: it holds ${fermions.mean.toFixed(4)}` +
      `${fermions.variance > MAX_LEAK ? ', and mixes several sectors' : ''}, so its energy is not this system's. The adapt ansatz keeps the number`
    );
  });
}
