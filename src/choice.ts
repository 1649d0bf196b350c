import { type Catalog, type Choice, choiceOf, type Named } from './catalog.js';
import { type Located, locating, refuse } from './errors.js';

/**
 * A catalog's entry as the user named it. It is looked up only where it is needed, since the default may depend on
 * the problem, and a command that needs no optimizer should not ask for the plug-in that brings one.
 */
export interface ChoiceSpec {
  /** Undefined where the user named none. */
  readonly name: Located<string | undefined>;
  readonly options: ReadonlyMap<string, OptionSpec>;
  /** The keys that the section takes whatever its type, for messages. */
  readonly sharedKeys: readonly string[];
}

/** An option's value, located at its key. */
export interface OptionSpec extends Located<unknown> {
  /** The value as a path from the working folder, for an option that proves to name a file. */
  readonly path?: string;
}

/** The entry with its options checked and their defaults filled in. `fallback` stands in where none was named. */
export function settleChoice<Entry extends Named>(
  { name, options, sharedKeys }: ChoiceSpec,
  catalog: Catalog<Entry>,
  fallback?: string,
): Choice<Entry> {
  const entry = settleName(name, catalog, fallback);
  for (const [key, option] of options) {
    if (Object.hasOwn(entry.options ?? {}, key)) continue;
    const known = [...Object.keys(entry.options ?? {}), ...sharedKeys];
    const offer = known.length > 0 ? `its options are ${known.join(', ')}` : 'it takes none';
    refuse(option, `the ${catalog.kind} ${entry.name} has no option "${key}"; ${offer}`);
  }
  const given = [...options].map(([key, { value, path }]) => [
    key,
    entry.options?.[key].syntax === 'file' ? path : value,
  ]);
  return choiceOf(entry, Object.fromEntries(given));
}

/** The entry that a name stands for. */
export function settleName<Entry extends Named>(
  name: Located<string | undefined>,
  catalog: Catalog<Entry>,
  fallback?: string,
): Entry {
  const text =
    name.value ?? fallback ?? refuse(name, `this ${catalog.kind} needs a type: one of ${catalog.names.join(', ')}`);
  return locating(name.where, () => catalog.get(text));
}
