// Building the schema takes longer than a small run, so the bundler replaces this file by its finished values.
import type { ValidateFunction } from 'ajv';
import { configSchema } from '../schema/index.js';
import { type SyntaxTree, syntaxTreeOf } from '../schema/syntax.js';

/** The validator of the built-in schema: in a bundle, ajv's standalone code. */
export const precompiled: ValidateFunction | undefined = undefined;

export const builtInSyntax: SyntaxTree = syntaxTreeOf(configSchema());
