import { jsonText } from '../text/json.js';

const warnings: string[] = [];
let silent = false;

export function fallSilent(): void {
  silent = true;
}

/** Tells the user at once, on standard error, and once only. */
export function warn(message: string): void {
  if (warnings.includes(message)) return;
  warnings.push(message);
  note(`warning: ${message}`);
}

/** A line on standard error, clear of any progress bar. */
export function note(text: string): void {
  if (!silent) process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${text}\n`);
}

export function print(text: string): void {
  if (!silent) process.stdout.write(text.endsWith('\n') ? text : `${text}\n`);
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
  return process.stdout.columns || Number(process.env.COLUMNS) || 100;
}
