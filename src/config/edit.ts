import { closest, quote, shortened, unknownName } from '../catalog.js';
import { InputError } from '../errors.js';
import { ConfigNode } from './node.js';
import { parseYaml } from './syntax/yaml.js';
import { usesVariable } from './variables/references.js';

/** A copy with `value` at a path of keys and list indices; a null value removes the key. */
export function withValue(node: ConfigNode, [key, ...rest]: readonly string[], value: ConfigNode): ConfigNode {
  if (key === undefined) return value;
  if (value.value === null && node.value === undefined) return value;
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

/** A copy that lacks these top-level keys. */
export function without(config: ConfigNode, keys: readonly string[]): ConfigNode {
  const kept = config.entries().filter(([key]) => !keys.includes(key));
  return kept.length < config.entries().length ? ConfigNode.map(kept, config.place) : config;
}

/** Applies each `--set` in turn. A new variable that nothing uses draws a warning, or an error if it looks misspelt. */
export function withSettings(config: ConfigNode, settings: readonly string[]): ConfigNode {
  const changed = settings.reduce(withSetting, config);
  const defined = variableNames(config);
  const warnings = unusedNewVariables(config, changed).map(([name, value]) =>
    closest(name, defined) === undefined
      ? value.warning(`this has no effect, since the config never uses \${${name}}`)
      : value.fail(unknownName('variable', name, defined)),
  );
  return changed.withWarnings(warnings);
}

/** A variable that a case has added must be used, or else it is a misspelling. */
export function checkNewVariables(config: ConfigNode, changed: ConfigNode): void {
  for (const [name, value] of unusedNewVariables(config, changed))
    value.fail(unknownName('variable', name, variableNames(config)));
}

const variableNames = (config: ConfigNode): string[] => Object.keys(config.child('variables').value ?? {});

function unusedNewVariables(config: ConfigNode, changed: ConfigNode): [string, ConfigNode][] {
  const defined = variableNames(config);
  const definitions = changed.child('variables').entries();
  return definitions.filter(([name]) => !defined.includes(name) && !usesVariable(changed, name));
}

/** Applies one `--set dotted.key=value`. It holds at every point and in every case. */
export function withSetting(config: ConfigNode, setting: string): ConfigNode {
  const location = { file: `--set ${shortened(setting)}` };
  const [, key, text] = setting.match(/^\s*([^=.\s][^=]*?)\s*=(.*)$/s) ?? [];
  if (key === undefined) throw new InputError('expected dotted.key=value, such as optimizer.stepsize=0.1', location);
  const value = parseYaml({ text, locate: () => location }, '.');
  const path = pathOf(config, key);
  return withKeySet(withCasesYielding(config, path, value), path, value);
}

/** Sets a value. A key that the sweep varies is then held at that value. */
export function withKeySet(config: ConfigNode, path: readonly string[], value: ConfigNode): ConfigNode {
  return withAssignment(withSweepYielding(config, path, value), path, value);
}

/** Keeps the cases from overwriting a setting: each that touches `path` ends by making the setting too. */
function withCasesYielding(config: ConfigNode, path: readonly string[], value: ConfigNode): ConfigNode {
  const cases = config.child('cases');
  if (!cases.isMap) return config;
  const key = path.join('.');
  const entries = cases.entries().map(([name, settings]): [string, ConfigNode] => {
    const paths = settings.entries().map(([each]) => pathOf(config, each));
    const touches = (other: readonly string[]): boolean =>
      startsWith(other, path) ||
      startsWith(path, other) ||
      (other[0] === 'sweep' && startsWith(pathOf(config, other[1] ?? ''), path));
    if (!paths.some(touches)) return [name, settings];
    const kept = settings.entries().filter((_, i) => !startsWith(paths[i], path));
    return [name, ConfigNode.map([...kept, [key, value]], settings.place)];
  });
  return withValue(config, ['cases'], ConfigNode.map(entries, cases.place));
}

/** Keeps the sweep from overwriting a setting: its keys at or below `path` go, and those above take the value in. */
function withSweepYielding(config: ConfigNode, path: readonly string[], value: ConfigNode): ConfigNode {
  const sweep = config.child('sweep');
  if (!sweep.isMap || path[0] === 'sweep') return config;
  const entries = sweep.entries().flatMap(([key, values]): [string, ConfigNode][] => {
    const swept = pathOf(config, key);
    if (startsWith(swept, path)) return [];
    if (!startsWith(path, swept)) return [[key, values]];
    if (!Array.isArray(values.value)) value.fail(`the sweep replaces all of ${key}, and this setting with it`);
    const items = values.items().map((item) => withValue(item, path.slice(swept.length), value));
    return [[key, ConfigNode.list(items, values.place)]];
  });
  const rest = entries.length > 0 ? ConfigNode.map(entries, sweep.place) : ConfigNode.scalar(null, sweep.place);
  return withValue(config, ['sweep'], rest);
}

/** Whether a path of keys is `prefix`, or leads below it. */
export function startsWith(path: readonly string[], prefix: readonly string[]): boolean {
  return prefix.every((key, i) => key === path[i]);
}

/** A variable may be named without `variables.`, and the keys of `sweep` and of a case have dots of their own. */
export function pathOf(config: ConfigNode, dottedKey: string): string[] {
  const isDefined = config.child('variables').child(dottedKey).value !== undefined;
  if (isDefined || (!dottedKey.includes('.') && usesVariable(config, dottedKey))) return ['variables', dottedKey];
  const [, name, setting] = dottedKey.match(/^cases\.([^.]+)\.(.+)$/) ?? [];
  if (setting) return ['cases', name, setting];
  const [, swept, bound] = dottedKey.match(/^sweep\.(.+?)(?:\.(from|to|steps|spacing))?$/) ?? [];
  const [section, ...rest] = swept ? ['sweep', swept, ...(bound ? [bound] : [])] : dottedKey.split('.');
  return [section.toLowerCase(), ...rest];
}

/** Sets a value. A new variable goes first, so that the others may use it. */
export function withAssignment(config: ConfigNode, path: readonly string[], value: ConfigNode): ConfigNode {
  const definitions = config.child('variables');
  if (path[0] !== 'variables' || path.length !== 2) return withValue(config, path, value);
  const known = definitions.child(path[1]).value !== undefined;
  const entries = new Map([...(known ? [] : [[path[1], value] as const]), ...definitions.entries()]);
  return withValue(config, ['variables'], ConfigNode.map(entries.set(path[1], value), definitions.place));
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
