import type { Catalog, Choice, Named } from '../../catalog.js';
import { type ChoiceSpec, type OptionSpec, settleChoice, settleName } from '../../choice.js';
import type { Located } from '../../errors.js';
import type { ConfigNode } from '../node.js';

/** Reads `name` or `{type: name, option: value}`. `sharedKeys` are those that the section takes whatever its type. */
export function readChoiceSpec(node: ConfigNode, sharedKeys: readonly string[] = []): ChoiceSpec {
  const options = node.entries().filter(([key]) => key !== 'type' && !sharedKeys.includes(key));
  return {
    name: readText(node.isMap ? node.child('type') : node),
    options: new Map(options.map(([key, option]) => [key, readOption(option)])),
    sharedKeys,
  };
}

function readOption(node: ConfigNode): OptionSpec {
  return { ...node.holdingAtKey(node.value), path: node.children ? undefined : node.path };
}

/** A value as text, if it is there. */
export function readText(node: ConfigNode): Located<string | undefined> {
  return node.holding(node.value === undefined ? undefined : String(node.value));
}

/** The entry that a section names, for one that has no default. */
export function readChoice<Entry extends Named>(node: ConfigNode, catalog: Catalog<Entry>): Choice<Entry> {
  return settleChoice(readChoiceSpec(node), catalog);
}

/** Reads a value that only names an entry. */
export function readName<Entry extends Named>(node: ConfigNode, catalog: Catalog<Entry>, fallback?: string): Entry {
  return settleName(readText(node), catalog, fallback);
}
