// A run's steps, as they go into its journal: a checkpoint of each, and a row of the history for each iteration.
import { RunError } from '../../errors.js';
import type { ReportProgress } from '../../feedback.js';
import { norm } from '../../linalg/vectors.js';
import { NonFiniteError } from '../../optimizers/descent.js';
import { formatEnergy } from '../../text/format.js';
import { lowestPointOf } from '../../vqe/search.js';
import { namedValues } from '../../vqe/settings.js';
import { isIteration, type VqeProgress, type VqeSolution } from '../../vqe/vqe-solver.js';
import type { HistoryRow } from '../folder/history.js';
import type { Journal } from '../folder/journal.js';
import { type RunProgress, restoredProgress, storedProgress } from '../folder/stored-progress.js';
import type { RunPlan } from './plan.js';

export interface Watchers {
  readonly progress: ReportProgress;
  onIteration?(row: HistoryRow): void;
  /** Aborting saves a checkpoint and frees the folder at once, even in the middle of an evaluation. */
  readonly signal?: AbortSignal;
}

/** Takes the search from the journal's checkpoint to its end, and notes each step there. The plan that it gives back is over the final orbitals. */
export async function solveRecorded(
  start: RunPlan,
  journal: Journal,
  watchers: Watchers,
): Promise<{ plan: RunPlan; solution: VqeSolution }> {
  const { settings } = start;
  let latest = journal.resumed && restoredProgress(journal.resumed.progress);

  function onStep(progress: RunProgress): void {
    watchers.signal?.throwIfAborted();
    // The very first energy has a row too.
    const row = isIteration(progress.search) || !latest ? rowOf(progress) : undefined;
    const checkpoint = () => ({
      parameters: namedValues(settings, lowestPointOf(progress.search)),
      progress: storedProgress(progress),
    });
    journal.record(checkpoint, row);
    latest = progress;
    if (!row) return;
    watchers.onIteration?.(row);
    const left = settings.minimiser.maxIterations - (progress.search.next?.attempt?.minimisation.iterations ?? 0);
    // Under a budget, the steps so far tell how many it covers.
    const covered = (row.iteration * (settings.maxShots?.value ?? Number.POSITIVE_INFINITY)) / progress.resources.shots;
    const total = Math.min(row.iteration + left, Math.ceil(covered) || Number.POSITIVE_INFINITY);
    const turns = progress.orbitals ? `, orbital step ${progress.orbitals.iterations}` : '';
    const note = `energy ${formatEnergy(row.energy)}${turns}`;
    watchers.progress({ stage: 'VQE', done: row.iteration, total, note });
  }

  try {
    const plan = (await start.optimizeOrbitals?.({ resumed: latest, onStep })) ?? start;
    const solution = await plan.vqe.solve((found) => found, { resumed: latest, onStep });
    journal.save();
    return { plan, solution };
  } catch (error) {
    throw error instanceof NonFiniteError ? new RunError(`${error.message}; ${lastGoodPoint(latest, journal)}`) : error;
  }
}

function rowOf({ search: { found, next }, iterations, resources, penalty = 0 }: VqeProgress): HistoryRow | undefined {
  if (!next?.attempt) return undefined;
  const { value, gradient } = next.attempt.minimisation.iterate;
  return {
    iteration: iterations,
    energy: value - penalty,
    gradient_norm: gradient ? norm(gradient) : null,
    evaluations: resources.evaluations,
    state: found.length,
    restart: next.finished,
    operators: next.attempt.additions.length,
  };
}

function lastGoodPoint(latest: VqeProgress | undefined, { folder }: Journal): string {
  const row = latest && rowOf(latest);
  if (!row) return 'check the size of the coefficients and of the parameters';
  const kept = folder ? `, and the checkpoint in ${folder} keeps its parameters` : '';
  return `iteration ${row.iteration} was the last good one, with energy ${row.energy}${kept}. Try a smaller stepsize`;
}
