import { dirname } from 'node:path';
import { decode, displayName, readBytes, sourceOf } from '../text/source.js';
import { withSetting } from './edit.js';
import { ConfigNode } from './node.js';
import type { Config } from './schema/index.js';
import { validate } from './validate.js';
import { substituteVariables } from './variables.js';
import { parseYaml } from './yaml.js';

/** A config file, a bare Hamiltonian file or `-`, with `--set` applied, variables filled in and the schema checked. */
export function loadConfig(input: string | undefined, settings: readonly string[] = []): Promise<Config> {
  return resolveConfig(loadTemplate(input, settings));
}

/** A config as it was written, still with its variables and sweep. With no input it holds only the settings. */
export function loadTemplate(input: string | undefined, settings: readonly string[] = []): ConfigNode {
  return settings.reduce(withSetting, input === undefined ? templateOf({}, 'the command line') : readTemplate(input));
}

export function resolveConfig(template: ConfigNode): Promise<Config> {
  return validate(substituteVariables(template));
}

/** A config that a program holds as plain data. Its paths start from the working folder. */
export function templateOf(data: unknown, file = 'config'): ConfigNode {
  return ConfigNode.of(data, { source: { text: '', locate: () => ({ file }) }, folder: '.', offset: 0 });
}

function readTemplate(input: string): ConfigNode {
  const bytes = readBytes(input);
  const name = displayName(input);
  if (!isConfig(input, decode(bytes.subarray(0, 2 ** 24)))) return templateOf({ hamiltonian: { file: input } }, name);
  const config = parseYaml(sourceOf(decode(bytes), name), dirname(input));
  return config.isMap
    ? config
    : config.fail('a config is a map of keys, such as "hamiltonian:"; `ritz init` writes one to start from');
}

function isConfig(path: string, text: string): boolean {
  if (/\.ya?ml$/i.test(path)) return true;
  const operatorAsJson = /^\s*\{\s*"[IXYZ]+"\s*:|"hamiltonian"\s*:\s*\{\s*"[IXYZ]+"\s*:/.test(text);
  if (/^\s*\{/.test(text)) return !operatorAsJson;
  const geometry = /^\s*\d+[ \t]*\n/.test(text);
  return !geometry && /^(hamiltonian|lie|ansatz)[ \t]*:/im.test(text);
}

/** The config's `name`, or else that of its file. */
export function nameOf(config: Config): string {
  const file = config.location.file.replace(/^.*[/\\]/, '').replace(/(?<=.)\.[^.]*$/, '');
  return String(config.value.name ?? (file === '<stdin>' ? 'stdin' : file));
}
