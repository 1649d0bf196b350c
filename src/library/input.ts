// From the first argument of a function to a checked config, and on to an experiment.
import { withSettings } from '../config/edit.js';
import { readExperiment } from '../config/experiment.js';
import { loadTemplate, resolveConfig, templateOf } from '../config/load.js';
import type { CheckedConfig } from '../config/schema/index.js';
import { InputError } from '../errors.js';
import { collectFeedback, type Feedback } from '../feedback.js';
import type { Experiment } from '../vqe/experiment.js';
import { isRecord, refuseArgument } from './arguments.js';
import { type BuiltHamiltonian, builtBehind } from './built-hamiltonian.js';
import type { CommonOptions } from './options.js';
import { isPauliSum } from './pauli.js';
import { plainConfig } from './values.js';

/**
 * The path of a config or of a Hamiltonian file, or a config as data. It takes any object, and so also a config that
 * names what a plug-in adds. `Config` is the exact type.
 */
export type Input = string | Readonly<Record<string, AnyValue>>;

/** The same values as `unknown`, which would keep an editor from completing the keys of a section. */
type AnyValue = NonNullable<unknown> | null | undefined;

/** A result, with the warnings that arose on the way to it. */
export type Warned<Result> = Result & { readonly warnings: readonly string[] };

/** @internal */
interface LoadedInput {
  /** Without its `hamiltonian`, if that was built before. */
  readonly config: CheckedConfig;
  readonly built?: BuiltHamiltonian;
  readonly feedback: Feedback;
}

/** @internal */
export async function loadInput(input: Input, { set = [], warn }: CommonOptions): Promise<LoadedInput> {
  const feedback = collectFeedback({ warn });
  if (typeof input === 'string' && input !== '')
    return { config: await resolveConfig(loadTemplate(input, set)), feedback };
  if (!isRecord(input)) refuseArgument('the input', 'a config or a path', input);
  if (isPauliSum(input) || builtBehind(input))
    throw new InputError('the input must be a config or a path; put this value in one, as { hamiltonian: value }');

  const built = builtBehind(input.hamiltonian);
  const data = plainConfig(built ? { ...input, hamiltonian: undefined } : input);
  const config = await resolveConfig(withSettings(templateOf(data), set));
  if (built && config.value.hamiltonian !== undefined)
    config
      .get('hamiltonian')
      .fail('this Hamiltonian is built already; give the setting to the call of hamiltonian() that builds it');
  for (const warning of built?.warnings ?? []) feedback.warn(warning);
  return { config, built, feedback };
}

/** @internal */
export async function experimentOf(
  { config, built, feedback }: LoadedInput,
  read: typeof readExperiment = readExperiment,
): Promise<Experiment> {
  const experiment = await read(config, feedback.warn);
  if (!built) return experiment;
  const { where } = experiment;
  const source = { kind: 'ready', hamiltonian: built.hamiltonian } as const;
  return { ...experiment, hamiltonian: { where, value: { where, source } } };
}

/** @internal Does a command's work on the experiment of an input. */
export async function perform<Result>(
  input: Input,
  options: CommonOptions,
  work: (experiment: Experiment, feedback: Feedback) => Promise<Result>,
  read?: typeof readExperiment,
): Promise<Warned<Result>> {
  const loaded = await loadInput(input, options);
  const result = await work(await experimentOf(loaded, read), loaded.feedback);
  return { ...result, warnings: loaded.feedback.warnings };
}
