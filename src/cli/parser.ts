import yargs, { type Argv } from 'yargs';
import { unknownName } from '../catalog.js';
import { InputError } from '../errors.js';
import { VERSION } from '../runtime.js';
import { PARSING, repeatable } from './command.js';
import { COMMANDS, type CommandEntry } from './commands.js';
import { terminalWidth, warn } from './output.js';
import { deferTierUp } from './tier-up.js';

const nameOf = ({ usage }: CommandEntry): string => usage.split(' ')[0];

function parserOf(words: readonly string[], usage?: string): Argv {
  return yargs(words)
    .scriptName('ritz')
    .locale('en')
    .parserConfiguration(PARSING)
    .version(VERSION)
    .alias('help', 'h')
    .wrap(Math.min(110, terminalWidth()))
    .strict()
    .exitProcess(false)
    .fail((message, error) => {
      const problem = message ?? error.message;
      const lacking = usage && problem.startsWith('Not enough non-option arguments');
      throw new InputError(`${lacking ? `an argument is missing: ritz ${usage}` : problem} (see --help)`);
    });
}

function overview(words: readonly string[]): Argv {
  return COMMANDS.reduce(
    (parser, { usage, summary }) => (summary ? parser.command(usage, summary) : parser),
    parserOf(words),
  )
    .usage('VQE and quantum chemistry from a geometry, a Hamiltonian file or a YAML config.\n\n$0 <command> [options]')
    .example('$0 run water.xyz', 'From a geometry to its ground-state energy')
    .example('$0 init', 'Write a config to edit and run')
    .example('$0 run --help', 'The options of one command');
}

/** yargs drops a lone - from a list of positionals, so it passes through as text that no argument can hold. */
const LONE_DASH = '\0-';
const hideDash = (word: string): string => (word === '-' ? LONE_DASH : word);
const restoreDash = (value: unknown): unknown =>
  Array.isArray(value) ? value.map(restoreDash) : value === LONE_DASH ? '-' : value;

/** Runs the command that the words name, and gives its exit status. */
export async function dispatch(words: readonly string[]): Promise<number> {
  const [first, ...rest] = words[0] === 'help' ? [...words.slice(1, 2), '--help'] : words;
  if (first === undefined) throw new InputError(`name a command\n\n${await overview([]).getHelp()}`);
  if (['--help', '-h', '--version'].includes(first)) {
    overview([first]).parseSync();
    return 0;
  }
  if (first.startsWith('-'))
    throw new InputError(`the command comes before ${first}, as in: ritz run water.xyz --json`);
  const entry = COMMANDS.find((each) => nameOf(each) === first.toLowerCase());
  if (!entry) throw new InputError(unknownName('command', first, COMMANDS.map(nameOf)));

  const { command } = await entry.load();
  // yargs lays out a named command's help even when none is wanted, which takes longer than a small run.
  const wantsHelp = rest.includes('--help') || rest.includes('-h');
  const given = entry.usage.includes('..') ? rest.map(hideDash) : rest;
  const args = parserOf(wantsHelp ? [nameOf(entry), ...given] : given, entry.usage)
    .option('plugin', repeatable('Load an ES module that adds ansatzes, backends, optimizers, passes or groupings'))
    .command(wantsHelp ? entry.usage : entry.usage.replace(nameOf(entry), '$$0'), entry.summary || '', command.options)
    .parseSync();
  if (wantsHelp || args.version) return 0;
  Object.assign(args, Object.fromEntries(Object.entries(args).map(([key, value]) => [key, restoreDash(value)])));
  if (command.fillsCores || args.threads === 1) deferTierUp();
  if (args.plugin) await (await import('../workflows/plugins/plugins.js')).loadPlugins(args.plugin, warn);
  return (await command.run(args)) ?? 0;
}
