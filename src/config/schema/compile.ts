import { Ajv, type CodeOptions, type ValidateFunction } from 'ajv';
import { configSchema } from './index.js';

export { builtInSyntax } from '../precompiled.js';

export function compileSchema(code: CodeOptions = {}): { ajv: Ajv; validate: ValidateFunction } {
  const ajv = new Ajv({ allErrors: true, verbose: true, messages: false, strict: false, strictNumbers: true, code });
  return { ajv, validate: ajv.compile(configSchema()) };
}
