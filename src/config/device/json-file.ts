// JSON files whose faults are reported at their line.
import { dirname } from 'node:path';
import { shortened } from '../../catalog.js';
import { formatCount } from '../../text/format.js';
import { readSource } from '../../text/read.js';
import { failAt } from '../../text/source.js';
import type { ConfigNode } from '../node.js';
import { readJson } from '../syntax/json.js';
import { parseYaml } from '../syntax/yaml.js';

export function readJsonFile(path: string): ConfigNode {
  const [source, folder] = [readSource(path), dirname(path)];
  const root = readJson({ source, folder, offset: 0 });
  if (root) return root;
  const notFinite = /\b(NaN|Infinity)\b/.exec(source.text);
  if (notFinite) failAt(source, notFinite.index, `${notFinite[0]} is no number that JSON can hold`);
  // The YAML parser can say where JSON goes wrong, and which key is there twice.
  if (/^\s*[[{]\s*["[{]/.test(source.text)) parseYaml(source, folder);
  return failAt(source, 0, "this is not a JSON list or map; save it with Python's json.dump");
}

function refuseValue(node: ConfigNode, what: string, expected: string): never {
  const { value } = node;
  return node.fail(
    value === undefined ? `${what} is missing` : `${what} must be ${expected}, not ${shortened(JSON.stringify(value))}`,
  );
}

export function listAt(node: ConfigNode, what: string): readonly ConfigNode[] {
  return Array.isArray(node.value) ? node.items() : refuseValue(node, what, 'a list');
}

export function numberAt(node: ConfigNode, what: string): number {
  return Number.isFinite(node.value) ? Number(node.value) : refuseValue(node, what, 'a number');
}

/** A whole number up to `most`. It may be in quotes, as NumPy's integers are where `json.dump` is given `default=str`. */
export function wholeAt(node: ConfigNode, what: string, most: number): number {
  const isWhole = !node.children && /^\d+$/.test(String(node.value)) && Number(node.value) <= most;
  return isWhole ? Number(node.value) : refuseValue(node, what, `a whole number from 0 to ${formatCount(most)}`);
}
