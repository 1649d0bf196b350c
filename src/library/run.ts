import { nameOf } from '../config/load.js';
import { snapshotOf } from '../config/snapshot.js';
import type { Warn } from '../errors.js';
import { withDefaultsOf } from '../workflows/folder/defaults-version.js';
import type { HistoryRow } from '../workflows/folder/history.js';
import { blankJournal, openJournal } from '../workflows/folder/journal.js';
import type { RunResult } from '../workflows/run/result.js';
import { runVqe } from '../workflows/run/run.js';
import { checkOptions, FLAG, FUNCTION, type Rules, rule, TEXT } from './arguments.js';
import type { Config } from './config.generated.js';
import { experimentOf, type Input, loadInput } from './input.js';
import { SIMULATION_RULES, type SimulationOptions } from './options.js';

/** The options of `run`. */
export interface RunOptions extends SimulationOptions {
  /** The run folder. Without one, nothing is written. */
  readonly out?: string;
  /** Go on from the checkpoint in `out`. */
  readonly resume?: boolean;
  /** Start afresh in an `out` that holds a run already. */
  readonly force?: boolean;
  /** Aborting saves a checkpoint, and rejects the run at the end of its current step. */
  readonly signal?: AbortSignal;
  /** Hears each step of the optimizer. */
  onIteration?(row: HistoryRow): void;
}

/** @internal The command has a default folder to resume from, and the library has none. */
export function warnOfResumeWithoutFolder({ out, resume }: RunOptions, warn: Warn): void {
  if (resume && out === undefined)
    warn('resume does nothing without out, so this starts afresh and saves nothing; give out the folder of the run');
}

/** @internal */
export const FOLDER_RULES: Rules<Omit<RunOptions, 'onIteration'>> = {
  ...SIMULATION_RULES,
  out: TEXT,
  resume: FLAG,
  force: FLAG,
  signal: rule('an AbortSignal', (value) =>
    ['throwIfAborted', 'addEventListener', 'removeEventListener'].every((method) =>
      FUNCTION.accepts(Object(value)[method]),
    ),
  ),
};

const RUN_RULES: Rules<RunOptions> = { ...FOLDER_RULES, onIteration: FUNCTION };

/**
 * Minimises the energy, as `ritz run` does.
 *
 * @example
 * const result = await run({ hamiltonian: { molecule: { atoms: 'H 0 0 0; H 0 0 0.7414' } } });
 * result.energy; // -1.13727017
 * result.converged; // true
 */
export async function run(input: Config | Input, options: RunOptions = {}): Promise<RunResult> {
  const checked = checkOptions('run', options, RUN_RULES);
  const { out, resume } = checked;
  const loaded = await loadInput(input, checked);
  warnOfResumeWithoutFolder(checked, loaded.feedback.warn);
  const stored = loaded.built?.snapshot;
  const config = out !== undefined && resume ? withDefaultsOf(out, loaded.config, stored) : loaded.config;
  return runVqe(await experimentOf({ ...loaded, config }), {
    ...checked,
    ...loaded.feedback,
    openJournal: () =>
      out === undefined ? blankJournal() : openJournal(out, snapshotOf(config, stored), nameOf(config), checked),
  });
}
