import type { ArgumentsCamelCase, Argv } from 'yargs';
import { InputError } from '../errors.js';
import { MAX_THREADS } from '../runtime/limits.js';

/** What a file in commands/ exports as `command`. A failure is thrown; `run` may return another exit status than 0. */
export interface Command<Args = object> {
  /** Whether it is meant to keep all the cores that it has busy. */
  readonly fillsCores?: boolean;
  options(yargs: Argv): Argv<Args>;
  run(args: ArgumentsCamelCase<Args>): Promise<number | undefined> | Promise<void>;
}

export function defineCommand<Args>(command: Command<Args>): Command<Args> {
  return command;
}

/** yargs replaces its configuration whole, so a command that adds to it starts from this. */
export const PARSING = { 'dot-notation': false, 'parse-numbers': false, 'parse-positional-numbers': false };

export const JSON_OPTION = { type: 'boolean', describe: 'Print the result as one JSON document' } as const;

export const SET_OPTION = repeatable('Change a config value: dotted.key=value');

/** Text that may be given many times, each time with its flag. */
export function repeatable(describe: string) {
  return { type: 'string', array: true, nargs: 1, describe: `${describe} (repeatable)` } as const;
}

/** One piece of text. Given twice, the last counts. Empty text is mostly a shell variable that was never set. */
export function textOption(describe: string) {
  const coerce = (given: string | string[]): string => {
    const text = String([given].flat().at(-1));
    if (text === '') throw new InputError(`an option was given empty text: ${describe}`);
    return text;
  };
  return { type: 'string', nargs: 1, describe, coerce } as const;
}

/** A number that passes `accepts`; yargs alone would let a bad one through as NaN. */
export function numberOption(flag: string, describe: string, expected: string, accepts: (value: number) => boolean) {
  const coerce = (given: string | string[]): number => {
    const text = String([given].flat().at(-1));
    if (text.trim() === '' || !accepts(Number(text)))
      throw new InputError(`--${flag} must be ${expected}, not "${text}"`);
    return Number(text);
  };
  return { type: 'string', nargs: 1, describe, coerce } as const;
}

export function countOption(flag: string, describe: string, most = Number.MAX_SAFE_INTEGER) {
  const expected = most < Number.MAX_SAFE_INTEGER ? `a whole number from 1 to ${most}` : 'a positive whole number';
  return numberOption(flag, describe, expected, (value) => Number.isInteger(value) && value >= 1 && value <= most);
}

export const THREADS_OPTION = countOption(
  'threads',
  'Use exactly this many threads (default: as many as pay)',
  MAX_THREADS,
);

export const PROPERTY_FILE_OPTIONS = {
  npy: textOption("A folder in which to save the config's properties as NumPy arrays"),
  molden: textOption("A Molden file in which to save the lowest state's natural orbitals"),
};

/** INPUT, --set and --json. `loadExperiment(args.input, args.set, warn)` reads the first two. */
export function withInput(yargs: Argv) {
  return yargs
    .positional('input', {
      type: 'string',
      describe: 'A YAML or JSON config, a Hamiltonian file, or - for standard input',
    })
    .nargs('input', 1)
    .option('set', SET_OPTION)
    .option('json', JSON_OPTION);
}
