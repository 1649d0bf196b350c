import { RunError } from '../errors.js';

/** An optional method of a program or a state that the job declared a need for, bound and ready to call. */
export function required<Owner extends object, Key extends keyof Owner & string>(
  owner: Owner,
  method: Key,
): NonNullable<Owner[Key]> {
  const found = owner[method];
  if (typeof found !== 'function')
    throw new RunError(`the backend accepted a job that needs ${method}(), which it does not have`);
  return found.bind(owner);
}
