import { Ajv, type CodeOptions, type ValidateFunction } from 'ajv';
import { InputError, messageOf } from '../../errors.js';
import { configSchema } from './index.js';

export { builtInSyntax } from '../validation/precompiled.js';

export function compileSchema(code: CodeOptions = {}): { ajv: Ajv; validate: ValidateFunction } {
  const options = { allErrors: true, verbose: true, messages: false, strict: false, strictNumbers: true };
  const ajv = new Ajv({ ...options, inlineRefs: false, code });
  try {
    return { ajv, validate: ajv.compile(inParts(configSchema())) };
  } catch (error) {
    // The built-in schema is compiled at every build, so the fault is a plug-in's.
    const key = ajv.errors?.[0].instancePath.match(/.*\/properties\/([^/]+)/)?.[1];
    const subject = key === undefined ? `an option of a plug-in (${messageOf(error)})` : `a plug-in's option "${key}"`;
    throw new InputError(`${subject} is not valid JSON Schema; one such as {type: 'number', default: 1} is`);
  }
}

/** A part of the schema with a longer text than this gets a function of its own. */
const MAX_INLINE_CHARACTERS = 500;

/**
 * The same schema, with its larger `properties` and `then` branches behind references. ajv makes a function of each,
 * and the command's code cache then holds only those that a small config needs.
 */
function inParts(schema: object): object {
  const definitions: Record<number, object> = {};
  let count = 0;
  function referred(part: object): object {
    if (JSON.stringify(part).length <= MAX_INLINE_CHARACTERS) return part;
    definitions[++count] = part;
    return { $ref: `#/definitions/${count}` };
  }
  const divided = JSON.parse(JSON.stringify(schema), (key, value) => {
    if (key === 'then') return referred(value);
    if (key !== 'properties' || ('type' in value && typeof value.type === 'string')) return value;
    return Object.fromEntries(Object.entries<object>(value).map(([name, part]) => [name, referred(part)]));
  });
  return { ...divided, definitions };
}
