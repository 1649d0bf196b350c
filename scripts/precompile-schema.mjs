// An esbuild plug-in that puts ajv's standalone validator, and the schema's marks, in place of src/config/validation/precompiled.ts.
import { rmSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import standalone from 'ajv/dist/standalone/index.js';
import { build, transform } from 'esbuild';

async function validatorCode(options) {
  const outfile = resolve('dist/schema.mjs');
  await build({
    ...options,
    packages: 'external',
    entryPoints: ['src/config/schema/compile.ts'],
    outfile,
  });
  const { compileSchema, builtInSyntax } = await import(pathToFileURL(outfile).href);
  rmSync(outfile);
  const { ajv, validate } = compileSchema({ source: true, esm: true });
  const source = `${standalone(ajv, validate)}\nexport { validate as precompiled };
export const builtInSyntax = ${JSON.stringify(builtInSyntax)};`;
  return (await transform(source, { minify: true, format: 'esm' })).code;
}

export async function precompiledSchema(options) {
  const contents = await validatorCode(options);
  return {
    name: 'precompiled-schema',
    setup: (bundler) =>
      bundler.onLoad({ filter: /validation[/\\]precompiled\.ts$/ }, () => ({ contents, resolveDir: '.' })),
  };
}
