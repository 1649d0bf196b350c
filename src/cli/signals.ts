import { constants } from 'node:os';
import { note } from './output.js';

/**
 * From now on SIGINT and SIGTERM call `save`, print what it returns, and exit with 130 or 143. Handlers run only
 * when the work yields to the event loop, so until there is something to save it is better to let a signal kill the process.
 */
export function onInterrupt(save: () => string | Promise<string>): void {
  for (const signal of ['SIGINT', 'SIGTERM'] as const) {
    process.once(signal, async () => {
      note(await save());
      process.exit(128 + constants.signals[signal]);
    });
  }
}
