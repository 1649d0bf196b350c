import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { quote } from '../catalog.js';
import { InputError } from '../errors.js';
import { isOperatorJson } from '../hamiltonians/formats/evidence.js';
import { decode, displayName, readBytes } from '../text/read.js';
import { sourceOf } from '../text/source.js';
import { withSettings } from './edit.js';
import { ConfigNode } from './node.js';
import type { CheckedConfig } from './schema/index.js';
import { soleCase } from './study/cases.js';
import { skipComments } from './syntax/json.js';
import { parseYaml } from './syntax/yaml.js';
import { numberListWarnings } from './validation/number-lists.js';
import { configSyntax, validate } from './validation/validate.js';
import { substituteVariables } from './variables/variables.js';

/** A config as it was written. Outside this folder it is only handed on. */
export type Template = ConfigNode;

/** A config file, a bare Hamiltonian file or `-`, with `--set` applied, variables filled in and the schema checked. */
export function loadConfig(input: string | undefined, settings: readonly string[] = []): Promise<CheckedConfig> {
  return resolveConfig(loadTemplate(input, settings));
}

/** A config as it was written, still with its variables, cases and sweep. With no input it holds only the settings. */
export function loadTemplate(input: string | undefined, settings: readonly string[] = []): Template {
  return withSettings(input === undefined ? templateOf({}, 'the command line') : readTemplate(input), settings);
}

/** A template with its case laid over it, its variables filled in and the schema checked. */
export async function resolveConfig(written: ConfigNode): Promise<CheckedConfig> {
  const template = soleCase(written);
  const config = substituteVariables(template);
  const warnings = numberListWarnings(config, configSyntax());
  return validate(config.withWarnings(warnings), Object.keys(template.child('variables').value ?? {}));
}

/** A config that a program holds as plain data. Its paths start from the working folder. */
export function templateOf(data: unknown, file = 'config'): ConfigNode {
  return ConfigNode.of(data, { source: { text: '', locate: () => ({ file }) }, folder: '.', offset: 0 });
}

function readTemplate(input: string): ConfigNode {
  const name = displayName(input);
  const stored = join(input, 'config.yaml');
  if (existsSync(stored)) throw new InputError(`${input} is a folder; name its config, ${stored}`);
  const bytes = readBytes(input);
  const opening = decode(bytes.subarray(0, 2 ** 24));
  if (!isConfig(input, opening)) {
    if (isQasm(input, opening)) throw new InputError(NOT_A_HAMILTONIAN, { file: name });
    return templateOf({ hamiltonian: { file: input } }, name);
  }
  const config = parseYaml(sourceOf(decode(bytes), name), dirname(input));
  if (!config.isMap)
    config.fail('a config is a map of keys, such as "hamiltonian:"; `ritz init` writes one to start from');
  return withLowerCaseSections(config);
}

const NOT_A_HAMILTONIAN =
  'this is an OpenQASM circuit, and a Hamiltonian is needed too; give the Hamiltonian or its config as the input, with --set ansatz.file=CIRCUIT';

export function isQasm(path: string, opening: string): boolean {
  return /\.qasm[23]?$/i.test(path) || (!/\.ya?ml$/i.test(path) && /^[ \t]*OPENQASM\s+\d/im.test(opening));
}

/** Validation mends the letter case of keys, but `variables`, `sweep` and --set are read before it. */
function withLowerCaseSections(config: ConfigNode): ConfigNode {
  const sections = new Map<string, ConfigNode>();
  for (const [key, section] of config.entries()) {
    if (sections.has(key.toLowerCase()))
      throw new InputError(`the key ${quote(key)} is given twice; keep one`, section.keyLocation);
    sections.set(key.toLowerCase(), section);
  }
  return ConfigNode.map(sections, config.place);
}

function isConfig(path: string, opening: string): boolean {
  const text = opening.slice(skipComments(opening));
  if (/\.ya?ml$/i.test(path)) return true;
  const operatorAsJson = text.trimStart().startsWith('{') && isOperatorJson(text);
  if (/^\s*\{/.test(opening)) return !operatorAsJson;
  if (text.startsWith('{')) return !operatorAsJson && /\b(hamiltonian|lie|ansatz)["']?\s*:/i.test(text);
  const geometry = /^\s*\d+[ \t]*\n/.test(text);
  return !geometry && /^(hamiltonian|lie|ansatz)[ \t]*:/im.test(text);
}

/** The config's `name`, or else that of its file. */
export function nameOf(config: CheckedConfig): string {
  const file = config.location.file.replace(/^.*[/\\]/, '').replace(/(?<=.)\.[^.]*$/, '');
  return String(config.value.name ?? (file === '<stdin>' ? 'stdin' : file));
}
