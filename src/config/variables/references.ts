// Where a config refers to its variables.

import type { ConfigNode } from '../node.js';
import { below, itemMarks, type SyntaxTree } from '../schema/syntax.js';
import { namesIn } from './formula.js';

const REFERENCE = /\$\{([^{}]*)\}/;

/** A text cut at its references: plain pieces at the even indices, and what the braces hold at the odd ones. */
export function splitAtReferences(text: string): string[] {
  return text.split(REFERENCE).map((piece, i) => (i % 2 === 1 ? piece.trim() : piece));
}

type TextTest = (text: unknown) => boolean;

/** Tells whether a text refers to a variable of the config, alone or in arithmetic. */
function mentionOf(name: string, config: ConfigNode): TextTest {
  const known = [name, ...['variables', 'sweep'].flatMap((key) => Object.keys(config.child(key).value ?? {}))];
  function uses(reference: string): boolean {
    if (known.includes(reference) || !reference.includes(name)) return reference === name;
    const names = namesIn(reference, known) ?? [];
    // `${max-shots}` is more likely one variable, which a later --set gives, than a difference.
    const mayBeOneName = /^\w+(-\w+)+$/.test(reference) && !names.every((each) => known.includes(each));
    return names.includes(name) && !mayBeOneName;
  }
  return (text) =>
    typeof text === 'string' &&
    text.includes('${') &&
    splitAtReferences(text).some((piece, i) => i % 2 === 1 && uses(piece));
}

/** The marks of each place at or below `node` whose text passes the test. */
function placesOf(node: ConfigNode, mentions: TextTest, tree: SyntaxTree): SyntaxTree[] {
  if (!node.children) return mentions(node.value) ? [tree] : [];
  if (!node.isMap) return node.items().flatMap((item) => placesOf(item, mentions, itemMarks(tree)));
  return node
    .entries()
    .flatMap(([key, child]) => [...(mentions(key) ? [tree] : []), ...placesOf(child, mentions, below(tree, key))]);
}

export function usesVariable(config: ConfigNode, name: string): boolean {
  return placesOf(config, mentionOf(name, config), {}).length > 0;
}

/** The marks of each place in `part` of a config where a variable's value ends up, directly or through others. */
export function usesOf(config: ConfigNode, name: string, tree: SyntaxTree, part = config): SyntaxTree[] {
  const definitions = config.child('variables').entries();
  const carriers = new Map([[name, mentionOf(name, config)]]);
  for (const mentions of carriers.values()) {
    for (const [other, definition] of definitions)
      if (placesOf(definition, mentions, {}).length > 0) carriers.set(other, mentionOf(other, config));
  }
  return [...carriers.values()].flatMap((mentions) => placesOf(part, mentions, tree));
}
