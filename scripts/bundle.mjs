// Bundles the command, the library and the kernels' thread, each into one file of a flat dist/. What the sources load
// with import() is still evaluated only on first use.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build, transform } from 'esbuild';
import { linkChunks } from './link-chunks.mjs';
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

/** Gives yargs a lighter platform, and drops its checks of the program's own calls, which the types have made. */
const leanYargs = {
  name: 'lean-yargs',
  setup(bundler) {
    bundler.onResolve({ filter: /platform-shims\/esm\.mjs$/ }, ({ importer }) =>
      /[/\\]yargs[/\\]/.test(importer) ? { path: resolve('scripts/yargs-platform.mjs') } : undefined,
    );
    bundler.onLoad({ filter: /[/\\]yargs[/\\].*argsert\.js$/ }, () => ({ contents: 'export function argsert() {}' }));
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

/** The command and the worker of a batch share one script, which bin/launch.js compiles and calls. */
const SCRIPT_ENTRIES = { command: 'src/cli/main.ts', pointWorker: 'src/workflows/batch/executors/point.worker.ts' };

async function bundleScript(plugins) {
  const chunks = await build({
    ...BUNDLE_OPTIONS,
    entryPoints: SCRIPT_ENTRIES,
    outdir: 'dist',
    splitting: true,
    banner: {},
    supported: { 'import-meta': false },
    define: { __filename: 'moduleUrl', 'import.meta.url': 'moduleUrl', 'performance.now': 'millisecondsUp' },
    plugins: [...plugins, leanYargs, rarePackages],
    metafile: true,
    write: false,
  });
  const body = `${CLOCK}${linkChunks(chunks, Object.keys(SCRIPT_ENTRIES))}`;
  const { code } = await transform(body, { ...COMPACT, target: BUNDLE_OPTIONS.target });
  const script = `(function (require, importModule, moduleUrl) { 'use strict';\n${inAscii(code)}})`;
  // The first line tells a code cache which script it is for.
  writeFileSync('dist/cli.js', `// ${createHash('sha256').update(script).digest('hex')}\n${script}`);
}

export async function bundle() {
  mkdirSync('dist', { recursive: true });
  for (const file of readdirSync('dist'))
    if (/\.js$|cache$/.test(file)) rmSync(join('dist', file), { recursive: true });
  const entryPoints = { index: 'src/index.ts', 'team.worker': 'src/wasm/team.worker.ts' };
  const plugins = [await precompiledSchema(BUNDLE_OPTIONS)];
  const modules = { ...BUNDLE_OPTIONS, ...COMPACT, entryPoints, outdir: 'dist', plugins };
  await Promise.all([build(modules), bundleScript(plugins)]);
}
