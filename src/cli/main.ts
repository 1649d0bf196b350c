import { codeOf, InputError, messageOf, RunError } from '../errors.js';
import { launchOf } from '../sim/mpi/launch.js';
import { note } from './output.js';
import { dispatch } from './parser.js';
import { guardStandardStreams, syncStandardOutput } from './streams.js';

function failureText(error: unknown): string {
  const foreseen = error instanceof InputError || error instanceof RunError || codeOf(error) !== undefined;
  const message = error instanceof InputError && error.location ? error.message : `ritz: ${messageOf(error)}`;
  if (process.env.RITZ_DEBUG && error instanceof Error)
    return `${message}\n${(error.cause instanceof Error ? error.cause : error).stack}`;
  return foreseen ? message : `${message}\nThis looks like a fault in ritz. RITZ_DEBUG=1 shows where it arose.`;
}

/** An error that all ranks share is printed once, by rank 0, whose exit ends the others within this time. */
const RANK_WAIT_MS = 2000;

function reportFailure(error: unknown): void {
  process.exitCode = error instanceof InputError ? 2 : 1;
  const rank = launchOf()?.rank;
  if (rank)
    setTimeout(() => process.stderr.write(`rank ${rank}: ${failureText(error)}\n`, () => process.exit()), RANK_WAIT_MS);
  else note(failureText(error));
}

guardStandardStreams(reportFailure);

dispatch(process.argv.slice(2))
  .then((status) => {
    syncStandardOutput();
    process.exitCode ||= status;
  })
  .catch(reportFailure);
