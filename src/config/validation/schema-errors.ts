import type { ErrorObject } from 'ajv';
import { closest, quote, unknownName } from '../../catalog.js';
import { InputError } from '../../errors.js';
import { counted } from '../../text/format.js';
import type { ConfigNode } from '../node.js';
import type { Schema } from '../schema/syntax.js';

export function pointerOf(path: readonly string[]): string {
  return path.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

function pathOfPointer(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** Where a value fits no branch of a union, the branch that it came closest to says most. */
const VAGUENESS: Readonly<Record<string, number>> = {
  additionalProperties: -1,
  const: 1,
  type: 2,
  anyOf: 3,
  oneOf: 3,
  if: 3,
};

const BARE_HAMILTONIAN = '; write {file: PATH} for a file, or {terms: SUM} for a Pauli sum';

/** The one error, of all that ajv found, that best tells the user what to mend. */
export function explain(
  config: ConfigNode,
  errors: readonly ErrorObject[],
  schema: Schema,
  variables: readonly string[],
): InputError {
  const vagueness = ({ keyword }: ErrorObject): number => VAGUENESS[keyword] ?? 0;
  let best = errors.find(({ keyword, instancePath }) => keyword === 'additionalProperties' && instancePath === '');
  if (!best) {
    best = errors[0];
    for (const error of errors) {
      const deeper = error.instancePath.startsWith(`${best.instancePath}/`);
      if (deeper || (error.instancePath === best.instancePath && vagueness(error) < vagueness(best))) best = error;
    }
  }

  const path = pathOfPointer(best.instancePath);
  const node = config.at(path);
  const subject =
    path.map((key, i) => (/^\d+$/.test(key) ? `[${key}]` : i > 0 ? `.${key}` : key)).join('') || 'the config';
  if (best.keyword === 'additionalProperties') {
    const key: string = best.params.additionalProperty;
    const kind = path.length > 0 ? `${subject} key` : 'key';
    const known = Object.keys(best.parentSchema?.properties ?? {});
    const offer = unknownName(kind, key, known);
    const variable = path.length === 0 ? closest(key, variables) : undefined;
    if (variable !== undefined)
      return new InputError(
        `unknown key ${quote(key)}; did you mean the variable ${quote(variable)}?`,
        node.child(key).keyLocation,
      );
    const selector = selectorMeantBy(key, node, known);
    if (selector)
      return new InputError(`unknown ${kind} ${quote(key)}; did you mean "${selector}"?`, node.child(key).keyLocation);
    const homes = homesOf(key, schema).slice(0, 3);
    const problem = homes.length > 0 ? `unknown ${kind} ${quote(key)}; it belongs ${homes.join(' or ')}` : offer;
    return new InputError(problem, node.child(key).keyLocation);
  }
  const { instancePath } = best;
  const alternatives = errors.filter((error) => error.instancePath === instancePath);
  const advice = subject === 'hamiltonian' && typeof node.value === 'string' ? BARE_HAMILTONIAN : '';
  return new InputError(describe(best, alternatives, subject, node.value) + advice, node.location);
}

/** The key that says which entry a section is, if the section lacks it and has a word of like meaning instead. */
function selectorMeantBy(key: string, section: ConfigNode, known: readonly string[]): string | undefined {
  if (!/^(name|type|kind|method)$/i.test(key)) return undefined;
  const selector = ['type', 'gate', 'method'].find((each) => known.includes(each));
  return selector && section.child(selector).value === undefined ? selector : undefined;
}

/** Where a key is known, for one that was indented wrongly or set without its section. */
function homesOf(key: string, { properties = {}, anyOf = [] }: Schema, path: readonly string[] = []): string[] {
  return [
    ...(Object.hasOwn(properties, key) ? [path.length > 0 ? `under ${path.join('.')}` : 'at the top level'] : []),
    ...anyOf.flatMap((branch) => homesOf(key, branch, path)),
    ...Object.entries(properties).flatMap(([name, inner]) => homesOf(key, inner, [...path, name])),
  ];
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  array: 'a list',
  boolean: 'true or false',
  integer: 'a whole number',
  null: 'empty',
  number: 'a number',
  object: 'a map',
  string: 'text',
};

const COMPARISONS: Readonly<Record<string, string>> = { '>=': 'at least', '>': 'above', '<=': 'at most', '<': 'below' };

function describe(
  { keyword, params, parentSchema }: ErrorObject,
  alternatives: readonly ErrorObject[],
  subject: string,
  value: unknown,
): string {
  if (typeof value === 'number' && !Number.isFinite(value)) return `${subject} must be a finite number, not ${value}`;
  switch (keyword) {
    case 'required':
      return `${subject} needs the key "${params.missingProperty}"`;
    case 'enum':
      if (typeof value === 'string') return unknownName(subject, value, params.allowedValues.map(String));
      return `${subject} must be one of ${params.allowedValues.join(', ')}, not ${shown(value)}`;
    case 'type':
    case 'const': {
      const expected = alternatives.flatMap((error) => {
        if (error.keyword === 'const') return JSON.stringify(error.params.allowedValue);
        return error.keyword === 'type' ? [error.params.type].flat().map((type) => TYPE_NAMES[type]) : [];
      });
      return `${subject} must be ${[...new Set(expected)].join(' or ')}, not ${shown(value)}`;
    }
    case 'minimum':
    case 'maximum':
    case 'exclusiveMinimum':
    case 'exclusiveMaximum':
      return `${subject} must be ${COMPARISONS[params.comparison]} ${params.limit}, not ${shown(value)}`;
    case 'minItems':
    case 'minProperties':
      return `${subject} needs at least ${counted(params.limit, 'entry', 'entries')}`;
    case 'maxItems':
    case 'maxProperties':
    case 'additionalItems':
      return `${subject} takes at most ${counted(params.limit, 'entry', 'entries')}`;
    case 'uniqueItems':
      return `${subject} holds ${shown((value as unknown[])[params.i])} twice`;
    default:
      return `${subject} cannot be ${shown(value)}${parentSchema?.description ? `. ${parentSchema.description}` : ''}`;
  }
}

function shown(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (value === null) return 'empty';
  return typeof value === 'object' ? TYPE_NAMES[Array.isArray(value) ? 'array' : 'object'] : String(value);
}
