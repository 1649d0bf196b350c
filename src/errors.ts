/** A place in a user's input. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line?: number;
  readonly column?: number;
}

/** Bad input or a stated limit. The message says what is wrong and how to mend it. Exit status 2. */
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

/** Good input that could not be carried through: no convergence, a full disk, a lost process. Exit status 1. */
export class RunError extends Error {
  override readonly name = 'RunError';
}

/** Receives what the user should know but that does not stop the work. */
export type Warn = (message: string) => void;

/** Runs `work`, and places any input error that does not yet know where it arose. */
export function locating<T>(where: () => Location, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError && !error.location ? new InputError(error.problem, where()) : error;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** The code of a failed system call, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
