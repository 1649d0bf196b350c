import { quote } from '../catalog.js';
import { InputError } from '../errors.js';
import { ConfigNode } from './node.js';
import { parseYaml } from './yaml.js';

/** A copy with `value` at a path of keys and list indices; a null value removes the key. */
export function withValue(node: ConfigNode, [key, ...rest]: readonly string[], value: ConfigNode): ConfigNode {
  if (key === undefined) return value;
  const child = withValue(node.child(key), rest, value);
  if (Array.isArray(node.value)) {
    const items = node.items();
    if (!/^\d+$/.test(key) || Number(key) >= items.length) {
      value.fail(`${quote(key)} is not an index of this list, which runs from 0 to ${items.length - 1}`);
    }
    return ConfigNode.list(items.with(Number(key), child), node.place);
  }
  // `optimizer: adam` is short for `optimizer: {type: adam}`.
  const entries = new Map<string, ConfigNode>(typeof node.value === 'string' ? [['type', node]] : node.entries());
  if (child.value === null) entries.delete(key);
  else entries.set(key, child);
  return ConfigNode.map(entries, node.value === undefined ? value.place : node.place);
}

/** Applies one `--set dotted.key=value`. A variable may be named without `variables.`. */
export function withSetting(config: ConfigNode, setting: string): ConfigNode {
  const location = { file: `--set ${setting.length > 60 ? `${setting.slice(0, 57)}...` : setting}` };
  const [, key, text] = setting.match(/^\s*([^=.\s][^=]*?)\s*=(.*)$/s) ?? [];
  if (key === undefined) throw new InputError('expected dotted.key=value, such as optimizer.stepsize=0.1', location);
  return withValue(config, pathOf(config, key), parseYaml({ text, locate: () => location }, '.'));
}

export function pathOf(config: ConfigNode, dottedKey: string): string[] {
  return config.child('variables').child(dottedKey).value === undefined
    ? dottedKey.split('.')
    : ['variables', dottedKey];
}

/** Rebuilds a tree from its leaves up, keeping the branches that `change` leaves alone. */
export function transform(
  node: ConfigNode,
  change: (node: ConfigNode, path: readonly string[]) => ConfigNode,
  path: readonly string[] = [],
): ConfigNode {
  if (!node.children) return change(node, path);
  const before = node.isMap ? node.entries() : node.items().map((item, index) => [String(index), item] as const);
  const after = before.map(([key, child]) => [key, transform(child, change, [...path, key])] as const);
  if (after.every(([, child], i) => child === before[i][1])) return change(node, path);
  return change(
    node.isMap
      ? ConfigNode.map(after, node.place)
      : ConfigNode.list(
          after.map(([, item]) => item),
          node.place,
        ),
    path,
  );
}
