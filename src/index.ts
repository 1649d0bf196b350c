// The library. Each name here is a promise, so there are few: a function for each command that computes,
// taking what the command takes and giving what its --json prints.

import { withSettings } from './config/edit.js';
import { readExperiment } from './config/experiment.js';
import { readLieExperiment } from './config/generators.js';
import { loadTemplate, nameOf, resolveConfig, templateOf } from './config/load.js';
import type { CheckedConfig } from './config/schema/index.js';
import { snapshotOf } from './config/snapshot.js';
import type { Warn } from './errors.js';
import { collectFeedback, type Feedback } from './feedback.js';
import { analyseAlgebra, type DlaOptions, type DlaResult } from './workflows/dla/dla.js';
import { evaluate as evaluateExperiment } from './workflows/eval/eval.js';
import type { EvalResult } from './workflows/eval/result.js';
import { type ExactResult, exactLevels } from './workflows/exact.js';
import { withDefaultsOf } from './workflows/folder/defaults-version.js';
import type { HistoryRow } from './workflows/folder/history.js';
import { blankJournal, openJournal } from './workflows/folder/journal.js';
import { type GroupOptions, type GroupResult, groupHamiltonian } from './workflows/group.js';
import type { RunResult } from './workflows/run/result.js';
import { runVqe } from './workflows/run/run.js';

export type { Circuit, Operation } from './circuits/circuit.js';
export type { Pass } from './circuits/passes/pass.js';
export type { Config } from './config/config-type.generated.js';
export { InputError, RunError } from './errors.js';
export type { GroupingMethod } from './grouping/methods.js';
export type { Optimizer } from './optimizers/optimizer.js';
export type { Backend } from './sim/backend.js';
export { addPlugin, type Plugin } from './workflows/plugins.js';
export type { DlaResult, EvalResult, ExactResult, GroupResult, HistoryRow, RunResult };

/** The path of a config or of a Hamiltonian file, or a config as plain data. */
export type Input = string | Readonly<Record<string, unknown>>;

export interface CommonOptions {
  /** As --set: `['optimizer.stepsize=0.1']`. */
  readonly set?: readonly string[];
  /** Hears each warning as it arises. The result lists them too. */
  readonly warn?: Warn;
}

export interface SimulationOptions extends CommonOptions {
  readonly threads?: number;
}

export interface RunOptions extends SimulationOptions {
  /** The run folder. Without one, nothing is written. */
  readonly out?: string;
  readonly resume?: boolean;
  readonly force?: boolean;
  /** Aborting saves a checkpoint, and rejects the run at the end of its current step. */
  readonly signal?: AbortSignal;
  onIteration?(row: HistoryRow): void;
}

type Warned<Result> = Promise<Result & { readonly warnings: readonly string[] }>;

async function perform<Result>(
  input: Input,
  options: CommonOptions,
  work: (config: CheckedConfig, feedback: Feedback) => Promise<Result>,
): Warned<Result> {
  const feedback = collectFeedback(options);
  const template = typeof input === 'string' ? loadTemplate(input) : templateOf(input);
  const result = await work(await resolveConfig(withSettings(template, options.set ?? [])), feedback);
  return { ...result, warnings: feedback.warnings };
}

export function run(input: Input, options: RunOptions = {}): Promise<RunResult> {
  const { out } = options;
  return perform(input, options, async (config, feedback) =>
    runVqe(
      await readExperiment(out !== undefined && options.resume ? withDefaultsOf(out, config) : config, feedback.warn),
      {
        ...options,
        ...feedback,
        openJournal: () =>
          out === undefined ? blankJournal() : openJournal(out, snapshotOf(config), nameOf(config), options),
      },
    ),
  );
}

export function evaluate(
  input: Input,
  options: SimulationOptions & { readonly gradient?: boolean; readonly jacobian?: boolean } = {},
): Warned<EvalResult> {
  return perform(input, options, async (config, { warn }) =>
    evaluateExperiment(await readExperiment(config, warn), { ...options, warn }),
  );
}

export function exact(
  input: Input,
  options: SimulationOptions & { readonly states?: number } = {},
): Warned<ExactResult> {
  return perform(input, options, async (config, { warn }) =>
    exactLevels(await readExperiment(config, warn), { ...options, warn }),
  );
}

export function group(input: Input, options: CommonOptions & Omit<GroupOptions, 'warn'> = {}): Warned<GroupResult> {
  return perform(input, options, async (config, { warn }) =>
    groupHamiltonian(await readExperiment(config, warn), { ...options, warn }),
  );
}

export function dla(
  input: Input,
  options: CommonOptions & DlaOptions & { readonly generators?: readonly string[] } = {},
): Warned<DlaResult> {
  return perform(input, options, async (config, feedback) =>
    analyseAlgebra(await readLieExperiment(config, feedback.warn, options.generators), feedback, options),
  );
}
