import { collectFeedback } from '../feedback.js';
import { jsonText } from '../text/json.js';
import { terminalOf, writeTo } from './streams.js';

let silent = false;

export function fallSilent(): void {
  silent = true;
}

/** The command's warnings. Each goes to standard error at once, and once only. */
export const { warn, warnings } = collectFeedback({ warn: (message) => note(`warning: ${message}`) });

let clearBar: (() => void) | undefined;

/** A bar that stopped later would take the cursor back to its own line, and wipe the note that stands there by then. */
export function beforeNotes(clear: () => void): void {
  clearBar = clear;
}

/** A line on standard error, clear of any progress bar. */
export function note(text: string): void {
  clearBar?.();
  if (!silent) writeTo('stderr', `${text}\n`);
}

export function print(text: string): void {
  if (!silent) writeTo('stdout', text.endsWith('\n') ? text : `${text}\n`);
}

/** The result as JSON, with the warnings so far, or else as its report. */
export function show<Result extends object>(
  { json }: { json?: boolean },
  result: Result,
  report: (result: Result) => string,
): void {
  if (!silent) print(json ? jsonText('warnings' in result ? result : { ...result, warnings }) : report(result));
}

export function terminalWidth(): number {
  return terminalOf('stdout')?.columns || Number(process.env.COLUMNS) || 100;
}
