// Checks of what a program passes in. Types do not reach JavaScript callers, so each argument is checked here too.
import { quote, unknownName } from '../catalog.js';
import { InputError } from '../errors.js';

/** What an argument must be. `expected` ends the sentence "it must be ...". */
export interface Rule {
  readonly expected: string;
  accepts(value: unknown): boolean;
}

/** A rule for every option, so that the compiler asks for one when an option is added. */
export type Rules<Options> = { readonly [Name in keyof Required<Options>]: Rule };

export const rule = (expected: string, accepts: Rule['accepts']): Rule => ({ expected, accepts });

/** Such as "Object", "Map" or "Float64Array". */
const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);

/** Whether a value is an object that holds its data under its keys, as a Map, a Date or a list does not. */
export const isRecord = (value: unknown): value is Readonly<Record<string, unknown>> => tagOf(value) === 'Object';

/** Whether a value is an array or a typed array. */
export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

export const FLAG = rule('true or false', (value) => typeof value === 'boolean');
export const TEXT = rule('text that is not empty', (value) => typeof value === 'string' && value !== '');
export const FUNCTION = rule('a function', (value) => typeof value === 'function');

export function count(limit = Number.MAX_SAFE_INTEGER): Rule {
  const expected = limit < Number.MAX_SAFE_INTEGER ? `a whole number from 1 to ${limit}` : 'a positive whole number';
  return rule(expected, (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= limit);
}

export function listOf(expected: string, accepts: Rule['accepts']): Rule {
  return rule(expected, (value) => Array.isArray(value) && Array.from(value).every(accepts));
}

/** A value as a message shows it. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (value instanceof Promise) return 'a promise; put await before it';
  if (!Array.isArray(value)) return isRecord(value) ? 'an object' : `an object of type ${tagOf(value)}`;
  const items = Array.from(value.slice(0, 4), (item) => (Array.isArray(item) ? '[...]' : describe(item)));
  return `[${items.join(', ')}${value.length > items.length ? ', ...' : ''}]`;
}

export function refuseArgument(subject: string, expected: string, value: unknown): never {
  throw new InputError(`${subject} must be ${expected}, not ${describe(value)}`);
}

export function checkArgument(subject: string, { expected, accepts }: Rule, value: unknown): void {
  if (!accepts(value)) refuseArgument(subject, expected, value);
}

/** A checked copy of the options of the function `caller`. One that is null or undefined is left out. */
export function checkOptions<Options extends object>(caller: string, given: Options, rules: Rules<Options>): Options {
  if (!isRecord(given)) refuseArgument(`the options of ${caller}`, 'an object', given);
  const names = Object.keys(rules);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) throw new InputError(`${caller} got an ${unknownName('option', unknown, names)}`);
  const options: Record<string, unknown> = {};
  for (const [name, expectation] of Object.entries<Rule>(rules)) {
    const value = given[name];
    if (value === undefined || value === null) continue;
    checkArgument(`the option ${name} of ${caller}`, expectation, value);
    options[name] = value;
  }
  return options as Options;
}
