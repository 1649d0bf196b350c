// Bundles the command, the library and each worker into one file of a flat dist/. What the sources load with
// import() is still evaluated only on first use.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { precompiledSchema } from './precompile-schema.mjs';

export const BUNDLE_OPTIONS = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: ['koffi', 'piscina', 'vega', 'vega-lite'],
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
  define: { __filename: 'import.meta.url' },
  logLevel: 'warning',
};

/** Less to read and to parse. Names stay, for the stack of an error. */
const COMPACT = { minifyWhitespace: true, minifySyntax: true, lineLimit: 200 };

/** yargs needs string-width only to lay out help, and loading it starts Intl, which takes 30 ms. */
const lazyStringWidth = {
  name: 'lazy-string-width',
  setup(bundler) {
    bundler.onResolve({ filter: /^string-width$/ }, ({ kind, resolveDir }) =>
      kind === 'import-statement' ? { path: resolveDir, namespace: 'lazy' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'lazy' }, ({ path }) => ({
      contents: "export default (...args) => require('string-width').default(...args);",
      resolveDir: path,
    }));
  },
};

/**
 * yargs's two assertions, with plain errors. One fails at every start, where yargs looks for a package.json, and is
 * caught. Node's own would load `assert` and find every line of the bundle for its stack, which takes 8 ms.
 */
const plainAssertions = {
  name: 'plain-assertions',
  setup(bundler) {
    bundler.onResolve({ filter: /^assert$/ }, ({ path, importer }) =>
      /[/\\]yargs[/\\]/.test(importer) ? { path, namespace: 'plain' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'plain' }, () => ({
      contents: `const check = (holds, message = 'an assertion of yargs failed') => { if (!holds) throw new Error(message); };
        export const strictEqual = (a, b, message) => check(Object.is(a, b), message);
        export const notStrictEqual = (a, b, message) => check(!Object.is(a, b), message);`,
    }));
  },
};

/** Every start would pay for loading these, and few commands use them. The small parts of ajv's runtime stay in. */
const rarePackages = {
  name: 'rare-packages',
  setup: (bundler) => bundler.onResolve({ filter: /^(ajv|yauzl)$/ }, () => ({ external: true })),
};

/**
 * esbuild escapes all but the characters in patterns, be they literals or `String.raw`, where an escape means the same.
 * With a single one left, Node would decode the whole bundle to two bytes a character, which takes 4 ms.
 */
const inAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** In place of `performance.now`, whose first use loads nine of Node's modules and takes 2 ms. */
const CLOCK = 'const millisecondsUp = () => 1000 * process.uptime();';

/** The command is one function for bin/launch.js to call, since only a script can have a code cache. */
async function bundleCommand(plugins) {
  const { outputFiles } = await build({
    ...BUNDLE_OPTIONS,
    entryPoints: ['src/cli/main.ts'],
    format: 'cjs',
    banner: { js: `(function (require, importModule, moduleUrl) { 'use strict'; ${CLOCK}` },
    footer: { js: '})' },
    define: { __filename: 'moduleUrl', 'import.meta.url': 'moduleUrl', 'performance.now': 'millisecondsUp' },
    ...COMPACT,
    plugins: [...plugins, lazyStringWidth, plainAssertions, rarePackages],
    write: false,
  });
  // A cached script cannot use import() itself.
  writeFileSync('dist/cli.js', inAscii(outputFiles[0].text).replace(/\bimport\(/g, 'importModule('));
  execFileSync(process.execPath, ['scripts/warm-cache.cjs'], { stdio: ['ignore', 'ignore', 'inherit'] });
}

export async function bundle() {
  mkdirSync('dist', { recursive: true });
  for (const file of readdirSync('dist')) if (/\.(js|cache)$/.test(file)) rmSync(join('dist', file));
  const workers = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.worker.ts'));
  const entryPoints = ['index.ts', ...workers].map((file) => ({ in: join('src', file), out: basename(file, '.ts') }));
  const plugins = [await precompiledSchema(BUNDLE_OPTIONS)];
  const modules = { ...BUNDLE_OPTIONS, ...COMPACT, entryPoints, outdir: 'dist', plugins };
  await Promise.all([build(modules), bundleCommand(plugins)]);
}
