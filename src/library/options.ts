// The options that several functions share. Each interface of options has a table of rules beside it.
import { MAX_THREADS } from '../runtime/limits.js';
import { count, FUNCTION, listOf, type Rules, TEXT } from './arguments.js';

/** The options of every function that takes a config. */
export interface CommonOptions {
  /** Changes to the config, as with --set: `['optimizer.stepsize=0.1']`. */
  readonly set?: readonly string[];
  /** Hears each warning as it arises. The result lists them too. */
  readonly warn?: (message: string) => void;
}

export const COMMON_RULES: Rules<CommonOptions> = {
  set: listOf("a list of settings, such as ['seed=1']", TEXT.accepts),
  warn: FUNCTION,
};

/** The options of every function that simulates. */
export interface SimulationOptions extends CommonOptions {
  /** Use exactly this many threads. Default: as many as pay. */
  readonly threads?: number;
}

export const SIMULATION_RULES: Rules<SimulationOptions> = {
  ...COMMON_RULES,
  threads: count(MAX_THREADS),
};
