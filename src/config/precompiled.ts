import type { ValidateFunction } from 'ajv';

/** Compiling the schema takes longer than a small run, so the bundler replaces this file by ajv's standalone code. */
export const precompiled: ValidateFunction | undefined = undefined;
