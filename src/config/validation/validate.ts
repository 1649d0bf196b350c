import type { ErrorObject, ValidateFunction } from 'ajv';
import { transform } from '../edit.js';
import { ConfigNode } from '../node.js';
import type { CheckedConfig } from '../schema/index.js';
import { type SyntaxTree, syntaxTreeOf } from '../schema/syntax.js';
import { builtInSyntax, precompiled } from './precompiled.js';
import { explain, pointerOf } from './schema-errors.js';

let validator = precompiled;
let syntax = builtInSyntax;

/** Reads the schema anew, after a plug-in has added names and options. */
export async function reloadSchema(): Promise<void> {
  validator = undefined;
  syntax = syntaxTreeOf((await import('../schema/index.js')).configSchema());
}

/** The schema's marks, for a whole config. */
export function configSyntax(): SyntaxTree {
  return syntax;
}

async function currentValidator(): Promise<ValidateFunction> {
  validator ??= (await import('../schema/compile.js')).compileSchema().validate;
  return validator;
}

/** Each round mends one level of nesting. */
const MAX_RESPELLING_ROUNDS = 8;

/** Checks a config against the schema, and throws the error that says most. A stray key may be one of `variables`. */
export async function validate(written: ConfigNode, variables: readonly string[] = []): Promise<CheckedConfig> {
  const accepts = await currentValidator();
  let config = written;
  for (let round = 0; !accepts(config.value); round++) {
    const errors = accepts.errors ?? [];
    const mended = round < MAX_RESPELLING_ROUNDS ? respelled(config, errors) : config;
    if (mended === config)
      throw explain(config, errors, (await import('../schema/index.js')).configSchema(), variables);
    config = mended;
  }
  return config.as();
}

/** Gives keys and enumerated values the letter case of the schema, and drops sections that were left empty. */
function respelled(config: ConfigNode, errors: readonly ErrorObject[]): ConfigNode {
  const spellings = new Map<string, Set<unknown>>();
  for (const { keyword, instancePath, params, parentSchema } of errors) {
    const known =
      keyword === 'additionalProperties' ? Object.keys(parentSchema?.properties ?? {}) : params.allowedValues;
    if (known) spellings.set(instancePath, new Set([...(spellings.get(instancePath) ?? []), ...known]));
  }
  return transform(config, (node, path) => {
    const known = [...(spellings.get(pointerOf(path)) ?? [])];
    const respell = (text: string): string =>
      known.includes(text) ? text : String(known.find((name) => name === text.toLowerCase()) ?? text);
    if (typeof node.value === 'string')
      return respell(node.value) === node.value ? node : ConfigNode.scalar(respell(node.value), node.place);
    const entries = node.entries();
    const kept = entries.filter(([key, { value }]) => path.length > 0 || value !== null || key === 'hamiltonian');
    const renamed = kept.map(
      ([key, child]) => [node.child(respell(key)).value === undefined ? respell(key) : key, child] as const,
    );
    const same = renamed.length === entries.length && renamed.every(([key], i) => key === entries[i][0]);
    return same ? node : ConfigNode.map(renamed, node.place);
  });
}
