// Where a config refers to its variables.
import type { ConfigNode } from './node.js';
import { below, itemsOf, type SyntaxTree } from './schema/syntax.js';

const REFERENCE = /\$\{([^{}]*)\}/;

/** A text cut at its references: plain pieces at the even indices, and what the braces hold at the odd ones. */
export function splitAtReferences(text: string): string[] {
  return text.split(REFERENCE).map((piece, i) => (i % 2 === 1 ? piece.trim() : piece));
}

function mentions(text: unknown, name: string): boolean {
  if (typeof text !== 'string' || !text.includes('${')) return false;
  return splitAtReferences(text).some((piece, i) => i % 2 === 1 && piece === name);
}

/** The marks of each place at or below `node` that refers to a variable. */
function directUses(node: ConfigNode, name: string, tree: SyntaxTree): SyntaxTree[] {
  if (!node.children) return mentions(node.value, name) ? [tree] : [];
  if (!node.isMap) return node.items().flatMap((item) => directUses(item, name, itemsOf(tree)));
  return node
    .entries()
    .flatMap(([key, child]) => [...(mentions(key, name) ? [tree] : []), ...directUses(child, name, below(tree, key))]);
}

export function usesVariable(config: ConfigNode, name: string): boolean {
  return directUses(config, name, {}).length > 0;
}

/** The marks of each place where a variable's value ends up, directly or through other variables. */
export function usesOf(config: ConfigNode, name: string, tree: SyntaxTree): SyntaxTree[] {
  const definitions = config.child('variables').entries();
  const carriers = new Set([name]);
  for (const carrier of carriers)
    for (const [other, definition] of definitions) if (usesVariable(definition, carrier)) carriers.add(other);
  return [...carriers].flatMap((carrier) => directUses(config, carrier, tree));
}
