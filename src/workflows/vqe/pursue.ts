import { RunError } from '../../errors.js';
import { norm } from '../../linalg/vectors.js';
import { NonFiniteError } from '../../optimizers/descent.js';
import { yieldToEventLoop } from '../../runtime.js';
import type { HistoryRow } from '../folder/history.js';
import type { Journal } from '../folder/journal.js';
import type { Problem } from '../problem.js';
import type { Progress, Search, Solution } from './search.js';
import { namedValues } from './states.js';

export interface Watcher {
  /** `limit` is the iteration at which the optimizer now at work will give up. */
  onIteration?(row: HistoryRow, limit: number): void;
  /** Aborting saves a checkpoint and frees the folder at once, even in the middle of an evaluation. */
  readonly signal?: AbortSignal;
}

/** Takes the search from the journal's checkpoint to its end, and notes each step there. */
export async function pursue(
  search: Search,
  problem: Problem,
  journal: Journal,
  { onIteration, signal }: Watcher,
): Promise<Progress> {
  let progress = search.begin(journal.resumed?.progress);
  while (!search.isOver(progress)) {
    const before = progress;
    const next = await search.advance(before).catch((error: unknown) => {
      throw error instanceof NonFiniteError
        ? new RunError(`${error.message}; ${lastGoodPoint(before, journal)}`)
        : error;
    });
    signal?.throwIfAborted();
    const row = rowOf(before, next);
    journal.record(() => ({ parameters: namedValues(standingOf(next), search, problem), progress: next }), row);
    if (row)
      onIteration?.(row, next.iterations - (next.trial?.descent.iterations ?? 0) + search.goal.minimiser.maxIterations);
    progress = next;
    await yieldToEventLoop();
  }
  journal.save();
  return progress;
}

function lastGoodPoint({ trial, iterations }: Progress, { folder }: Journal): string {
  if (!trial) return 'check the size of the coefficients and of the parameters';
  const kept = folder ? `, and the checkpoint in ${folder} keeps its parameters` : '';
  return `iteration ${iterations} was the last good one, with energy ${trial.descent.iterate.value}${kept}. Try a smaller stepsize`;
}

/** A row for each step of an optimizer, and one for the very first energy. */
function rowOf(before: Progress, { trial, iterations, found, tries, spending }: Progress): HistoryRow | undefined {
  if (!trial || (iterations === before.iterations && before.spending.evaluations > 0)) return undefined;
  const { value, gradient } = trial.descent.iterate;
  return {
    iteration: iterations,
    energy: value,
    gradient_norm: gradient ? norm(gradient) : null,
    evaluations: spending.evaluations,
    state: found.length,
    restart: tries,
    operators: trial.additions.length,
  };
}

function standingOf({ found, trial, best }: Progress): Pick<Solution, 'additions' | 'point'> {
  return found[0] ?? (trial ? { additions: trial.additions, point: trial.descent.iterate.point } : best);
}
