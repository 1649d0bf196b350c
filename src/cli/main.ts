import yargs from 'yargs';
import { unknownName } from '../catalog.js';
import { codeOf, InputError, messageOf, RunError } from '../errors.js';
import { VERSION } from '../runtime.js';
import { launchOf } from '../sim/mpi/launch.js';
import type { Command } from './command.js';
import { COMMANDS } from './commands.js';
import { note, terminalWidth } from './output.js';

async function dispatch(words: string[]): Promise<void> {
  const parser = yargs(words)
    .scriptName('ritz')
    .locale('en')
    .usage('VQE and quantum chemistry from a geometry, a Hamiltonian file or a YAML config.\n\n$0 <command> [options]')
    .example('$0 run water.xyz', 'From a geometry to its ground-state energy')
    .example('$0 init', 'Write a config to edit and run')
    .example('$0 run --help', 'The options of one command')
    .parserConfiguration({ 'dot-notation': false, 'parse-numbers': false, 'parse-positional-numbers': false })
    .version(VERSION)
    .alias('help', 'h')
    .wrap(Math.min(110, terminalWidth()))
    .strict()
    .exitProcess(false)
    .fail((message, error) => {
      throw error && error.name !== 'YError' ? error : new InputError(`${message ?? error.message} (see --help)`);
    });

  for (const { usage, summary, load } of COMMANDS) {
    let command: Command;
    parser.command(
      usage,
      summary,
      async (inner) => {
        ({ command } = await load());
        return command.options(inner);
      },
      async (args) => {
        process.exitCode = (await command.run(args)) ?? 0;
      },
    );
  }

  const names = COMMANDS.map(({ usage }) => usage.split(' ')[0]);
  const [first] = words;
  if (first === undefined) throw new InputError(`name a command\n\n${await parser.getHelp()}`);
  if (!first.startsWith('-') && first !== 'help' && !names.includes(first))
    throw new InputError(unknownName('command', first, names));
  await parser.parseAsync();
}

function failureText(error: unknown): string {
  const foreseen = error instanceof InputError || error instanceof RunError || codeOf(error) !== undefined;
  const message = error instanceof InputError && error.location ? error.message : `ritz: ${messageOf(error)}`;
  if (process.env.RITZ_DEBUG && error instanceof Error) return `${message}\n${error.stack}`;
  return foreseen ? message : `${message}\nThis looks like a fault in ritz. RITZ_DEBUG=1 shows where it arose.`;
}

/** An error that all ranks share is printed once, by rank 0, whose exit ends the others within this time. */
const RANK_PATIENCE_MS = 2000;

function reportFailure(error: unknown): void {
  process.exitCode = error instanceof InputError ? 2 : 1;
  const rank = launchOf()?.rank;
  if (rank)
    setTimeout(
      () => process.stderr.write(`rank ${rank}: ${failureText(error)}\n`, () => process.exit()),
      RANK_PATIENCE_MS,
    );
  else note(failureText(error));
}

// A reader such as `head` may leave early; that is no failure.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') reportFailure(error);
  process.exit();
});

dispatch(process.argv.slice(2)).catch(reportFailure);
