import { existsSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { stringify } from 'yaml';
import { digestOf } from '../text/digest.js';
import { jsonText } from '../text/json.js';
import { readBytes } from '../text/read.js';
import { transform, withValue } from './edit.js';
import { formatVersionOf } from './format-version.js';
import { frameAlone, xyzFileOf } from './frames.js';
import { ConfigNode } from './node.js';
import { below, type Syntax, startRuleOf } from './schema/syntax.js';
import { configSyntax } from './validation/validate.js';

/** Keys that say how to store or repeat an experiment, not what it is. */
const INCIDENTAL_KEYS = new Set(['format_version', 'name', 'sweep', 'task', 'warm_start', 'follow_orbitals']);

/** A resolved config with every file that it reads: all that is needed to run it again, anywhere. */
export interface Snapshot {
  readonly formatVersion: number;
  /** Its paths lead to `inputs`. */
  readonly data: Readonly<Record<string, unknown>>;
  readonly inputs: ReadonlyMap<string, Buffer>;
  /** A digest for each top-level key, of its value and of the files that it names. */
  readonly digests: Readonly<Record<string, string>>;
  /** Equal for two snapshots only if they are the same experiment. */
  readonly fingerprint: string;
}

/** `earlier` holds further sections, with their files as they were when it was taken. */
export function snapshotOf(config: ConfigNode, earlier?: Snapshot): Snapshot {
  const inputs = new Map<string, Buffer>(earlier?.inputs);
  const contents = new Map<unknown, string>();
  const frame = pickedFrame(config);
  const stored = frame ? withValue(config, ['hamiltonian', 'frame'], ConfigNode.scalar(0, config.place)) : config;
  const relocated = transform(stored, (node, path) => {
    const file = fileNamedBy(path, node);
    if (file === undefined) return isAbsent(path, node) ? ConfigNode.scalar(resolve(node.path), node.place) : node;
    const isFrame = node === frame?.file;
    const name = `${isFrame ? `frame-${frame.index}-of-` : ''}${file === '-' ? 'stdin' : basename(file)}`;
    const copy = inputs.has(`inputs/${name}`) ? `inputs/${inputs.size}-${name}` : `inputs/${name}`;
    const bytes = isFrame ? frame.bytes : node.locate(() => readBytes(file));
    inputs.set(copy, bytes);
    contents.set(copy, digestOf(bytes));
    return ConfigNode.scalar(copy, node.place);
  });
  const sections = relocated.entries().filter(([key]) => !INCIDENTAL_KEYS.has(key));
  const canonical = (value: unknown): string =>
    JSON.stringify(value, (_, each) => contents.get(each) ?? withSortedKeys(each));
  const digests = {
    ...earlier?.digests,
    ...Object.fromEntries(sections.map(([key, { value }]) => [key, digestOf(canonical(value))])),
  };
  const data = { ...earlier?.data, ...Object.fromEntries(sections.map(([key, { value }]) => [key, value])) };
  return { formatVersion: formatVersionOf(config), data, inputs, digests, fingerprint: digestOf(canonical(digests)) };
}

export function sectionSnapshot(config: ConfigNode, key: string): Snapshot {
  return snapshotOf(ConfigNode.map([[key, config.child(key)]], config.place));
}

/** A picked frame is stored alone, so that no point holds a whole trajectory, and adding frames changes no hash. */
function pickedFrame(config: ConfigNode): { file: ConfigNode; index: number; bytes: Buffer } | undefined {
  const section = config.child('hamiltonian');
  const [file, index] = [xyzFileOf(section), section.child('frame').value];
  if (typeof index !== 'number') return undefined;
  const path = fileNamedBy(['hamiltonian', 'file'], file);
  const bytes =
    path === undefined
      ? undefined
      : frameAlone(
          file.locate(() => readBytes(path)),
          index,
        );
  return bytes && { file, index, bytes };
}

/** A missing file is stored by its whole path, so that the error names the place where it was looked for. */
function isAbsent(keys: readonly string[], { value }: ConfigNode): boolean {
  return typeof value === 'string' && syntaxAt(keys) === 'file';
}

function syntaxAt(keys: readonly string[]): Syntax | undefined {
  return keys.reduce(below, configSyntax()).syntax;
}

/** The input file that a value names, if the schema marks the place that `keys` lead to as a path. */
export function fileNamedBy(keys: readonly string[], node: ConfigNode): string | undefined {
  if (typeof node.value !== 'string') return undefined;
  const syntax = syntaxAt(keys);
  const isResult = syntax === 'result' && !startRuleOf(node.value);
  if (!isResult && syntax !== 'file' && syntax !== 'file-or-name') return undefined;
  const { path } = node;
  if (path === '-') return path;
  if (!existsSync(path)) return undefined;
  if (!statSync(path).isDirectory()) return path;
  return isResult ? join(path, 'result.json') : undefined;
}

function withSortedKeys(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Past this many characters a config is stored as JSON, which is YAML too, and many times quicker to write and read. */
const MAX_YAML_LENGTH = 2 ** 18;

export function snapshotText({ formatVersion, data }: Snapshot, name: string): string {
  const stored = { format_version: formatVersion, name, ...data };
  const json = jsonText(stored);
  return json.length > MAX_YAML_LENGTH
    ? `${json}\n`
    : stringify(stored, { lineWidth: 0, aliasDuplicateObjects: false });
}
