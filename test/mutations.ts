// Checks that a reader accounts for every token: none can be changed or cut without the reader noticing.
import { isDeepStrictEqual } from 'node:util';
import { InputError, type Warn } from '../src/errors.js';

export interface Mutation {
  readonly token: string;
  /** Empty where the token is cut. */
  readonly replacement: string;
  readonly offset: number;
  /** The whole text after the change. */
  readonly text: string;
}

export interface MutationOptions {
  /** The format's comments, which are left alone. Needs the flag g. */
  readonly comments?: RegExp;
  /** What counts as a token. Needs the flag g. */
  readonly tokens?: RegExp;
  /** Whether the format gives this change no meaning, as when an optional * is cut. */
  readonly harmless?: (mutation: Mutation) => boolean;
}

/** A number, a run of letters, or any other character but white space. */
const TOKENS = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\p{L}+|\S/giu;
const SWAPS = { '+': '-', '-': '+', '−': '+', I: 'X', X: 'Y', Y: 'Z', Z: 'X' };

/** Nothing, a stray mark, and another token of the same kind. */
function replacementsOf(token: string): string[] {
  const similar = /\d/.test(token)
    ? token.replace(/\d/, (digit) => `${(Number(digit) % 9) + 1}`)
    : `${SWAPS[token[0]] ?? 'q'}${token.slice(1)}`;
  return ['', '?', similar].filter((replacement) => replacement !== token);
}

/** Every text that differs from `text` in one token outside its comments. */
export function* mutationsOf(text: string, { comments, tokens = TOKENS }: MutationOptions = {}): Generator<Mutation> {
  const code = comments ? text.replace(comments, (comment) => ' '.repeat(comment.length)) : text;
  for (const { 0: token, index: offset } of code.matchAll(tokens)) {
    for (const replacement of replacementsOf(token)) {
      yield {
        token,
        replacement,
        offset,
        text: text.slice(0, offset) + replacement + text.slice(offset + token.length),
      };
    }
  }
}

/**
 * The changes to `text` after which `read` gives the same result, with no new warning and no input error.
 * A test expects none. Any other error is a crash, and is thrown.
 */
export async function unnoticedMutations(
  text: string,
  read: (text: string, warn: Warn) => unknown,
  options: MutationOptions = {},
): Promise<Mutation[]> {
  const known = new Set<string>();
  const original = await read(text, (warning) => known.add(warning));
  const unnoticed: Mutation[] = [];
  for (const mutation of mutationsOf(text, options)) {
    if (options.harmless?.(mutation)) continue;
    const warnings: string[] = [];
    try {
      const result = await read(mutation.text, (warning) => warnings.push(warning));
      if (isDeepStrictEqual(result, original) && warnings.every((each) => known.has(each))) unnoticed.push(mutation);
    } catch (error) {
      if (!(error instanceof InputError))
        throw new Error(`crash on ${JSON.stringify(mutation.text)}`, { cause: error });
    }
  }
  return unnoticed;
}
