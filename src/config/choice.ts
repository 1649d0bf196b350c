import { type Catalog, type Choice, choiceOf, type Named } from '../catalog.js';
import { InputError } from '../errors.js';
import type { ConfigNode } from './node.js';

/**
 * Reads `name` or `{type: name, option: value}`, and gives `fallback` where no type is named. `shared` are the keys
 * that the section takes whatever its type; any other key must be an option of the chosen entry. An
 * option that is marked as a file is given as a path from the working folder.
 */
export function readChoice<Entry extends Named>(
  node: ConfigNode,
  catalog: Catalog<Entry>,
  fallback?: string,
  shared: readonly string[] = [],
): Choice<Entry> {
  const type = node.isMap ? node.child('type') : node;
  const name =
    type.value ?? fallback ?? node.fail(`this ${catalog.kind} needs a type: one of ${catalog.names.join(', ')}`);
  const entry = type.locate(() => catalog.get(String(name)));
  const given = node.entries().filter(([key]) => key !== 'type' && !shared.includes(key));
  for (const [key, { keyLocation }] of given) {
    if (Object.hasOwn(entry.options ?? {}, key)) continue;
    const known = [...Object.keys(entry.options ?? {}), ...shared];
    const offer = known.length > 0 ? `its options are ${known.join(', ')}` : 'it takes none';
    throw new InputError(`the ${catalog.kind} ${entry.name} has no option "${key}"; ${offer}`, keyLocation);
  }
  const options = given.map(([key, option]) => [
    key,
    entry.options?.[key].syntax === 'file' ? option.path : option.value,
  ]);
  return choiceOf(entry, Object.fromEntries(options));
}

/** Reads a value that only names an entry. */
export function readName<Entry extends Named>(node: ConfigNode, catalog: Catalog<Entry>, fallback: string): Entry {
  return node.locate(() => catalog.get(String(node.value ?? fallback)));
}
