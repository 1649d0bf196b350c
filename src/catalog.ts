import { InputError } from './errors.js';

/** The JSON Schema of one option. The config schema, the defaults and the reference are all read from it. */
export interface OptionSchema {
  readonly description: string;
  readonly default?: unknown;
  readonly [keyword: string]: unknown;
}

/** An entry's settings under their config keys, validated and with defaults filled in. */
export type Options = Readonly<Record<string, unknown>>;

/** What every entry of a catalog has. */
export interface Named {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** One line for `ritz list`. */
  readonly summary: string;
  readonly options?: Readonly<Record<string, OptionSchema>>;
}

/** An entry of a catalog together with the settings that the user gave it. */
export interface Choice<Entry> {
  readonly entry: Entry;
  readonly options: Options;
}

/** One family of named things, such as gates or optimizers. Names match in any letter case. */
export class Catalog<Entry extends Named> {
  private readonly byName = new Map<string, Entry>();

  /** `kind` is the singular noun that errors use. */
  constructor(
    readonly kind: string,
    entries: Iterable<Entry>,
  ) {
    for (const entry of entries) this.add(entry);
  }

  get entries(): Entry[] {
    return [...new Set(this.byName.values())];
  }

  get names(): string[] {
    return this.entries.map(({ name }) => name);
  }

  add(entry: Entry): void {
    const names = [entry.name, ...(entry.aliases ?? [])];
    const taken = names.find((name) => this.find(name));
    if (taken) throw new InputError(`the ${this.kind} name "${taken}" is already taken`);
    for (const name of names) this.byName.set(name.toLowerCase(), entry);
  }

  /** Frees a name. An entry goes with all its names if this is its own, and else loses only the alias. */
  remove(name: string): void {
    const entry = this.find(name);
    const isOwn = entry?.name.toLowerCase() === name.toLowerCase();
    for (const each of isOwn ? [name, ...(entry.aliases ?? [])] : [name])
      if (this.find(each) === entry) this.byName.delete(each.toLowerCase());
  }

  find(name: string): Entry | undefined {
    return this.byName.get(name.toLowerCase());
  }

  /** As `find`, but an unknown name is an input error that offers the closest. */
  get(name: string): Entry {
    const entry = this.find(name);
    if (entry) return entry;
    const aliases = this.entries.flatMap(({ aliases }) => aliases ?? []);
    throw new InputError(unknownName(this.kind, name, this.names, aliases));
  }

  /** As `choiceOf`, for the entry of a name. */
  choose(name: string, given: Options = {}): Choice<Entry> {
    return choiceOf(this.get(name), given);
  }
}

/** An entry with `given` laid over its default options. */
export function choiceOf<Entry extends Named>(entry: Entry, given: Options = {}): Choice<Entry> {
  const defaults = Object.entries(entry.options ?? {}).filter(([, schema]) => schema.default !== undefined);
  return {
    entry,
    options: { ...Object.fromEntries(defaults.map(([key, schema]) => [key, schema.default])), ...given },
  };
}

const MAX_NAMES_LISTED = 24;

/** `unknown optimizer "adm"; did you mean "adam"?`, or the valid names where none is close. */
export function unknownName(
  kind: string,
  name: string,
  known: readonly string[],
  aliases: readonly string[] = [],
): string {
  const problem = `unknown ${kind} ${quote(name)}`;
  const guess = closest(name, [...known, ...aliases]);
  if (guess !== undefined) return `${problem}; did you mean "${guess}"?`;
  if (known.length === 0) return `${problem}; there are none`;
  const more = known.length > MAX_NAMES_LISTED ? ` and ${known.length - MAX_NAMES_LISTED} more` : '';
  return `${problem}; expected one of ${known.slice(0, MAX_NAMES_LISTED).join(', ')}${more}`;
}

/** Text of at most `length` characters, which ends in dots if it was cut. */
export const shortened = (text: string, length = 60): string =>
  text.length > length ? `${text.slice(0, length - 3)}...` : text;

/** A piece of the user's input, fit for an error message: quoted, escaped and short. */
export function quote(text: string): string {
  return JSON.stringify(shortened(text));
}

/** The candidate that `name` is most likely a slip for, if any is near enough. */
export function closest(name: string, candidates: readonly string[]): string | undefined {
  let best: string | undefined;
  let limit = Math.min(4, Math.floor(name.length / 3));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > limit) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance <= limit) [best, limit] = [candidate, distance - 1];
  }
  return best;
}

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
  let before: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
        row[j] = Math.min(row[j], before[j - 2] + 1);
    }
    [before, previous] = [previous, row];
  }
  return previous[b.length];
}
