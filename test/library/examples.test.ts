import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import * as library from 'ritz-vqe';
import { expect, test } from 'vitest';
import { typeErrors } from '../type-check.js';
import { readApi } from './api.js';
import { near } from './support.js';

const { exports } = readApi();
const guide = [...readFileSync('docs/library.md', 'utf8').matchAll(/^```ts\n(.*?)^```/gms)];
const examples = [
  ...exports.filter(({ example }) => example).map(({ name, example }) => [name, example]),
  ...guide.map(([, code], i) => [`example ${i + 1} of the guide`, code.replace(/^import .*/gm, '')]),
];

/** A line that gives its value in a comment. */
const CLAIM = /^(\S.*); \/\/ (.*)$/gm;

test('every export has a comment, and every function and class an example that states a value', () => {
  const values = exports.filter(({ isValue }) => isValue);
  expect(values.map(({ name }) => name).sort()).toEqual(Object.keys(library).sort());
  expect(exports.filter(({ summary }) => !summary).map(({ name }) => name)).toEqual([]);
  expect(values.filter(({ example }) => !example?.match(CLAIM)).map(({ name }) => name)).toEqual([]);
});

test.each(examples)('%s gives the values that it states', async (_, example) => {
  const { code } = transformSync(example.replace(CLAIM, 'check($1, $2);'), { loader: 'ts' });
  const scope = { ...library, check: (actual, stated) => expect(actual).toEqual(near(stated)) };
  await new Function(...Object.keys(scope), `return (async () => {${code}})()`)(...Object.values(scope));
});

test('the examples compile', () => {
  const names = exports.map(({ name, isValue }) => (isValue ? name : `type ${name}`));
  const files = examples.map(([, code], i) => [`e${i}.ts`, `import { ${names} } from 'ritz-vqe';\n${code}`]);
  expect(typeErrors(Object.fromEntries(files))).toEqual([]);
});
