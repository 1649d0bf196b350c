/** A place in a user's input. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/**
 * Bad input or a stated limit. The message says what is wrong and how to mend it. Exit status 2.
 *
 * @example
 * const error = await run({ hamiltonian: { terms: 'Q0' } }).catch((thrown) => thrown);
 * error instanceof InputError; // true
 */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    readonly problem: string,
    readonly location?: Location,
  ) {
    const place = [location?.file, location?.line, location?.column].filter((part) => part !== undefined).join(':');
    super(place ? `${place}: ${problem}` : problem);
  }
}

/**
 * Good input that could not be carried through: no convergence, a full disk, a lost process. Exit status 1.
 *
 * @example
 * const open = () => Promise.reject(new RunError('the device is offline'));
 * await addPlugin({ backends: [{ name: 'offline', summary: 'Fails', assess: () => ({ seconds: 1 }), open }] }, 'mine');
 * const error = await run({ hamiltonian: pauli('Z0'), backend: 'offline' }).catch((thrown) => thrown);
 * error instanceof RunError; // true
 */
export class RunError extends Error {
  override readonly name = 'RunError';
}

/** Receives what the user should know but that does not stop the work. */
export type Warn = (message: string) => void;

/** A value with the place where the user wrote it, so that a later stage can refuse it there. */
export interface Located<Value> {
  readonly value: Value;
  /** A function, since finding a line and a column takes a pass over the text. */
  readonly where: () => Location;
}

/** Throws an input error at the place of a value. */
export function refuse({ where }: Pick<Located<unknown>, 'where'>, problem: string): never {
  throw new InputError(problem, where());
}

/** Runs `work`, and places any input error that has no place yet, whether it is thrown or rejected. */
export function locating<Result>(where: () => Location, work: () => Result): Result {
  function rethrow(error: unknown): never {
    throw error instanceof InputError && !error.location ? new InputError(error.problem, where()) : error;
  }
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(rethrow) as Result) : result;
  } catch (error) {
    return rethrow(error);
  }
}

/** What `read` gives, or undefined if it refuses its input, whether it throws or rejects. */
export function unlessRefused<Value>(read: () => Promise<Value>): Promise<Value | undefined>;
export function unlessRefused<Value>(read: () => Value): Value | undefined;
export function unlessRefused(read: () => unknown): unknown {
  function nothing(error: unknown): undefined {
    if (!(error instanceof InputError)) throw error;
  }
  try {
    const value = read();
    return value instanceof Promise ? value.catch(nothing) : value;
  } catch (error) {
    return nothing(error);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a failed system call, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
